package dev.fairway.report;

import dev.fairway.Constraint;
import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.Range;
import dev.fairway.Variable;
import dev.fairway.report.Canvas.Window;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The feasible region of a model with two variables, as an intersection of half-planes. */
final class Region {
    /** Vertices further out than this many times the model's typical distance are left out of the picture. */
    private static final double REACH = 1e3;

    /** The relative slack that keeps both sides of an equation from cutting each other away. */
    private static final double SLACK = 1e-10;

    /** A vertex within this fraction of the window lies on a line. */
    private static final double TOUCHING = 1e-6;

    private static final int MAX_CROSSED = 30;

    final List<HalfPlane> sides = new ArrayList<>();
    private boolean contradictory;

    /** The points with {@code a x + b y <= limit}, where (a, b) has length one. A bound's name is empty. */
    record HalfPlane(String name, double a, double b, double limit) {
        static HalfPlane of(String name, double a, double b, double limit) {
            double norm = Math.hypot(a, b);
            return new HalfPlane(name, a / norm, b / norm, limit / norm);
        }

        double excess(double[] p) {
            return a * p[0] + b * p[1] - limit;
        }

        /** The two ends of the boundary line inside a window, or nothing. */
        List<double[]> chord(Window window) {
            List<double[]> ends = new ArrayList<>();
            cut(window.corners(), 0, ends);
            return ends;
        }

        /** Clips a convex polygon (Sutherland and Hodgman), and adds the points where it was cut to a list. */
        List<double[]> cut(List<double[]> polygon, double slack, List<double[]> cuts) {
            List<double[]> inside = new ArrayList<>();
            for (int k = 0; k < polygon.size(); k++) {
                double[] p = polygon.get(k);
                double[] q = polygon.get((k + 1) % polygon.size());
                if (excess(p) <= slack) {
                    inside.add(p);
                }
                if ((excess(p) <= slack) != (excess(q) <= slack)) {
                    double t = (excess(p) - slack) / (excess(p) - excess(q));
                    double[] crossing = {p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])};
                    inside.add(crossing);
                    cuts.add(crossing);
                }
            }
            return inside;
        }
    }

    Region(Model model) {
        Matrix matrix = model.matrix();
        double[][] columns = new double[2][matrix.rows()];
        int[] index = matrix.rowIndices();
        double[] value = matrix.values();
        int second = matrix.columnStarts()[1];
        for (int p = 0; p < index.length; p++) {
            columns[p < second ? 0 : 1][index[p]] = value[p];
        }
        for (Variable variable : model.variables()) {
            add("", 1 - variable.index(), variable.index(), model.bounds(variable));
        }
        for (Constraint row : model.constraints()) {
            add(row.name(), columns[0][row.index()], columns[1][row.index()], model.bounds(row));
        }
    }

    private void add(String name, double a, double b, Range range) {
        if (a == 0 && b == 0) {
            contradictory |= range.lower() > 0 || range.upper() < 0;
            return;
        }
        contradictory |= range.lower() == Double.POSITIVE_INFINITY || range.upper() == Double.NEGATIVE_INFINITY;
        if (Double.isFinite(range.upper())) {
            sides.add(HalfPlane.of(name, a, b, range.upper()));
        }
        if (Double.isFinite(range.lower())) {
            sides.add(HalfPlane.of(range.lower() == range.upper() ? "" : name, -a, -b, -range.lower()));
        }
    }

    /** The part inside a window. */
    List<double[]> polygon(Window window) {
        double slack = SLACK * Math.min(window.right() - window.left(), window.top() - window.bottom());
        List<double[]> polygon = contradictory ? List.of() : window.corners();
        for (HalfPlane side : sides) {
            polygon = side.cut(polygon, slack, new ArrayList<>());
        }
        return polygon;
    }

    /** The middle of a side's edge or, if it does not touch the region, of its line. Null if that is out of sight. */
    double @Nullable [] middle(HalfPlane side, Window window) {
        List<double[]> ends = new ArrayList<>(polygon(window));
        ends.removeIf(point -> side.excess(point) < -TOUCHING * (window.right() - window.left()));
        ends = ends.size() < 2 ? side.chord(window) : ends;
        if (ends.isEmpty()) {
            return null;
        }
        Window box = Window.around(ends, 0);
        return new double[] {(box.left() + box.right()) / 2, (box.bottom() + box.top()) / 2};
    }

    /** The points that a picture should show: the vertices or, with fewer than three, where the first lines cross. */
    List<double[]> landmarks() {
        double[] distances = sides.stream()
                .mapToDouble(side -> Math.abs(side.limit()))
                .filter(d -> d > 0)
                .sorted()
                .toArray();
        double reach = REACH * (distances.length == 0 ? 1 : distances[(distances.length - 1) / 2]);
        Window near = new Window(-reach, reach, -reach, reach);
        List<double[]> points = new ArrayList<>(polygon(Window.around(near.corners(), 1)));
        points.removeIf(point -> !near.contains(point));
        if (points.size() < 3) {
            for (int k = 0; k < Math.min(MAX_CROSSED, sides.size()); k++) {
                HalfPlane p = sides.get(k);
                points.add(new double[] {p.a() * p.limit(), p.b() * p.limit()});
                for (HalfPlane q : sides.subList(0, k)) {
                    double determinant = p.a() * q.b() - p.b() * q.a();
                    points.add(new double[] {
                        (p.limit() * q.b() - p.b() * q.limit()) / determinant,
                        (p.a() * q.limit() - p.limit() * q.a()) / determinant
                    });
                }
            }
            points.removeIf(point -> !near.contains(point));
        }
        return points;
    }
}
