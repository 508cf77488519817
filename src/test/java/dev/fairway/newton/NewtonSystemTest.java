package dev.fairway.newton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.factor.Analysis;
import dev.fairway.factor.Factorisation;
import dev.fairway.factor.JavaLinearAlgebra;
import dev.fairway.factor.LinearAlgebra;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class NewtonSystemTest {
    private static final double DELTA = 1e-6;

    /** Slacks on some rows, columns with three entries, and full columns. */
    private static SparseMatrix matrix(int rows, int slacks, int sparse, int dense, Random random) {
        Triplets entries = new Triplets();
        for (int j = 0; j < slacks + sparse + dense; j++) {
            int count = j < slacks ? 1 : j < slacks + sparse ? 3 : rows;
            for (int k = 0; k < count; k++) {
                entries.add((j + k) % rows, j, random.nextGaussian());
            }
        }
        return entries.toMatrix(rows, slacks + sparse + dense);
    }

    private static SystemKind chosenFor(SparseMatrix a) {
        try (Control control = Control.unlimited(1)) {
            Engine engine = new Engine(BackEnds.javaOnly(), control);
            engine.plan(a, SparseMatrix.zero(a.columns(), a.columns())).open().close();
            assertTrue(engine.latest().factorNonzeros() < 20L * a.rows(), "the factor is sparse");
            return engine.latest().system();
        }
    }

    @Test
    void theSystemSuitsTheShape() {
        Random random = new Random(1);
        assertEquals(SystemKind.NORMAL, chosenFor(matrix(50_000, 0, 100_000, 0, random)));
        assertEquals(SystemKind.AUGMENTED, chosenFor(matrix(50_000, 0, 100_000, 4, random)));
        assertEquals(SystemKind.DUAL, chosenFor(matrix(50_000, 50_000, 0, 10, random)));
    }

    @Test
    void everyLayoutSolvesTheSameEquations() {
        Set<SystemKind> seen = EnumSet.noneOf(SystemKind.class);
        Random random = new Random(2);
        for (int trial = 0; trial < 40; trial++) {
            SparseMatrix a = matrix(60, 30 + random.nextInt(31), 10 + random.nextInt(60), random.nextInt(3), random);
            int n = a.columns();
            Triplets curvature = new Triplets();
            for (int k = 0; k < trial % 4; k++) {
                int i = random.nextInt(n);
                int j = random.nextInt(n);
                curvature.add(i, i, 1);
                curvature.add(j, j, 1);
                curvature.add(i, j, 0.5);
                curvature.add(j, i, 0.5);
            }
            SparseMatrix q = curvature.toMatrix(n, n);
            try (Control control = Control.unlimited(1)) {
                Operator operator = new Operator(a, control.workers());
                for (Layout layout : Layout.candidates(operator, q)) {
                    ReducedSystem elimination = layout.eliminate(operator, q);
                    seen.add(elimination.kind());
                    LinearAlgebra java = new JavaLinearAlgebra();
                    Analysis analysis = Analysis.byMinimumDegree(elimination.assembly(), java.orderings(), control);
                    Factorisation factors = java.open(elimination.assembly(), analysis, control);
                    Plan plan = new Plan(layout, analysis, 1);
                    try (NewtonSystem system = new NewtonSystem(operator, q, elimination, factors, plan, control)) {
                        assertSolves(system, a, q, random);
                        system.makePrecise();
                        assertSolves(system, a, q, random);
                    }
                }
            }
        }
        assertEquals(EnumSet.allOf(SystemKind.class), seen);
    }

    @Test
    void preciseFactorsTellApartRowsThatAgreeToTenDigits() {
        Triplets entries = new Triplets();
        entries.add(0, 0, 1);
        entries.add(0, 1, 1);
        entries.add(1, 0, 1);
        entries.add(1, 1, 1 + 0x1p-33);
        try (Control control = Control.unlimited(1);
                NewtonSystem system = new Engine(BackEnds.javaOnly(), control)
                        .plan(entries.toMatrix(2, 2), SparseMatrix.zero(2, 2))
                        .open()) {
            system.makePrecise();
            system.factor(new double[] {1, 3}, 0);
            double[] dx = new double[2];
            system.solve(new double[2], new double[] {5, 5 + 3 * 0x1p-33}, dx, new double[2]);
            assertArrayEquals(new double[] {2, 3}, dx, 1e-9);
        }
    }

    private static void assertSolves(NewtonSystem system, SparseMatrix a, SparseMatrix q, Random random) {
        double[] weight = random.doubles(a.columns(), 0.1, 10).toArray();
        double[] dx = random.doubles(a.columns(), -1, 1).toArray();
        double[] dy = random.doubles(a.rows(), -1, 1).toArray();
        double[] f = Vectors.scaled(-1, q.times(dx));
        a.addTransposedProduct(1, dy, f);
        for (int j = 0; j < f.length; j++) {
            f[j] -= weight[j] * dx[j];
        }
        double[] g = a.times(dx);
        Vectors.addScaled(DELTA, dy, g);
        double[] foundX = new double[dx.length];
        double[] foundY = new double[dy.length];
        system.factor(weight, DELTA);
        system.solve(f, g, foundX, foundY);
        assertTrue(system.refine(f, g, foundX, foundY, 1e-12, 1e-12).rounds() <= 4);
        Vectors.addScaled(-1, dx, foundX);
        Vectors.addScaled(-1, dy, foundY);
        assertEquals(0, Vectors.maxNorm(foundX) + Vectors.maxNorm(foundY), 1e-5);
    }
}
