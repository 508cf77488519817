package dev.fairway.report;

import dev.fairway.AbstractResult;
import dev.fairway.Attempt;
import dev.fairway.Check;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Program;
import dev.fairway.Result;
import dev.fairway.SemidefiniteModel;
import dev.fairway.SemidefiniteResult;
import dev.fairway.Sense;
import dev.fairway.Status;
import dev.fairway.Timings;
import dev.fairway.Violation;
import dev.fairway.check.Checker;
import dev.fairway.run.Control;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lays out the two kinds of page. The stop signal cuts short the work on figures, and the page is still whole. */
public final class ReportPage {

    private static final int MAX_WARNINGS = 20;

    private final Program program;
    private final Html html;
    private final Future<?> stop;

    private ReportPage(String title, Program program, Future<?> stop) throws IOException {
        this.program = program;
        this.html = new Html(title, describe(program) + (program.isRelaxation() ? " · continuous relaxation" : ""));
        this.stop = stop;
    }

    /** The page about one solve. */
    public static String ofSolve(String title, RecordedSolve trial, Future<?> stop) throws IOException {
        return new ReportPage(title, trial.program(), stop).solve(trial);
    }

    /** The page about several solves of one model, under a heading that sums them up. */
    public static String ofComparison(String title, String summary, List<RecordedSolve> trials, Future<?> stop)
            throws IOException {
        return new ReportPage(title, trials.get(0).program(), stop).comparison(summary, trials);
    }

    private String solve(RecordedSolve trial) throws IOException {
        AbstractResult result = trial.result();
        verdict(trial);
        Plane plane = beginPair(List.of(trial), List.of(trial));
        html.section("Convergence");
        Convergence.draw(trial.history(), html);
        for (Attempt attempt : result.attempts()) {
            html.note(attempt.toString());
        }
        html.endSection();
        if (plane != null) {
            html.markup("</div>");
            String note = "Each was run for this page, without presolve.";
            plane.gallery(Plane.everyMethod((Model) program, aside()), note, html);
            html.markup("<div class=\"pair\">");
        }
        time(result.timings());
        html.markup("</div>");
        new Tables(html).draw(result);
        if (result instanceof Result linear) {
            try (Control control = new Control(1, Long.MAX_VALUE, Long.MAX_VALUE, stop::isDone)) {
                Sparsity.draw(linear, control, html);
            }
        }
        return html.finish();
    }

    private String comparison(String summary, List<RecordedSolve> trials) {
        html.section(summary);
        html.table(
                List.of("method", "status", "objective", "iterations", "time"),
                trials.stream().map(ReportPage::cells).toList());
        for (RecordedSolve trial : trials) {
            if (!trial.result().status().isDefinite()) {
                html.note(trial.label() + ": " + trial.result().message());
            }
        }
        html.endSection();
        List<RecordedSolve> ran = trials.stream()
                .filter(trial -> trial.result().status() != Status.ERROR)
                .toList();
        Plane plane = beginPair(trials, ran);
        html.section("Time");
        html.timeBars(
                ran.stream().map(RecordedSolve::label).toList(),
                ran.stream().map(trial -> trial.result().timings().total()).toList());
        html.endSection().markup("</div>");
        if (plane != null) {
            plane.gallery(ran, "Presolve may leave a method nothing to do; --presolve off shows every step.", html);
        }
        html.markup("<div class=\"pair\">");
        for (RecordedSolve trial : ran) {
            html.section(trial.label());
            Convergence.draw(trial.history(), html);
            html.endSection();
        }
        return html.markup("</div>").finish();
    }

    /** Opens a pair of figures, of which the first is the feasible region if that can be drawn. */
    private @Nullable Plane beginPair(List<RecordedSolve> trials, List<RecordedSolve> drawn) {
        html.markup("<div class=\"pair\">");
        if (!(program instanceof Model model && Plane.canDraw(model))) {
            return null;
        }
        Plane plane = new Plane(model, trials, aside());
        plane.overview(drawn, html);
        return plane;
    }

    private static List<String> cells(RecordedSolve trial) {
        AbstractResult result = trial.result();
        return List.of(
                trial.label(),
                result.status().toString(),
                Html.number(trial.objective(), Figures.OBJECTIVE_DIGITS),
                Html.count(result.iterations()),
                Html.time(result.timings().total()));
    }

    private void verdict(RecordedSolve trial) {
        AbstractResult result = trial.result();
        boolean definite = result.status().isDefinite();
        String status = result.status().toString().replace('_', ' ');
        html.markup("<section class=\"verdict" + (result.status() == Status.OPTIMAL ? " optimal" : "") + "\">");
        html.element("h2", definite ? capitalised(status) : "No verdict: " + status);
        if (!result.message().isEmpty()) {
            html.element("p", capitalised(result.message()) + ".");
        }
        html.markup("<dl>");
        if (!Double.isNaN(trial.objective())) {
            html.fact(
                    definite ? "objective" : "objective at the last point",
                    Html.number(trial.objective(), Figures.OBJECTIVE_DIGITS));
        }
        result.accuracy().ifPresent(accuracy -> html.fact("accuracy", accuracy.toString()));
        html.fact("method", result.method().toString())
                .fact("back end", result.backend().toString());
        html.fact("iterations", Html.count(result.iterations()))
                .fact("time", Html.time(result.timings().total()));
        html.markup("</dl>");
        check(result);
        result.warnings().forEach(warning -> html.note("Warning: " + warning));
        if (program instanceof Model model) {
            model.warnings().stream()
                    .filter(warning -> !result.warnings().contains(warning))
                    .limit(MAX_WARNINGS)
                    .forEach(warning -> html.note("Warning: " + warning));
        }
        html.endSection();
    }

    private void check(AbstractResult result) {
        String reason;
        String errors = "";
        double limit = result.tolerance();
        if (result instanceof Result linear) {
            Check check = linear.check();
            reason = check.reason();
            if (linear.hasDuals()) {
                errors = "Relative errors: primal " + Html.number(check.primalResidual(), 2) + ", dual "
                        + Html.number(check.dualResidual(), 2) + ", gap " + Html.number(check.gap(), 2);
            }
        } else {
            SemidefiniteResult semidefinite = (SemidefiniteResult) result;
            reason = semidefinite.check().reason();
            limit = Checker.limitAt(limit);
            if (semidefinite.hasDual()) {
                errors = Arrays.stream(semidefinite.check().dimacs())
                        .mapToObj(error -> Html.number(error, 2))
                        .collect(Collectors.joining(", ", "DIMACS errors: ", ""));
            }
        }
        if (result.status().isDefinite()) {
            html.element("p", "Checked on the model as it was given: " + reason + ".");
        }
        if (result instanceof Result linear
                && (linear.hasValues() || linear.farkas().isPresent())) {
            html.element("p", violation(linear.largestViolation().orElse(null)));
        }
        if (!errors.isEmpty()) {
            html.note(errors + ". An optimum needs each within " + Html.number(limit, 2) + ".");
        }
    }

    private static String violation(@Nullable Violation largest) {
        return largest == null
                ? "Nothing is violated."
                : "The largest violation is " + Html.number(largest.amount(), 2) + ", in " + Figures.place(largest)
                        + ".";
    }

    private void time(Timings time) {
        html.section("Where the time went");
        html.timeBars(
                List.of("presolve", "ordering", "assembly", "factorisation", "solves", "other"),
                List.of(
                        time.presolve(),
                        time.ordering(),
                        time.assembly(),
                        time.factorisation(),
                        time.solves(),
                        time.other()));
        html.note("Other is scaling, products, step lengths, simplex pivots, postsolve and the check.")
                .endSection();
    }

    /** The options of the solves that are made only for a picture. */
    private Options aside() {
        return Options.defaults().withStopSignal(stop);
    }

    private static String describe(Program program) {
        if (program instanceof Model model) {
            return (model.quadratic().nonzeros() > 0 ? "Quadratic" : "Linear") + " program, "
                    + (model.sense() == Sense.MAXIMISE ? "maximised" : "minimised") + " · "
                    + Html.count(model.constraints().size(), "row") + " · "
                    + Html.count(model.variables().size(), "column") + " · "
                    + Html.count(model.matrix().nonzeros(), "nonzero");
        }
        SemidefiniteModel model = (SemidefiniteModel) program;
        return "Semidefinite program · " + Html.count(model.variables(), "variable") + " · "
                + Html.count(model.blocks(), "block") + " · " + Html.count(model.nonzeros(), "nonzero");
    }

    private static String capitalised(String text) {
        return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
