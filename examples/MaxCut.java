import dev.fairway.BlockMatrix;
import dev.fairway.Fairway;
import dev.fairway.SemidefiniteModel;
import dev.fairway.SemidefiniteResult;
import dev.fairway.Status;
import java.util.Locale;
import java.util.Random;

/**
 * Bounds the largest cut of the Petersen graph by Goemans and Williamson's semidefinite relaxation, and rounds the
 * relaxation to a cut. With the Laplacian L, the relaxation maximises tr(L Y) / 4 over positive semidefinite Y with a
 * unit diagonal. That is the dual of a model with F0 = L / 4, and with a variable of cost 1 for each diagonal entry.
 */
public final class MaxCut {
    private static final int NODES = 10;
    private static final int[][] EDGES = {
        {0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {0, 5}, {1, 6}, {2, 7}, {3, 8}, {4, 9}, {5, 7}, {7, 9}, {9, 6}, {6, 8},
        {8, 5}
    };

    private MaxCut() {}

    public static void main(String[] args) {
        SemidefiniteModel.Builder builder = SemidefiniteModel.builder();
        int block = builder.addBlock(NODES);
        for (int i = 0; i < NODES; i++) {
            builder.addCoefficient(builder.addVariable(1), block, i, i, 1);
        }
        for (int[] edge : EDGES) {
            builder.addConstant(block, edge[0], edge[0], 0.25)
                    .addConstant(block, edge[1], edge[1], 0.25)
                    .addConstant(block, edge[0], edge[1], -0.25);
        }
        SemidefiniteResult result = Fairway.solve(builder.build());
        if (result.status() != Status.OPTIMAL) {
            throw new IllegalStateException(result.toString());
        }

        double[][] vectors = cholesky(result.dual(), block);
        Random random = new Random(1);
        int best = 0;
        for (int round = 0; round < 50; round++) {
            best = Math.max(best, cutByRandomPlane(vectors, random));
        }
        System.out.printf(Locale.ROOT, "No cut has more than %.3f edges, and one has %d.%n", result.objective(), best);
    }

    /** A unit vector for each node, such that Y holds their inner products. */
    private static double[][] cholesky(BlockMatrix y, int block) {
        double[][] rows = new double[NODES][NODES];
        for (int i = 0; i < NODES; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = y.get(block, i, j) - dot(rows[i], rows[j]);
                rows[i][j] = i == j ? Math.sqrt(Math.max(rest, 1e-12)) : rest / rows[j][j];
            }
        }
        return rows;
    }

    /** The number of edges whose ends lie on different sides of a random plane through the origin. */
    private static int cutByRandomPlane(double[][] vectors, Random random) {
        double[] normal = new double[NODES];
        for (int k = 0; k < NODES; k++) {
            normal[k] = random.nextGaussian();
        }
        int cut = 0;
        for (int[] edge : EDGES) {
            cut += dot(vectors[edge[0]], normal) * dot(vectors[edge[1]], normal) < 0 ? 1 : 0;
        }
        return cut;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
