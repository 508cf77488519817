package dev.fairway.classic;

import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.of;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Problem;
import dev.fairway.newton.BackEnds;
import dev.fairway.newton.Engine;
import dev.fairway.run.Control;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import dev.fairway.testing.Models;
import dev.fairway.testing.Problems;
import dev.fairway.testing.TestData;
import java.util.Arrays;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the textbooks prove about each method, measured at every iterate of the problem that it runs on. */
class TheoryTest {
    /** The theory is followed until the gap has fallen by this factor. */
    private static final double REDUCTION = 1e-9;

    private final Engine engine = new Engine(BackEnds.javaOnly(), Control.unlimited(1));

    @ParameterizedTest
    @ValueSource(strings = {"afiro", "kb2", "adlittle"})
    void shortStepStaysInTheTwoNormNeighbourhood(String name) {
        try (SelfDual method = (SelfDual) started(ClassicMethod.SHORT_STEP, name)) {
            double sigma = 1 - 0.4 / Math.sqrt(method.pairs);
            for (double end = REDUCTION * method.mu; method.mu > end; ) {
                double before = method.mu;
                method.step();
                double mu = Vectors.dot(method.primal, method.slack) / method.pairs;
                assertTrue(distanceFromPath(method.primal, method.slack, mu) <= 0.4);
                assertEquals(sigma, mu / before, 1e-6);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"afiro", "kb2", "adlittle", "share2b"})
    void longStepGoesToTheEdgeOfTheWideNeighbourhoodAndNoFurther(String name) {
        try (SelfDual method = (SelfDual) started(ClassicMethod.LONG_STEP, name)) {
            for (double end = REDUCTION * method.mu; method.mu > end; ) {
                method.step();
                double least = INF;
                for (int j = 0; j < method.pairs; j++) {
                    assertTrue(method.primal[j] > 0);
                    least = Math.min(least, method.primal[j] * method.slack[j]);
                }
                double share = least * method.pairs / Vectors.dot(method.primal, method.slack);
                assertTrue(share >= 1e-3 && (method.primalStep == 1 || share < 1.001e-3), "least share " + share);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"afiro", "kb2", "adlittle", "share2b"})
    void thePotentialFallsByAConstant(String name) {
        try (SelfDual method = (SelfDual) started(ClassicMethod.POTENTIAL, name)) {
            double rho = PotentialReduction.RHO_PER_PAIR * method.pairs;
            assertTrue(rho >= method.pairs + Math.sqrt(method.pairs));
            double before = INF;
            for (double end = REDUCTION * method.mu; method.mu > end; method.step()) {
                double potential = rho * Math.log(Vectors.dot(method.primal, method.slack))
                        - logarithms(method.primal)
                        - logarithms(method.slack);
                assertTrue(potential <= before - 0.15, before + " then " + potential);
                before = potential;
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"afiro", "sc50a", "kb2"})
    void thePrimalBarrierMeetsItsIterationBound(String name) {
        try (BigM method = (BigM) started(ClassicMethod.PRIMAL_BARRIER, name)) {
            double beta = PrimalBarrier.BETA;
            double firstGap = gap(method);
            double eps = REDUCTION * firstGap;
            double rate = (Math.sqrt(beta) - beta) / (Math.sqrt(beta) + Math.sqrt(method.primal.length));
            double bound = Math.ceil(Math.log(firstGap * (1 + beta) / (eps * (1 - beta))) / rate);
            for (int steps = 0; gap(method) > eps; steps++) {
                assertTrue(steps < bound);
                assertTrue(distanceFromPath(method.primal, method.slack, method.mu) <= beta);
                double before = method.mu;
                method.advance();
                assertEquals(1 - rate, method.mu / before, 1e-12);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"afiro", "sc50a", "kb2"})
    void karmarkarsPotentialFallsByAConstantAndHisBoundsAreValid(String name) {
        try (BigM method = (BigM) started(ClassicMethod.KARMARKAR, name)) {
            double before = INF;
            for (double end = REDUCTION * gap(method); gap(method) > end; method.advance()) {
                double potential = (method.primal.length + 1) * Math.log(gap(method)) - logarithms(method.primal);
                assertTrue(potential <= before - 0.25, before + " then " + potential);
                double least = Arrays.stream(method.slack).min().orElseThrow();
                assertTrue(least >= -1e-9 * Vectors.maxNorm(method.slack));
                before = potential;
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"afiro", "kb2"})
    void dualAffineScalingRisesInsideTheDual(String name) {
        try (BigM method = (BigM) started(ClassicMethod.DUAL_AFFINE, name)) {
            double[] reduced = new double[method.slack.length];
            for (double end = REDUCTION * method.mu; method.mu > end; ) {
                double before = Vectors.dot(method.big.b(), method.dual);
                method.advance();
                assertTrue(Vectors.dot(method.big.b(), method.dual) > before);
                method.big.reducedCosts(1, method.dual, reduced);
                assertTrue(Arrays.stream(reduced).allMatch(s -> s > 0));
            }
        }
    }

    @Test
    void theFirstNormalEquationsOfTheWorkedExample() {
        try (Iteration method = started(ClassicMethod.AFFINE, workedExample(), of(0.5, 0.5))) {
            assertArrayEquals(of(0.5, 0.5, 4, 2.5, 1), method.x, 1e-12);
            double[][] expected = {{21, 1, 0.5}, {1, 12.5, 1.75}, {0.5, 1.75, 1.5}};
            for (int i = 0; i < 3; i++) {
                double[] unit = new double[3];
                unit[i] = 1;
                double[] weighted = new double[5];
                Arrays.setAll(
                        weighted,
                        j -> method.x[j] * method.x[j] * method.form.a().columnDot(j, unit));
                assertArrayEquals(expected[i], method.form.a().times(weighted), 1e-9);
            }
            assertArrayEquals(of(-0.070718, -0.264115, -0.501627), method.y, 1e-6);
        }
    }

    @Test
    void shortAffineStepsEndOnDikinsEllipsoid() {
        try (Iteration method = started(ClassicMethod.AFFINE_SHORT, workedExample(), of(0.5, 0.5))) {
            for (int step = 0; step < 6; step++) {
                double[] inverse = Arrays.stream(method.x).map(x -> 1 / x).toArray();
                method.step();
                assertEquals(0.95, distanceFromPath(method.x, inverse, 1), 1e-6);
            }
        }
    }

    @Test
    void theArtificialColumnAddsNothingToTheFactor() {
        int n = 300;
        Triplets chain = new Triplets();
        for (int i = 0; i < n; i++) {
            chain.add(i, i, 1);
            chain.add(i, (i + 1) % n, 2);
        }
        double[] ones = Vectors.filled(n, 1);
        double[] none = Vectors.filled(n, INF);
        Problem problem = Problem.linear(chain.toMatrix(n, n), ones, 0, new double[n], none, ones, none);
        for (ClassicMethod kind : ClassicMethod.values()) {
            if (kind != ClassicMethod.ELLIPSOID) {
                started(kind, problem, null).close();
                assertTrue(Objects.requireNonNull(engine.latest()).factorNonzeros() < 20 * n, kind.name());
            }
        }
    }

    @Test
    void aDeepCutKeepsWhatItShouldAndShrinksTheRest() {
        Random random = new Random(1);
        Ellipsoid ellipsoid = new Ellipsoid(3, 10);
        double[] kept = {1, -2, 3};
        for (int cut = 0; cut < 300; cut++) {
            double[] a = random.doubles(3, -1, 1).toArray();
            double beyond = Vectors.dot(a, ellipsoid.centre) - Vectors.dot(a, kept);
            assertTrue(Math.abs(beyond) <= ellipsoid.reach(a));
            assertTrue(ellipsoid.cut(Vectors.scaled(Math.signum(beyond), a), Math.abs(beyond) / 2, 0));
        }
        assertArrayEquals(kept, ellipsoid.centre, 1e-5);
    }

    private static Problem workedExample() {
        return Problems.minimise(
                of(-3, -2), of(0, 0), of(INF, INF), of(-INF, 4, -2, 5), of(1, 3, 4, INF), of(-INF, 1, 1, 2));
    }

    private Iteration started(ClassicMethod kind, String name) {
        return started(kind, Models.read(TestData.problem("netlib", name).file()), null);
    }

    private Iteration started(ClassicMethod kind, Problem problem, double[] start) {
        Choices choices = new Choices(1e-8, start, Double.NaN, false);
        Iteration method = kind.open(kind.convert(problem, choices, engine.control()), choices, engine);
        method.start();
        return method;
    }

    /** Returns c'x - b'y, which is the gap only while both are feasible. */
    private static double gap(BigM method) {
        double gap = Vectors.dot(method.big.c(), method.primal) - Vectors.dot(method.big.b(), method.dual);
        assertEquals(1, Vectors.dot(method.primal, method.slack) / gap, 1e-4);
        return gap;
    }

    /** Returns norm(XSe / mu - e). */
    private static double distanceFromPath(double[] x, double[] s, double mu) {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            assertTrue(x[j] > 0);
            sum += Math.pow(x[j] * s[j] / mu - 1, 2);
        }
        return Math.sqrt(sum);
    }

    private static double logarithms(double[] values) {
        return Arrays.stream(values).map(Math::log).sum();
    }
}
