package dev.fairway;

import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The large cases would take tens of minutes, or more than any heap, if their cost were not near linear. */
class ExpressionTest {
    private static final int LONG = 200_000;

    private final ModelBuilder builder = Model.builder();

    private double[] coefficients(Expression expression) {
        return builder.minimise(expression).build().costs();
    }

    @Test
    void aRecurrenceThatUsesItselfTwiceStaysSmall() {
        Variable[] deposit = builder.variableArray("deposit", LONG);
        Expression balance = Expression.zero();
        for (Variable paid : deposit) {
            balance = balance.plus(1e-5, balance).plus(paid);
        }
        double[] worth = coefficients(balance);
        for (int t = 0; t < LONG; t += 997) {
            assertEquals(Math.pow(1 + 1e-5, LONG - 1 - t), worth[t], 1e-8);
        }
    }

    @Test
    void aSumMayGrowAtEitherEndAndBeScaledOnTheWay() {
        Expression sum = Expression.zero();
        for (Variable term : builder.variableArray("x", LONG)) {
            sum = term.plus(sum.times(-1));
        }
        double[] alternating = new double[LONG];
        Arrays.setAll(alternating, j -> j % 2 == 0 ? -1 : 1);
        assertArrayEquals(alternating, coefficients(sum));
    }

    @Test
    void aChainAMillionDeepNeedsNoDeepStack() {
        Expression chain = Expression.sum(builder.variableArray("x", LONG));
        for (int k = 0; k < 1_000_000; k++) {
            chain = chain.times(-1);
        }
        assertEquals(LONG, Arrays.stream(coefficients(chain)).sum());
    }

    @Test
    void aRowFromEachStepCostsWhatItHoldsAndNotWhatMadeIt() {
        int window = Summands.FEW + 2;
        Variable[] x = builder.variableArray("x", LONG / 3);
        Expression moving = Expression.sum(Arrays.copyOf(x, window));
        for (int t = window; t < x.length; t++) {
            moving = moving.plus(x[t]).minus(x[t - window]);
            builder.atMost(moving, 1);
        }
        assertEquals(window * (x.length - window), builder.build().matrix().nonzeros());
    }

    @Test
    void oneWideSumMayBeSharedByManyParts() {
        Variable[] x = builder.variableArray("x", LONG);
        Expression total = Expression.sum(x);
        double[] all = coefficients(Expression.sum(Arrays.stream(x).map(total::minus)));
        assertArrayEquals(of(LONG - 1), Arrays.stream(all).distinct().toArray());
    }

    /** Backward induction on a binomial tree of 2^600 paths. */
    @Test
    void aLatticeGivesTheBinomialDistribution() {
        int steps = 600;
        Variable[] leaves = builder.variableArray("x", steps + 1);
        Expression[] level = Arrays.copyOf(leaves, leaves.length, Expression[].class);
        for (int width = steps; width > 0; width--) {
            for (int k = 0; k < width; k++) {
                level[k] = level[k].times(0.5).plus(0.5, level[k + 1]);
            }
        }
        double[] found = coefficients(level[0]);
        double probability = Math.pow(0.5, steps);
        for (int k = 0; k <= steps; k++) {
            assertEquals(1, found[k] / probability, 1e-11);
            probability *= (steps - k) / (k + 1.0);
        }
    }

    @Test
    void aLongQuadraticSumMayGrowAtItsFront() {
        QuadraticExpression sum = QuadraticExpression.zero();
        for (Variable x : builder.variableArray("x", LONG / 3)) {
            sum = x.times(x).plus(sum.times(0.5).plus(sum.times(0.5)));
        }
        double[] diagonal = builder.minimise(sum).build().quadratic().values();
        assertEquals(LONG / 3, diagonal.length);
        assertArrayEquals(of(2), Arrays.stream(diagonal).distinct().toArray());
    }

    /** Against dense vectors. Each step takes the last result and any earlier one. */
    @Property(tries = 200, seed = "1")
    void anyGraphOfOperationsAgreesWithVectors(@ForAll long seed) {
        Random random = new Random(seed);
        ModelBuilder own = Model.builder();
        int n = 1 + random.nextInt(40);
        List<Expression> made = new ArrayList<>(List.of(own.variableArray("x", n)));
        List<double[]> dense = new ArrayList<>();
        for (int j = 0; j < n; j++) {
            dense.add(new double[n + 1]);
            dense.get(j)[j] = 1;
        }
        for (int step = random.nextInt(600); step >= 0; step--) {
            int a = made.size() - 1;
            int b = random.nextInt(random.nextBoolean() ? n : made.size());
            double weight = random.nextDouble(-0.1, 0.1);
            double constant = random.nextDouble();
            Expression scaled = made.get(a).times(1 - Math.abs(weight)).minus(constant);
            made.add(
                    random.nextBoolean()
                            ? scaled.plus(weight, made.get(b))
                            : made.get(b).times(weight).plus(scaled));
            double[] sum = new double[n + 1];
            Arrays.setAll(sum, j -> (1 - Math.abs(weight)) * dense.get(a)[j] + weight * dense.get(b)[j]);
            sum[n] -= constant;
            dense.add(sum);
        }
        double[] expected = dense.get(dense.size() - 1);
        Model model = own.minimise(made.get(made.size() - 1)).build();
        assertArrayEquals(Arrays.copyOf(expected, n), model.costs(), 1e-12);
        assertEquals(expected[n], model.constant(), 1e-10);
    }

    @Test
    void overflowIsRefusedWhereItHappensAndNowhereElse() {
        Variable[] x = builder.variableArray("x", 40);
        for (Expression sum : List.of(x[0], Expression.sum(x))) {
            assertThrows(IllegalArgumentException.class, () -> sum.times(1e200).times(1e200));
            assertThrows(IllegalArgumentException.class, () -> sum.times(1e308).plus(1e308, sum));
            assertThrows(IllegalArgumentException.class, () -> sum.times(Double.NaN));
            assertThrows(IllegalArgumentException.class, () -> sum.minus(Double.NaN));
            assertEquals(1e200, coefficients(sum.times(1e-200).times(1e200).times(1e200))[0], 1e186);
            Expression same = sum;
            for (int k = 0; k < 2000; k++) {
                same = same.times(2).minus(same);
            }
            assertEquals(1, coefficients(same)[0]);
        }
        Expression huge = x[0].times(1e200);
        assertThrows(IllegalArgumentException.class, () -> builder.minimise(huge.times(huge)));
    }

    @Test
    void likeTermsMergeAndPrintAsAlgebra() {
        Variable x = builder.variable("x");
        Variable y = builder.variable("y");
        assertEquals("3 x - y + 1.5", x.minus(y).plus(2, x).plus(1.5).toString());
        assertEquals("-y - 2", x.minus(y).minus(x).minus(2).toString());
        assertEquals("0", x.minus(x).toString());
        assertEquals(
                "x^2 - y^2 + 5 x + y + 6",
                x.plus(y).plus(2).times(x.minus(y).plus(3)).toString());
        assertEquals(
                "x^2 + 5 x*y + 4 y^2",
                QuadraticExpression.form(new double[][] {{1, 2}, {3, 4}}, x, y).toString());
        assertEquals(
                "-2 x + 2",
                x.times(y).minus(y.times(x)).minus(x).plus(1).times(2).toString());
    }

    @Test
    void sumsTakeArraysStreamsAndWhatTheyTookBefore() {
        Variable[] x = builder.variableArray("x", 3);
        for (Expression sum : List.of(
                Expression.sum(x),
                Expression.sum(x[0], x[1], x[2]),
                Expression.sum(IntStream.range(0, 3).parallel().mapToObj(j -> x[j])),
                Expression.sum(Stream.<Expression>of(x)::iterator),
                Stream.of(x).collect(Collectors.collectingAndThen(Collectors.toList(), Expression::sum)),
                Stream.of(List.of(x)).map(Expression::sum).findAny().orElseThrow(),
                Expression.dot(of(2, 1, -1, 2), x[0], x[1], x[0], x[2].times(0.5)),
                Expression.dot(of(1, 1, 1), x))) {
            assertEquals("x_0 + x_1 + x_2", sum.toString());
        }
        assertThrows(IllegalArgumentException.class, () -> Expression.dot(of(1, 2), x));
        assertThrows(IllegalArgumentException.class, () -> Expression.dot(of(1, Double.NaN, 3), x));
        assertThrows(IllegalArgumentException.class, () -> QuadraticExpression.form(new double[3][2], x));
    }

    @Test
    void aStrangerNeverMergesWithTheVariableInItsPosition() {
        Variable x = builder.variable("x");
        Variable stranger = Model.builder().variable("x");
        assertThrows(IllegalArgumentException.class, () -> builder.atMost(x, stranger));
        assertThrows(
                IllegalArgumentException.class,
                () -> builder.minimise(x.times(stranger).plus(x)));
        assertEquals("model: 0 constraints, 1 variables, 0 nonzeros\nminimise 0\nbounds\n  x >= 0", builder.toString());
    }
}
