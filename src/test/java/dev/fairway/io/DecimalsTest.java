package dev.fairway.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
    private static double parse(String text) {
        byte[] bytes = Texts.bytes(text);
        return Decimals.parse(bytes, 0, bytes.length);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "2,5", "NaN", "1f", "1d", "0x1p3", "--1", "1e1.5"})
    void refusesWhatIsNotWhollyANumber(String text) {
        assertEquals(Double.NaN, parse(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".5",
                "4.",
                "+1E-3",
                "9007199254740993",
                "9223372036854775807",
                "1e23",
                "4.9e-324",
                "1e-400",
                "1e99999999999",
                "0e99999999999",
                "1.7976931348623157e308",
                "0.000000000000000000000000000000000012"
            })
    void agreesWithTheJdkAtTheEdges(String text) {
        assertEquals(Double.parseDouble(text), parse(text));
    }

    @Test
    void roundsCorrectlyEvenBesideAHalfwayPoint() {
        Random random = new Random(1);
        for (int k = 0; k < 40_000; k++) {
            double value = Math.scalb(random.nextDouble() - 0.5, random.nextInt(400) - 200);
            assertEquals(value, parse(Decimals.format(value)));
            BigDecimal halfway = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
            String text = halfway.round(new MathContext(1 + random.nextInt(21))).toString();
            assertEquals(Double.parseDouble(text), parse(text), text);
        }
    }
}
