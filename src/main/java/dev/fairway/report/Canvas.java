package dev.fairway.report;

import java.util.List;

/** An SVG plot of a window of the plane, with y upwards. */
final class Canvas {
    private static final int WIDTH = 440;
    private static final int TICKS = 6;

    /** Points further off than this many pixels are drawn at that distance; browsers mishandle huge coordinates. */
    private static final double FAR = 1e6;

    private final Html html;
    private final Window window;
    private final int left;
    private final int top;
    private final int width;
    private final int height;

    /** The part of the plane that is shown. */
    record Window(double left, double right, double bottom, double top) {
        /** The least window around the points, with a fraction of its size as a margin. It is never flat. */
        static Window around(List<double[]> points, double margin) {
            double[] ends = new double[4];
            for (int axis = 0; axis < 2; axis++) {
                double least = Double.POSITIVE_INFINITY;
                double most = Double.NEGATIVE_INFINITY;
                for (double[] point : points) {
                    least = Math.min(least, point[axis]);
                    most = Math.max(most, point[axis]);
                }
                boolean flat = most - least <= 1e-6 * Math.abs(most) + 1e-12;
                double pad = flat ? Math.max(1, Math.abs(most) / 2) : margin * (most - least);
                ends[2 * axis] = least - pad;
                ends[2 * axis + 1] = most + pad;
            }
            return new Window(ends[0], ends[1], ends[2], ends[3]);
        }

        List<double[]> corners() {
            return List.of(
                    new double[] {left, bottom}, new double[] {right, bottom},
                    new double[] {right, top}, new double[] {left, top});
        }

        boolean contains(double[] point) {
            return point[0] >= left && point[0] <= right && point[1] >= bottom && point[1] <= top;
        }
    }

    /** Opens the picture. A bare one has no room for axes. */
    Canvas(Html html, Window window, int fullHeight, boolean bare, String description) {
        this.html = html;
        this.window = window;
        left = bare ? 1 : 62;
        top = bare ? 1 : 22;
        width = WIDTH - left - (bare ? 1 : 18);
        height = fullHeight - top - (bare ? 1 : 40);
        html.markup("<svg role=\"img\" viewBox=\"0 0 " + WIDTH + " " + fullHeight + "\" aria-label=\"");
        html.text(description).markup("\">");
    }

    /**
     * Draws the grid and its labels.
     *
     * @param counted whether x takes whole values only
     * @param logarithmic whether y is a power of ten
     */
    void axes(String xName, boolean counted, String yName, boolean logarithmic) {
        for (double x : ticks(window.left(), window.right(), counted)) {
            html.markup("<path class=\"grid\" d=\"M" + (left + x(x)) + " " + top + "v" + height + "\"/>");
            label(left + x(x), top + height + 17, "middle", Html.number(x, 7));
        }
        for (double y : ticks(window.bottom(), window.top(), logarithmic)) {
            html.markup("<path class=\"grid\" d=\"M" + left + " " + (top + y(y)) + "h" + width + "\"/>");
            label(left - 6, top + y(y) + 4, "end", logarithmic ? "1e" + Math.round(y) : tickLabel(y));
        }
        label(left + width / 2.0, top + height + 35, "middle", xName);
        label(left, top - 8, "start", yName);
    }

    /** What is drawn from here on is cut off at the window's frame. */
    void beginPlot() {
        String size = "width=\"" + width + "\" height=\"" + height + "\"";
        html.markup("<svg x=\"" + left + "\" y=\"" + top + "\" " + size + "><rect class=\"grid\" " + size + "/>");
    }

    void end() {
        html.markup("</svg></svg>");
    }

    /** A "polygon" or a "polyline". */
    void shape(String tag, String style, List<double[]> points) {
        html.markup("<" + tag + " class=\"" + style + "\" points=\"" + coordinates(points) + "\"/>");
    }

    void trail(int series, List<double[]> points, double dotRadius) {
        String colour = Html.colour(series);
        html.markup("<polyline class=\"trail\" stroke=\"" + colour + "\" points=\"" + coordinates(points) + "\"/>");
        for (int k = 0; dotRadius > 0 && k < points.size(); k++) {
            dot(points.get(k), dotRadius, "fill=\"" + colour + "\"");
        }
    }

    void dot(double[] point, double radius, String attributes) {
        html.markup("<circle cx=\"" + x(point[0]) + "\" cy=\"" + y(point[1]) + "\" r=\"" + radius + "\" " + attributes
                + "/>");
    }

    /** Writes beside a point, on the side that a direction points to unless the frame is there. */
    void name(double[] point, double right, double up, String text) {
        double x = x(point[0]);
        boolean onRight = right >= 0 ? x < 0.88 * width : x < 0.12 * width;
        double y = Math.max(14, Math.min(height - 5, y(point[1]) + (up >= 0 ? -5 : 14)));
        label(x + (onRight ? 5 : -5), y, onRight ? "start" : "end", text);
    }

    private void label(double x, double y, String anchor, String text) {
        html.markup("<text x=\"" + (float) x + "\" y=\"" + (float) y + "\" text-anchor=\"" + anchor + "\">");
        html.text(text).markup("</text>");
    }

    private String coordinates(List<double[]> points) {
        StringBuilder text = new StringBuilder();
        for (double[] point : points) {
            text.append(x(point[0])).append(',').append(y(point[1])).append(' ');
        }
        return text.toString();
    }

    private float x(double x) {
        return pixel(width * (x - window.left()) / (window.right() - window.left()));
    }

    private float y(double y) {
        return pixel(height * (window.top() - y) / (window.top() - window.bottom()));
    }

    private static float pixel(double position) {
        return Math.round(10 * Math.max(-FAR, Math.min(FAR, position))) / 10f;
    }

    /** Thousands and their powers are abbreviated, to fit the margin. */
    private static String tickLabel(double value) {
        int power = Math.abs(value) < 1e5 ? 0 : 3 * (int) (Math.log10(Math.abs(value)) / 3);
        return Html.number(value / Math.pow(10, power), 6) + (power == 0 ? "" : "e" + power);
    }

    /** Multiples of 1, 2 or 5 times a power of ten. */
    private static double[] ticks(double from, double to, boolean whole) {
        double least = Math.max(whole ? 1 : 0, (to - from) / TICKS);
        double unit = Math.pow(10, Math.floor(Math.log10(least)));
        double step = unit * (least <= unit ? 1 : least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10);
        double first = Math.ceil(from / step);
        double[] ticks = new double[(int) Math.max(0, Math.floor(to / step) - first + 1)];
        for (int k = 0; k < ticks.length; k++) {
            ticks[k] = (first + k) * step;
        }
        return ticks;
    }
}
