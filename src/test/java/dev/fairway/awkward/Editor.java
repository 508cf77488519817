package dev.fairway.awkward;

import static dev.fairway.awkward.Sketch.INF;

import dev.fairway.Constraint;
import dev.fairway.Expression;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Variable;
import dev.fairway.awkward.Sketch.Line;
import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes seeded edits of every kind in a sketch. Its rows and columns keep their names through them. */
final class Editor {
    private final Family family;
    private final long seed;
    private final Dice dice;
    private final Map<Line, String> names = new IdentityHashMap<>();
    private Sketch sketch;
    private int named;

    Editor(Family family, long seed) {
        this.family = family;
        this.seed = seed;
        dice = new Dice(seed + 1);
        sketch = family.sketch(seed);
    }

    Sketch sketch() {
        return sketch;
    }

    /** Goes back to the first model, under its first names. */
    void restart() {
        sketch = family.sketch(seed);
        named = 0;
    }

    void edit() {
        Line column = any(sketch.columns);
        Line row = any(sketch.rows);
        switch (dice.whole(0, 10)) {
            case 0 -> moveBounds(column);
            case 1 -> moveBounds(row);
            case 2 -> column.cost = near(dice.oneIn(2) ? column.cost : any(sketch.columns).cost);
            case 3 -> row.terms.put(sketch.columns.indexOf(column), dice.oneIn(4) ? 0 : near(anyTerm(row)));
            case 4 -> addRowLike(row);
            case 5 -> addColumnLike(column);
            case 6 -> sketch.rows.removeIf(line -> line == row && sketch.rows.size() > 1);
            case 7 -> removeColumn(sketch.columns.indexOf(column));
            case 8 -> changeUnit(row);
            case 9 -> sketch.rows.add(sketch.rows.remove(0));
            default -> column.upper = column.lower > -INF ? column.lower : column.upper;
        }
    }

    Model model() {
        Problem problem = sketch.problem();
        SparseMatrix a = problem.matrix();
        ModelBuilder builder = Model.builder();
        List<Constraint> rows = new ArrayList<>();
        for (int i = 0; i < a.rows(); i++) {
            String name = name(sketch.rows.get(i));
            rows.add(builder.between(name, problem.rowLower()[i], Expression.zero(), problem.rowUpper()[i]));
        }
        for (int j = 0; j < a.columns(); j++) {
            String name = name(sketch.columns.get(j));
            Variable x = builder.variable(name, problem.columnLower()[j], problem.columnUpper()[j]);
            builder.addToObjective(x.times(problem.cost()[j]));
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                builder.addTerm(rows.get(a.index()[p]), a.value()[p], x);
            }
        }
        return builder.build();
    }

    private String name(Line line) {
        return names.computeIfAbsent(line, unnamed -> "n" + named++);
    }

    private Line any(List<Line> lines) {
        return lines.get(dice.whole(0, lines.size() - 1));
    }

    private double anyTerm(Line row) {
        List<Double> terms = new ArrayList<>(row.terms.values());
        return terms.isEmpty() ? 1 : terms.get(dice.whole(0, terms.size() - 1));
    }

    private double near(double number) {
        return (number == 0 ? 1 : number) * dice.number(0.3, 2) * (dice.oneIn(6) ? -1 : 1);
    }

    private void moveBounds(Line line) {
        double bound = near(line.upper < INF ? line.upper : line.lower > -INF ? line.lower : 0);
        switch (dice.whole(0, 4)) {
            case 0 -> line.lower = -INF;
            case 1 -> line.upper = INF;
            case 2 -> line.upper = Math.max(line.lower, bound);
            case 3 -> line.lower = Math.min(line.upper, bound);
            default -> line.is(dice.sense("<>="), bound);
        }
    }

    private void addRowLike(Line like) {
        Line row = sketch.row();
        like.terms.forEach((j, term) -> row.plus(dice.oneIn(2) ? term : near(term), j));
        row.lower = like.lower;
        row.upper = like.upper;
        moveBounds(row);
    }

    private void addColumnLike(Line like) {
        int old = sketch.columns.indexOf(like);
        int j = sketch.column(near(like.cost), like.lower, like.upper);
        for (Line row : sketch.rows) {
            Double term = row.terms.get(old);
            if (term != null) {
                row.plus(dice.oneIn(2) ? term : near(term), j);
            }
        }
    }

    private void removeColumn(int removed) {
        if (sketch.columns.size() == 1) {
            return;
        }
        sketch.columns.remove(removed);
        for (Line row : sketch.rows) {
            Map<Integer, Double> old = new TreeMap<>(row.terms);
            old.remove(removed);
            row.terms.clear();
            old.forEach((j, term) -> row.plus(term, j > removed ? j - 1 : j));
        }
    }

    private void changeUnit(Line row) {
        double factor = dice.power(-4, 4);
        row.terms.replaceAll((j, term) -> factor * term);
        row.scaleBounds(factor);
    }
}
