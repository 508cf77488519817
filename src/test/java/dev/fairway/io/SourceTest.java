package dev.fairway.io;

import static dev.fairway.io.Texts.assertRefused;
import static dev.fairway.io.Texts.assertSameModel;
import static dev.fairway.io.Texts.bytes;
import static dev.fairway.io.Texts.compressed;
import static dev.fairway.io.Texts.read;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.model.NamedProblem;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Encodings, compression, streams and limits. */
class SourceTest {
    private static final String MODEL = "NAME t\nROWS\n N c\n L caf\u00e9\nCOLUMNS\n x c 1 caf\u00e9 2\nENDATA\n";

    @TempDir
    Path folder;

    private static InputStream trickle(byte[] bytes) {
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        return new BlockStream() {
            @Override
            public int read(byte[] into, int offset, int length) {
                return in.read(into, offset, Math.min(length, 1));
            }
        };
    }

    @Test
    void everyWrappingGivesTheSameModelHoweverSlowlyItArrives() throws IOException {
        NamedProblem plain = read(MODEL).model();
        assertEquals("caf\u00e9", plain.rows().get(0));
        ByteArrayOutputStream twoMembers = new ByteArrayOutputStream();
        twoMembers.write(compressed(bytes(MODEL.substring(0, 9)), ".gz"));
        twoMembers.write(compressed(bytes(MODEL.substring(9)), ".gz"));
        for (byte[] variant : List.of(
                MODEL.getBytes(ISO_8859_1),
                ("\ufeff" + MODEL).getBytes(UTF_8),
                ("\ufeff" + MODEL).getBytes(UTF_16LE),
                ("\ufeff" + MODEL).getBytes(UTF_16BE),
                bytes(MODEL.replace("\n", "\r\n")),
                bytes(MODEL.replace("\n", "\r")),
                twoMembers.toByteArray(),
                compressed(compressed(bytes(MODEL), ".bz2"), ".gz"))) {
            assertSameModel(
                    plain,
                    read(trickle(variant), "misnamed.lp", Control.unlimited(1)).model());
        }
    }

    @Test
    void paddingMayFollowCompressedData() throws IOException {
        for (String name : List.of("m.gz", "m.bz2")) {
            for (byte[] padding : List.of(new byte[1], new byte[100_000], bytes("\r\n\032"))) {
                ByteArrayOutputStream file = new ByteArrayOutputStream();
                file.write(compressed(bytes(MODEL.substring(0, 9)), name));
                file.write(compressed(new byte[0], name));
                file.write(compressed(bytes(MODEL.substring(9)), name));
                file.write(padding);
                assertSameModel(
                        read(MODEL).model(), read(file.toByteArray(), name).model());
            }
        }
    }

    @Test
    void aDamagedSecondStreamIsNotPadding() throws IOException {
        byte[] second = compressed(bytes("* more"), ".bz2");
        second[0] = 'b';
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.write(compressed(bytes(MODEL), ".bz2"));
        file.write(second);
        String reason = assertThrows(FormatException.class, () -> read(file.toByteArray(), "m"))
                .reason();
        assertTrue(reason.contains("neither padding nor another stream"), reason);
    }

    @Test
    void aLineEndCountsOnceWhereverItFalls() {
        InputStream in = trickle(bytes("ROWS\r\n\r\n N c\r\n Q r\r\n"));
        assertEquals(
                4,
                assertThrows(FormatException.class, () -> read(in, "t", Control.unlimited(1)))
                        .line());
    }

    @Test
    void damagedCompressionIsRefused() throws IOException {
        for (String name : List.of("m.gz", "m.bz2")) {
            byte[] whole = compressed(bytes(MODEL), name);
            byte[] cut = Arrays.copyOf(whole, whole.length - 3);
            assertEquals(
                    name + ": the compressed data end too soon: the file is cut short",
                    assertThrows(FormatException.class, () -> read(cut, name)).getMessage());
            whole[whole.length - (name.endsWith("gz") ? 6 : 2)] ^= 1;
            assertTrue(assertThrows(FormatException.class, () -> read(whole, name))
                    .getMessage()
                    .startsWith(name + ": the compressed data are damaged"));
        }
    }

    @Test
    void aFailedReadIsNotBlamedOnTheCompressedData() throws IOException {
        InputStream start = new ByteArrayInputStream(compressed(bytes(MODEL), ".bz2"), 0, 30);
        InputStream failing = new SequenceInputStream(start, new BlockStream() {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                throw new IOException("the disk is gone");
            }
        });
        IOException e = assertThrows(IOException.class, () -> read(failing, "m", Control.unlimited(1)));
        assertEquals("m: cannot be read: the disk is gone", e.getMessage());
    }

    @Test
    void aFlippedBitInCompressedDataNeverChangesTheModel() throws IOException {
        NamedProblem plain = read(MODEL).model();
        for (String name : List.of("m.gz", "m.bz2")) {
            byte[] whole = compressed(bytes(MODEL), name);
            for (int bit = 0; bit < 8 * whole.length; bit += 3) {
                byte[] damaged = whole.clone();
                damaged[bit / 8] ^= (byte) (1 << (bit % 8));
                try {
                    assertSameModel(plain, read(damaged, name).model());
                } catch (FormatException e) {
                    assertTrue(e.getMessage().startsWith(name + ":"), e.getMessage());
                }
            }
        }
    }

    @Test
    void aLongStreamCanBeReadASecondTimeAsFixed() throws IOException {
        String comments = ("*" + "-".repeat(999) + "|").repeat(5000);
        ModelFile file = read("ROWS| N  c|" + comments + " L  row 1|COLUMNS|" + comments + "ENDATA");
        assertEquals(List.of("row 1"), Texts.list(file.model().rows()));
    }

    @Test
    void linesMayBeLongButTokensAreLimited() throws IOException {
        assertEquals(
                200_000, Texts.problem("min " + "+ x ".repeat(200_000) + "|end").cost()[0]);
        String name = "n".repeat(LineScanner.MAX_TOKEN_BYTES);
        assertEquals(name, read("min " + name + "|end").model().columns().get(0));
        assertRefused("min|" + name + "n|end", 2, "limit of 65536");
        assertRefused("ROWS| N " + name + "n|", 2, "limit of 65536");
    }

    @Test
    void otherKindsOfFileAreNamed() {
        assertRefused("PK\003\004rest", 0, "zip");
        assertRefused("a\0b", 1, "not text");
        assertRefused("version https://git-lfs.github.com/spec/v1|oid", 1, "Git LFS");
        assertRefused("name,cost|a,1", 1, "not an MPS");
        assertRefused("* nothing||", 0, "only comments");
        assertRefused("\"a title|2 = mDIM|1 = nBLOCK|2|1 1", 0, "semidefinite");
    }

    @Test
    void aMissingFileAndAFolderAreNamed() {
        Path missing = folder.resolve("none.mps");
        assertEquals(missing + ": no such file", failure(missing));
        assertEquals(folder + ": this is a folder, not a file", failure(folder));
    }

    @Test
    void readingCanBeCancelled() {
        AtomicInteger asked = new AtomicInteger();
        Control control = new Control(1, Long.MAX_VALUE, Long.MAX_VALUE, () -> asked.incrementAndGet() > 5);
        ByteArrayInputStream in = new ByteArrayInputStream(bytes("min " + "+ x|".repeat(500_000) + "end"));
        assertThrows(Stopped.class, () -> read(in, "t", control));
        assertTrue(in.available() > 0);
    }

    @Test
    void aBareJvmWithASmallHeapRefusesClearly() throws Exception {
        Path large = folder.resolve("large.lp");
        WholeFile.writeText(large, out -> {
            out.write("min\n");
            for (int j = 0; j < 600_000; j++) {
                out.append("+ x").append(Integer.toString(j)).append('\n');
            }
            out.write("end\n");
        });
        Path bzip2 = Files.write(folder.resolve("m.bz2"), compressed(bytes(MODEL), ".bz2"));
        Path gzip = Files.write(folder.resolve("m.gz"), compressed(bytes(MODEL), ".gz"));
        Path line = Files.write(folder.resolve("line.gz"), compressed(bytes("x".repeat(20 << 20)), ".gz"));
        List<String> said = Child.run(folder, large.toString(), bzip2.toString(), gzip.toString(), line.toString());
        assertTrue(said.get(0).startsWith(large + ": the model does not fit in the Java heap"), said.get(0));
        assertTrue(said.get(1).contains("commons-compress"), said.get(1));
        assertEquals("read t", said.get(2));
        assertTrue(said.get(3).matches(".*line 1 is longer than the limit of \\d MB, .*-Xmx.*"), said.get(3));
    }

    private static String failure(Path path) {
        return assertThrows(IOException.class, () -> ModelReader.read(path, Control.unlimited(1)))
                .getMessage();
    }
}
