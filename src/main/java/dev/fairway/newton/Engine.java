package dev.fairway.newton;

import dev.fairway.factor.Factorisation;
import dev.fairway.factor.LinearAlgebra;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** Opens the Newton systems of one attempt, and remembers what ran. A method never learns which back end it has. */
public final class Engine {
    private final BackEnds backEnds;
    private final PlanCache plans;
    private final Control control;
    private final @Nullable Forecast forecast;
    private @Nullable Use latest;

    /** What a Newton system was made of. The factor's size and flops are those that the analysis predicts. */
    public record Use(
            String backEnd, String factoriser, SystemKind system, long factorNonzeros, double flops, boolean reused) {}

    public Engine(BackEnds backEnds, PlanCache plans, Control control, @Nullable Forecast forecast) {
        this.backEnds = backEnds;
        this.plans = plans;
        this.control = control;
        this.forecast = forecast;
    }

    /** An engine that shares nothing with other solves. */
    public Engine(BackEnds backEnds, Control control) {
        this(backEnds, new PlanCache(), control, null);
    }

    public Control control() {
        return control;
    }

    /** What the latest system was made of, or null if none was opened. */
    public @Nullable Use latest() {
        return latest;
    }

    /** Chooses, orders and allocates the system for A and a symmetric Q with both triangles. The caller closes it. */
    public NewtonSystem open(SparseMatrix a, SparseMatrix q) {
        Operator operator = new Operator(a, control.workers());
        Plan plan = plans.find(a, q, backEnds.rule());
        boolean reused = plan != null;
        if (plan == null) {
            plan = Planner.choose(operator, q, backEnds.initial().orderings(), control);
            plan = plan.with(plan.analysis().improved(backEnds.initial().orderings(), control));
            plans.keep(a, q, backEnds.rule(), plan);
        }
        if (forecast != null) {
            control.requireMemory(plan.analysis().bytes(), "the factor");
            forecast.planned(plan.analysis().factorCost(), plan.solveCost());
        }
        LinearAlgebra algebra = backEnds.forFlops(plan.analysis().flops());
        Elimination elimination = plan.layout().eliminate(operator, q);
        Factorisation factors = algebra.open(elimination.assembly(), plan.analysis(), control);
        try {
            latest = new Use(
                    algebra.name(),
                    factors.factoriser(),
                    elimination.kind(),
                    plan.analysis().factorNonzeros(),
                    plan.analysis().flops(),
                    reused);
            return new NewtonSystem(operator, q, elimination, factors, plan);
        } catch (RuntimeException | Error e) {
            factors.close();
            throw e;
        }
    }
}
