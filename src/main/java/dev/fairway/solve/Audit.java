package dev.fairway.solve;

import dev.fairway.check.Certificate;
import dev.fairway.check.Checker;
import dev.fairway.check.Finding;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.NamedProblem;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import dev.fairway.simplex.Cleaning;
import org.jspecify.annotations.Nullable;

/** Judges an answer that comes from outside a solve: from a file, an earlier release or another solver. */
public final class Audit {
    /** Solvers differ in what they divide the gap by, and release 0.1.0 let one stand at this multiple of its tolerance. */
    private static final double WIDEST_GAP = 10;

    private Audit() {}

    /** Judges it as a method's own is judged and, failing that, with rounded data forgiven. */
    public static Finding asGiven(NamedProblem model, Answer answer, double tolerance) {
        Checker checker = new Checker(model, tolerance);
        Finding finding = checker.check(answer);
        double[] x = answer.x();
        if (!finding.holds() && answer.ending().isDefinite() && x != null) {
            Checker forgiving = checker.forgiving();
            finding = forgiving.check(answer);
            String miss = finding.holds() ? forgiving.forgiven(x) : null;
            finding = miss == null ? finding : finding.adding(miss + ", which is forgiven as the rounding of the data");
        }
        boolean needsConvexity = answer.ending() == Ending.OPTIMAL && finding.holds();
        String doubt = needsConvexity ? Curvature.refusal(model) : null;
        return doubt == null ? finding : Finding.of(false, doubt);
    }

    /**
     * The same, with two concessions that the reason names. Where an optimum's residuals are well within the
     * tolerance, its gap may be a little above. A certificate that nearly holds may be cleaned, and must then pass the
     * whole check.
     */
    public static Finding leniently(NamedProblem model, Answer answer, double tolerance) {
        Finding finding = asGiven(model, answer, tolerance);
        if (!finding.holds() && Math.max(finding.primal(), finding.dual()) <= tolerance / WIDEST_GAP) {
            Finding wider = asGiven(model, answer, WIDEST_GAP * tolerance);
            return wider.holds() ? wider.adding("the gap is above the tolerance, but within ten times it") : finding;
        }
        double[] cleaned = finding.holds() ? null : cleaned(model, answer);
        Finding second = cleaned == null ? null : asGiven(model, answer.withProof(cleaned), tolerance);
        return second != null && second.holds()
                ? second.adding("it was cleaned first, because as given " + finding.reason())
                : finding;
    }

    private static double @Nullable [] cleaned(NamedProblem model, Answer answer) {
        double[] hint = answer.proof();
        if (hint == null) {
            return null;
        }
        boolean isRay = answer.ending() == Ending.UNBOUNDED;
        Checker checker = new Checker(model.problem());
        if (!(isRay ? Certificate.ray(checker, hint) : Certificate.farkas(checker, hint)).isNear()) {
            return null;
        }
        try (Control control = Control.unlimited(1)) {
            Cleaning cleaning = new Cleaning(model.problem(), control);
            return isRay ? cleaning.ray(hint) : cleaning.farkas(hint);
        } catch (Stopped interrupted) {
            return null;
        }
    }
}
