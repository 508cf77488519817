package dev.fairway.newton;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.run.Control;
import dev.fairway.sparse.Vectors;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlocksTest {

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 4096, 4097, 100_003})
    void eachEntryIsVisitedOnceAndSumsHaveTheSameBitsOnAnyThreads(int length) {
        double[] x = new Random(length).doubles(length, -1, 1).toArray();
        try (Control one = Control.unlimited(1);
                Control five = Control.unlimited(5)) {
            Blocks shared = new Blocks(five.workers());
            double[] y = x.clone();
            shared.addScaled(1, x, y);
            assertArrayEquals(Vectors.scaled(2, x), y);
            assertEquals(new Blocks(one.workers()).dot(x, y), shared.dot(x, y));
            assertEquals(Vectors.dot(x, y), shared.dot(x, y), 1e-12 * length);
            shared.measure(length, x, y);
            assertEquals(Vectors.maxNorm(x), shared.largest(1));
        }
    }
}
