import dev.fairway.Constraint;
import dev.fairway.Expression;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Result;
import dev.fairway.Solver;
import dev.fairway.Status;
import dev.fairway.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Cuts ordered widths from as few rolls as possible, by Gilmore and Gomory's column generation. Each variable counts the
 * rolls cut to one pattern. The duals price the widths; a pattern worth more than the one roll it costs joins the model,
 * and the solver goes on from the last basis. When there is no such pattern, the optimum is that over all patterns.
 */
public final class CuttingStock {
    private static final int ROLL = 100;
    private static final int[] WIDTHS = {45, 36, 31, 14};
    private static final int[] ORDERED = {97, 610, 395, 211};

    /** Gains below this are rounding errors in the duals. */
    private static final double LEAST_GAIN = 1e-7;

    /** So many pieces of each width, and their worth at the current prices. */
    private record Pattern(int[] pieces, double worth) {}

    private CuttingStock() {}

    public static void main(String[] args) {
        ModelBuilder master = Model.builder();
        List<Constraint> orders = new ArrayList<>();
        for (int i = 0; i < WIDTHS.length; i++) {
            orders.add(master.atLeast("width " + WIDTHS[i], Expression.zero(), ORDERED[i]));
        }
        for (int i = 0; i < WIDTHS.length; i++) {
            int[] pieces = new int[WIDTHS.length];
            pieces[i] = ROLL / WIDTHS[i];
            addColumn(master, orders, pieces);
        }

        Solver solver = new Solver();
        Result result = solve(solver, master);
        for (Pattern best = bestPattern(result.duals());
                best.worth() > 1 + LEAST_GAIN;
                best = bestPattern(result.duals())) {
            addColumn(master, orders, best.pieces());
            result = solve(solver, master);
        }

        System.out.printf(Locale.ROOT, "No plan needs fewer than %.2f rolls.%n", result.objective());
        for (Variable pattern : result.model().variables()) {
            if (result.value(pattern) > 0) {
                System.out.printf(Locale.ROOT, "%.2f rolls cut as %s%n", result.value(pattern), pattern.name());
            }
        }
    }

    private static void addColumn(ModelBuilder master, List<Constraint> orders, int[] pieces) {
        Variable rolls = master.variable(Arrays.toString(pieces));
        master.addToObjective(rolls);
        for (int i = 0; i < pieces.length; i++) {
            master.addTerm(orders.get(i), pieces[i], rolls);
        }
    }

    private static Result solve(Solver solver, ModelBuilder master) {
        Result result = solver.solve(master.build());
        if (result.status() != Status.OPTIMAL) {
            throw new IllegalStateException(result.toString());
        }
        System.out.printf(Locale.ROOT, "%.2f rolls, pivots: %d%n", result.objective(), result.iterations());
        return result;
    }

    /** The knapsack problem, by dynamic programming over the width that may be used. */
    private static Pattern bestPattern(double[] prices) {
        Pattern[] best = new Pattern[ROLL + 1];
        Arrays.fill(best, new Pattern(new int[WIDTHS.length], 0));
        for (int room = 1; room <= ROLL; room++) {
            for (int i = 0; i < WIDTHS.length; i++) {
                if (WIDTHS[i] <= room && best[room - WIDTHS[i]].worth() + prices[i] > best[room].worth()) {
                    Pattern rest = best[room - WIDTHS[i]];
                    int[] pieces = rest.pieces().clone();
                    pieces[i]++;
                    best[room] = new Pattern(pieces, rest.worth() + prices[i]);
                }
            }
        }
        return best[ROLL];
    }
}
