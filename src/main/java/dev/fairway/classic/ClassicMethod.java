package dev.fairway.classic;

import dev.fairway.ipm.Referee;
import dev.fairway.ipm.StoppingRules;
import dev.fairway.ipm.Termination;
import dev.fairway.model.Answer;
import dev.fairway.model.Problem;
import dev.fairway.newton.Engine;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.scale.Conversion;

/** The methods of this package, and what each lets the user choose. */
public enum ClassicMethod {
    PRIMAL_DUAL,
    LONG_STEP,
    SHORT_STEP,
    PRIMAL_BARRIER,
    POTENTIAL,
    AFFINE,
    AFFINE_SHORT,
    DUAL_AFFINE,
    KARMARKAR,
    ELLIPSOID;

    public boolean takesStart() {
        return takesTwoPhases() || this == PRIMAL_DUAL || this == LONG_STEP || this == SHORT_STEP || this == POTENTIAL;
    }

    public boolean takesStepFraction() {
        return takesTwoPhases() || this == PRIMAL_DUAL || this == DUAL_AFFINE;
    }

    public boolean takesTwoPhases() {
        return this == AFFINE || this == AFFINE_SHORT;
    }

    /** Solves a linear minimisation whose own bounds do not cross. A definite answer has passed the referee. */
    public Answer solve(Problem problem, Choices choices, Referee referee, Engine engine, Journal journal) {
        Conversion conversion = convert(problem, choices, engine.control());
        try (Iteration method = open(conversion, choices, engine)) {
            method.start();
            return new Termination<>(
                            StoppingRules.textbook(method.stepsPerDigit()), choices.tolerance(), referee::grade)
                    .run(new Estimates(conversion, method, engine), engine.control(), journal);
        }
    }

    Conversion convert(Problem problem, Choices choices, Control control) {
        if (problem.isQuadratic()) {
            throw new IllegalArgumentException("the objective must be linear");
        }
        return new Conversion(problem, choices.start() == null, true, control);
    }

    Iteration open(Conversion conversion, Choices choices, Engine engine) {
        StandardForm form = StandardForm.of(conversion.form(), this != ELLIPSOID);
        double[] start = choices.start() == null ? null : form.split(conversion.point(choices.start()));
        return switch (this) {
            case PRIMAL_DUAL -> new PrimalDual(form, engine, start, choices);
            case LONG_STEP -> new LongStep(form, engine, start);
            case SHORT_STEP -> new ShortStep(form, engine, start);
            case PRIMAL_BARRIER -> new PrimalBarrier(form, engine);
            case POTENTIAL -> new PotentialReduction(form, engine, start);
            case AFFINE, AFFINE_SHORT -> new AffineScaling(form, engine, start, choices, this == AFFINE_SHORT);
            case DUAL_AFFINE -> new DualAffine(form, engine, choices);
            case KARMARKAR -> new Karmarkar(form, engine);
            case ELLIPSOID -> new Khachiyan(form, choices.tolerance(), engine.control());
        };
    }
}
