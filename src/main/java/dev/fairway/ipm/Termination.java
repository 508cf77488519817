package dev.fairway.ipm;

import dev.fairway.ipm.Referee.Grade;
import dev.fairway.model.Ending;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import dev.fairway.sparse.Vectors;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs an iterative method and decides when it stops. The method's cheap measures say only when a claim is worth making.
 * The referee judges it on the user's model, and no definite answer leaves here without having passed. The best optimum
 * and the latest certificate that merely pass are kept, in case no clear one follows.
 *
 * @param <A> the type of the answers
 */
public final class Termination<A> {
    /** A reserve whose gap is above this many tolerances waits twice as long for a better claim. */
    private static final double POOR_GAP = 10;

    private final StoppingRules rules;
    private final double tolerance;
    private final Function<A, Grade> referee;

    /** The best value of each watched error, and the iterations since one made progress. */
    private double[] best = {};

    private long idle;
    private long waited;
    private @Nullable A clear;
    private @Nullable A likelyProof;
    private @Nullable A reserve;
    private boolean reserveIsGraded;
    private double reserveGap = Double.POSITIVE_INFINITY;

    public Termination(StoppingRules rules, double tolerance, Function<A, Grade> referee) {
        this.rules = rules;
        this.tolerance = tolerance;
        this.referee = referee;
    }

    /** What a method throws when it can get no further. A claim that has passed then stands. */
    public static Stopped failure(String reason) {
        return new Stopped(Ending.NUMERICAL_FAILURE, reason);
    }

    /** Iterates to an answer that has passed the referee, or to a stop. */
    public A run(Iterates<A> iterates, Control control, Journal journal) {
        try {
            while (true) {
                try {
                    return iterate(iterates, control, journal);
                } catch (Stopped stop) {
                    if (stop.ending() != Ending.NUMERICAL_FAILURE) {
                        return iterates.stopped(stop);
                    }
                    A passed = bestPassed();
                    boolean spent = !journal.hasLimit() && journal.iterations() >= rules.iterationLimit();
                    if (passed != null || spent || !iterates.recovers()) {
                        return passed != null ? passed : iterates.stopped(stop);
                    }
                    restart();
                }
            }
        } catch (Stopped duringLateGrading) {
            return iterates.stopped(duringLateGrading);
        }
    }

    private A iterate(Iterates<A> iterates, Control control, Journal journal) {
        while (true) {
            iterates.assess(this, journal);
            boolean overdue = waited > (reserveGap > POOR_GAP * tolerance ? 2 : 1) * rules.waitLimit();
            A answer = clear == null && overdue ? passedReserve() : clear;
            if (answer != null) {
                return answer;
            }
            if (idle >= rules.patience()) {
                throw failure("the iterates stalled");
            }
            if (!journal.hasLimit() && journal.iterations() >= rules.iterationLimit()) {
                throw failure("the iterates did not converge in " + journal.iterations() + " steps");
            }
            control.checkpoint();
            journal.beginIteration();
            iterates.step(this);
        }
    }

    /** Whether an iterate with this relative gap and scaled residual is worth claiming as an optimum. */
    public boolean wantsOptimum(double gap, double residual) {
        return gap <= rules.gapAllowance() * tolerance && residual <= rules.residualAllowance() * tolerance;
    }

    public void offerOptimum(A claim, double gap) {
        offerOptimum(claim, gap, () -> Grade.CLEAR);
    }

    /** A claim that the referee passes is then graded by the method too, and gets the worse of the two grades. */
    public void offerOptimum(A claim, double gap, Supplier<Grade> support) {
        boolean converged = gap <= tolerance;
        boolean displaces = gap < rules.displacement() * reserveGap;
        if (!converged && !displaces) {
            return;
        }
        Grade grade = converged || !rules.gradesLate() ? referee.apply(claim) : null;
        if (grade == Grade.PASSES || grade == Grade.CLEAR) {
            Grade own = support.get();
            grade = own == Grade.CLEAR ? grade : own;
        }
        if (converged && grade == Grade.CLEAR) {
            clear = claim;
        } else if (grade != Grade.FAILS && displaces) {
            waited = gap < rules.renewal() * reserveGap ? 0 : waited;
            reserve = claim;
            reserveGap = gap;
            reserveIsGraded = grade != null;
        }
    }

    /** Whether a certificate is worth claiming, whose equations have this violation and which proves this margin. */
    public boolean wantsProof(double violation, double margin) {
        return clear == null && margin > 0 && violation / margin <= rules.likelyProof();
    }

    public void offerProof(A claim, double violation, double margin) {
        if (referee.apply(claim) != Grade.FAILS) {
            likelyProof = claim;
            clear = violation / margin <= rules.clearProof() ? claim : clear;
        }
    }

    /** Counts an iteration towards a stall, unless one of its errors has made progress. */
    public void watch(double... errors) {
        if (best.length == 0) {
            best = Vectors.filled(errors.length, Double.POSITIVE_INFINITY);
        }
        waited += reserveGap < Double.POSITIVE_INFINITY ? 1 : 0;
        idle++;
        for (int k = 0; k < errors.length; k++) {
            if (errors[k] < rules.progress() * best[k]) {
                best[k] = errors[k];
                idle = 0;
            }
        }
    }

    /** Forgets the best errors, when the method starts again or turns to another auxiliary problem. */
    public void restart() {
        best = new double[0];
    }

    /** The value at which the k-th watched error last made progress. */
    double best(int k) {
        return best[k];
    }

    public double tolerance() {
        return tolerance;
    }

    private @Nullable A bestPassed() {
        A answer = clear != null ? clear : passedReserve();
        return answer != null ? answer : likelyProof;
    }

    private @Nullable A passedReserve() {
        if (reserve != null && !reserveIsGraded && referee.apply(reserve) == Grade.FAILS) {
            reserve = null;
        }
        reserveIsGraded = true;
        return reserve;
    }
}
