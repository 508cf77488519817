package dev.fairway.ipm;

/**
 * The constants in which the methods' {@link Termination} differs. A certificate's error is the violation of its scaled
 * equations over the margin that it proves, so any solution would be about 1 / error times the size of the data.
 *
 * @param gapAllowance the largest gap of a claimed optimum, in tolerances
 * @param residualAllowance its largest scaled residual, in tolerances; the unscaled one may be smaller
 * @param likelyProof the error from which a certificate is shown to the referee
 * @param clearProof the error from which one that passes ends the solve
 * @param progress an error makes progress when it falls to this fraction of its best value
 * @param patience the iterations allowed without progress
 * @param displacement a claim displaces the reserve when its gap is below this fraction of the reserve's
 * @param renewal below this fraction, it also starts the wait for a clear claim afresh
 * @param waitLimit the iterations of that wait
 * @param gradesLate whether the reserve goes to the referee only when it is needed
 * @param iterationLimit the limit that applies when the user sets none
 */
public record StoppingRules(
        double gapAllowance,
        double residualAllowance,
        double likelyProof,
        double clearProof,
        double progress,
        long patience,
        double displacement,
        double renewal,
        long waitLimit,
        boolean gradesLate,
        long iterationLimit) {

    /** The check of a semidefinite program is no stricter for a tighter tolerance than it is for this one. */
    private static final double USUAL_TOLERANCE = 1e-8;

    /**
     * The predictor-corrector method gains several digits in each of its last steps, so an optimum that is not clear after
     * three steps without a gain is held back by rounding. Its certificates are rough, but final once they are cleaned.
     */
    static StoppingRules predictorCorrector() {
        return new StoppingRules(10, 100, 1e-3, 1, 0.9, 15, 1, 0.5, 3, false, 400);
    }

    /**
     * A textbook method converges linearly, so its counts are multiples of its steps for one digit, and it waits for as
     * long as small gains add up. Its residuals, which may be those of an estimate, lag behind its gap.
     */
    public static StoppingRules textbook(long stepsPerDigit) {
        return new StoppingRules(
                5, 1e4, 1e-5, 1e-9, 0.9, 4 * stepsPerDigit, 0.9, 0.9, stepsPerDigit / 2, false, 60 * stepsPerDigit);
    }

    /**
     * On a semidefinite program rounding often ends progress short of the tolerance, so all that the check might pass is
     * claimed. Iterations are dear and must gain more, and so is the referee, which factors every block.
     */
    public static StoppingRules semidefinite(double tolerance) {
        double allowance = 200 * Math.max(1, USUAL_TOLERANCE / tolerance);
        return new StoppingRules(allowance, allowance, 1e-6, 1e-9, 0.8, 15, 1, 0.5, 3, true, 150);
    }
}
