package dev.fairway.solve;

import dev.fairway.check.ExactChecker;
import dev.fairway.check.Finding;
import dev.fairway.check.Level;
import dev.fairway.exact.Budget;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.ExactAnswer;
import dev.fairway.model.ExactProblem;
import dev.fairway.model.Fractions;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Origin;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Has a claim in rational numbers verified, whether it comes from a solve or from outside. */
public final class ExactAudit {
    /** A claim from outside may fill this share of the heap once its numbers have one denominator. */
    private static final double HEAP_SHARE = 0.25;

    private ExactAudit() {}

    /** Judges the claim that a function makes within a budget. One that is too large, or is interrupted, does not hold. */
    public static Outcome judge(NamedProblem model, Origin origin, Function<Budget, ExactAnswer> claimed) {
        long bytes = (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory());
        try (Control control = new Control(1, Long.MAX_VALUE, bytes, () -> false)) {
            requireExactData(model, origin);
            Budget budget = new Budget(control, Long.MAX_VALUE);
            ExactAnswer claim = claimed.apply(budget);
            for (Fractions part : Arrays.asList(claim.x(), claim.y(), claim.proof())) {
                if (part != null) {
                    int bits = Arrays.stream(part.numerators())
                            .mapToInt(BigInteger::bitLength)
                            .max()
                            .orElse(0);
                    budget.requireRoom(
                            model.columns().size() + model.rows().size(),
                            Math.max(bits, part.denominator().bitLength()));
                }
            }
            return judge(model, ExactProblem.of(model, control::checkpoint), claim, control);
        } catch (Stopped stop) {
            return new Outcome(Answer.stopped(stop.ending(), stop.reason()), Finding.of(false, stop.reason()), null);
        }
    }

    /** Throws {@link Stopped} unless the model is linear, and has the numbers that its author meant. */
    static void requireExactData(NamedProblem model, Origin origin) {
        if (model.problem().isQuadratic()) {
            throw Stopped.refusal("exact arithmetic is for linear models, and this one has a quadratic objective");
        }
        if (origin.file() != null && model.exact() == null) {
            throw Stopped.refusal("the numbers of " + origin.file()
                    + " were rounded to doubles when it was read; read it with Options.withExact(true)");
        }
    }

    static Outcome judge(NamedProblem model, ExactProblem problem, ExactAnswer claim, Control control) {
        ExactChecker.Proof proof = new ExactChecker(model, problem, control).check(claim);
        if (!proof.holds()) {
            return new Outcome(
                    Answer.stopped(Ending.NUMERICAL_FAILURE, proof.reason()), Finding.of(false, proof.reason()), null);
        }
        double primal = claim.x() == null ? Double.NaN : 0;
        double dual = claim.y() == null ? Double.NaN : 0;
        Finding finding = new Finding(true, proof.reason(), primal, dual, dual, Level.EXACT, null);
        Answer answer = claim.ending() == Ending.INFEASIBLE && claim.proof() == null
                ? Answer.stopped(Ending.INFEASIBLE, proof.reason())
                : rounded(claim, control);
        double[] variables = nearest(proof.variables(), control);
        return new Outcome(
                answer, finding, null, new Proved(claim, proof, variables, nearest(proof.prices(), control)));
    }

    /** The claim in its nearest doubles. It has a certificate if it is one of infeasibility. */
    static Answer rounded(ExactAnswer claim, Control control) {
        double[] x = nearest(claim.x(), control);
        double[] proof = nearest(claim.proof(), control);
        return switch (claim.ending()) {
            case INFEASIBLE -> Answer.infeasible(Objects.requireNonNull(proof));
            case UNBOUNDED -> Answer.unbounded(x, Objects.requireNonNull(proof));
            default -> new Answer(claim.ending(), "", x, nearest(claim.y(), control), null, claim.vertex());
        };
    }

    private static double @Nullable [] nearest(@Nullable Fractions vector, Control control) {
        if (vector == null) {
            return null;
        }
        double[] doubles = new double[vector.size()];
        for (int k = 0; k < doubles.length; k++) {
            control.checkpoint();
            doubles[k] = vector.nearest(k);
        }
        return doubles;
    }
}
