package dev.fairway.io;

import static dev.fairway.io.Texts.INF;
import static dev.fairway.io.Texts.assertOneWarning;
import static dev.fairway.io.Texts.assertRefused;
import static dev.fairway.io.Texts.assertSameModel;
import static dev.fairway.io.Texts.list;
import static dev.fairway.io.Texts.of;
import static dev.fairway.io.Texts.problem;
import static dev.fairway.io.Texts.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.model.Problem;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LpReaderTest {
    /** Three lines. */
    private static final String START = "min| x + y|st|";

    @ParameterizedTest
    @CsvSource({
        "x + 2y <= 3, 1, 2, -Infinity, 3",
        "r: -x - -2 * y => -3, -1, 2, -3, Infinity",
        "2e1x+.5y=<1e30, 20, 0.5, -Infinity, Infinity",
        "x + 4 + x - 1 == 5, 2, 0, 2, 2",
        "x - x + y > -inf, 0, 1, -Infinity, Infinity",
        "-3 <= 2 x + y + 1 <= 5, 2, 1, -4, 4",
        "5 >= - x >= -3, -1, 0, -3, 5",
        "-inf <= x <= 5, 1, 0, -Infinity, 5",
        "1: 3| x| +| y| <| -| 2, 3, 1, -Infinity, -2",
        "end : x >= 1 \\ st, 1, 0, 1, Infinity",
        "r: >= 5, 0, 0, 5, Infinity",
        "r: 1 >= 5, 0, 0, 4, Infinity"
    })
    void rows(String row, double x, double y, double lower, double upper) throws IOException {
        Problem problem = problem(START + row + "|end");
        assertEquals(2, problem.columns());
        assertArrayEquals(of(x), problem.matrix().times(of(1, 0)));
        assertArrayEquals(of(y), problem.matrix().times(of(0, 1)));
        assertArrayEquals(of(lower), problem.rowLower());
        assertArrayEquals(of(upper), problem.rowUpper());
    }

    @ParameterizedTest
    @CsvSource({
        "x Free, -Infinity, Infinity",
        "x <= 4| x >= -0, 0, 4",
        "-2 <= x, -2, Infinity",
        "4 >= x >= -INF, -Infinity, 4",
        "1 <= x <= +infinity, 1, Infinity",
        "x = -7, -7, -7",
        "x <= -1, 0, -1",
        "x <= 9|general| x, 0, 9",
        "binary x, 0, 1",
        "x = 0|binaries| x, 0, 0",
        "x >= 1|binaries| x, 1, 1",
        "-5 <= x <= 0.5|binaries| x, 0, 0.5",
        "x >= 2|binaries| x, 2, 1",
        "binaries| x|bounds| x free, 0, 1",
        "binaries| x|bounds| 0.25 <= x <= 7, 0.25, 1",
        "x >= 1 x <= 3, 1, 3",
        "0 <= y -2 <= x <= 2, -2, 2",
        "y >= 0 x free y <= inf, -Infinity, Infinity",
        "y >= 0 -inf <= x x <= 4 general x y, -Infinity, 4",
        "x = 1 binary x semi-continuous, 1, 1"
    })
    void bounds(String lines, double lower, double upper) throws IOException {
        Problem problem = problem(START + "bounds|" + lines + "|semi-continuous|sos|end");
        assertArrayEquals(of(lower, 0), problem.columnLower());
        assertArrayEquals(of(upper, INF), problem.columnUpper());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "a: x + y|b: x <= 1# 4# operator",
                "x y <= 1# 4# a sign",
                "x <= y# 4# a number",
                "x <= 3 y# 4# ends at the number",
                "x <= 3;# 4# lp_solve",
                "2,5x <= 1# 4# not a number",
                "1/2x <= 1# 4# not a number",
                "2\u00a0x <= 1# 4# looks like a blank",
                "x + nan <= 1# 4# not a number",
                "x + inf y <= 1# 4# finite",
                "1e308 x + 1e308 x <= 1# 4# too large",
                "x >= 1e30# 4# infinite",
                "3 <= x + y# 4# lower <= expression",
                "3 <= x >= 1# 4# lower <= expression",
                "0 <= 2| x <= 5# 4# unclear",
                "a: x <= 1|a: y <= 1# 5# declared twice",
                "x + [ x^2 ] <= 1# 4# quadratic rows",
                "x = 1 -> y <= 3# 4# indicator",
                "x[1 <= 3# 4# not closed",
                "sos| s1: S1:: x:1 y:2# 4# SOS",
                "semis| x# 4# semi-continuous",
                "Lazy Constraints| x <= 1# 4# not supported",
                "bounds| x <= 2 y# 5# operator",
                "bounds| x <= 2y <= 3# 5# a blank must follow",
                "bounds| x <= 3-2 <= y# 5# a blank must follow",
                "bounds| 1 <= x + y <= 3# 5# a number",
                "bounds| x <= 3;# 5# lp_solve",
                "a: x + gen >= 1|b: x <= 3 gen# 5# ends at the number",
                "max x# 4# second objective",
                "end + x >= 2# 4# nothing may follow"
            })
    void refusals(String lines, int line, String words) {
        assertRefused(START + lines + "|end", line, words);
    }

    @ParameterizedTest
    @CsvSource({
        "Minimize 2 p + q subject to p + q >= 3 end",
        "min 2 p + q st p + q >= 3 bounds p >= 0 q >= 0 end",
        "min 2 p + q s.t. R1: p + q >= 3 bounds general p q end",
        "min 2 p + q + 0 such that p + q >= 3 sos end \\ done",
        "min 2 p + q + [ 0 p ^ 2 ] / 2 st 3 <= p + q <= inf End"
    })
    void keywordsMayStandWhereNoTermCan(String text) throws IOException {
        ModelFile file = read(text);
        assertSameModel(read("min| 2 p + q|st| p + q >= 3|end").model(), file.model());
        assertEquals(List.of(), file.warnings());
    }

    @Test
    void whereATermCanStandAKeywordIsAName() throws IOException {
        ModelFile file = read("min gen + 2 st + subject s.t. bin + end >= 1 max: end <= 2 general end bin|end");
        assertEquals(
                List.of("gen", "st", "subject", "bin", "end"), list(file.model().columns()));
    }

    @Test
    void otherRefusals() {
        assertRefused(START + "x <= 1", 4, "before 'End'");
        assertRefused("max: 3x + 2y;|c1: x + y <= 4;", 1, "lp_solve");
        assertRefused("min| [ x^2 ]|st|end", 2, "] / 2");
        assertRefused("min| [ x^3 ]/2|end", 2, "power 2");
        assertRefused("min| x^2|end", 2, "[ ... ] / 2");
        assertRefused("min| x| c1: x >= 1|end", 3, "Subject To");
    }

    @Test
    void objectiveSumsItsTerms() throws IOException {
        Problem problem = problem("MAXIMISE 2 + a - [ 4 a ^ 2 + 2 a * b + b*a - b*b]/2 + 2d1 + 3 a + 0.5|end");
        assertArrayEquals(of(4, 0, 2), problem.cost());
        assertEquals(2.5, problem.constant());
        assertArrayEquals(of(-4, -1.5, -1.5, 1), problem.quadratic().value());
    }

    @Test
    void namesAreKeptAndInventedOnesDoNotClash() throws IOException {
        ModelFile file = read(
                "min| a[1,-2] + b(1).c#|st| a[1,-2] >= 1| R1: gen >= 2 last: gen <= 3|bounds| gen free| new <= 1|end");
        assertEquals(
                List.of("a[1,-2]", "b(1).c#", "gen", "new"), list(file.model().columns()));
        assertEquals(List.of("R1_", "R1", "last"), list(file.model().rows()));
        assertEquals(-INF, file.model().problem().columnLower()[2]);
    }

    @Test
    void doubtfulReadingsAreWarnedOf() throws IOException {
        assertOneWarning(read(START + "bounds| x <= -1|end").warnings(), ":5: column 'x' has a negative upper");
        assertOneWarning(read("min bin + y|general| bin| y|end").warnings(), ":3: 'bin' starts a line");
        assertOneWarning(read(START + "end| x <= 1").warnings(), ":5: the text after End");
    }
}
