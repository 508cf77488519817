package dev.fairway.solve;

import dev.fairway.check.Finding;
import dev.fairway.check.Level;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.NamedBasis;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.newton.PlanCache;
import dev.fairway.presolve.Presolve;
import java.util.List;

/**
 * The order of attempts on a model. A {@link Shortcut} or a given basis comes first; then each method in turn on the presolved model; then
 * each on the whole one. Only the automatic choice has more than one method.
 */
final class Strategy {
    /** A stalled interior point with errors below this is near enough to an optimum for simplex to finish from it. */
    private static final double NEARLY_OPTIMAL = 1e-2;

    private final Session session;
    private final Request request;
    private final NamedProblem model;
    private final Subject subject;
    private final Runner runner;
    private final List<Algorithm> methods;
    private final MemoryTurn turn;

    private final Purpose purpose;

    /** What a solve is for. */
    private enum Purpose {
        /** The user's own objective, to which the options about bases apply. */
        USER,
        /** Part of a proof, whose point must hold to rounding. */
        PROOF,
        /** A question of feasibility so fine that only a vertex settles it. */
        VERTEX
    }

    private Strategy(Session session, NamedProblem model, Runner runner, Purpose purpose) {
        this.session = session;
        this.request = session.request;
        this.model = model;
        this.subject = new Subject(model, session);
        this.runner = runner;
        this.purpose = purpose;
        turn = new MemoryTurn(session, runner, model.problem());
        if (request.algorithm instanceof SimplexAlgorithm || (request.algorithm != null && purpose != Purpose.VERTEX)) {
            methods = List.of(request.algorithm);
        } else if (request.algorithm instanceof InteriorAlgorithm) {
            methods = List.of(request.algorithm, SimplexAlgorithm.DUAL_SIMPLEX);
        } else if (model.problem().isQuadratic()) {
            methods = List.of(InteriorAlgorithm.MEHROTRA, InteriorAlgorithm.SELF_DUAL);
        } else {
            methods = List.of(InteriorAlgorithm.MEHROTRA, InteriorAlgorithm.SELF_DUAL, SimplexAlgorithm.DUAL_SIMPLEX);
        }
    }

    /** Solves for the user's objective. A reason, if there is one, begins the message of each attempt. */
    static Outcome solve(Session session, NamedProblem model, PlanCache plans, String reason) {
        return new Strategy(session, model, new Runner(session, plans, reason, true), Purpose.USER).run();
    }

    /** Solves a linear program of our own making to a vertex. */
    static Outcome toVertex(Session session, Problem problem, String reason) {
        Runner runner = new Runner(session, new PlanCache(), reason, false);
        return new Strategy(session, NamedProblem.numbered(problem), runner, Purpose.VERTEX).run();
    }

    private Outcome run() {
        String crossed = subject.checker.crossedBounds();
        if (crossed != null) {
            session.record(methods.get(0), false, Ending.INFEASIBLE, crossed, 0, null);
            return new Outcome(Answer.stopped(Ending.INFEASIBLE, crossed), Finding.of(true, crossed), null);
        }
        Outcome quick = purpose == Purpose.USER ? new Shortcut(session, runner, subject).attempt() : null;
        if (quick != null) {
            return quick;
        }
        Outcome outcome = Outcome.stopped(Ending.NUMERICAL_FAILURE, "");
        if (purpose == Purpose.USER && request.startBasis != null) {
            outcome = fromBasis(request.startBasis, outcome);
        }
        if (outcome.isFailure() && turn.isDueAtOnce()) {
            Stage whole = whole();
            return withFeasiblePoint(onToVertex(whole, turn.atOnce(whole)));
        }
        if (outcome.isFailure() && methods.get(0) instanceof InteriorAlgorithm) {
            subject.expectCheck();
        }
        if (outcome.isFailure() && request.presolve && !request.isSteered()) {
            boolean vertex = needsBasis() || wantsBasis() || methods.get(0) instanceof SimplexAlgorithm;
            Presolve.Goal goal =
                    methods.get(0) instanceof SimplexAlgorithm ? Presolve.Goal.VERTEX : Presolve.Goal.INTERIOR;
            Stage stage = Stage.presolved(subject, goal);
            Outcome settled = runner.settled(methods.get(0), stage, vertex);
            boolean interior =
                    methods.get(0) instanceof InteriorAlgorithm || methods.get(0) instanceof FirstOrderAlgorithm;
            outcome = settled == null ? tryEach(interior ? stage.compressed() : stage) : settled;
        }
        Vertex restored = outcome.answer().vertex();
        if (outcome.isFailure()
                && restored != null
                && methods.get(methods.size() - 1) instanceof SimplexAlgorithm simplex) {
            outcome = runner.fromBasis(simplex, whole(), restored);
        }
        if (outcome.isFailure() && request.presolve) {
            outcome = withLinearProofs(outcome);
        }
        if (outcome.isFailure()) {
            outcome = tryEach(whole());
            outcome = request.presolve ? outcome : withLinearProofs(outcome);
        }
        return ExactRescue.after(withFeasiblePoint(outcome), session, runner, subject);
    }

    private Outcome fromBasis(NamedBasis basis, Outcome otherwise) {
        if (request.algorithm != null && !(request.algorithm instanceof SimplexAlgorithm)) {
            session.warnings.add("the starting basis is ignored: " + request.methodLabel() + " cannot start from one");
            return otherwise;
        }
        session.warnings.addAll(basis.warnings());
        String mismatch = basis.mismatch(model);
        if (mismatch != null) {
            session.warnings.add(mismatch);
        }
        return runner.fromBasis((SimplexAlgorithm) request.algorithm, whole(), basis.placedIn(model));
    }

    private Outcome tryEach(Stage stage) {
        Outcome outcome = attempt(methods.get(0), stage);
        for (int k = 1; k < methods.size() && outcome.isFailure(); k++) {
            outcome = turn.rulesOut(methods.get(k)) ? outcome : attempt(methods.get(k), stage);
        }
        return outcome;
    }

    private Outcome attempt(Algorithm method, Stage stage) {
        // Pivots would eat into an iteration limit that is meant for interior steps.
        boolean withTrial = method == InteriorAlgorithm.MEHROTRA
                && methods.contains(SimplexAlgorithm.DUAL_SIMPLEX)
                && request.iterationLimit == Long.MAX_VALUE;
        stage.expectCrossover(
                needsBasis() ? Request.Finish.ON : wantsBasis() ? Request.Finish.AUTO : Request.Finish.OFF);
        Outcome outcome = turn.after(method, runner.run(method, stage, withTrial), stage);
        if (model.problem().isQuadratic()) {
            return QuadraticFinish.after(session, subject, outcome, runner.latestWork(), this::unlessDisproved);
        }
        return onToVertex(stage, outcome);
    }

    /** Goes on in the name of the method that gave the outcome. */
    private Outcome onToVertex(Stage stage, Outcome outcome) {
        Algorithm method = session.latestAttempt().algorithm();
        Answer staged = outcome.staged();
        return staged == null ? outcome : onToVertex(method, stage.uncompressed(), outcome, stage.uncompressed(staged));
    }

    private Outcome onToVertex(Algorithm method, Stage stage, Outcome outcome, Answer point) {
        if (point.x() == null || point.y() == null || point.vertex() != null) {
            return outcome;
        }
        if (outcome.ending() == Ending.OPTIMAL) {
            return finished(method, stage, outcome, point);
        }
        Finding errors = outcome.finding();
        boolean near = Math.max(errors.primal(), Math.max(errors.dual(), errors.gap())) <= NEARLY_OPTIMAL;
        boolean mayFinish = outcome.isFailure() && near && methods.contains(SimplexAlgorithm.DUAL_SIMPLEX);
        return mayFinish
                ? new Crossover(session, runner, true).from(SimplexAlgorithm.DUAL_SIMPLEX, stage, point)
                : outcome;
    }

    /** Goes on from an interior optimum to a vertex. Where that is optional, the optimum stands if it cannot be done. */
    private Outcome finished(Algorithm method, Stage stage, Outcome interior, Answer point) {
        boolean exact = interior.finding().level() == Level.ROUNDING;
        boolean insists = needsBasis() || (purpose == Purpose.PROOF && !exact);
        boolean affordable =
                method != FirstOrderAlgorithm.PDLP || FirstOrderAlgorithm.affordsCrossover(stage.problem());
        if (!insists && (purpose == Purpose.PROOF || !wantsBasis() || !affordable)) {
            return interior;
        }
        Crossover crossover = new Crossover(session, runner, insists);
        Outcome vertex = crossover.from(method, stage, point);
        if (vertex.isFailure() && stage.isPresolved()) {
            vertex = crossover.from(method, whole(), stage.restored(point));
        }
        return insists || vertex.ending().isDefinite() || vertex.ending() == Ending.CANCELLED ? vertex : interior;
    }

    /** A ray proves unboundedness only beside a feasible point. If there is none, the model is infeasible. */
    private Outcome withFeasiblePoint(Outcome outcome) {
        Answer ray = outcome.answer();
        if (ray.ending() != Ending.UNBOUNDED || ray.x() != null) {
            return outcome;
        }
        Outcome found = solveAside(model.problem().withoutObjective(), "seeking a feasible point beside the ray");
        if (found.ending() == Ending.INFEASIBLE) {
            return found;
        }
        Answer answer = found.ending() == Ending.OPTIMAL ? ray : found.answer();
        return whole().judge(answer.withPoint(found.answer().x(), null).withVertex(null));
    }

    private Outcome withLinearProofs(Outcome outcome) {
        return outcome.isFailure() && model.problem().isQuadratic() ? unlessDisproved(outcome) : outcome;
    }

    /** A QP's iterates near a certificate only with the root of mu, but both certificates solve linear programs. */
    private Outcome unlessDisproved(Outcome outcome) {
        Outcome point = solveAside(model.problem().withoutObjective(), "testing feasibility");
        if (point.ending() != Ending.OPTIMAL) {
            return point.ending() == Ending.INFEASIBLE ? point : outcome;
        }
        Answer flat =
                solveAside(model.problem().flatDirections(), "seeking a ray").answer();
        double[] ray = flat.ending() == Ending.UNBOUNDED ? flat.proof() : null;
        return ray == null
                ? outcome
                : whole().judge(Answer.unbounded(point.answer().x(), ray));
    }

    /** Solves a linear program over the same columns, whose first rows are the model's. */
    private Outcome solveAside(Problem problem, String reason) {
        Names rows = problem.rows() == model.rows().size() ? model.rows() : Names.numbered("r", problem.rows());
        NamedProblem aside = new NamedProblem("", "", problem, model.columns(), rows);
        return new Strategy(session, aside, new Runner(session, new PlanCache(), reason, true), Purpose.PROOF).run();
    }

    private boolean needsBasis() {
        boolean asked = request.crossover == Request.Finish.ON || request.ranging;
        return purpose == Purpose.VERTEX
                || (purpose == Purpose.USER && asked && !model.problem().isQuadratic());
    }

    /** Whether an interior optimum may go on to a basis unasked. */
    private boolean wantsBasis() {
        boolean automatic = request.algorithm == null && request.crossover == Request.Finish.AUTO;
        return (automatic || purpose == Purpose.PROOF) && !model.problem().isQuadratic();
    }

    private Stage whole() {
        return Stage.whole(subject);
    }
}
