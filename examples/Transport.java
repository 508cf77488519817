import dev.fairway.Expression;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Variable;
import java.util.Arrays;
import java.util.Locale;

/** Ships cases from two plants to three markets at the least cost. The figures are invented. */
public final class Transport {
    private static final double[] SUPPLY = {400, 550};
    private static final double[] DEMAND = {325, 300, 275};
    private static final double[][] COST = {{26, 17, 18}, {25, 19, 14}};

    private Transport() {}

    public static void main(String[] args) {
        ModelBuilder plan = Model.builder();
        Variable[][] ship = plan.variableGrid("ship", SUPPLY.length, DEMAND.length);
        for (int i = 0; i < SUPPLY.length; i++) {
            plan.atMost(Expression.sum(ship[i]), SUPPLY[i]);
            plan.addToObjective(Expression.dot(COST[i], ship[i]));
        }
        for (int j = 0; j < DEMAND.length; j++) {
            int market = j;
            plan.atLeast(Expression.sum(Arrays.stream(ship).map(from -> from[market])), DEMAND[j]);
        }

        Result result = Fairway.solve(plan.build());
        if (result.status() != Status.OPTIMAL) {
            throw new IllegalStateException(result.toString());
        }
        System.out.printf(Locale.ROOT, "Shipping costs %.2f.%n", result.objective());
        for (Variable[] from : ship) {
            for (Variable route : from) {
                System.out.printf(Locale.ROOT, "%5.0f", result.value(route));
            }
            System.out.println();
        }
    }
}
