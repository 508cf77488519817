package dev.fairway.factor;

import dev.fairway.order.JavaOrderings;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.util.Random;
import java.util.stream.IntStream;

/** A seeded quasi-definite matrix with its numbers, which can judge a solution without any factorisation. */
public record TestSystem(Assembly assembly, double[] weights, double[] diagonal) {

    /** Random columns of up to {@code perColumn} entries, and {@code negatives} negative pivots coupled at random. */
    public static TestSystem random(long seed, int positives, int negatives, int columns, int perColumn) {
        Random random = new Random(seed);
        int n = positives + negatives;
        Triplets product = new Triplets();
        for (int j = 0; j < columns && positives > 0; j++) {
            for (int k = random.nextInt(perColumn + 1); k > 0; k--) {
                product.add(random.nextInt(positives), j, random.nextGaussian());
            }
        }
        Triplets constant = new Triplets();
        for (int i = positives; i < n; i++) {
            for (int k = random.nextInt(perColumn + 1); k > 0 && positives > 0; k--) {
                constant.add(i, random.nextInt(positives), random.nextGaussian());
            }
            if (i > positives && random.nextBoolean()) {
                constant.add(i, i - 1, 0.2);
            }
        }
        return withNumbers(new Assembly(product.toMatrix(n, columns), constant.toMatrix(n, n), positives), random);
    }

    /** The normal equations of a flow on a box-shaped grid. */
    public static TestSystem grid(int nx, int ny, int nz) {
        int n = nx * ny * nz;
        Triplets arcs = new Triplets();
        int count = 0;
        for (int v = 0; v < n; v++) {
            int[] steps = {v % nx + 1 < nx ? 1 : 0, v / nx % ny + 1 < ny ? nx : 0, v + nx * ny < n ? nx * ny : 0};
            for (int step : steps) {
                if (step > 0) {
                    arcs.add(v, count, 1);
                    arcs.add(v + step, count++, -1);
                }
            }
        }
        return withNumbers(Assembly.normalEquations(arcs.toMatrix(n, count)), new Random(n));
    }

    public static TestSystem withNumbers(Assembly assembly, Random random) {
        double[] weights = random.doubles(assembly.product().columns(), 0.1, 10).toArray();
        double[] diagonal = random.doubles(assembly.order(), 0.5, 2).toArray();
        for (int i = assembly.positivePivots(); i < diagonal.length; i++) {
            diagonal[i] = -diagonal[i];
        }
        return new TestSystem(assembly, weights, diagonal);
    }

    /** The analysis of an arrow that is eliminated from its hub, so that its factor is dense. */
    public static Analysis denseFactor(Assembly arrow) {
        Control control = Control.unlimited(1);
        return Analysis.byMinimumDegree(arrow, new JavaOrderings(), control)
                .reordered(IntStream.range(0, arrow.order()).toArray(), control);
    }

    /** A definite matrix whose first row meets all the others. */
    public static Assembly arrow(int n) {
        Triplets star = new Triplets();
        for (int i = 1; i < n; i++) {
            star.add(i, 0, 1.0 / n);
        }
        return new Assembly(SparseMatrix.zero(n, 0), star.toMatrix(n, n), n);
    }

    public static Panels panels(Analysis analysis) {
        return analysis.panels(Control.unlimited(1));
    }

    public double[] times(double[] x) {
        SparseMatrix product = assembly.product();
        double[] y = assembly.constant().times(x);
        assembly.constant().addTransposedProduct(1, x, y);
        for (int j = 0; j < weights.length; j++) {
            product.addColumn(j, weights[j] * product.columnDot(j, x), y);
        }
        for (int i = 0; i < x.length; i++) {
            y[i] += diagonal[i] * x[i];
        }
        return y;
    }

    /** A right-hand side in the range of the matrix. */
    public double[] rightHandSide() {
        return times(new Random(1).doubles(assembly.order(), -1, 1).toArray());
    }

    /** The relative residual of a solution for {@link #rightHandSide}. */
    public double residual(double[] x) {
        double[] b = rightHandSide();
        double[] r = times(x);
        Vectors.addScaled(-1, b, r);
        return Vectors.maxNorm(r) / (1 + Vectors.maxNorm(b));
    }
}
