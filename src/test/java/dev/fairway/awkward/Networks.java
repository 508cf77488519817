package dev.fairway.awkward;

import static dev.fairway.awkward.Sketch.INF;

import dev.fairway.awkward.Sketch.Line;
import java.util.Arrays;

/** Flows, schedules and chains of stages. */
final class Networks {
    private Networks() {}

    /** The supply equals the demand, less the shortage. */
    static Sketch transport(Dice dice, double unit, double shortage) {
        Sketch net = new Sketch();
        Line[] demands = new Line[dice.whole(2, 4)];
        Arrays.setAll(demands, k -> net.row());
        int[] wanted = new int[demands.length];
        for (int s = dice.whole(2, 4); s > 0; s--) {
            Line supply = net.row();
            int held = 0;
            for (int k = 0; k < demands.length; k++) {
                int flow = net.column(dice.whole(1, 9));
                int share = dice.whole(1, 3);
                supply.plus(1, flow);
                demands[k].plus(1, flow);
                held += share;
                wanted[k] += share;
            }
            supply.is('<', held * unit - (s == 1 ? shortage : 0));
        }
        char sense = dice.sense(">=");
        for (int k = 0; k < demands.length; k++) {
            demands[k].is(sense, wanted[k] * unit);
        }
        return net;
    }

    /** Small whole costs, so there are many ties. */
    static Sketch assignment(Dice dice) {
        Sketch net = new Sketch();
        int n = dice.whole(3, 5);
        for (int i = 0; i < 2 * n; i++) {
            net.row().is('=', 1);
        }
        for (int k = 0; k < n * n; k++) {
            net.column(dice.whole(1, 5));
            net.rows.get(k / n).plus(1, k);
            net.rows.get(n + k % n).plus(1, k);
        }
        return net;
    }

    /** Tasks in a clock's seconds, with a deadline just before or after the earliest finish. */
    static Sketch lateSchedule(Dice dice) {
        Sketch net = new Sketch();
        double[] earliest = new double[dice.whole(4, 10)];
        Arrays.fill(earliest, dice.among(0, 1e7, 1.7e9));
        net.column(0, earliest[0], INF);
        for (int j = 1; j < earliest.length; j++) {
            net.column(0);
            for (int before : new int[] {j - 1, dice.whole(0, j - 1)}) {
                int length = dice.whole(10, 600);
                int weight = dice.whole(0, 5);
                net.row().plus(1, j).plus(-1, before).is('>', length);
                net.columns.get(j).cost += weight;
                net.columns.get(before).cost -= weight;
                earliest[j] = Math.max(earliest[j], earliest[before] + length);
            }
        }
        net.columns.get(earliest.length - 1).upper = earliest[earliest.length - 1] + dice.among(-60, -1, 0, 5);
        return net;
    }

    /** The relaxation of facility location: flow is at most M times open, and rows may close or count the sites. */
    static Sketch sites(Dice dice) {
        Sketch net = new Sketch();
        double big = dice.power(6, 10);
        int[] open = Dice.times(dice.whole(2, 4), () -> net.column(dice.whole(100, 9000), 0, 1));
        Line[] demands = new Line[dice.whole(2, 4)];
        Arrays.setAll(demands, k -> net.row());
        Arrays.stream(demands).forEach(demand -> demand.is(dice.sense(">="), dice.whole(5, 90)));
        for (int site : open) {
            Line link = net.row().plus(-big, site);
            link.is('<', 0);
            for (Line demand : demands) {
                int flow = net.column(dice.number(1, 9));
                link.plus(1, flow);
                demand.plus(1, flow);
            }
        }
        if (dice.oneIn(2)) {
            net.row().plusEach(1, Arrays.copyOf(open, open.length - 1)).is('<', 0);
        }
        if (dice.oneIn(2)) {
            net.row().plusEach(1, open).is('<', 2);
        }
        return net;
    }

    /** The relaxation of sequencing: one task follows another unless M (1 - z) excuses it, and some z are fixed at 1. */
    static Sketch order(Dice dice) {
        Sketch net = new Sketch();
        double big = dice.power(6, 10);
        int[] length = Dice.times(dice.whole(3, 4), () -> dice.whole(2, 20));
        double deadline =
                dice.among(200, Arrays.stream(length, 0, length.length - 1).sum() - 1);
        Dice.times(length.length, () -> net.column(dice.whole(1, 5), 0, deadline));
        for (int j = 1; j < length.length; j++) {
            for (int i = 0; i < j; i++) {
                int z = net.column(0, i == j - 1 ? 1 : 0, 1);
                net.row().plus(1, j).plus(-1, i).plus(-big, z).is('>', length[i] - big);
                net.row().plus(1, i).plus(-1, j).plus(big, z).is('>', length[j]);
            }
        }
        return net;
    }

    /** Stages that pass on what they get, less a loss. Every flow has a huge bound, and only the last row a demand. */
    static Sketch pipeline(Dice dice) {
        Sketch net = new Sketch();
        double big = dice.power(8, 15);
        int[] flows = Dice.times(2, () -> net.column(dice.number(1, 9), 0, big));
        for (int stage = dice.whole(3, 10); stage > 0; stage--) {
            Line balance = net.row();
            Arrays.stream(flows).forEach(j -> balance.plus(dice.number(0.8, 1), j));
            flows = Dice.times(2, () -> net.column(dice.number(1, 9), 0, big));
            balance.plusEach(-1, flows).is(dice.sense(">="), 0);
        }
        int demand = dice.whole(5, 90);
        net.row().plusEach(1, flows).is('>', demand);
        if (dice.oneIn(4)) {
            net.row().plusEach(1, 0, 1).is('<', demand);
        }
        return net;
    }

    /** Each stock is a multiple of the last, over 4 to 15 orders. A cap may leave what is needed just out of reach. */
    static Sketch chain(Dice dice) {
        Sketch net = new Sketch();
        double ratio = dice.among(2, 3, 10);
        boolean grows = dice.oneIn(2);
        char sense = grows ? '<' : '>';
        int stock = net.column(0);
        net.row().plus(1, stock).is(sense, 1);
        double reach = 1;
        for (double goal = dice.power(4, 14); reach < goal; reach *= ratio) {
            Line step = net.row().plus(-ratio, stock);
            stock = net.column(0);
            step.plus(1, stock).is(dice.sense("=" + sense), 0);
            if (dice.oneIn(2)) {
                step.plus(grows ? 1 : -1, net.column(dice.number(0.1, 1)));
            }
        }
        net.columns.get(stock).cost = grows ? -1 : 1;
        if (!grows && dice.oneIn(3)) {
            net.columns.get(stock).upper = reach * dice.among(0.999, 1.001);
        }
        return net;
    }

    /** Two stocks that breed each other, about doubling in each period. */
    static Sketch wideChain(Dice dice) {
        Sketch net = new Sketch();
        char sense = dice.sense("<>");
        int[] stocks = Dice.times(2, () -> net.column(0));
        net.row().plusEach(1, stocks).is(sense, 1);
        for (int period = dice.whole(15, 36); period > 0; period--) {
            int[] next = Dice.times(2, () -> net.column(0));
            for (int k = 0; k < 2; k++) {
                Line row = net.row();
                Arrays.stream(next).forEach(j -> row.plus(dice.whole(2, 4), j));
                Arrays.stream(stocks).forEach(j -> row.plus(-dice.whole(4, 8), j));
                row.is(sense, 0);
            }
            stocks = next;
        }
        Arrays.stream(stocks).forEach(j -> net.columns.get(j).cost = dice.whole(1, 5) * (sense == '<' ? -1 : 1));
        return net;
    }

    /** A unit of product takes a million or more of raw material. */
    static Sketch lowYield(Dice dice) {
        Sketch net = new Sketch();
        int width = dice.whole(2, 3);
        int[] inputs = Dice.times(width, () -> net.column(dice.number(1, 9)));
        for (int stage = dice.whole(2, 3); stage > 0; stage--) {
            int[] outputs = Dice.times(width, () -> net.column(dice.number(1, 9)));
            double yield = dice.power(-4, -3);
            for (int k = 0; k < width; k++) {
                Line row = net.row();
                Arrays.stream(inputs).forEach(j -> row.plus(yield * dice.number(1, 5), j));
                Arrays.stream(outputs).forEach(j -> row.plus(-dice.number(1, 3), j));
                row.is('>', 0);
            }
            inputs = outputs;
        }
        net.row().plusEach(1, inputs).is('>', dice.whole(1, 9));
        return net;
    }

    /** Bounded only because a loop loses 1e-9 to 1e-5 on each pass. */
    static Sketch lossyLoop(Dice dice) {
        Sketch net = new Sketch();
        int n = dice.whole(2, 6);
        Dice.times(n, () -> net.column(-dice.number(1, 9)));
        for (int j = 0; j < n; j++) {
            double kept = j == 0 ? 1 - dice.power(-9, -5) : 1;
            Line row = net.row().plus(1, j).plus(-kept, (j + n - 1) % n).plus(1, net.column(dice.number(1, 9)));
            row.is(dice.sense("<="), dice.whole(1, 9));
        }
        return net;
    }
}
