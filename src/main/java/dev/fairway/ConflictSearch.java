package dev.fairway;

import dev.fairway.Conflict.Member;
import dev.fairway.conflict.Filter;
import dev.fairway.conflict.Subsystem;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One call of explain: a solve without the objective, and then the filter on its certificate. */
final class ConflictSearch {
    private static final String IRREDUCIBLE = "the members cannot all hold, but the rest can once any one is dropped";

    private final Model model;
    private final Session session;
    private @Nullable Filter filter;
    private Journal pivots = Journal.unlimited();

    private ConflictSearch(Model model, Session session) {
        this.model = model.with(model.problem().withoutObjective());
        this.session = session;
    }

    static Conflict run(Model model, Settings given) {
        Settings settings = given.copy();
        settings.crossover = false;
        settings.ranging = false;
        try (Session session = new Session(settings)) {
            return new ConflictSearch(model, session).run();
        } catch (Session.ListenerFailure failure) {
            throw failure.thrown;
        }
    }

    private Conflict run() {
        try {
            return search();
        } catch (RuntimeException | OutOfMemoryError e) {
            Stopped stop = Session.asStop(e);
            Status status = Status.of(stop.ending());
            return filter == null
                    ? result(status, stop.reason() + "; it is not known whether the model is feasible", List.of())
                    : result(
                            status,
                            stop.reason() + "; the members cannot all hold, but the set may be reducible",
                            members(filter.subsystem()));
        }
    }

    private Conflict search() {
        List<Member> crossed = crossedBounds(model.data());
        if (!crossed.isEmpty()) {
            return result(Status.INFEASIBLE, "the bounds of " + crossed.get(0).name() + " leave it no value", crossed);
        }
        session.backEnds();
        session.control.checkpoint();
        Answer answer = new Strategy(session, model).run().answer();
        if (answer.ending() == Ending.OPTIMAL) {
            return result(Status.OPTIMAL, "some point satisfies every row and bound, so nothing conflicts", List.of());
        }
        if (answer.ending() != Ending.INFEASIBLE) {
            throw new Stopped(answer.ending(), answer.message());
        }
        pivots = session.silentJournal();
        filter = new Filter(model.problem(), Objects.requireNonNull(answer.proof()), session.control, pivots);
        filter.run();
        return result(Status.INFEASIBLE, IRREDUCIBLE, members(filter.subsystem()));
    }

    private Conflict result(Status status, String message, List<Member> members) {
        return new Conflict(status, message, members, new Summary(session).iterations() + pivots.iterations());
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
                String name = (k < rows ? model.data().rows() : model.data().columns()).get(index);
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
