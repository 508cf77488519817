package dev.fairway.report;

import dev.fairway.Progress;
import dev.fairway.report.Canvas.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Charts of a solve by iteration. */
final class Convergence {
    private static final int HEIGHT = 300;
    private static final int MAX_DOTS = 60;

    /** Smaller errors, and zeros, are drawn at this level. */
    private static final double FLOOR = 1e-16;

    private final List<String> labels = new ArrayList<>();
    private final List<List<double[]>> series = new ArrayList<>();
    private final boolean logarithmic;

    private Convergence(boolean logarithmic) {
        this.logarithmic = logarithmic;
    }

    /** The errors on a log scale or, for a method without any, such as simplex, the objective. */
    static void draw(History history, Html html) {
        Convergence chart = new Convergence(true);
        chart.add("relative gap", history, Convergence::gap);
        chart.add("primal residual", history, Progress::primalResidual);
        chart.add("dual residual", history, Progress::dualResidual);
        chart.add("mu", history, Progress::mu);
        if (chart.labels.isEmpty()) {
            chart = new Convergence(false);
            chart.add("objective", history, Progress::primalObjective);
        }
        if (chart.labels.isEmpty()) {
            html.note("There are no iterations to chart.");
        } else {
            chart.plot(html);
        }
    }

    /** A simplex step has one objective, whose difference from itself is no gap. */
    private static double gap(Progress step) {
        boolean pivot = Double.isNaN(step.mu()) && Double.isNaN(step.primalResidual());
        double gap = Math.abs(step.primalObjective() - step.dualObjective()) / (1 + Math.abs(step.primalObjective()));
        return pivot ? Double.NaN : gap;
    }

    private void add(String label, History history, ToDoubleFunction<Progress> figure) {
        List<double[]> points = new ArrayList<>();
        for (History.Sample sample : history.samples()) {
            double value = figure.applyAsDouble(sample.step());
            if (Double.isFinite(value)) {
                points.add(new double[] {
                    (double) sample.iteration(), logarithmic ? Math.log10(Math.max(FLOOR, value)) : value
                });
            }
        }
        if (!points.isEmpty()) {
            labels.add(label);
            series.add(points);
        }
    }

    private void plot(Html html) {
        Window window = Window.around(series.stream().flatMap(List::stream).toList(), 0.03);
        Canvas canvas = new Canvas(html, window, HEIGHT, false, String.join(", ", labels) + " by iteration");
        canvas.axes("iteration", true, logarithmic ? "log scale" : "", logarithmic);
        canvas.beginPlot();
        for (int k = 0; k < series.size(); k++) {
            canvas.trail(k, series.get(k), series.get(k).size() <= MAX_DOTS ? 2.5 : 0);
        }
        canvas.end();
        html.legend(labels);
    }
}
