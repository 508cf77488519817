package dev.fairway.presolve;

import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.run.Control;
import org.jspecify.annotations.Nullable;

/**
 * The reductions from which no basis comes back, {@link Folding} and the {@link Sparsifier}, and the presolve that follows
 * them. They are for an interior-point method; crossover starts from its restored point.
 */
public final class CompressedProblem {
    private final @Nullable Folding folding;
    private final Reduction reduction;

    CompressedProblem(Problem problem, Colouring.@Nullable Classes classes, Control control) {
        folding = classes == null ? null : new Folding(classes);
        Problem folded = folding == null ? problem : folding.fold(problem);
        Reduction further = Presolve.reduce(folded, Presolve.Goal.POINT, control);
        // The caller has a method ready, so there must be something for it to solve.
        boolean settled = further.verdict() != null || further.reduced().columns() == 0;
        reduction = settled ? new Reduction(folded, new Draft(folded, Presolve.Goal.POINT, control)) : further;
    }

    /** The smaller problem. Its objective has the original's value. */
    public Problem reduced() {
        return reduction.reduced();
    }

    /** Maps an answer for {@link #reduced} to the problem that was compressed, without its basis. */
    public Answer restore(Answer ofReduced) {
        Answer restored = reduction.restore(ofReduced.withVertex(null));
        return folding == null ? restored : folding.unfold(restored);
    }
}
