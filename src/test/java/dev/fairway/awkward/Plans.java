package dev.fairway.awkward;

import static dev.fairway.awkward.Sketch.INF;

import dev.fairway.awkward.Sketch.Line;
import java.util.Arrays;

/** Planning and fitting models, most of them one plain model made awkward in one way. */
final class Plans {
    private Plans() {}

    /** Feasible and bounded, with data near 1. */
    static Sketch plain(Dice dice) {
        Sketch plan = new Sketch();
        double[] point = point(dice, dice.whole(4, 12));
        Line capacity = plan.row();
        for (double value : point) {
            double upper = dice.oneIn(3) ? value + dice.whole(1, 9) : INF;
            capacity.plus(dice.number(1, 3), plan.column(dice.number(1, 9) * dice.among(1, -1, -1), 0, upper));
        }
        capacity.is('<', 3 * Arrays.stream(point).sum() + 5);
        for (int k = dice.whole(3, point.length); k > 0; k--) {
            Line row = plan.row();
            for (int j : dice.some(dice.whole(2, 4), point.length)) {
                row.plus(dice.number(0.5, 5) * dice.among(1, 1, 1, -1), j);
            }
            char sense = dice.sense(2 * k <= point.length ? "<<>>=" : "<>");
            double slack = sense == '=' ? 0 : dice.number(1, 9);
            row.is(sense, row.at(point) + (sense == '<' ? slack : -slack));
        }
        return plan;
    }

    /** Each row and each column has a unit of its own. */
    static Sketch mixedUnits(Dice dice) {
        Sketch plan = plain(dice);
        double[] unit = new double[plan.columns.size()];
        for (int j = 0; j < unit.length; j++) {
            unit[j] = dice.power(-6, 4);
            plan.columns.get(j).cost /= unit[j];
            plan.columns.get(j).scaleBounds(unit[j]);
        }
        for (Line row : plan.rows) {
            double factor = dice.power(-4, 6);
            row.terms.replaceAll((j, a) -> a * factor / unit[j]);
            row.scaleBounds(factor);
        }
        return plan;
    }

    /** A big number stands in for infinity. */
    static Sketch bigBounds(Dice dice) {
        Sketch plan = plain(dice);
        double big = dice.power(6, 10);
        int n = plan.columns.size();
        for (int j = 0; j < n; j++) {
            Line column = plan.columns.get(j);
            column.upper = Math.min(column.upper, big);
            if (dice.oneIn(3)) {
                column.lower = -big;
                plan.row().plus(1, j).plus(0.1, (j + dice.whole(1, n - 1)) % n).is('>', -5);
            }
        }
        return plan;
    }

    /** As such, or as the cost of a fixed column. */
    static Sketch bigConstant(Dice dice) {
        Sketch plan = plain(dice);
        if (dice.oneIn(2)) {
            plan.constant = dice.power(6, 12);
        } else {
            plan.column(dice.power(6, 12), 1, 1);
        }
        return plan;
    }

    static Sketch farShifted(Dice dice) {
        Sketch plan = plain(dice);
        double[] far = new double[plan.columns.size()];
        Arrays.fill(far, dice.power(7, 9));
        for (Line line : plan.lines()) {
            double shift = line.terms.isEmpty() ? far[0] : line.at(far);
            line.lower += shift;
            line.upper += shift;
        }
        return plan;
    }

    /** Buying and selling without limit gains 1e-8 to 1e-4 of the price. */
    static Sketch slowRay(Dice dice) {
        Sketch plan = plain(dice);
        double price = dice.number(1, 9);
        int buy = plan.column(price);
        int dearer = plan.column(price + 1);
        int sell = plan.column(-price * (1 + dice.power(-8, -4)));
        plan.row().plusEach(1, buy, dearer).plusEach(-1, sell, 0).is(dice.sense(">="), 0);
        plan.row().plus(1, buy).plus(2, dearer).plus(-1, 1).is('>', 0);
        return plan;
    }

    /** A small plant, which may be infeasible, shares one slack row with a huge one. */
    static Sketch twoScales(Dice dice) {
        Sketch plan = plain(dice).timesQuantities(dice.power(6, 9));
        Sketch small = dice.oneIn(2) ? plain(dice) : Networks.transport(dice, 1, dice.power(-2, 0));
        int first = plan.columns.size();
        plan.columns.addAll(small.columns);
        for (Line row : small.rows) {
            Line moved = plan.row();
            row.terms.forEach((j, a) -> moved.plus(a, first + j));
            moved.lower = row.lower;
            moved.upper = row.upper;
        }
        plan.row().plusEach(1, 0, 1, first, first + 1).is('<', 2 * plan.rows.get(0).upper);
        return plan;
    }

    /** Plants with costs of cents meet each period's load, and what they cannot meet is paid for at 1e5 to 1e9. */
    static Sketch penalties(Dice dice) {
        Sketch plan = new Sketch();
        double penalty = dice.power(5, 9);
        Line water = plan.row();
        int periods = dice.whole(2, 5);
        for (int t = 0; t < periods; t++) {
            int hydro = plan.column(dice.number(0.001, 0.02), 0, dice.whole(40, 90));
            int gas = plan.column(dice.number(0.02, 0.09), 0, dice.whole(30, 60));
            plan.row().plusEach(1, hydro, gas, plan.column(penalty)).is(dice.sense(">="), dice.whole(40, 160));
            water.plus(1, hydro);
        }
        water.is('<', periods * dice.whole(20, 70));
        return plan;
    }

    /** Pairs of rows differ in the fourth to the seventh digit, and cross at a feasible point. */
    static Sketch nearParallel(Dice dice) {
        Sketch plan = new Sketch();
        double[] point = point(dice, dice.whole(3, 9));
        Dice.times(point.length, () -> plan.column(dice.number(1, 9) * dice.among(1, -1), 0, 20));
        double apart = dice.power(-7, -4);
        for (int k = dice.whole(1, point.length / 2); k > 0; k--) {
            Line row = plan.row();
            Line twin = plan.row();
            for (int j : dice.some(dice.whole(3, point.length), point.length)) {
                int a = dice.whole(1, 9);
                row.plus(a, j);
                twin.plus(a + apart * dice.whole(-9, 9), j);
            }
            row.is(dice.sense("=<"), row.at(point));
            twin.is(dice.sense("=>"), twin.at(point));
        }
        return plan;
    }

    /** A mix of many tonnes, with limits on its contents from per cents down to parts in a billion. */
    static Sketch traceBlend(Dice dice) {
        Sketch plan = new Sketch();
        int[] parts = Dice.times(dice.whole(4, 8), () -> plan.column(dice.number(10, 900)));
        double mass = dice.power(0, 6);
        plan.row().plusEach(1, parts).is('=', mass);
        for (int k = dice.whole(2, 4); k > 0; k--) {
            double trace = dice.power(-9, -2);
            Line content = plan.row();
            Arrays.stream(parts).forEach(j -> content.plus(trace * dice.number(0.1, 9), j));
            content.is(dice.sense("<>"), mass * trace * dice.number(3, 6));
        }
        return plan;
    }

    /** Regression by least absolute error, with each free variable written as a difference. */
    static Sketch splitFree(Dice dice) {
        Sketch plan = new Sketch();
        int weights = dice.whole(2, 4);
        Dice.times(2 * weights, () -> plan.column(0));
        double size = dice.power(0, 5);
        for (int k = weights + dice.whole(3, 8); k > 0; k--) {
            Line sample = plan.row().plus(1, plan.column(1)).plus(-1, plan.column(1));
            for (int j = 0; j < weights; j++) {
                double feature = dice.number(-9, 9);
                sample.plus(feature, 2 * j).plus(-feature, 2 * j + 1);
            }
            sample.is('=', size * dice.number(-30, 30));
        }
        return plan;
    }

    /** The polynomial with the least largest error, in the basis of powers. */
    static Sketch minimaxFit(Dice dice) {
        Sketch plan = new Sketch();
        int[] powers = Dice.times(dice.whole(3, 7), () -> plan.column(0, -INF, INF));
        int error = plan.column(1);
        double spacing = dice.among(1, 0.05);
        for (int i = powers.length + dice.whole(2, 5); i > 0; i--) {
            double seen = dice.number(Math.sqrt(i) - 0.05, Math.sqrt(i) + 0.05);
            for (int side : new int[] {-1, 1}) {
                Line row = plan.row().plus(side, error);
                for (int j : powers) {
                    row.plus(Sketch.typed(i * spacing).pow(j).doubleValue(), j);
                }
                row.is(side < 0 ? '<' : '>', seen);
            }
        }
        return plan;
    }

    private static double[] point(Dice dice, int length) {
        return Arrays.stream(Dice.times(length, () -> dice.whole(1, 9)))
                .asDoubleStream()
                .toArray();
    }
}
