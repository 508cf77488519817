package dev.fairway.exact;

import dev.fairway.model.ExactProblem;
import dev.fairway.model.Vertex;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Two linear programs that always have an optimum, which decides whether a problem is feasible, and whether it has a ray. */
final class Auxiliary {
    private Auxiliary() {}

    /** Minimises the violations, with one more column for each bound of a row. If any is left, the duals prove it must be. */
    static ExactProblem elastic(ExactProblem problem) {
        SparseMatrix a = problem.pattern();
        int n = problem.columns();
        IntList start = new IntList(a.start());
        IntList index = new IntList(a.index());
        BigDecimal[] entries = Arrays.copyOf(problem.entries(), a.nonzeros() + 2 * a.rows());
        for (int k = 0; k < 2 * a.rows(); k++) {
            if ((k % 2 == 0 ? problem.lower() : problem.upper())[n + k / 2] != null) {
                entries[index.size()] = BigDecimal.valueOf(k % 2 == 0 ? 1 : -1);
                index.add(k / 2);
                start.add(index.size());
            }
        }
        int columns = start.size() - 1;
        BigDecimal[] cost = new BigDecimal[columns];
        Arrays.setAll(cost, j -> j < n ? BigDecimal.ZERO : BigDecimal.ONE);
        return new ExactProblem(
                new SparseMatrix(a.rows(), columns, start.toArray(), index.toArray(), new double[index.size()]),
                Arrays.copyOf(entries, index.size()),
                cost,
                BigDecimal.ZERO,
                false,
                inserted(problem.lower(), n, columns - n, BigDecimal.ZERO),
                inserted(problem.upper(), n, columns - n, null));
    }

    /** A basis of the elastic program as one of the problem with so many columns: a basic violation becomes its row's logical. */
    static Vertex withoutViolations(Vertex vertex, ExactProblem elastic, int columns) {
        byte[] rows = vertex.rows().clone();
        for (int j = columns; j < elastic.columns(); j++) {
            if (vertex.columns()[j] == Vertex.BASIC) {
                rows[elastic.pattern().index()[elastic.pattern().start()[j]]] = Vertex.BASIC;
            }
        }
        return new Vertex(Arrays.copyOf(vertex.columns(), columns), rows);
    }

    /** Optimises over the directions in the unit box that meet no bound. */
    static ExactProblem directions(ExactProblem problem) {
        return new ExactProblem(
                problem.pattern(),
                problem.entries(),
                problem.cost(),
                BigDecimal.ZERO,
                problem.maximise(),
                cone(problem.lower(), problem.columns(), BigDecimal.ONE.negate()),
                cone(problem.upper(), problem.columns(), BigDecimal.ONE));
    }

    private static @Nullable BigDecimal[] cone(@Nullable BigDecimal[] bounds, int columns, BigDecimal box) {
        @Nullable BigDecimal[] cone = new BigDecimal[bounds.length];
        Arrays.fill(cone, 0, columns, box);
        for (int k = 0; k < cone.length; k++) {
            cone[k] = bounds[k] == null ? cone[k] : BigDecimal.ZERO;
        }
        return cone;
    }

    private static @Nullable BigDecimal[] inserted(
            @Nullable BigDecimal[] bounds, int at, int count, @Nullable BigDecimal bound) {
        @Nullable BigDecimal[] longer = Arrays.copyOf(bounds, bounds.length + count);
        System.arraycopy(bounds, at, longer, at + count, bounds.length - at);
        Arrays.fill(longer, at, at + count, bound);
        return longer;
    }
}
