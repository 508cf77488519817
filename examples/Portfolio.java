import dev.fairway.Constraint;
import dev.fairway.Expression;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Markowitz's efficient frontier: for each target return, the mix of assets with the least variance w'Cw. Only one bound
 * changes from solve to solve, so the model is built once. The figures are invented, in per cent a year.
 */
public final class Portfolio {
    private static final String[] ASSETS = {"bonds", "property", "shares"};
    private static final double[] RETURNS = {3, 6, 9};
    private static final double[][] COVARIANCE = {{25, 10, 5}, {10, 144, 96}, {5, 96, 400}};

    private Portfolio() {}

    public static void main(String[] args) {
        ModelBuilder builder = Model.builder();
        List<Variable> weights = new ArrayList<>();
        for (String asset : ASSETS) {
            weights.add(builder.variable(asset));
        }
        builder.exactly("budget", Expression.sum(weights), 1);
        Constraint gain = builder.atLeast("return", Expression.dot(RETURNS, weights), 0);
        for (int i = 0; i < ASSETS.length; i++) {
            for (int j = 0; j < ASSETS.length; j++) {
                builder.addToObjective(COVARIANCE[i][j], weights.get(i), weights.get(j));
            }
        }
        Model model = builder.build();

        for (int target = 4; target <= 10; target += 2) {
            Result result = Fairway.solve(model.withBounds(gain, target, Double.POSITIVE_INFINITY));
            System.out.print("return " + target + ": ");
            if (result.status() != Status.OPTIMAL) {
                System.out.println(result.status());
                continue;
            }
            System.out.printf(Locale.ROOT, "risk %.2f", Math.sqrt(result.objective()));
            for (Variable weight : weights) {
                System.out.printf(Locale.ROOT, ", %s %.3f", weight.name(), result.value(weight));
            }
            System.out.println();
        }
    }
}
