package dev.fairway.simplex;

import dev.fairway.model.Answer;
import dev.fairway.model.NamedBasis;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.simplex.lu.Meter;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one solve leaves to the next: its basis, its scaling and its factors. Rows and columns are matched by name, so the
 * next model may differ in any way. No value or price is kept, and so no error can gather in them.
 */
public final class KeptBasis {
    private @Nullable NamedProblem model;
    private @Nullable Vertex vertex;

    /** The scaling of that model, if a run of {@link #resume} ended on that vertex. */
    private @Nullable ScaledMatrix scaled;

    /** That run's basis, until another takes its factors. So a solve that is cut short leaves none half changed. */
    private @Nullable FactoredBasis factored;

    private @Nullable SimplexRun latest;

    public boolean isEmpty() {
        return vertex == null;
    }

    /**
     * A run that is loaded with the kept basis.
     *
     * @param minimisation the edited model's problem as a minimisation
     */
    public SimplexRun resume(NamedProblem edited, Problem minimisation, SimplexSettings settings, Control control) {
        NamedProblem old = Objects.requireNonNull(model);
        int[] oldRow = edited.rows().positionsIn(old.rows());
        int[] oldColumn = edited.columns().positionsIn(old.columns());
        boolean sameRows = isIdentity(oldRow, old.rows().size());
        FactoredBasis donor = factored;
        factored = null;
        ScaledMatrix matrix = null;
        if (scaled != null && scaled.isScaled && settings.scale()) {
            boolean same =
                    sameRows && isIdentity(oldColumn, old.columns().size()) && isSame(scaled.original, minimisation);
            matrix = same ? scaled : scaled.following(minimisation.matrix(), oldRow, oldColumn);
        }
        matrix = matrix == null ? ScaledMatrix.of(minimisation.matrix(), settings.scale()) : matrix;
        ScaledProblem problem = new ScaledProblem(minimisation, matrix);
        int[] basic = donor != null && sameRows ? renumbered(donor, problem, oldColumn) : null;
        FactoredBasis basis = donor == null || basic == null
                ? new FactoredBasis(problem, new Meter(control))
                : new FactoredBasis(problem, donor, basic, control);
        latest = new SimplexRun(basis, settings);
        latest.resume(NamedBasis.placed(Objects.requireNonNull(vertex), oldColumn, oldRow));
        return latest;
    }

    /** Keeps the basis of a solve's last answer. If there is none, the one before stays. */
    @SuppressWarnings("ReferenceEquality")
    public void keep(NamedProblem solved, @Nullable Answer answer) {
        SimplexRun run = latest;
        latest = null;
        if (answer == null || answer.vertex() == null) {
            return;
        }
        model = solved;
        vertex = answer.vertex();
        FactoredBasis basis = run != null && run.vertex() == vertex ? run.basis() : null;
        scaled = basis == null ? null : basis.problem.scaled;
        factored = answer.ending().isDefinite() ? basis : null;
    }

    /** The basic variables under their new numbers, or null unless each has the very column that was factorised. */
    private static int @Nullable [] renumbered(FactoredBasis donor, ScaledProblem problem, int[] oldColumn) {
        int[] basic = new int[problem.rows];
        int found = 0;
        for (int j = 0; j < problem.variables; j++) {
            boolean isRow = j >= problem.columns;
            int old = isRow ? j - problem.columns + donor.problem.columns : oldColumn[j];
            if (old >= 0
                    && donor.position[old] >= 0
                    && (isRow || isSameColumn(donor.problem.matrix, old, problem.matrix, j))) {
                basic[donor.position[old]] = j;
                found++;
            }
        }
        return found == basic.length ? basic : null;
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isSameColumn(SparseMatrix a, int j, SparseMatrix b, int k) {
        int[] from = a.start();
        int[] to = b.start();
        return (a == b && j == k)
                || (Arrays.equals(a.index(), from[j], from[j + 1], b.index(), to[k], to[k + 1])
                        && Arrays.equals(a.value(), from[j], from[j + 1], b.value(), to[k], to[k + 1]));
    }

    private static boolean isSame(SparseMatrix matrix, Problem problem) {
        return matrix.samePattern(problem.matrix())
                && Arrays.equals(matrix.value(), problem.matrix().value());
    }

    private static boolean isIdentity(int[] old, int oldSize) {
        for (int k = 0; k < old.length; k++) {
            if (old[k] != k) {
                return false;
            }
        }
        return old.length == oldSize;
    }
}
