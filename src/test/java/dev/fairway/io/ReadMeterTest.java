package dev.fairway.io;

import static dev.fairway.io.Texts.bytes;
import static dev.fairway.io.Texts.compressed;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Basis;
import dev.fairway.BasisStatus;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Options;
import dev.fairway.Program;
import dev.fairway.TooLargeException;
import dev.fairway.testing.Repeated;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits on text and memory. A refusal is quick if it comes after few bytes, so these count bytes and not time. */
class ReadMeterTest {
    private static final int MEGABYTE = 1 << 20;
    private static final Options DEFAULTS = Options.defaults();
    private static final String IDLE = "add nothing run past the limit of 64 MB";
    private static final String SMALL = "min x|st|r: x >= 1|end|";

    @TempDir
    Path folder;

    private static Program read(InputStream in, Options options) throws IOException {
        return Fairway.readAny(in, "input", options);
    }

    private static void assertOverReadLimit(String words, Executable reading) {
        TooLargeException e = assertThrows(TooLargeException.class, reading);
        assertFalse(e.isMemoryLimit());
        assertTrue(e.getMessage().contains(words) && e.getMessage().contains("--read-limit"), e.getMessage());
    }

    /** A start, and then so many megabytes of one piece, as joined streams of the given compression. */
    private static Repeated packed(String name, String start, String piece, long megabytes, String end)
            throws IOException {
        byte[] megabyte = compressed(bytes(piece.repeat(MEGABYTE / piece.length())), name);
        return new Repeated(compressed(bytes(start), name), megabyte, megabytes, compressed(bytes(end), name));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            '';                                           '|'
            'ROWS| N c|';                                 '* a comment|'
            'ROWS| N c|COLUMNS| x c 1|BOUNDS|';           ' UP b x -1                                       |'
            'min|';                                       '+ x                                              |'
            'min x|end|';                                 'text after the end|'
            '1|1|1|1|';                                   '" a comment|'
            'NAME a|0 0 0 0 0 0 0 0|0 0 0|';              'a second problem|'
            """)
    void idleTextEndsEveryFormat(String start, String piece) throws IOException {
        Repeated in = packed(".gz", start, piece, 16 << 10, "");
        assertOverReadLimit(IDLE, () -> read(in, DEFAULTS));
        assertTrue(in.pieces() < 200, in.pieces() + " MB");
    }

    @Test
    void aPlainStreamHasNoRatioAndIsEndedToo() {
        Repeated in = Repeated.endless("min x\n", " ".repeat(1023) + "\n");
        assertOverReadLimit(IDLE, () -> read(in, DEFAULTS));
        assertTrue(in.pieces() < 65 << 10);
    }

    @Test
    void aModelEarnsNoCreditForWhatFollowsIt() throws IOException {
        Repeated in = packed(".gz", objective(200_000), "\\ a comment|", 16 << 10, "");
        assertOverReadLimit(IDLE, () -> read(in, DEFAULTS));
        assertTrue(in.pieces() < 120, in.pieces() + " MB");
    }

    @Test
    void expansionIsCountedFromTheFileThroughEveryLayer() throws IOException {
        byte[] twice = compressed(packed(".gz", "", "|", 4 << 10, "").readAllBytes(), ".gz");
        for (InputStream in :
                List.of(packed(".bz2", "", "|", 16 << 10, ""), new ByteArrayInputStream(compressed(twice, ".gz")))) {
            assertOverReadLimit("limit of 10000 times its size", () -> read(in, DEFAULTS));
        }
    }

    /** Within gzip, whose reader would take the refusal for the end of the file if it came between two members. */
    @Test
    void packedDataWithoutTextAreLimited() throws IOException {
        byte[] none = new byte[0];
        for (Repeated in : List.of(
                new Repeated(compressed(bytes(SMALL), ".gz"), compressed(none, ".gz"), Long.MAX_VALUE, none),
                new Repeated(compressed(bytes(SMALL), ".bz2"), new byte[1000], Long.MAX_VALUE, none),
                new Repeated(new byte[] {0x1f, -0x75, 8, 8, 0, 0, 0, 0, 0, 0}, bytes("name"), Long.MAX_VALUE, none))) {
            assertOverReadLimit("hold no text run past the limit of 4 MB", () -> read(in, DEFAULTS));
        }
    }

    @Test
    void emptyMembersDoNotOverflowTheStack() throws IOException {
        byte[] empty = compressed(new byte[0], ".gz");
        Repeated in = new Repeated(empty, empty, 100_000, compressed(bytes(SMALL), ".gz"));
        assertEquals(1, ((Model) read(in, DEFAULTS)).constraints().size());
    }

    @Test
    void aReadLimitReplacesTheDefaultsAndHoldsToTheByte() throws IOException {
        String piece = " ".repeat(1023) + "|";
        long size = 70L * MEGABYTE + SMALL.length();
        read(packed(".bz2", "", piece, 70, SMALL), DEFAULTS.withReadLimit(size));
        assertOverReadLimit(
                "larger than the limit of " + (size - 1) + " bytes",
                () -> read(packed(".gz", "", piece, 70, SMALL), DEFAULTS.withReadLimit(size - 1)));
    }

    @Test
    void aRegularModelOpensHoweverWellItPacks() throws IOException {
        String row = "+ " + "a".repeat(250) + " + " + "b".repeat(250) + " >= 1|";
        Model model = (Model) read(packed(".gz", "min|st|", row, 70, "end"), DEFAULTS);
        assertEquals(70 * (MEGABYTE / row.length()), model.constraints().size());
    }

    @Test
    void aLongListOfRenamingsOpens() throws IOException {
        ModelBuilder builder = Model.builder();
        builder.variable("a name ".repeat(100), 0, 1);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Fairway.write(builder.build(), file, "mps");
        String written = file.toString(StandardCharsets.UTF_8);
        String renaming = written.substring(0, written.indexOf('\n') + 1);
        Model model = (Model) read(packed(".gz", "", renaming, 70, written), DEFAULTS);
        assertEquals(1, model.variables().size());
    }

    @Test
    void aBasisFileIsLimited() throws IOException {
        Model model = (Model) read(new ByteArrayInputStream(bytes(SMALL)), DEFAULTS);
        Path file = folder.resolve("long.bas.gz");
        Files.copy(packed(".gz", "NAME|", "*".repeat(1023) + "|", 70, " XL x r|ENDATA|"), file);
        assertOverReadLimit(IDLE, () -> Basis.read(file, model));
        assertEquals(
                BasisStatus.BASIC,
                Basis.read(file, model, DEFAULTS.withReadLimit(71 * MEGABYTE)).status(model.variable("x")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            false; 'min x|st|';                                   'x >= 1|'
            false; 'min [|';                                      '+ x * y|'
            false; '';                                            'one endless line'
            false; '1|1|1|1|';                                    '1 1 1 1 1|'
            false; '1|2000000000|';                               '1|'
            false; 'ROWS| N c|COLUMNS| x c 1|QUADOBJ|';           ' x x 1|'
            false; 'ROWS| N c| N d|COLUMNS|';                     ' x d 1| y d 1|'
            true;  'min x|st|';                                   '1e-2000 x + 1e300 x >= 1|'
            """)
    void theMemoryLimitEndsWhateverGrows(boolean exact, String start, String piece) {
        Repeated in = Repeated.endless(start.replace('|', '\n'), piece.replace('|', '\n'));
        Options options = DEFAULTS.withExact(exact).withMemoryLimit(4 * MEGABYTE);
        TooLargeException e = assertThrows(TooLargeException.class, () -> read(in, options));
        assertTrue(e.isMemoryLimit() && e.getMessage().contains("memory limit of 4 MB"), e.getMessage());
        assertTrue(in.pieces() * piece.length() < 4 * MEGABYTE);
    }

    private static String objective(int columns) {
        return IntStream.range(0, columns).mapToObj(j -> "+ x" + j + "|").collect(Collectors.joining("", "min|", ""));
    }
}
