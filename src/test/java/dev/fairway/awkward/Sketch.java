package dev.fairway.awkward;

import dev.fairway.Expression;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.model.Problem;
import dev.fairway.sparse.Triplets;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A small linear minimisation being written. Each number stands for its first 15 digits, as if typed in a file. */
public final class Sketch {
    static final double INF = Double.POSITIVE_INFINITY;

    private static final MathContext TYPED = new MathContext(15);

    final List<Line> columns = new ArrayList<>();
    final List<Line> rows = new ArrayList<>();
    double constant;

    /** A column with its cost, or a row with its terms. */
    static final class Line {
        final Map<Integer, Double> terms = new TreeMap<>();
        double cost;
        double lower = -INF;
        double upper = INF;

        Line plus(double coefficient, int column) {
            terms.merge(column, coefficient, Double::sum);
            return this;
        }

        Line plusEach(double coefficient, int... all) {
            for (int column : all) {
                plus(coefficient, column);
            }
            return this;
        }

        /** The sense is one of the characters {@code < > =}. */
        void is(char sense, double bound) {
            lower = sense == '<' ? -INF : bound;
            upper = sense == '>' ? INF : bound;
        }

        /** Exact in decimal, so that an equation made from it is consistent. */
        double at(double[] point) {
            BigDecimal sum = BigDecimal.ZERO;
            for (Map.Entry<Integer, Double> term : terms.entrySet()) {
                sum = sum.add(typed(term.getValue()).multiply(typed(point[term.getKey()])));
            }
            return sum.doubleValue();
        }

        void scaleBounds(double factor) {
            lower *= factor;
            upper *= factor;
        }
    }

    static BigDecimal typed(double number) {
        return new BigDecimal(number, TYPED).stripTrailingZeros();
    }

    private static double read(double number) {
        return Double.isFinite(number) ? typed(number).doubleValue() : number;
    }

    int column(double cost) {
        return column(cost, 0, INF);
    }

    int column(double cost, double lower, double upper) {
        Line column = new Line();
        column.cost = cost;
        column.lower = lower;
        column.upper = upper;
        columns.add(column);
        return columns.size() - 1;
    }

    Line row() {
        rows.add(new Line());
        return rows.get(rows.size() - 1);
    }

    Sketch timesCosts(double factor) {
        columns.forEach(column -> column.cost *= factor);
        return this;
    }

    Sketch timesQuantities(double factor) {
        lines().forEach(line -> line.scaleBounds(factor));
        return this;
    }

    /** The columns, then the rows. */
    List<Line> lines() {
        List<Line> lines = new ArrayList<>(columns);
        lines.addAll(rows);
        return lines;
    }

    /** Writes one of the rows a second time. */
    Sketch repeatingRow(long seed) {
        rows.add(rows.get(Math.floorMod(seed, rows.size())));
        return this;
    }

    public Problem problem() {
        Triplets entries = new Triplets();
        for (int i = 0; i < rows.size(); i++) {
            for (Map.Entry<Integer, Double> term : rows.get(i).terms.entrySet()) {
                entries.add(i, term.getKey(), read(term.getValue()));
            }
        }
        return Problem.linear(
                entries.toMatrix(rows.size(), columns.size()),
                columns.stream().mapToDouble(line -> read(line.cost)).toArray(),
                read(constant),
                columns.stream().mapToDouble(line -> read(line.lower)).toArray(),
                columns.stream().mapToDouble(line -> read(line.upper)).toArray(),
                rows.stream().mapToDouble(line -> read(line.lower)).toArray(),
                rows.stream().mapToDouble(line -> read(line.upper)).toArray());
    }

    Model model() {
        return model(problem());
    }

    static Model model(Problem problem) {
        var a = problem.matrix();
        return Model.builder()
                .variables(problem.cost(), problem.columnLower(), problem.columnUpper())
                .constraints(
                        problem.rowLower(),
                        Matrix.ofColumns(a.rows(), a.start(), a.index(), a.value()),
                        problem.rowUpper())
                .addToObjective(Expression.zero().plus(problem.constant()))
                .build();
    }
}
