package dev.fairway;

import static dev.fairway.testing.Verdicts.assertOptimum;
import static dev.fairway.testing.Verdicts.assertProved;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.factor.nativelib.NativeBackEnd.Choice;
import dev.fairway.factor.nativelib.Natives;
import dev.fairway.testing.Planted;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random models whose answers are known by construction. */
class PlantedAnswersTest {

    private static Result assertSolved(Planted planted, Options options) {
        Result result = Fairway.solve(planted.model(), options);
        if (planted.status() == Status.OPTIMAL) {
            assertOptimum(planted.objective(), result);
        } else {
            assertProved(planted.status(), result);
        }
        return result;
    }

    @Property(tries = 1500, seed = "1")
    void autoOnJava(@ForAll Planted.Kind kind, @ForAll boolean quadratic, @ForAll boolean presolve, @ForAll long seed) {
        assertSolved(
                Planted.of(kind, quadratic, seed),
                Options.defaults().withBackend(Backend.JAVA).withPresolve(presolve));
    }

    @Property(tries = 1000, seed = "11")
    void straightToSimplex(@ForAll Planted.Kind kind, @ForAll long seed) {
        Result result = assertSolved(Planted.of(kind, false, seed), Options.defaults());
        assertEquals(1, result.attempts().size());
        assertTrue(result.attempts().get(0).message().startsWith("the model is tiny"));
    }

    @Property(tries = 1500, seed = "2")
    void autoOnNative(
            @ForAll Planted.Kind kind, @ForAll boolean quadratic, @ForAll boolean presolve, @ForAll long seed) {
        Natives.open(Choice.AUTO);
        assertSolved(
                Planted.of(kind, quadratic, seed),
                Options.defaults().withBackend(Backend.NATIVE).withPresolve(presolve));
    }

    @Property(tries = 1000, seed = "3")
    void selfDual(@ForAll Planted.Kind kind, @ForAll boolean quadratic, @ForAll boolean presolve, @ForAll long seed) {
        Options options = Options.defaults().withMethod(Method.SELF_DUAL).withPresolve(presolve);
        Result result = assertSolved(Planted.of(kind, quadratic, seed), options);
        result.attempts().forEach(attempt -> assertEquals(Method.SELF_DUAL, attempt.method()));
    }

    @Property(tries = 1000, seed = "4")
    void mehrotraFindsEveryOptimumAndNeverAWrongVerdict(
            @ForAll Planted.Kind kind, @ForAll boolean quadratic, @ForAll boolean presolve, @ForAll long seed) {
        Planted planted = Planted.of(kind, quadratic, seed);
        Options options = Options.defaults().withMethod(Method.MEHROTRA).withPresolve(presolve);
        if (planted.status() == Status.OPTIMAL) {
            assertSolved(planted, options);
        } else {
            Status status = Fairway.solve(planted.model(), options).status();
            assertTrue(status == planted.status() || status == Status.NUMERICAL_FAILURE, status::toString);
        }
    }

    @Property(tries = 1000, seed = "5")
    void simplexAndCrossoverEndOnABasis(@ForAll Planted.Kind kind, @ForAll boolean presolve, @ForAll long seed) {
        Planted planted = Planted.of(kind, false, seed);
        for (Method method : new Method[] {Method.AUTO, Method.DUAL_SIMPLEX, Method.PRIMAL_SIMPLEX}) {
            Options options =
                    Options.defaults().withMethod(method).withPresolve(presolve).withCrossover(true);
            Result result = assertSolved(planted, options);
            if (planted.status() == Status.OPTIMAL) {
                Options restart =
                        Options.defaults().withStartBasis(result.basis().orElseThrow());
                assertEquals(0, assertSolved(planted, restart).iterations());
            }
        }
    }
}
