import dev.fairway.Constraint;
import dev.fairway.Expression;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.QuadraticExpression;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Variable;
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
        Variable[] weights = builder.variableArray("weight", ASSETS.length);
        builder.exactly(Expression.sum(weights), 1);
        Constraint gain = builder.atLeast(Expression.dot(RETURNS, weights), 0);
        Model model =
                builder.minimise(QuadraticExpression.form(COVARIANCE, weights)).build();

        for (int target = 4; target <= 10; target += 2) {
            Result result = Fairway.solve(model.withBounds(gain, target, Double.POSITIVE_INFINITY));
            System.out.print("return " + target + ": ");
            if (result.status() != Status.OPTIMAL) {
                System.out.println(result.status());
                continue;
            }
            System.out.printf(Locale.ROOT, "risk %.2f", Math.sqrt(result.objective()));
            for (int i = 0; i < ASSETS.length; i++) {
                System.out.printf(Locale.ROOT, ", %s %.3f", ASSETS[i], result.value(weights[i]));
            }
            System.out.println();
        }
    }
}
