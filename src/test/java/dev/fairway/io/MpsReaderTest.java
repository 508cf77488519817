package dev.fairway.io;

import static dev.fairway.io.Texts.INF;
import static dev.fairway.io.Texts.assertOneWarning;
import static dev.fairway.io.Texts.assertRefused;
import static dev.fairway.io.Texts.list;
import static dev.fairway.io.Texts.of;
import static dev.fairway.io.Texts.problem;
import static dev.fairway.io.Texts.read;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.Problem;
import dev.fairway.testing.Models;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MpsReaderTest {
    /** Seven lines. */
    private static final String START = "ROWS| N c| L r| G s|COLUMNS| x c 1 r 2| y r 3 s 4|";

    @Test
    void rangesFollowTheRowType() {
        Problem problem = Models.read(TestData.smallCase("mps/ranges.mps"));
        assertArrayEquals(of(5, 4, 5, 1, 3, 2), problem.rowLower());
        assertArrayEquals(of(7, 7, 9, 3, 8, 6), problem.rowUpper());
    }

    @ParameterizedTest
    @CsvSource({
        "UP b x 4, 0, 4",
        "UP x 0, 0, 0",
        "UP b x -1, -Infinity, -1",
        "UP b x -1| LO b x 0, 0, -1",
        "MI b x, -Infinity, Infinity",
        "UP b x 3| MI x 0, -Infinity, 3",
        "LO b x 2| PL x, 2, Infinity",
        "FR b x 0, -Infinity, Infinity",
        "FX b x 2.5D+01, 25, 25",
        "LO b x -1e20| UP b x Inf, -Infinity, Infinity",
        "BV x, 0, 1",
        "LI b x 2, 2, Infinity",
        "UP b x 4| UP other x 5, 0, 4"
    })
    void bounds(String lines, double lower, double upper) throws IOException {
        Problem problem = problem(START + "BOUNDS| " + lines + "|ENDATA");
        assertArrayEquals(of(lower, 0), problem.columnLower());
        assertArrayEquals(of(upper, INF), problem.columnUpper());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "\" x r 5|ENDATA\"; 8; twice in column 'x'",
                "\" x c 5|ENDATA\"; 8; twice in column 'x'",
                "\" z r inf|ENDATA\"; 8; finite",
                "\" z r 1e999|ENDATA\"; 8; finite",
                "\" z r 1f|ENDATA\"; 8; not a number",
                "\" z r|ENDATA\"; 8; column row value",
                "\" S1 set 'MARKER' 'SOSORG'|ENDATA\"; 8; SOS",
                "RHS| b r 1| b r 2|ENDATA; 10; two different",
                "RHS| b r|ENDATA; 9; row value",
                "RHS| b s 1e30|ENDATA; 9; infinite",
                "RHS|RHS|ENDATA; 9; second RHS",
                "RHS r 4|ENDATA; 8; starts with a blank",
                "QUADOBJ| z z 1|ENDATA; 9; 'z' is not declared",
                "BOUNDS| FR x z|ENDATA; 9; unclear",
                "BOUNDS| UP b x 1| UP b 7|ENDATA; 10; no value",
                "BOUNDS| UP b x|ENDATA; 9; no value",
                "BOUNDS| LO b x 1e30|ENDATA; 9; cannot be Infinity",
                "BOUNDS| SC b x 1|ENDATA; 9; semi-continuous",
                "QUADOBJ| x y 1| y x 1|ENDATA; 10; twice",
                "QMATRIX| x x 1| x y 1|ENDATA; 10; not symmetric",
                "QMATRIX| x y 1| y x 2|ENDATA; 9; not symmetric",
                "QUADOBJ|QMATRIX|ENDATA; 9; second quadratic",
                "QCMATRIX r|ENDATA; 8; quadratic rows",
                "QSECTION r|ENDATA; 8; quadratic rows",
                "INDICATORS|ENDATA; 8; indicator",
                "CSECTION k 0 QUAD|ENDATA; 8; cone",
                "OBJSENSE|RHS|ENDATA; 9; MAX or MIN",
                "ENDATA|NAME q|QUADOBJ| x x 1|ENDATA; 10; after ENDATA",
                "BOGUS|ENDATA; 8; not an MPS section",
                "RHS; 8; before ENDATA"
            })
    void refusals(String ending, int line, String words) {
        assertRefused(START + ending, line, words);
    }

    @ParameterizedTest
    @CsvSource({
        "UP b z 3, z, 0, 3",
        "UP z 3| LO z 1, z, 1, 3",
        "FR b z, z, -Infinity, Infinity",
        "MI z 0, z, -Infinity, Infinity",
        "PL b x| BV b 7, 7, 0, 1"
    })
    void aColumnFirstSeenInBoundsIsNewAndEmpty(String lines, String name, double lower, double upper)
            throws IOException {
        ModelFile file = read(START + "BOUNDS| " + lines + "|ENDATA");
        Problem problem = file.model().problem();
        assertEquals(List.of("x", "y", name), list(file.model().columns()));
        assertArrayEquals(of(0, 0, lower), problem.columnLower());
        assertArrayEquals(of(INF, INF, upper), problem.columnUpper());
        assertArrayEquals(of(1, 0, 0), problem.cost());
        assertEquals(0, problem.matrix().count(2));
        assertOneWarning(file.warnings(), "'" + name + "' is not declared in COLUMNS");
    }

    @Test
    void neitherAnIgnoredSetNorASpacedOneAddsAColumn() throws IOException {
        assertEquals(2, problem(START + "BOUNDS| UP b x 1| UP other z 1|ENDATA").columns());
        Problem fixed = problem("ROWS| N  c|COLUMNS|    7         c         1|BOUNDS| FR BND 1     7|ENDATA");
        assertArrayEquals(of(-INF), fixed.columnLower());
    }

    @Test
    void aColumnMayResumeAndZerosAreDropped() throws IOException {
        Problem problem = problem(START + " x s 1e-300| z r 0 $ empty column|ENDATA");
        assertArrayEquals(new int[] {0, 2, 4, 4}, problem.matrix().start());
        assertArrayEquals(of(2, 1e-300, 3, 4), problem.matrix().value());
    }

    @Test
    void objectiveIsChosenByNameAndItsSideIsMinusTheConstant() throws IOException {
        ModelFile file = read("OBJSENSE|MAX|OBJNAME b|ROWS| N a| N b|COLUMNS| x a 1 b 2|RHS| a 5 b 7|ENDATA");
        assertArrayEquals(of(2), file.model().problem().cost());
        assertEquals(-7, file.model().problem().constant());
        assertTrue(file.model().problem().maximise());
        assertOneWarning(file.warnings(), "input:5: the N row 'a'");
    }

    @Test
    void markedColumnsAreBinaryUnlessBounded() throws IOException {
        ModelFile file =
                read(START + " m 'MARKER' 'INTORG'| u r 1| v r 1| m 'MARKER' 'INTEND'| w r 1|BOUNDS| LO v 2|ENDATA");
        assertArrayEquals(of(INF, INF, 1, INF, INF), file.model().problem().columnUpper());
        assertEquals(2, file.integerColumns());
        assertEquals("u", file.firstIntegerColumn());
        assertEquals(9, file.firstIntegerLine());
    }

    @Test
    void nothingIsSkippedInSilence() throws IOException {
        assertOneWarning(read(START + "RHS| a r 1| b r 2| b s 2|ENDATA").warnings(), ":10: the RHS set 'b'");
        assertOneWarning(read(START + "BOUNDS| UP x 1| UP x 2|ENDATA").warnings(), ":10: column 'x'");
        assertOneWarning(read(START + "RANGES| c 1|ENDATA").warnings(), "objective");
        assertOneWarning(read(START + "ENDATA|* fine|NAME again|ROWS").warnings(), ":10: the text after");
        List<String> many = read("ROWS| N a| N b| N c| N d| N e| N f| N g| N h|COLUMNS|ENDATA")
                .warnings();
        assertEquals("input: 2 more warnings about dropped N rows", many.get(5));
    }

    @Test
    void fixedFormatAllowsSpacesAndReportsItsOwnErrors() throws IOException {
        String start = "ROWS| N  the cost| L  row 1|COLUMNS|    col 1     the cost  1|";
        ModelFile file = read(start + "              row 1     2|ENDATA");
        assertEquals(List.of("col 1"), list(file.model().columns()));
        assertArrayEquals(of(2), file.model().problem().matrix().value());
        assertRefused(start + "    col 1     row 2     2|ENDATA", 6, "'row 2' is not declared");
        assertRefused(start + "    col 1    row 1      2|ENDATA", 6, "outside the fixed fields");
    }
}
