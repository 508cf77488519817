package dev.fairway;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.check.ComplementarityChecker;
import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.factor.nativelib.Natives;
import dev.fairway.sparse.Vectors;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ComplementarityTest {
    /** M is B B' + K - K', without one part or the other for the first two, and with a thin B unless definite. */
    enum Kind {
        SKEW,
        SYMMETRIC_SINGULAR,
        SINGULAR,
        DEFINITE
    }

    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void aPlantedSolutionMeansThatOneIsFound(@ForAll long seed, @ForAll Kind kind) {
        solvePlanted(seed, kind, Backend.JAVA);
    }

    @Property(tries = 300, seed = "2", shrinking = ShrinkingMode.OFF)
    void anyOffsetHasASolutionOrAProof(@ForAll long seed, @ForAll Kind kind) {
        solveArbitrary(seed, kind, Backend.JAVA);
    }

    @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
    void theUnitsOfMAndQChangeNoAnswer(
            @ForAll long seed,
            @ForAll Kind kind,
            @ForAll @IntRange(min = -60, max = 60) int ofM,
            @ForAll @IntRange(min = -60, max = 60) int ofQ) {
        Random random = new Random(seed);
        double[][] m = matrix(random, kind);
        double[] q = random.doubles(m.length, -3, 2).toArray();
        assertEquals(solveAndJudge(m, q, Backend.JAVA, 0, 0), solveAndJudge(m, q, Backend.JAVA, ofM, ofQ));
    }

    @Test
    void aWrongPointFailsInSmallUnits() {
        ComplementarityModel model = ComplementarityModel.of(Matrix.ofRows(new double[] {1}), new double[] {-1e-9});
        assertTrue(ComplementarityChecker.check(model.problem(), new double[] {1e-9}, 1e-8)
                .holds());
        for (double wrong : new double[] {0, 2e-9}) {
            assertFalse(ComplementarityChecker.check(model.problem(), new double[] {wrong}, 1e-8)
                    .holds());
        }
    }

    @Test
    void theNativeBackEndAgrees() {
        Natives.open(NativeBackEnd.Choice.OWN);
        int proofs = 0;
        for (int seed = 0; seed < 80; seed++) {
            solvePlanted(seed, Kind.values()[seed % 4], Backend.NATIVE);
            proofs += solveArbitrary(seed, Kind.values()[seed % 4], Backend.NATIVE) == Status.INFEASIBLE ? 1 : 0;
        }
        assertTrue(proofs >= 10, "only " + proofs + " problems had no solution");
    }

    @Test
    void solvesASmallProblem() {
        ComplementarityModel model =
                ComplementarityModel.of(Matrix.ofRows(new double[] {1, -1}, new double[] {1, 0}), new double[] {-2, 1});
        ComplementarityResult result = Fairway.solve(model);
        assertArrayEquals(new double[] {2, 0}, result.values(), 1e-7);
        assertArrayEquals(new double[] {0, 3}, result.slacks(), 1e-7);
        assertTrue(result.check().holds() && result.toJson().contains("\"w\": ["));
        for (double[] wrong : new double[][] {{3, 0}, {1, 0}, {-1, -3}}) {
            assertFalse(
                    ComplementarityChecker.check(model.problem(), wrong, 1e-8).holds());
        }
    }

    @Test
    void refusesWhatIsNotMonotone() {
        Matrix matrix = Matrix.ofRows(new double[] {1, 3}, new double[] {0, 1});
        ComplementarityResult result = Fairway.solve(ComplementarityModel.of(matrix, new double[] {-1, -1}));
        assertEquals(Status.ERROR, result.status());
        assertTrue(result.message().contains("not monotone"));
        assertThrows(IllegalArgumentException.class, () -> ComplementarityModel.of(matrix, new double[3]));
    }

    static void solvePlanted(long seed, Kind kind, Backend backend) {
        Random random = new Random(seed);
        double[][] m = matrix(random, kind);
        double scale = Math.pow(10, random.nextInt(5));
        double[] x = new double[m.length];
        double[] q = new double[m.length];
        for (int i = 0; i < x.length; i++) {
            // Some pairs are both zero.
            double[] positive = random.nextBoolean() ? x : q;
            positive[i] = scale * random.nextInt(6);
        }
        for (int i = 0; i < x.length; i++) {
            q[i] -= Vectors.dot(m[i], x);
        }
        assertEquals(Status.OPTIMAL, solveAndJudge(m, q, backend, 0, 0));
    }

    static Status solveArbitrary(long seed, Kind kind, Backend backend) {
        Random random = new Random(seed);
        double[][] m = matrix(random, kind);
        return solveAndJudge(m, random.doubles(m.length, -3, 2).toArray(), backend, 0, 0);
    }

    /** Solves with M and q multiplied by powers of two, and judges the answer in the given units. */
    private static Status solveAndJudge(double[][] m, double[] q, Backend backend, int ofM, int ofQ) {
        double[][] rows = Arrays.stream(m)
                .map(row -> Vectors.scaled(Math.scalb(1.0, ofM), row))
                .toArray(double[][]::new);
        ComplementarityModel model =
                ComplementarityModel.of(Matrix.ofRows(rows), Vectors.scaled(Math.scalb(1.0, ofQ), q));
        ComplementarityResult result = Fairway.solve(model, Options.defaults().withBackend(backend));
        if (result.status() == Status.INFEASIBLE) {
            double[] y = result.farkas().orElseThrow();
            double margin = -Vectors.dot(q, y);
            assertTrue(margin > 0);
            for (int j = 0; j < q.length; j++) {
                double sum = 0;
                for (int i = 0; i < q.length; i++) {
                    sum += m[i][j] * y[i];
                }
                assertTrue(y[j] >= 0 && sum <= 1e-6 * margin);
            }
            return Status.INFEASIBLE;
        }
        assertEquals(Status.OPTIMAL, result.status(), result.attempts() + " " + result.message());
        double[] x = Vectors.scaled(Math.scalb(1.0, ofM - ofQ), result.values());
        double size = 1 + Vectors.maxNorm(q);
        for (int i = 0; i < q.length; i++) {
            double w = Vectors.dot(m[i], x) + q[i];
            assertTrue(x[i] >= -1e-6 && w >= -1e-6 * size, "x = " + x[i] + ", w = " + w);
            assertEquals(0, x[i] * w, 1e-6 * size * (1 + Vectors.maxNorm(x)));
        }
        return Status.OPTIMAL;
    }

    private static double[][] matrix(Random random, Kind kind) {
        int n = 1 + random.nextInt(25);
        double density = random.nextBoolean() ? 0.2 : 1;
        double[][] m = new double[n][n];
        int rank = kind == Kind.SKEW ? 0 : kind == Kind.DEFINITE ? n : random.nextInt(1 + n / 2);
        for (int r = 0; r < rank; r++) {
            double[] b = random.doubles(n)
                    .map(u -> u < density ? random.nextInt(7) - 3 : 0)
                    .toArray();
            for (int i = 0; i < n; i++) {
                Vectors.addScaled(b[i], b, m[i]);
            }
        }
        for (int i = 0; i < n; i++) {
            m[i][i] += kind == Kind.DEFINITE ? 1 : 0;
            for (int j = 0; j < i && kind != Kind.SYMMETRIC_SINGULAR; j++) {
                int k = random.nextDouble() < density ? random.nextInt(9) - 4 : 0;
                m[i][j] += k;
                m[j][i] -= k;
            }
        }
        return m;
    }
}
