package dev.fairway.spark;

import dev.fairway.Backend;
import dev.fairway.Constraint;
import dev.fairway.Expression;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** A seeded study of a transport model under changing demands and prices, with the results of solving it serially. */
final class Shipping {
    private static final int DEPOTS = 10;
    private static final int SHOPS = 40;
    private static final int SHOPS_CHANGED = 5;

    /** One scenario in so many asks for more than the depots hold. */
    private static final int SHORTAGE_EVERY = 50;

    final Model base;
    final List<Row> changes = new ArrayList<>();
    private final Map<String, Result> serial = new HashMap<>();

    Shipping(int scenarios) {
        Random random = new Random(1);
        base = model(random);
        for (int k = 1; k <= scenarios; k++) {
            String name = "s" + k;
            Model model = base;
            for (int shop :
                    random.ints(0, SHOPS).distinct().limit(SHOPS_CHANGED).toArray()) {
                Constraint demand = base.constraint("shop" + shop);
                double amount = (k % SHORTAGE_EVERY == 0 ? 1000 : 30) * (1 + random.nextDouble());
                Variable lane = base.variable(lane(random.nextInt(DEPOTS), shop));
                double price = 1 + 9 * random.nextDouble();
                changes.add(RowFactory.create(name, "lower", demand.name(), null, amount));
                changes.add(RowFactory.create(name, "cost", null, lane.name(), price));
                model = model.withBounds(demand, amount, Double.POSITIVE_INFINITY)
                        .withCost(lane, price);
            }
            serial.put(name, Fairway.solve(model, Options.defaults().withBackend(Backend.NATIVE)));
        }
    }

    /** The scenarios whose row is missing, repeated, without a verdict, or not the serial result bit for bit. */
    Set<String> mismatches(List<Row> rows) {
        Set<String> wrong = new TreeSet<>(serial.keySet());
        Set<String> seen = new HashSet<>();
        for (Row row : rows) {
            String name = row.getAs("scenario");
            Result expected = serial.get(name);
            if (seen.add(name) && expected != null && agree(expected, row)) {
                wrong.remove(name);
            } else {
                wrong.add(name);
            }
        }
        return wrong;
    }

    private static boolean agree(Result expected, Row row) {
        if (!expected.status().isDefinite() || !expected.status().toString().equals(row.getAs("status"))) {
            return false;
        }
        return !expected.hasDuals()
                || (Double.valueOf(expected.objective()).equals(row.getAs("objective"))
                        && same(expected.values(), row, "values")
                        && same(expected.duals(), row, "duals"));
    }

    private static boolean same(double[] expected, Row row, String column) {
        return Arrays.stream(expected).boxed().collect(Collectors.toList()).equals(row.getList(row.fieldIndex(column)));
    }

    private static Model model(Random random) {
        ModelBuilder builder = Model.builder().name("shipping");
        Constraint[] shops = new Constraint[SHOPS];
        Arrays.setAll(shops, shop -> builder.atLeast("shop" + shop, Expression.zero(), 20 + random.nextInt(20)));
        for (int depot = 0; depot < DEPOTS; depot++) {
            Constraint stock = builder.atMost("depot" + depot, Expression.zero(), 160);
            for (int shop = 0; shop < SHOPS; shop++) {
                Variable lane = builder.variable(lane(depot, shop));
                builder.addTerm(stock, 1, lane).addTerm(shops[shop], 1, lane);
                builder.addToObjective(lane.times(1 + 9 * random.nextDouble()));
            }
        }
        return builder.build();
    }

    private static String lane(int depot, int shop) {
        return "depot" + depot + "_shop" + shop;
    }
}
