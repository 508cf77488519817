package dev.fairway.ipm;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.ipm.Referee.Grade;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.run.Stopped;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Scripted methods whose claims are texts. The first word of a claim is the grade that the referee gives it. */
class TerminationTest {
    private static final double TOLERANCE = 1e-8;
    private static final StoppingRules PLAIN = StoppingRules.predictorCorrector();

    static Stream<StoppingRules> rules() {
        return Stream.of(PLAIN, StoppingRules.textbook(10), StoppingRules.semidefinite(TOLERANCE));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void noClaimThatFailsIsEverTheAnswer(StoppingRules rules) {
        for (double gap : new double[] {0, 2 * TOLERANCE}) {
            String answer = run(rules, Journal.unlimited(), (termination, k) -> {
                termination.offerOptimum("FAILS optimum", gap);
                termination.offerProof("FAILS proof", 0, 1);
                termination.watch(1);
            });
            assertEquals("NUMERICAL_FAILURE: the iterates stalled", answer);
        }
    }

    @ParameterizedTest
    @MethodSource("rules")
    void anOptimumThatMerelyPassesWaitsForAClearOne(StoppingRules rules) {
        for (long clearAt : new long[] {rules.waitLimit(), rules.waitLimit() + 1}) {
            String answer = run(rules, Journal.unlimited(), (termination, k) -> {
                termination.offerOptimum((k == clearAt ? "CLEAR " : "PASSES ") + k, TOLERANCE);
                termination.watch(1);
            });
            assertEquals(clearAt == rules.waitLimit() ? "CLEAR " + clearAt : "PASSES 0", answer);
        }
    }

    @Test
    void theMethodsOwnDoubtOverrulesTheReferee() {
        String answer = run(PLAIN, Journal.unlimited(), (termination, k) -> {
            termination.offerOptimum("CLEAR " + k, 0, () -> k < 5 ? Grade.FAILS : Grade.CLEAR);
            termination.watch(1);
        });
        assertEquals("CLEAR 5", answer);
    }

    @Test
    void aLikelyProofStandsAfterAStallButNotAtTheUsersLimit() {
        StoppingRules rules = StoppingRules.textbook(10);
        ObjLongConsumer<Termination<String>> script = (termination, k) -> {
            termination.offerProof("PASSES " + k, 1e-7, 1);
            termination.watch(1);
        };
        assertEquals("PASSES " + rules.patience(), run(rules, Journal.unlimited(), script));
        assertEquals("ITERATION_LIMIT: the iteration limit was reached", run(rules, new Journal(2, null), script));
    }

    @Test
    void theUsersLimitReplacesTheMethodsOwn() {
        ObjLongConsumer<Termination<String>> script = (termination, k) -> termination.watch(Math.pow(0.5, (double) k));
        assertEquals(
                "NUMERICAL_FAILURE: the iterates did not converge in 400 steps",
                run(PLAIN, Journal.unlimited(), script));
        Journal longer = new Journal(500, null);
        run(PLAIN, longer, script);
        assertEquals(500, longer.iterations());
    }

    private static String run(StoppingRules rules, Journal journal, ObjLongConsumer<Termination<String>> script) {
        Iterates<String> iterates = new Iterates<>() {
            @Override
            public void assess(Termination<String> termination, Journal counted) {
                script.accept(termination, counted.iterations());
            }

            @Override
            public void step(Termination<String> termination) {}

            @Override
            public String stopped(Stopped stop) {
                return stop.ending().name() + ": " + stop.reason();
            }
        };
        return new Termination<String>(rules, TOLERANCE, claim -> Grade.valueOf(claim.substring(0, claim.indexOf(' '))))
                .run(iterates, Control.unlimited(1), journal);
    }
}
