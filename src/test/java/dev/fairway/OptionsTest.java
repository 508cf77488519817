package dev.fairway;

import static dev.fairway.StoredFormTest.deserialised;
import static dev.fairway.StoredFormTest.serialised;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.solve.Request;
import dev.fairway.stored.StoredOptions;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Options under Java serialisation. */
class OptionsTest {
    private static final Options CHANGED = Options.defaults()
            .withMethod(Method.AFFINE)
            .withBackend(Backend.JAVA)
            .withFactoriser(Factoriser.OWN)
            .withThreads(3)
            .withTolerance(1e-5)
            .withPresolve(false)
            .withRelaxation(true)
            .withTimeLimit(ChronoUnit.FOREVER.getDuration())
            .withIterationLimit(7)
            .withMemoryLimit(1L << 40)
            .withCrossover(false)
            .withRanging(true)
            .withPricing(Pricing.DANTZIG)
            .withSimplexScaling(false)
            .withPerturbation(false)
            .withStart(Map.of("x", 0.25))
            .withStepFraction(0.5)
            .withTwoPhase(true);

    /** Those options as version 1 stores them. This text must never change. */
    private static final String VERSION_1 = """
            rO0ABXNyACFkZXYuZmFpcndheS5TZXJpYWxQcm94eSRPZk9wdGlvbnMAAAAAAAAAAQIAAHhyABdkZXYuZmFpcndheS5TZXJpYWxQ
            cm94eQAAAAAAAAABAwABWgAIaXNSZXN1bHR4cAB3akZXQVkBB29wdGlvbnMGQUZGSU5FBEpBVkEDT1dOA09GRgdEQU5UWklHAAEB
            AAABfD7k+LWI42jxfD/gAAAAAAAAAweAgICAgCAB//////////9//5Pr3AMAAQEBeHw/0AAAAAAAAJ1HhnJ4
            """;

    private static Options travelled(Options options) throws Exception {
        return (Options) deserialised(serialised(options));
    }

    /** A field that is added to a request fails here until it is stored too. */
    @Test
    void everyChoiceTravels() throws Exception {
        Options stored = (Options) deserialised(Base64.getMimeDecoder().decode(VERSION_1));
        Request defaults = Options.defaults().request();
        Options exact = CHANGED.withExact(true).withReadLimit(1L << 35).withTimeSpent(Duration.ofMillis(3));
        for (Field field : Request.class.getFields()) {
            if (!Modifier.isStatic(field.getModifiers())
                    && !Set.of("startBasis", "listener", "stop", "awaited").contains(field.getName())) {
                assertEquals(field.get(CHANGED.request()), field.get(stored.request()), field.getName());
                assertNotEquals(field.get(defaults), field.get(exact.request()), field.getName());
                assertEquals(
                        field.get(exact.request()), field.get(travelled(exact).request()), field.getName());
                assertEquals(
                        field.get(CHANGED.request()),
                        field.get(travelled(CHANGED).request()),
                        field.getName());
                assertEquals(
                        field.get(defaults),
                        field.get(travelled(Options.defaults()).request()));
            }
        }
        for (Method method : Method.values()) {
            assertEquals(method, travelled(CHANGED.withMethod(method)).method());
        }
    }

    @Test
    void aStartBasisTravels() throws Exception {
        ModelBuilder builder = Model.builder();
        Variable[] x = builder.variableArray("x", 2);
        builder.atMost(x[0].plus(x[1]), 5);
        builder.atMost(x[0].times(2).plus(0.5, x[1]), 8);
        Model model = builder.maximise(x[0].times(3).plus(2, x[1])).build();
        Options simplex = Options.defaults().withMethod(Method.PRIMAL_SIMPLEX).withPresolve(false);
        Result cold = Fairway.solve(model, simplex);
        Result warm = Fairway.solve(
                model, travelled(simplex.withStartBasis(cold.basis().orElseThrow())));
        assertTrue(cold.iterations() > 0);
        assertEquals(0, warm.iterations());
        assertEquals(41.0 / 3, warm.objective(), 1e-9);
    }

    @Test
    void aListenerOrAStopSignalIsRefusedAndNotLost() {
        Map.of(
                        "a listener", CHANGED.withListener(step -> {}),
                        "a stop signal", CHANGED.withStopSignal(new CompletableFuture<>()))
                .forEach((part, options) ->
                        assertTrue(assertThrows(NotSerializableException.class, () -> serialised(options))
                                .getMessage()
                                .contains(part)));
    }

    @Test
    void damageIsRefused() throws Exception {
        byte[] stream = serialised(CHANGED.withTimeLimit(Duration.ZERO));
        stream[stream.length - 12] ^= 1;
        assertThrows(InvalidObjectException.class, () -> deserialised(stream));
        byte[] stored = StoredOptions.toBytes(CHANGED.request());
        for (int k = 0; k < stored.length - Integer.BYTES; k++) {
            for (int value : new int[] {0, 121, 127, 255}) {
                byte[] changed = stored.clone();
                changed[k] = (byte) value;
                try {
                    Options read = new Options(StoredOptions.fromBytes(StoredFormTest.resealed(changed)));
                    assertTrue(read.threads() >= 1 && read.tolerance() > 0 && read.tolerance() < 1);
                } catch (IllegalArgumentException e) {
                    assertTrue(e.getMessage().startsWith("cannot read the stored options: "), e::getMessage);
                }
            }
        }
    }
}
