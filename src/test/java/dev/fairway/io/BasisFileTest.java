package dev.fairway.io;

import static dev.fairway.model.Vertex.AT_LOWER;
import static dev.fairway.model.Vertex.AT_UPPER;
import static dev.fairway.model.Vertex.BASIC;
import static dev.fairway.model.Vertex.FREE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BasisFileTest {
    private static final Vertex VERTEX =
            new Vertex(new byte[] {BASIC, BASIC, AT_UPPER, FREE, AT_LOWER}, new byte[] {AT_UPPER, BASIC, AT_LOWER});

    @TempDir
    Path folder;

    private static NamedProblem model() throws IOException {
        return Texts.read("min a+b+c+d+e|st|l: a <= 1|g: b >= 1|r: 1 <= c <= 2|bounds|c <= 4|d free|end")
                .model();
    }

    private BasisFile read(String text) throws IOException {
        return read(Files.write(folder.resolve("b.bas"), Texts.bytes(text)), model());
    }

    private static BasisFile read(Path file, NamedProblem model) throws IOException {
        try (Source source = Source.of(file)) {
            return BasisFile.read(source, model, Control.unlimited(1));
        }
    }

    private static void assertIsTheVertex(BasisFile file) {
        assertArrayEquals(VERTEX.columns(), file.vertex().columns());
        assertArrayEquals(VERTEX.rows(), file.vertex().rows());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NAME m VALUES| XU a l 1.0| XL b r 2.0| UL c _dummy_ 4.0|ENDATA",
                "* a tight L row as XL|NAME| XL b l| XL a r| UL c| UL d| UL e|ENDATA"
            })
    void dialectsMeanTheSame(String text) throws IOException {
        assertIsTheVertex(read(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b l", "b l is too long for a field"})
    void writingThenReadingIsTheIdentity(String firstColumn) throws IOException {
        Names columns = new Names();
        for (String name : new String[] {firstColumn, "b", "c", "d", "e"}) {
            columns.add(name);
        }
        NamedProblem model = new NamedProblem("m", "", model().problem(), columns, model().rows());
        Path file = folder.resolve("b.bas");
        BasisFile.write(file, model, VERTEX);
        assertTrue(Files.readAllLines(file).contains(" UL c         _dummy_"));
        assertIsTheVertex(read(file, model));
    }

    @Test
    void aMiscountedBasisIsRepairedWithAWarning() throws IOException {
        BasisFile file = read("NAME| XU a l| XL b r| UL c| BS e|ENDATA");
        assertIsTheVertex(file);
        Texts.assertOneWarning(file.warnings(), "4 members for 3 rows");
    }

    @ParameterizedTest
    @CsvSource({
        "NAME| XU z l|ENDATA, 2, no column 'z'",
        "NAME| XU a l| XL b l|ENDATA, 3, named twice",
        "NAME| XU a|ENDATA, 2, column row",
        "NAME| ZZ a|ENDATA, 2, is not XU",
        "NAME| UL c, 2, before ENDATA",
        "HiGHS_basis_file v2|Valid, 1, HiGHS"
    })
    void refusals(String text, int line, String words) {
        FormatException e = assertThrows(FormatException.class, () -> read(text));
        assertEquals(line, e.line());
        assertTrue(e.reason().contains(words), e.reason());
    }
}
