package dev.fairway.benchmarks;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.fairway.Constraint;
import dev.fairway.Expression;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Variable;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** Seeded models of kinds that users bring and the public sets lack. Each is feasible and bounded by construction. */
enum Shape {
    /** Investment and dispatch with storage on a ring of regions. The size is the number of periods. */
    PLANNING(400),
    /** Quantile regression: free dense columns. The size is the number of observations. */
    REGRESSION(12_000),
    /** Chebyshev fitting: far more rows than columns. The size is the number of observations. */
    FITTING(36_000),
    /** Every depot may serve every customer: far more columns than rows. The size is the number of customers. */
    TRANSPORT(2000),
    /** Commodities that share the arcs of a square grid. The size is the number of commodities. */
    MULTICOMMODITY(36);

    static final long DEFAULT_SEED = 1;

    private static final int REGIONS = 6;
    private static final int PLANT_KINDS = 4;
    private static final int FEATURES = 30;
    private static final double QUANTILE = 0.7;
    private static final int DEPOTS = 100;
    private static final int GRID_SIDE = 16;

    private final int standardSize;

    Shape(int standardSize) {
        this.standardSize = standardSize;
    }

    /** The size at which the shape is compared with other solvers. */
    int standardSize() {
        return standardSize;
    }

    int scaledSize(double scale) {
        if (!(scale > 0)) {
            throw new IllegalArgumentException("the scale must be positive");
        }
        return (int) Math.ceil(scale * standardSize);
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    Model generate(int size, long seed) {
        ModelBuilder model = Model.builder().name(label());
        Random random = new Random(seed);
        switch (this) {
            case PLANNING -> planning(model, size, random);
            case REGRESSION -> regression(model, size, random);
            case FITTING -> fitting(model, size, random);
            case TRANSPORT -> transport(model, size, random);
            case MULTICOMMODITY -> multicommodity(model, GRID_SIDE, size, random);
        }
        return model.build();
    }

    /** {@link #MULTICOMMODITY} on a grid of any side. */
    static Model grid(int side, int commodities) {
        ModelBuilder model = Model.builder();
        multicommodity(model, side, commodities, new Random(DEFAULT_SEED));
        return model.build();
    }

    private static void planning(ModelBuilder model, int periods, Random random) {
        Constraint[][] balance = new Constraint[REGIONS][periods];
        for (int r = 0; r < REGIONS; r++) {
            double peak = uniform(random, 50, 150);
            for (int t = 0; t < periods; t++) {
                double demand = round(peak * (0.6 + 0.3 * daylight(t - 4) + uniform(random, 0, 0.1)));
                balance[r][t] = model.exactly("demand" + r + "_" + t, Expression.zero(), demand);
            }
        }
        for (int r = 0; r < REGIONS; r++) {
            for (int kind = 0; kind < PLANT_KINDS; kind++) {
                plant(model, r + "_" + kind, kind, balance[r], random);
            }
            storage(model, r, balance[r], random);
            for (int t = 0; t < periods; t++) {
                Variable trade = model.variable("trade" + r + "_" + t, -30, 30);
                model.addTerm(balance[r][t], -1, trade).addTerm(balance[(r + 1) % REGIONS][t], 1, trade);
            }
        }
    }

    /** Kinds 0 and 1 are sun and wind, which run for free when they can; the others burn fuel and always can. */
    private static void plant(ModelBuilder model, String id, int kind, Constraint[] balance, Random random) {
        double rent = balance.length * uniform(random, 0.9, 1.1) * (kind == 2 ? 25 : 10);
        Variable capacity = priced(model, "capacity" + id, rent);
        double fuel = kind < 2 ? 0 : uniform(random, 0.9, 1.1) * (kind == 2 ? 25 : 60);
        double wind = 0.4;
        for (int t = 0; t < balance.length; t++) {
            wind = 0.8 * wind + 0.2 * uniform(random, 0, 0.8);
            double available = kind == 0 ? round(daylight(t) * uniform(random, 0.5, 1)) : kind == 1 ? round(wind) : 1;
            Variable output = priced(model, "output" + id + "_" + t, fuel);
            model.addTerm(balance[t], 1, output);
            model.atMost("limit" + id + "_" + t, output.plus(-available, capacity), 0);
        }
    }

    private static void storage(ModelBuilder model, int region, Constraint[] balance, Random random) {
        Variable volume = priced(model, "volume" + region, balance.length * uniform(random, 0.5, 1));
        Expression before = Expression.zero();
        for (int t = 0; t < balance.length; t++) {
            String id = region + "_" + t;
            Variable level = model.variable("level" + id);
            Variable charge = priced(model, "charge" + id, 0.1);
            Variable release = priced(model, "release" + id, 0.1);
            model.addTerm(balance[t], -1, charge).addTerm(balance[t], 1, release);
            model.exactly("stock" + id, level.minus(before).plus(-0.9, charge).plus(release), 0);
            model.atMost("full" + id, level.minus(volume), 0);
            before = level;
        }
    }

    /** Minimise the sum of q over + (1 - q) under, where x'b + over - under = y. */
    private static void regression(ModelBuilder model, int observations, Random random) {
        Variable[] coefficients = freeCoefficients(model);
        for (int i = 0; i < observations; i++) {
            Expression residual = residual(coefficients, random.nextGaussian(), random)
                    .plus(priced(model, "over" + i, QUANTILE))
                    .minus(priced(model, "under" + i, 1 - QUANTILE));
            model.exactly("fit" + i, residual, 0);
        }
    }

    /** Minimise e, where |x'b - y| is at most e. */
    private static void fitting(ModelBuilder model, int observations, Random random) {
        Variable[] coefficients = freeCoefficients(model);
        Variable error = priced(model, "error", 1);
        for (int i = 0; i < observations; i++) {
            Expression residual = residual(coefficients, uniform(random, -1, 1), random);
            model.atMost("above" + i, residual.minus(error), 0);
            model.atLeast("below" + i, residual.plus(error), 0);
        }
    }

    private static Variable[] freeCoefficients(ModelBuilder model) {
        Variable[] coefficients = new Variable[FEATURES];
        for (int j = 0; j < FEATURES; j++) {
            coefficients[j] = model.variable("b" + j, NEGATIVE_INFINITY, POSITIVE_INFINITY);
        }
        return coefficients;
    }

    /** x'b - y for a new observation x with an intercept, whose response y has the true coefficients cos(j). */
    private static Expression residual(Variable[] coefficients, double noise, Random random) {
        Expression prediction = Expression.zero();
        double response = noise;
        for (int j = 0; j < FEATURES; j++) {
            double feature = j == 0 ? 1 : round(random.nextGaussian());
            prediction = prediction.plus(feature, coefficients[j]);
            response += feature * StrictMath.cos(j);
        }
        return prediction.plus(-round(response));
    }

    private static void transport(ModelBuilder model, int customers, Random random) {
        int largestOrder = 20;
        Constraint[] supply = new Constraint[DEPOTS];
        double[][] site = new double[DEPOTS][];
        double[] orders =
                random.ints(customers, 1, largestOrder).asDoubleStream().toArray();
        double evenShare = Arrays.stream(orders).sum() / DEPOTS;
        for (int d = 0; d < DEPOTS; d++) {
            site[d] = new double[] {random.nextDouble(), random.nextDouble()};
            supply[d] = model.atMost("supply" + d, Expression.zero(), Math.ceil(evenShare * uniform(random, 1, 1.2)));
        }
        for (int c = 0; c < customers; c++) {
            Constraint order = model.exactly("order" + c, Expression.zero(), orders[c]);
            double x = random.nextDouble();
            double y = random.nextDouble();
            for (int d = 0; d < DEPOTS; d++) {
                double distance = StrictMath.hypot(x - site[d][0], y - site[d][1]);
                Variable shipment = priced(model, "ship" + d + "_" + c, 100 * distance);
                model.addTerm(supply[d], 1, shipment).addTerm(order, 1, shipment);
            }
        }
    }

    /** Each commodity goes from one source to a few sinks; what the grid cannot carry is sent at a penalty. */
    private static void multicommodity(ModelBuilder model, int side, int commodities, Random random) {
        int nodes = side * side;
        Constraint[][] conservation = new Constraint[commodities][];
        for (int k = 0; k < commodities; k++) {
            conservation[k] = commodity(model, k, nodes, random);
        }
        for (int from = 0; from < nodes; from++) {
            for (int to : new int[] {from - side, from - 1, from + 1, from + side}) {
                boolean inLine = from / side == to / side || from % side == to % side;
                if (to < 0 || to >= nodes || !inLine) {
                    continue;
                }
                String arc = from + "_" + to;
                Constraint shared = model.atMost("arc" + arc, Expression.zero(), commodities * uniform(random, 0.5, 2));
                double length = uniform(random, 1, 10);
                for (int k = 0; k < commodities; k++) {
                    Variable flow = priced(model, "flow" + k + "_" + arc, length * uniform(random, 0.8, 1.2));
                    model.addTerm(shared, 1, flow)
                            .addTerm(conservation[k][from], -1, flow)
                            .addTerm(conservation[k][to], 1, flow);
                }
            }
        }
    }

    private static Constraint[] commodity(ModelBuilder model, int k, int nodes, Random random) {
        int source = random.nextInt(nodes);
        Constraint[] conservation = new Constraint[nodes];
        for (int v = 0; v < nodes; v++) {
            String id = k + "_" + v;
            if (v == source) {
                conservation[v] = model.atMost("node" + id, Expression.zero(), 0);
            } else if (v == (source + nodes / 2) % nodes || random.nextInt(32) == 0) {
                conservation[v] = model.exactly("node" + id, priced(model, "late" + id, 500), 1 + random.nextInt(20));
            } else {
                conservation[v] = model.exactly("node" + id, Expression.zero(), 0);
            }
        }
        return conservation;
    }

    private static Variable priced(ModelBuilder model, String name, double cost) {
        Variable variable = model.variable(name);
        model.addToObjective(variable.times(round(cost)));
        return variable;
    }

    private static double daylight(int hour) {
        return Math.max(0, StrictMath.sin(2 * Math.PI * (hour - 6) / 24));
    }

    private static double uniform(Random random, double low, double high) {
        return round(low + (high - low) * random.nextDouble());
    }

    /** Four decimals, as measured data has. */
    private static double round(double value) {
        return Math.rint(value * 1e4) / 1e4;
    }
}
