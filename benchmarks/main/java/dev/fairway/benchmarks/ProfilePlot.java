package dev.fairway.benchmarks;

import java.util.List;

/** A performance profile as SVG: the share of problems that each solver finishes within a factor of the fastest. */
final class ProfilePlot {
    private static final int LEFT = 64;
    private static final int RIGHT = 600;
    private static final int TOP = 44;
    private static final int BOTTOM = 364;
    private static final int DOUBLINGS = 7;

    /** Okabe and Ito's colours, which readers with any common colour blindness can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#56b4e9", "#d55e00", "#e69f00", "#009e73", "#cc79a7", "#000000");

    private ProfilePlot() {}

    /** Plots each solver's performance ratios, which are in rising order. */
    static String svg(String title, List<String> solvers, double[][] ratios) {
        StringBuilder svg = new StringBuilder(
                "<svg xmlns='http://www.w3.org/2000/svg' width='780' height='420' viewBox='0 0 780 420' font-family='sans-serif' font-size='13'>\n");
        svg.append("<rect width='780' height='420' fill='#fff'/>\n");
        svg.append(text(LEFT, 24, "start", "Share of problems solved: " + title));
        svg.append(text(
                (LEFT + RIGHT) / 2.0, BOTTOM + 42, "middle", "time allowed, as a multiple of the fastest solver's"));
        for (int k = 0; k <= DOUBLINGS; k++) {
            svg.append(path("M" + x(1 << k) + " " + TOP + "V" + BOTTOM, "stroke='#ddd'"));
            svg.append(text(x(1 << k), BOTTOM + 20, "middle", "" + (1 << k)));
        }
        for (int percent = 0; percent <= 100; percent += 25) {
            svg.append(path("M" + LEFT + " " + y(percent / 100.0) + "H" + RIGHT, "stroke='#ddd'"));
            svg.append(text(LEFT - 8, y(percent / 100.0) + 4, "end", percent + "%"));
        }
        // The first solver is drawn last, and so on top.
        for (int s = solvers.size() - 1; s >= 0; s--) {
            String pen = "stroke='" + COLOURS.get(s % COLOURS.size()) + "' stroke-width='2'"
                    + (s < COLOURS.size() ? "" : " stroke-dasharray='5 3'");
            svg.append(path(steps(ratios[s]), pen));
            svg.append(path("M" + (RIGHT + 16) + " " + (TOP + 8 + 22 * s) + "h26", pen));
            svg.append(text(RIGHT + 50, TOP + 12 + 22 * s, "start", solvers.get(s)));
        }
        return svg.append("</svg>\n").toString();
    }

    private static String steps(double[] ratios) {
        StringBuilder steps = new StringBuilder("M" + LEFT + " " + BOTTOM);
        for (int k = 0; k < ratios.length && ratios[k] <= (1 << DOUBLINGS); k++) {
            steps.append('H').append(x(ratios[k])).append('V').append(y((k + 1.0) / ratios.length));
        }
        return steps.append('H').append(RIGHT).toString();
    }

    private static double x(double ratio) {
        return Math.rint(10 * (LEFT + (RIGHT - LEFT) * Math.log(ratio) / Math.log(1 << DOUBLINGS))) / 10;
    }

    private static double y(double share) {
        return Math.rint(10 * (BOTTOM - (BOTTOM - TOP) * share)) / 10;
    }

    private static String path(String outline, String pen) {
        return "<path d='" + outline + "' fill='none' " + pen + "/>\n";
    }

    private static String text(double x, double y, String anchor, String words) {
        return "<text x='" + x + "' y='" + y + "' text-anchor='" + anchor + "' fill='#222'>" + Table.escape(words)
                + "</text>\n";
    }
}
