package dev.fairway.ipm;

import dev.fairway.scale.Form;

/**
 * An estimate of the objective's error, by two measures that follow any change of units.
 *
 * @param inUnits relative to the objective, or to the form's unit if that is larger. It falls even if the optimum is
 *     zero, so it tells when a claim is worth making, and which of two is the better
 * @param ofObjective relative to the objective alone, as a final answer needs
 */
public record Gap(double inUnits, double ofObjective) {
    /** An objective below this fraction of the form's unit counts as zero. */
    private static final double ZERO = 1e-16;

    /** Where the offset cancels the form's objective, what is left counts down to this fraction of that. */
    private static final double CANCELLED = 1e-4;

    /** The gap for an absolute error and an objective, both of the form. */
    public static Gap of(double error, double objective, Form form) {
        double size = Math.abs(objective);
        double total = Math.abs(objective + form.objectiveOffset() / form.objectiveScale());
        double least = Math.min(size, Math.max(total, CANCELLED * size));
        double unit = form.objectiveUnit();
        return new Gap(error / Math.max(unit, size), error / Math.max(ZERO * unit, least));
    }
}
