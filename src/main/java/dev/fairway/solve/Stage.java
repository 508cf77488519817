package dev.fairway.solve;

import dev.fairway.check.Certificate;
import dev.fairway.check.Checker;
import dev.fairway.check.Finding;
import dev.fairway.ipm.Referee;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.presolve.CompressedProblem;
import dev.fairway.presolve.Presolve;
import dev.fairway.presolve.Reduction;
import dev.fairway.run.Ahead;
import dev.fairway.run.Control;
import dev.fairway.run.Phase;
import dev.fairway.simplex.Cleaning;
import dev.fairway.simplex.SimplexRun;
import dev.fairway.sparse.Vectors;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The minimisation that a method is given, presolved or not, and the way from its answers back to the user's model. */
public final class Stage implements Referee {
    private final Subject subject;
    private final Problem problem;
    private final @Nullable Reduction reduction;
    private final @Nullable CompressedProblem compression;
    private final Checker checker;
    private final Cleaning cleaning;
    private final Control control;
    private final Ahead<SimplexRun> simplexRuns;

    /** What follows an interior optimum: no crossover, one if it is cheap, or one at any cost. */
    private Request.Finish crossover = Request.Finish.OFF;

    /** The latest judgement, since a method usually returns the claim that was just graded. */
    private @Nullable Outcome lastOutcome;

    private Stage(
            Subject subject,
            @Nullable Reduction reduction,
            @Nullable CompressedProblem compression,
            Cleaning cleaning) {
        this.subject = subject;
        this.reduction = reduction;
        this.compression = compression;
        this.cleaning = cleaning;
        problem = compression != null
                ? compression.reduced()
                : reduction != null ? reduction.reduced() : subject.minimisation;
        checker = subject.checker;
        control = subject.control;
        simplexRuns = new Ahead<>(() -> new SimplexRun(problem, subject.simplex, control).roughly(reduction != null));
    }

    private static Stage of(Subject subject, @Nullable Reduction reduction) {
        return new Stage(subject, reduction, null, new Cleaning(subject.model.problem(), subject.control));
    }

    static Stage whole(Subject subject) {
        return of(subject, null);
    }

    static Stage presolved(Subject subject, Presolve.Goal goal) {
        long began = System.nanoTime();
        try {
            return of(subject, Presolve.reduce(subject.minimisation, goal, subject.control));
        } finally {
            subject.control.charge(Phase.PRESOLVE, began);
        }
    }

    /** The stage of the same model without presolve. */
    Stage whole() {
        return reduction == null ? this : whole(subject);
    }

    /** This presolved stage made smaller still for an interior method, if that pays. No basis comes back from there. */
    Stage compressed() {
        long began = System.nanoTime();
        try {
            CompressedProblem found = reduction == null ? null : reduction.compressed(control);
            return found == null ? this : new Stage(subject, reduction, found, cleaning);
        } finally {
            control.charge(Phase.PRESOLVE, began);
        }
    }

    boolean isCompressed() {
        return compression != null;
    }

    /** The stage before compression. */
    Stage uncompressed() {
        return compression == null ? this : new Stage(subject, reduction, null, cleaning);
    }

    /** An answer for this stage's problem as one for that of {@link #uncompressed()}. */
    Answer uncompressed(Answer answer) {
        return compression == null ? answer : compression.restore(answer);
    }

    NamedProblem model() {
        return subject.model;
    }

    /** A fresh simplex run on this stage's problem. */
    SimplexRun simplex() {
        return simplexRuns.take();
    }

    /** A fresh one on the whole model, to polish a basis that was restored from here. */
    SimplexRun polisher() {
        return subject.polishers.take();
    }

    void expectCrossover(Request.Finish finish) {
        crossover = finish;
    }

    @Override
    public boolean needsBasis() {
        return crossover == Request.Finish.ON;
    }

    /** Says that an optimal basis of this stage is likely. */
    void expectBasis() {
        if (reduction != null) {
            subject.expect(subject.polishers);
        }
    }

    /** Does now the part of the check that takes a copy of the matrix for a while. */
    void prepareCheck() {
        checker.prepare();
    }

    Problem problem() {
        return problem;
    }

    boolean isPresolved() {
        return reduction != null;
    }

    /** -1 if the user maximises, and 1 otherwise. */
    double sense() {
        return model().problem().maximise() ? -1 : 1;
    }

    /** The outcome, if presolve has proved that there is no optimum. */
    @Nullable
    Outcome verdict() {
        Answer verdict = reduction == null ? null : reduction.verdict();
        return verdict == null ? null : checked(verdict, null);
    }

    boolean isEmpty() {
        return problem.rows() == 0 && problem.columns() == 0;
    }

    /** An answer for this stage's problem as one for the whole minimisation. */
    Answer restored(Answer answer) {
        return reduction == null ? answer : reduction.restore(uncompressed(answer));
    }

    /** The user's column values for those of this stage. */
    double[] values(double[] x) {
        return Objects.requireNonNull(
                restored(Answer.stopped(Ending.CANCELLED, "").withPoint(x, null))
                        .x());
    }

    /** Maps an answer back and checks it. A claim that fails becomes a numerical failure. */
    @SuppressWarnings("ReferenceEquality")
    Outcome judge(Answer claim) {
        if (lastOutcome == null || claim != lastOutcome.staged()) {
            lastOutcome = checked(restored(claim), claim);
        }
        return lastOutcome;
    }

    @Override
    public Grade grade(Answer claim) {
        if (crossover != Request.Finish.OFF && compression == null && claim.ending() == Ending.OPTIMAL) {
            subject.expect(simplexRuns);
        }
        Outcome outcome = judge(claim);
        if (outcome.isFailure()) {
            return Grade.FAILS;
        }
        Finding finding = outcome.finding();
        double tolerance = subject.tolerance;
        boolean rough = finding.primal() > tolerance || finding.dual() > tolerance || finding.gap() > tolerance;
        return rough ? Grade.PASSES : Grade.CLEAR;
    }

    /** A ray without a point is let through if it holds: the caller must still find the point. */
    private Outcome checked(Answer ofMinimisation, @Nullable Answer staged) {
        double[] y = ofMinimisation.y();
        Answer answer =
                y == null ? ofMinimisation : ofMinimisation.withPoint(ofMinimisation.x(), Vectors.scaled(sense(), y));
        Finding finding = checker.check(answer);
        if (finding.holds() || !answer.ending().isDefinite()) {
            return new Outcome(answer, finding, staged);
        }
        double[] proof = cleanProof(answer);
        if (proof != null) {
            answer = answer.withProof(proof);
            finding = checker.check(answer);
            return new Outcome(finding.holds() ? answer : answer.withPoint(null, null), finding, staged);
        }
        String reason = "an answer of '" + answer.ending().name().toLowerCase(Locale.ROOT) + "' failed the check: "
                + finding.reason();
        return new Outcome(answer, finding, staged).endedBy(Ending.NUMERICAL_FAILURE, reason);
    }

    /** The answer's certificate if it holds, or else one near it that does, or else null. */
    private double @Nullable [] cleanProof(Answer answer) {
        double[] hint = answer.proof();
        boolean isRay = answer.ending() == Ending.UNBOUNDED;
        if (hint == null || holds(hint, isRay)) {
            return hint;
        }
        double[] cleaned = isRay ? cleaning.ray(hint) : cleaning.farkas(hint);
        return cleaned != null && holds(cleaned, isRay) ? cleaned : null;
    }

    private boolean holds(double[] proof, boolean isRay) {
        return (isRay ? Certificate.ray(checker, proof) : Certificate.farkas(checker, proof)).holds();
    }
}
