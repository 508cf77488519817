package dev.fairway.report;

import dev.fairway.CentralPoint;
import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.report.Canvas.Window;
import dev.fairway.report.Region.HalfPlane;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pictures of a model with two variables: its feasible region, its central path, and the iterates of solves. */
final class Plane {
    /** A model with more rows is not drawn: the pictures cost many solves. */
    private static final int MAX_ROWS = 300;

    private static final int MAX_LINES = 24;
    private static final int MAX_DOTS = 40;
    private static final int MAX_ITERATIONS = 2000;

    /** The path is sampled at mu = 10^(k / 8) times the objective's range over the window. */
    private static final int FIRST_POWER = 12;

    private static final int LAST_POWER = -32;

    private final Model model;
    private final Region region;
    private final Window window;
    private final List<double[]> centralPath = new ArrayList<>();
    private double @Nullable [] optimum;

    /** The window holds the region's landmarks, the optimum, and those iterates of the first trial that are near. */
    Plane(Model model, List<RecordedSolve> trials, Options options) {
        this.model = model;
        region = new Region(model);
        List<double[]> shown = region.landmarks();
        for (RecordedSolve trial : trials) {
            if (optimum == null && trial.result() instanceof Result result && result.status() == Status.OPTIMAL) {
                optimum = result.values();
                shown.add(optimum);
            }
        }
        if (shown.isEmpty()) {
            shown.add(new double[2]);
        }
        Window near = Window.around(shown, 0.5);
        trials.get(0).history().iterates().stream().filter(near::contains).forEach(shown::add);
        window = Window.around(shown, 0.12);
        double[] cost = model.costs();
        double range = Math.abs(cost[0]) * (window.right() - window.left())
                + Math.abs(cost[1]) * (window.top() - window.bottom());
        for (int k = FIRST_POWER; k >= LAST_POWER; k--) {
            double mu = range * Math.pow(10, k / 8.0);
            CentralPoint point = mu > 0 && Double.isFinite(mu) ? Fairway.centralPoint(model, mu, options) : null;
            if (point == null || point.status() != Status.OPTIMAL) {
                break;
            }
            centralPath.add(point.values());
        }
    }

    static boolean canDraw(Model model) {
        return model.variables().size() == 2 && model.constraints().size() <= MAX_ROWS;
    }

    /** Runs each method that takes the model, without presolve. */
    static List<RecordedSolve> everyMethod(Model model, Options options) {
        List<RecordedSolve> trials = new ArrayList<>();
        Options plain = options.withPresolve(false).withIterationLimit(MAX_ITERATIONS);
        for (Method method : Method.values()) {
            if (method != Method.AUTO) {
                trials.add(RecordedSolve.run(method.toString(), model, plain.withMethod(method), true));
            }
        }
        trials.removeIf(trial -> trial.result().status() == Status.ERROR);
        return trials;
    }

    /** One large picture, with as many trials as there are colours. */
    void overview(List<RecordedSolve> all, Html html) {
        List<RecordedSolve> trials = all.stream()
                .filter(trial -> !trial.history().iterates().isEmpty())
                .limit(Html.colours())
                .toList();
        html.section("The feasible region");
        Canvas canvas = new Canvas(html, window, 360, false, "The feasible region and the iterates");
        canvas.axes(
                model.variables().get(0).name(), false, model.variables().get(1).name(), false);
        background(canvas, true);
        for (int k = 0; k < trials.size(); k++) {
            trail(canvas, k, trials.get(k), 3);
        }
        if (optimum != null) {
            canvas.dot(optimum, 7, "class=\"optimum\"");
        }
        canvas.end();
        html.legend(trials.stream().map(RecordedSolve::label).toList());
        html.note((region.polygon(window).isEmpty() ? "No point of the picture is feasible." : "The region is green.")
                + (centralPath.isEmpty() ? "" : " The black curve is the central path.")
                + (optimum == null ? "" : " The ring is the optimum."));
        html.endSection();
    }

    /** A small picture for each trial. */
    void gallery(List<RecordedSolve> trials, String note, Html html) {
        html.section("Each method's iterates").note(note).markup("<div class=\"gallery\">");
        for (int k = 0; k < trials.size(); k++) {
            RecordedSolve trial = trials.get(k);
            html.markup("<figure>");
            Canvas canvas = new Canvas(html, window, 380, true, "The iterates of " + trial.label());
            background(canvas, false);
            trail(canvas, k, trial, 8);
            canvas.end();
            Status status = trial.result().status();
            String steps = Html.count(trial.result().iterations(), "iteration");
            html.caption(trial.label(), status == Status.OPTIMAL ? steps : steps + ", " + status);
        }
        html.markup("</div>").endSection();
    }

    private void background(Canvas canvas, boolean labelled) {
        canvas.beginPlot();
        List<HalfPlane> lines = region.sides.size() <= MAX_LINES ? region.sides : List.of();
        for (HalfPlane side : lines) {
            canvas.shape("polyline", "edge", side.chord(window));
        }
        canvas.shape("polygon", "region", region.polygon(window));
        for (HalfPlane side : lines) {
            double[] middle = labelled && !side.name().isEmpty() ? region.middle(side, window) : null;
            if (middle != null) {
                canvas.name(middle, side.a(), side.b(), side.name());
            }
        }
        if (!centralPath.isEmpty()) {
            canvas.shape("polyline", "central", centralPath);
        }
    }

    private static void trail(Canvas canvas, int series, RecordedSolve trial, double dotRadius) {
        List<double[]> iterates = trial.history().iterates();
        canvas.trail(series, iterates, iterates.size() <= MAX_DOTS ? dotRadius : 0);
    }
}
