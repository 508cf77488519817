package dev.fairway.solve;

import dev.fairway.conflict.Filter;
import dev.fairway.conflict.Subsystem;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.newton.PlanCache;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One call of explain: a solve without the objective, and then the filter on its certificate. */
public final class ConflictSearch extends Task<ConflictSearch.Found> {
    private static final String IRREDUCIBLE = "the members cannot all hold, but the rest can once any one is dropped";

    private final NamedProblem model;
    private final PlanCache plans;
    private @Nullable Filter filter;
    private Journal pivots = Journal.unlimited();

    /** A bound of a row or column, and where it must move to end the conflict. */
    public record Member(boolean isRow, int index, String name, boolean isUpper, double bound, double relaxedBound) {}

    /** How the search ended. The pivots are the filter's, which is no attempt. */
    public record Found(Ending ending, String message, List<Member> members, long pivots) {}

    private ConflictSearch(NamedProblem model, PlanCache plans, Request request) {
        super(request);
        this.model = model.withProblem(model.problem().withoutObjective());
        this.plans = plans;
    }

    public static Solved<Found> run(NamedProblem model, PlanCache plans, Request given) {
        Request request = given.copy();
        // An interior point is feasible only to the tolerance, which may hide a conflict.
        request.crossover = Request.Finish.ON;
        request.ranging = false;
        return new ConflictSearch(model, plans, request).run();
    }

    @Override
    Found solve() {
        request.refuseExact("the search for a conflict");
        List<Member> crossed = crossedBounds(model);
        if (!crossed.isEmpty()) {
            return found(Ending.INFEASIBLE, "the bounds of " + crossed.get(0).name() + " leave it no value", crossed);
        }
        Answer answer = Forgiveness.solve(session, model, plans).answer();
        if (answer.ending() == Ending.OPTIMAL) {
            return found(Ending.OPTIMAL, "some point satisfies every row and bound, so nothing conflicts", List.of());
        }
        if (answer.ending() != Ending.INFEASIBLE) {
            return stopped(new Stopped(answer.ending(), answer.message()));
        }
        pivots = session.silentJournal();
        filter = new Filter(model.problem(), Objects.requireNonNull(answer.proof()), session.control, pivots);
        filter.run();
        return found(Ending.INFEASIBLE, IRREDUCIBLE, members(filter.subsystem()));
    }

    @Override
    Found stopped(Stopped stop) {
        return filter == null || filter.subsystem().weight().length == 0
                ? found(stop.ending(), stop.reason() + "; it is not known whether the model is feasible", List.of())
                : found(
                        stop.ending(),
                        stop.reason() + "; the members cannot all hold, but the set may be reducible",
                        members(filter.subsystem()));
    }

    private Found found(Ending ending, String message, List<Member> members) {
        return new Found(ending, message, members, pivots.iterations());
    }

    /** Moving a member's bound by margin / weight takes the certificate's margin to zero. */
    private List<Member> members(Subsystem system) {
        List<Member> members = new ArrayList<>();
        double margin = system.margin();
        int rows = system.rows().length;
        for (int k = 0; k < system.weight().length; k++) {
            double weight = system.weight()[k];
            if (weight != 0) {
                int index = k < rows ? system.rows()[k] : system.columns()[k - rows];
                String name = (k < rows ? model.rows() : model.columns()).get(index);
                double bound = system.bound(k);
                members.add(new Member(k < rows, index, name, weight < 0, bound, bound - margin / weight));
            }
        }
        return members;
    }

    /** The first column or row that conflicts with itself. An infinite bound on the wrong side does so alone. */
    private static List<Member> crossedBounds(NamedProblem model) {
        Problem problem = model.problem();
        int n = problem.columns();
        for (int k = 0; k < n + problem.rows(); k++) {
            boolean isRow = k >= n;
            int index = isRow ? k - n : k;
            double lower = (isRow ? problem.rowLower() : problem.columnLower())[index];
            double upper = (isRow ? problem.rowUpper() : problem.columnUpper())[index];
            if (lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
                String name = (isRow ? model.rows() : model.columns()).get(index);
                Member below = new Member(isRow, index, name, false, lower, upper);
                Member above = new Member(isRow, index, name, true, upper, lower);
                if (upper == Double.NEGATIVE_INFINITY) {
                    return List.of(above);
                }
                return isRow || lower == Double.POSITIVE_INFINITY ? List.of(below) : List.of(below, above);
            }
        }
        return List.of();
    }
}
