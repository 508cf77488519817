package dev.fairway.stored;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class StoredItemsTest {
    @Test
    void numbersKeepTheirBits() {
        double[] values = {
            0.0, -0.0, 120, 121, -120, -121, 0.1, 0.1, 1, 0.1, Double.NaN, Double.MIN_VALUE, 1 / 0.0, -1 / 0.0, 3e9
        };
        StoredOutput out = new StoredOutput("model", false);
        out.numbers(values);
        out.whole(Long.MAX_VALUE);
        StoredInput in = new StoredInput(out.finish(), "model");
        assertArrayEquals(values, in.numbers(values.length));
        assertEquals(Long.MAX_VALUE, in.whole());
    }

    @Test
    void aCountBeyondTheBytesAllocatesNothing() {
        StoredOutput huge = new StoredOutput("model", false);
        huge.whole(Integer.MAX_VALUE - 16);
        byte[] bytes = huge.finish();
        Exception error = assertThrows(IllegalArgumentException.class, () -> StoredModel.fromBytes(bytes));
        assertTrue(error.getMessage().contains("ends before"), error.getMessage());
    }
}
