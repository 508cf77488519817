import dev.fairway.Expression;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Variable;
import java.util.Locale;

/** Meets six months of demand from regular hours, overtime and stock, at the least cost. The figures are invented. */
public final class Production {
    private static final double[] DEMAND = {100, 150, 300, 250, 120, 200};

    private Production() {}

    public static void main(String[] args) {
        ModelBuilder plan = Model.builder();
        Variable[] regular = plan.variableArray("regular", DEMAND.length, 0, 180);
        Variable[] overtime = plan.variableArray("overtime", DEMAND.length, 0, 60);
        Expression stock = Expression.zero();
        for (int t = 0; t < DEMAND.length; t++) {
            stock = stock.plus(regular[t]).plus(overtime[t]).minus(DEMAND[t]);
            plan.atLeast(stock, 0);
            plan.addToObjective(regular[t].times(10).plus(14, overtime[t]).plus(1.5, stock));
        }

        Result result = Fairway.solve(plan.build());
        if (result.status() != Status.OPTIMAL) {
            throw new IllegalStateException(result.toString());
        }
        System.out.printf(Locale.ROOT, "The plan costs %.2f.%n", result.objective());
        for (int t = 0; t < DEMAND.length; t++) {
            System.out.printf(Locale.ROOT, "%.0f + %.0f%n", result.value(regular[t]), result.value(overtime[t]));
        }
    }
}
