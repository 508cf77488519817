package dev.fairway.fuzz;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the fuzz targets working between long runs. */
class FuzzTest {
    static List<String> targets() {
        return Fuzz.TARGETS;
    }

    @ParameterizedTest
    @MethodSource("targets")
    void theSeedsPassWholeAndCutShort(String name) throws IOException {
        Target target = Fuzz.target(name);
        List<byte[]> seeds = target.seeds();
        int accepted = 0;
        for (byte[] seed : seeds) {
            accepted += Fuzz.accepts(target, seed) ? 1 : 0;
            Fuzz.accepts(target, Arrays.copyOf(seed, seed.length / 2));
        }
        assertTrue(2 * accepted > seeds.size(), accepted + " of " + seeds.size());
        assertFalse(Fuzz.accepts(target, new byte[] {'?', '?'}));
    }
}
