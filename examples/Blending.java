import dev.fairway.Expression;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Variable;
import java.util.Locale;

/** Blends three stocks into two grades of petrol, each with a least octane, for the most profit. The figures are invented. */
public final class Blending {
    private static final double[] OCTANE = {70, 90, 100};
    private static final double[] COST = {40, 55, 70};
    private static final double[] BARRELS = {3000, 2000, 1000};
    private static final double[] LEAST_OCTANE = {80, 92};
    private static final double[] PRICE = {60, 75};

    private Blending() {}

    public static void main(String[] args) {
        ModelBuilder refinery = Model.builder();
        Variable[][] use = refinery.variableGrid("use", PRICE.length, COST.length);
        Expression profit = Expression.zero();
        for (int g = 0; g < PRICE.length; g++) {
            Expression volume = Expression.sum(use[g]);
            refinery.atLeast(Expression.dot(OCTANE, use[g]), volume.times(LEAST_OCTANE[g]));
            profit = profit.plus(PRICE[g], volume).minus(Expression.dot(COST, use[g]));
        }
        for (int s = 0; s < COST.length; s++) {
            refinery.atMost(use[0][s].plus(use[1][s]), BARRELS[s]);
        }
        refinery.maximise(profit);

        Result result = Fairway.solve(refinery.build());
        if (result.status() != Status.OPTIMAL) {
            throw new IllegalStateException(result.toString());
        }
        System.out.printf(Locale.ROOT, "The profit is %.2f.%n", result.objective());
        for (Variable[] grade : use) {
            System.out.printf(Locale.ROOT, "%.1f barrels%n", result.value(Expression.sum(grade)));
        }
    }
}
