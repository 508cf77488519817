package dev.fairway.newton;

import dev.fairway.factor.Analysis;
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
    private @Nullable Use latest;

    /** What a Newton system was made of. The factor's size and flops are those that the analysis predicts. */
    public record Use(
            boolean nativeBackEnd,
            boolean cholmod,
            SystemKind system,
            long factorNonzeros,
            double flops,
            boolean reused) {}

    public Engine(BackEnds backEnds, PlanCache plans, Control control) {
        this.backEnds = backEnds;
        this.plans = plans;
        this.control = control;
    }

    /** An engine that shares nothing with other solves. */
    public Engine(BackEnds backEnds, Control control) {
        this(backEnds, new PlanCache(), control);
    }

    /** An engine for work beside the method's own, which is neither remembered nor reported. */
    public Engine aside() {
        return new Engine(backEnds, control);
    }

    public Control control() {
        return control;
    }

    /** What the latest system was made of, or null if none was opened. */
    public @Nullable Use latest() {
        return latest;
    }

    /** Chooses and orders the system for A and a symmetric Q with both triangles. */
    public Planned plan(SparseMatrix a, SparseMatrix q) {
        return draft(a, q).improved();
    }

    /** The same by minimum degree alone. Under heavy fill, {@link Planned#improved} takes ten times as long. */
    public Planned draft(SparseMatrix a, SparseMatrix q) {
        Operator operator = new Operator(a, control.workers());
        Plan known = plans.find(a, q, backEnds.rule());
        if (known != null) {
            return new Planned(operator, q, known, known.layout().eliminate(operator, q), Standing.REUSED);
        }
        Planner.Choice choice = Planner.choose(operator, q, backEnds.orderings(), control);
        return new Planned(operator, q, choice.plan(), choice.elimination(), Standing.DRAFT);
    }

    private enum Standing {
        DRAFT,
        FINAL,
        REUSED
    }

    /** A system that is analysed, but has no factor yet. Its costs come from counted work, so they never vary. */
    public final class Planned {
        private final Operator operator;
        private final SparseMatrix q;
        private final Plan plan;
        private final ReducedSystem elimination;
        private final Standing standing;

        private Planned(Operator operator, SparseMatrix q, Plan plan, ReducedSystem elimination, Standing standing) {
            this.operator = operator;
            this.q = q;
            this.plan = plan;
            this.elimination = elimination;
            this.standing = standing;
        }

        /** The final plan, which is by nested dissection if that pays, and is kept for later solves. */
        public Planned improved() {
            if (standing != Standing.DRAFT) {
                return this;
            }
            Plan best =
                    new Plan(plan.layout(), plan.analysis().improved(backEnds.orderings(), control), plan.sweepCost());
            plans.keep(operator.byColumns(), q, backEnds.rule(), best);
            return new Planned(operator, q, best, elimination, Standing.FINAL);
        }

        /** The predicted nanoseconds of one factorisation. */
        public double factorCost() {
            return plan.analysis().factorCost();
        }

        /** The predicted nanoseconds of one solve, with the vector work around it. */
        public double solveCost() {
            return plan.solveCost();
        }

        /** Allocates the factor, if the memory limit allows it. The caller closes the system. */
        public NewtonSystem open() {
            Analysis analysis = plan.analysis();
            LinearAlgebra algebra = backEnds.forFlops(analysis.flops());
            Factorisation factors = algebra.open(elimination.assembly(), analysis, control);
            try {
                latest = new Use(
                        algebra.isNative(),
                        factors.isCholmod(),
                        elimination.kind(),
                        analysis.factorNonzeros(),
                        analysis.flops(),
                        standing == Standing.REUSED);
                return new NewtonSystem(operator, q, elimination, factors, plan, control);
            } catch (RuntimeException | Error e) {
                factors.close();
                throw e;
            }
        }
    }
}
