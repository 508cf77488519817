package dev.fairway.conflict;

import dev.fairway.check.Certificate;
import dev.fairway.check.Checker;
import dev.fairway.check.Level;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.simplex.PricingRule;
import dev.fairway.simplex.Simplex;
import dev.fairway.simplex.SimplexSettings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The deletion filter (Chinneck and Dravnieks, 1991). A certificate read from a basis rests on a minimal dependent set
 * of constraints, which in exact arithmetic is irreducible already (Gleeson and Ryan, 1990). So one simplex solve does
 * most of the shrinking; the tests that follow remove what rounding let in, and prove the rest necessary. Every verdict
 * of simplex is checked before it counts.
 */
public final class Filter {
    private static final int NONE = -1;
    private static final SimplexSettings UNSCALED =
            new SimplexSettings(PricingRule.STEEPEST_EDGE, false, true, Checker.DEFAULT_TOLERANCE);

    private final Problem whole;
    private final Control control;
    private final Journal journal;
    private final BitSet necessary = new BitSet();

    /** The members whose test failed on the present subsystem. */
    private final BitSet undecided = new BitSet();

    private Subsystem system;

    /** Starts from a certificate that holds for the problem. */
    public Filter(Problem problem, double[] farkas, Control control, Journal journal) {
        this.whole = problem;
        this.system = Subsystem.whole(problem).support(problem, farkas, null);
        this.control = control;
        this.journal = journal;
    }

    /** The smallest infeasible subsystem so far. */
    public Subsystem subsystem() {
        return system;
    }

    /** Returns once the subsystem is irreducible, and throws {@link Stopped} if that cannot be shown. */
    public void run() {
        Answer first = decide(system.problem(), NONE);
        if (!shrink(system.problem(), first) && first != null) {
            // The members have a point, so the rounding error of the certificate stood for one that it lacks.
            system = Subsystem.whole(whole);
            if (!shrink(whole, decide(whole, NONE))) {
                throw new Stopped(Ending.NUMERICAL_FAILURE, "the model is feasible or not by rounding errors alone");
            }
        }
        for (int member = lightestUntested(); member != NONE; member = lightestUntested()) {
            Problem rest = system.without(member);
            Answer answer = decide(rest, member);
            double[] point = answer == null ? null : answer.x();
            if (point != null) {
                new Rotation(system, point, necessary).walkFrom(member, control);
            } else if (!shrink(rest, answer)) {
                undecided.set(system.identity(member));
            }
        }
        undecided.andNot(necessary);
        if (!undecided.isEmpty()) {
            throw new Stopped(
                    Ending.NUMERICAL_FAILURE,
                    "rounding errors hid whether " + undecided.cardinality() + " of the members are needed");
        }
    }

    private boolean shrink(Problem relaxed, @Nullable Answer answer) {
        if (answer == null || answer.proof() == null) {
            return false;
        }
        system = system.support(relaxed, answer.proof(), answer.vertex());
        undecided.clear();
        return true;
    }

    /** The lightest members are the likeliest to be rounding errors. */
    private int lightestUntested() {
        double[] weight = system.weight();
        int lightest = NONE;
        for (int member = 0; member < weight.length; member++) {
            int identity = system.identity(member);
            if (weight[member] != 0
                    && !necessary.get(identity)
                    && !undecided.get(identity)
                    && (lightest == NONE || Math.abs(weight[member]) < Math.abs(weight[lightest]))) {
                lightest = member;
            }
        }
        return lightest;
    }

    /** A checked point or certificate, or null. Each way of solving is tried from two warm starts and from scratch. */
    private @Nullable Answer decide(Problem problem, int dropped) {
        control.checkpoint();
        List<@Nullable Vertex> starts = new ArrayList<>();
        if (system.vertex() != null) {
            starts.add(system.vertex());
        }
        if (dropped != NONE) {
            starts.add(system.cornerWithout(dropped));
        }
        starts.add(null);
        for (SimplexSettings settings : List.of(SimplexSettings.DEFAULT, UNSCALED)) {
            for (Vertex start : starts) {
                Answer answer = checked(problem, Simplex.dual(problem, start, settings, control, journal));
                if (answer == null) {
                    answer = checked(problem, Simplex.primal(problem, start, settings, control, journal));
                }
                if (answer != null) {
                    return answer;
                }
            }
        }
        return null;
    }

    /** A certificate that merely holds will not do: its residual may be just the weight of the dropped member. */
    private static @Nullable Answer checked(Problem problem, Answer answer) {
        if (!answer.ending().isDefinite() && answer.ending() != Ending.NUMERICAL_FAILURE) {
            throw new Stopped(answer.ending(), answer.message());
        }
        double[] x = answer.x();
        double[] farkas = answer.proof();
        if (x != null) {
            return new Checker(problem).feasibility(x).level() == Level.ROUNDING ? answer : null;
        }
        return farkas != null
                        && Certificate.farkas(new Checker(problem), farkas).holds()
                        && Subsystem.isTight(problem, farkas)
                ? answer
                : null;
    }
}
