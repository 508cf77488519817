package dev.fairway.newton;

/**
 * The proximal terms of Friedlander and Orban (2012): rho on the columns' weights and delta on the rows. They are
 * centred on the iterate, so the optimum stays put, but a step leaves {@code rho dx} in the dual residual and
 * {@code delta dy} in the primal one. Too little, and the factors lose their accuracy; too much, and a variable with
 * far to go crawls. So they follow the solve. All sizes are in the units of a scaled problem, whose typical entries are 1.
 */
public final class Regularisation {
    private static final double FIRST_RHO = 1e-12;
    private static final double FIRST_DELTA = 1e-15;
    private static final double LEAST = 1e-22;
    private static final double MOST = 1e-6;
    private static final double RISE = 100;
    private static final double FALL = 0.1;
    private static final int PAUSE = 3;

    /** A direction that misses its equations by this many times the allowance would undo earlier progress. */
    private static final double USELESS_ERROR = 50;

    /** A term holds the method back when it leaves this fraction of the residual that the step should remove. */
    private static final double HINDRANCE = 0.3;

    /** A residual this small hinders nothing. */
    private static final double NEGLIGIBLE = 1e-13;

    /** A matrix with pivots of both signs is stable in any order only if neither sign comes near zero. */
    private static final double FIRST_IF_INDEFINITE = 1e-10;

    /** The first terms for factors with twice the digits. */
    private static final double PRECISE_RHO = 1e-22;

    private static final double PRECISE_DELTA = 1e-26;
    private static final double PRECISE_IF_INDEFINITE = 1e-16;

    /** Against drift, delta is this fraction of the row residual, so that a dy of ordinary size leaves no trace. */
    private static final double UNFELT = 1e-4;

    /** That delta need be no larger than this to stand clear of the rounding in the pivots. */
    private static final double MOST_AGAINST_DRIFT = 1e-10;

    private final double leastRho;
    private final double leastDelta;
    private double rho;
    private double delta;

    /** The steps for which rises are ruled out, after one that did not help. */
    private int pause;

    private boolean justRaised;

    /** The error that caused a rise whose effect is not known yet, or NaN. */
    private double errorBeforeRise = Double.NaN;

    private Regularisation(double rho, double delta, double leastRho, double leastDelta) {
        this.rho = rho;
        this.delta = delta;
        this.leastRho = leastRho;
        this.leastDelta = leastDelta;
    }

    /** Terms that start where the system needs them, and may all but vanish. */
    public static Regularisation of(NewtonSystem system) {
        if (system.isPrecise()) {
            return system.isIndefinite()
                    ? new Regularisation(PRECISE_IF_INDEFINITE, PRECISE_IF_INDEFINITE, LEAST * LEAST, LEAST * LEAST)
                    : new Regularisation(PRECISE_RHO, PRECISE_DELTA, LEAST * LEAST, LEAST * LEAST);
        }
        return system.isIndefinite()
                ? new Regularisation(FIRST_IF_INDEFINITE, FIRST_IF_INDEFINITE, LEAST, LEAST)
                : new Regularisation(FIRST_RHO, FIRST_DELTA, LEAST, LEAST);
    }

    /** Terms that start at the given values, and never fall below them. */
    public static Regularisation atLeast(double rho, double delta) {
        return new Regularisation(rho, delta, rho, delta);
    }

    public double rho() {
        return rho;
    }

    public double delta() {
        return delta;
    }

    /** A larger delta for one factorisation, in place of one whose dy drifted along the null space of A'. */
    public double deltaAgainstDrift(double rowResidual) {
        return Math.max(Math.min(MOST, delta * RISE), Math.min(MOST_AGAINST_DRIFT, UNFELT * rowResidual));
    }

    /**
     * Raises the terms if refinement could not rescue a direction. The caller then factors and solves again.
     *
     * @param error what the direction was left with, as a multiple of the error allowed
     */
    public boolean risesFor(double error) {
        // A rise that did not halve the error shows that the error has another cause.
        if (error > errorBeforeRise / 2 && error < errorBeforeRise * 2) {
            pause = PAUSE;
        }
        boolean rises = !(error <= USELESS_ERROR) && pause == 0 && rho < MOST;
        errorBeforeRise = rises ? error : Double.NaN;
        if (rises) {
            rho *= RISE;
            delta = Math.min(MOST, delta * RISE);
            justRaised = true;
        }
        return rises;
    }

    /**
     * The size of one side's latest direction, and what that side can bear.
     *
     * @param norm the direction's largest entry
     * @param residual that of the residual in which the term leaves its trace
     * @param most the largest term whose trace would be worth little beside the gap
     */
    public record Trace(double norm, double residual, double most) {}

    /** Lowers each term that is in the way of its residual, whose norm is relative to tau, or of the gap. */
    public void afterStep(Trace ofX, Trace ofY, double tau) {
        pause = Math.max(0, pause - 1);
        if (justRaised) {
            justRaised = false;
            return;
        }
        rho = Math.max(leastRho, lowered(rho, ofX, tau));
        delta = Math.max(leastDelta, lowered(delta, ofY, tau));
    }

    private static double lowered(double term, Trace trace, double tau) {
        if (term > trace.most) {
            return Math.max(term * FALL * FALL, Math.min(term * FALL, trace.most));
        }
        return term * trace.norm > Math.max(NEGLIGIBLE * tau, HINDRANCE * trace.residual) ? term * FALL : term;
    }
}
