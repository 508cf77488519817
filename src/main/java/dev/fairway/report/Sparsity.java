package dev.fairway.report;

import dev.fairway.Attempt;
import dev.fairway.Matrix;
import dev.fairway.Result;
import dev.fairway.factor.Analysis;
import dev.fairway.factor.Assembly;
import dev.fairway.factor.EliminationTree;
import dev.fairway.order.Graph;
import dev.fairway.order.JavaOrderings;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Indices;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Pictures of A, ADA' and its Cholesky factor. The work is nearly linear in the size of A, however full they are. */
final class Sparsity {
    /** The ordering sees the shortest columns whose products stay within this many. */
    private static final double MAX_PRODUCTS = 2e7;

    private final SparseMatrix a;
    private final Control control;

    /** The picture of a factor, and its exact number of entries. */
    record Fill(Raster picture, long entries) {}

    Sparsity(SparseMatrix a, Control control) {
        this.a = a;
        this.control = control;
    }

    static void draw(Result result, Control control, Html html) throws IOException {
        SparseMatrix a = sparse(result.model().matrix());
        if (a.nonzeros() == 0) {
            return;
        }
        Sparsity sparsity = new Sparsity(a, control);
        SparseMatrix q = sparse(result.model().quadratic());
        html.section("Sparsity").markup("<div class=\"patterns\">");
        pattern(a)
                .draw(
                        "A",
                        Html.count(a.rows()) + " × " + Html.count(a.columns()) + ", "
                                + Html.count(a.nonzeros(), "nonzero"),
                        html);
        if (q.nonzeros() > 0) {
            pattern(q).draw("Q", Html.count(q.nonzeros(), "nonzero"), html);
        }
        String note = "The pictures are of the model as it was given, and the ordering is by minimum degree.";
        try {
            sparsity.product().draw("ADA′", "The normal equations, of order " + Html.count(a.rows()), html);
            Fill before = sparsity.factor(IntStream.range(0, a.rows()).toArray());
            before.picture().draw("Factor before ordering", Html.count(before.entries(), "nonzero"), html);
            Fill after = sparsity.factor(sparsity.ordered().permutation());
            after.picture().draw("Factor after ordering", Html.count(after.entries(), "nonzero"), html);
        } catch (Stopped | OutOfMemoryError e) {
            note += " The rest are left out, "
                    + (e instanceof Stopped ? "since the run was cancelled." : "for lack of memory.");
        }
        Attempt attempt = result.decidingAttempt().orElse(null);
        if (attempt != null && attempt.system().isPresent()) {
            note += " The solve chose the " + attempt.system().get() + " system"
                    + (attempt.presolved() ? " of the presolved model" : "") + ", whose factor has "
                    + Html.count(attempt.factorNonzeros(), "nonzero") + ".";
        }
        html.markup("</div>").note(note).endSection();
    }

    private static SparseMatrix sparse(Matrix matrix) {
        return new SparseMatrix(
                matrix.rows(), matrix.columns(), matrix.columnStarts(), matrix.rowIndices(), matrix.values());
    }

    private static Raster pattern(SparseMatrix matrix) {
        Raster picture = new Raster(matrix.rows(), matrix.columns());
        for (int j = 0; j < matrix.columns(); j++) {
            for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
                picture.add(picture.rowCell(matrix.index()[p]), picture.columnCell(j), 1);
            }
        }
        return picture;
    }

    /** Each column joins every two cells that it has entries in. */
    Raster product() {
        Raster picture = new Raster(a.rows(), a.rows());
        int[] cells = new int[picture.height];
        for (int j = 0; j < a.columns(); j++) {
            int count = 0;
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                int cell = picture.rowCell(a.index()[p]);
                if (count == 0 || cells[count - 1] != cell) {
                    cells[count++] = cell;
                }
            }
            for (int k = 0; k < count * count; k++) {
                picture.add(cells[k / count], cells[k % count], 1);
            }
        }
        return picture;
    }

    /**
     * Row i of the factor is the union of the paths in the elimination tree from its neighbours up to i. The rows of one
     * cell share their marks, so a band of cells costs one pass over the tree. A cell counts its columns with an entry.
     */
    Fill factor(int[] order) {
        int m = a.rows();
        Graph stars = stars(order);
        EliminationTree tree = EliminationTree.of(stars, IntStream.range(0, m).toArray(), control);
        int[] parent = new int[m];
        for (int k = 0; k < m; k++) {
            parent[tree.vertex()[k]] = tree.parent()[k] < 0 ? m : tree.vertex()[tree.parent()[k]];
        }
        Raster picture = new Raster(m, m);
        int[] marked = new int[m];
        Arrays.fill(marked, -1);
        for (int i = 0; i < m; i++) {
            int band = picture.rowCell(i);
            picture.add(band, band, 1);
            for (int p = stars.start()[i]; p < stars.start()[i + 1]; p++) {
                for (int j = stars.adjacent()[p]; j < i && marked[j] != band; j = parent[j]) {
                    marked[j] = band;
                    int cell = picture.columnCell(j);
                    picture.add(band, cell, cell == band ? 0 : 1);
                }
            }
        }
        return new Fill(picture, tree.nonzeros());
    }

    /**
     * Joins each column's first row, in the given order, to its others. Eliminating that row makes the column's clique,
     * so this graph fills in just as that of ADA' does, with no more edges than A has entries.
     */
    private Graph stars(int[] order) {
        int[] place = Indices.inverse(order);
        Triplets edges = new Triplets();
        for (int j = 0; j < a.columns(); j++) {
            int first = order.length;
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                first = Math.min(first, place[a.index()[p]]);
            }
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                if (place[a.index()[p]] != first) {
                    edges.add(first, place[a.index()[p]], 1);
                    edges.add(place[a.index()[p]], first, 1);
                }
            }
        }
        SparseMatrix graph = edges.toMatrix(order.length, order.length);
        return new Graph(order.length, graph.start(), graph.index());
    }

    /** The minimum-degree ordering of ADA', without the columns too long to multiply out. */
    Analysis ordered() {
        int longest = longestAffordable();
        int[] kept = IntStream.range(0, a.columns())
                .filter(j -> a.count(j) <= longest)
                .toArray();
        return Analysis.byMinimumDegree(Assembly.normalEquations(a.selectColumns(kept)), new JavaOrderings(), control);
    }

    private int longestAffordable() {
        double products = 0;
        for (int length : IntStream.range(0, a.columns()).map(a::count).sorted().toArray()) {
            products += length * (length - 1.0);
            if (products > MAX_PRODUCTS + 10.0 * a.nonzeros()) {
                return length - 1;
            }
        }
        return a.rows();
    }
}
