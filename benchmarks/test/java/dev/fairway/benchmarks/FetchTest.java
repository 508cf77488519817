package dev.fairway.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command against a mirror on the loopback address. */
class FetchTest {
    private static final Path CATALOGUE = Places.root().resolve("benchmarks/data");
    private static final byte[] MODEL = "Minimize\n x\nSubject To\n r: x >= 2\nEnd\n".getBytes(UTF_8);

    /** As sha256sum gives it. */
    private static final String SHA256 = "52365ebc847efe678aa4c6cc53e3917ec8b27e385c86e11daa7140d1c2b1d31a";

    @AutoClose
    private final Loopback server = new Loopback("/mirror");

    @TempDir
    Path catalogue;

    @TempDir
    Path data;

    @Test
    void everyPackingGivesTheSameFileAndIsFetchedOnce() throws IOException {
        List<String> names = List.of("a.lp", "b.gz", "c.bz2", "d.zip");
        list("copy", SHA256, names);
        Files.writeString(catalogue.resolve("toy.tsv"), "name\tstatus\tobjective\n");
        for (String name : names) {
            server.served.put("home.invalid/" + name, packed(name));
        }
        assertEquals(0, fetch());
        assertEquals(0, fetch());
        assertEquals(4, server.requests.size());
        for (String name : List.of("a", "b", "c", "d")) {
            assertArrayEquals(MODEL, unpacked(data.resolve("toy/" + name + ".mps.gz")));
        }
        assertEquals("name\tstatus\tobjective\n", Files.readString(data.resolve("toy/reference.tsv")));
    }

    @Test
    void aSecondRunGetsOnlyWhatIsMissingOrDamaged() throws IOException {
        list("copy", SHA256, List.of("a.lp", "b.lp", "c.lp", "d.lp"));
        List.of("b", "c", "d").forEach(name -> server.served.put("home.invalid/" + name + ".lp", MODEL));
        assertEquals(1, fetch());
        server.served.put("home.invalid/a.lp", MODEL);
        Files.write(data.resolve("toy/b.mps.gz"), Arrays.copyOf(packed("b.gz"), 20));
        try (OutputStream other = new GZIPOutputStream(Files.newOutputStream(data.resolve("toy/c.mps.gz")))) {
            other.write('?');
        }
        server.requests.clear();
        assertEquals(0, fetch());
        assertEquals(List.of("home.invalid/a.lp", "home.invalid/b.lp", "home.invalid/c.lp"), server.requests);
        assertArrayEquals(MODEL, unpacked(data.resolve("toy/c.mps.gz")));
    }

    @Test
    void keepsNothingButTheRightBytes() throws IOException {
        List<String> names = List.of("a.lp", "b.gz", "c.bz2", "d.zip");
        list("copy", SHA256, names);
        names.forEach(name -> server.served.put("home.invalid/" + name, "<html>Moved</html>".getBytes(UTF_8)));
        assertEquals(1, fetch());
        list("copy", "-", List.of("a.lp"));
        assertEquals(1, fetch());
        list("copy", SHA256, List.of("a.lp"));
        server.served.put("home.invalid/a.lp", MODEL);
        server.breaksOff = true;
        assertEquals(1, fetch());
        server.stalls = true;
        assertEquals(1, fetch("--timeout", "0.5"));
        assertArrayEquals(new String[0], data.toFile().list());
    }

    @Test
    void anExpansionIsWrittenAsMps() throws IOException {
        list("expand", SHA256, List.of("a.lp"));
        server.served.put("home.invalid/a.lp", MODEL);
        assertEquals(0, fetch());
        assertEquals(0, fetch());
        assertEquals(1, server.requests.size());
        Path file = data.resolve("toy/a.mps.gz");
        assertTrue(new String(unpacked(file), UTF_8).contains("ENDATA"));
        assertArrayEquals(new double[] {2}, Models.read(file).constraintLowerBounds());
    }

    @Test
    void badRequestsAndAServerThatRefusesEndTheRun() throws IOException {
        list("copy", SHA256, List.of("a.lp"));
        assertEquals(2, fetch("--sets", "nothing"));
        // The port is ours, and nothing listens on it.
        try (Socket deaf = new Socket()) {
            deaf.bind(new InetSocketAddress("127.0.0.1", 0));
            String mirror = "http://127.0.0.1:" + deaf.getLocalPort();
            assertEquals(
                    2, Main.run("fetch", data.toString(), "--catalogue", catalogue.toString(), "--mirror", mirror));
        }
        Files.writeString(
                catalogue.resolve("sources.tsv"),
                "file\tform\tsha256\taddress\n../a.gz\tcopy\t-\thttps://home.invalid/a\n");
        assertEquals(2, fetch());
        assertEquals(List.of(), server.requests);
    }

    @Test
    void theCatalogueHasAHomeForEveryReference() throws IOException {
        List<Source> sources = Source.read(CATALOGUE.resolve("sources.tsv"));
        for (String set : List.of("netlib", "infeasible", "kennington", "qp", "sdp", "large", "energy", "meszaros")) {
            Set<String> names = Fetch.reference(CATALOGUE, set)
                    .lines()
                    .skip(1)
                    .map(line -> set + "/" + line.substring(0, line.indexOf('\t')))
                    .collect(Collectors.toSet());
            Set<String> files = sources.stream()
                    .filter(source -> source.set().equals(set))
                    .map(source -> source.file().substring(0, source.file().indexOf('.')))
                    .collect(Collectors.toSet());
            assertEquals(names, files);
        }
    }

    @Test
    void theCatalogueDescribesTheDataThatTheTestsUse() throws IOException {
        assumeTrue(System.getenv("FAIRWAY_DATA") != null, "FAIRWAY_DATA is not set");
        Path folder = Places.testSet("netlib").getParent();
        for (Source source : Source.read(CATALOGUE.resolve("sources.tsv"))) {
            assertTrue(source.isIn(folder), source.file());
        }
        assertEquals(Files.readString(folder.resolve("netlib/reference.tsv")), Fetch.reference(CATALOGUE, "netlib"));
    }

    private void list(String form, String sha256, List<String> names) throws IOException {
        StringBuilder table = new StringBuilder("file\tform\tsha256\taddress\n");
        for (String name : names) {
            table.append(
                    "toy/%c.mps.gz\t%s\t%s\thttps://home.invalid/%s\n".formatted(name.charAt(0), form, sha256, name));
        }
        Files.writeString(catalogue.resolve("sources.tsv"), table);
    }

    private int fetch(String... more) {
        String[] words = {"fetch", data.toString(), "--catalogue", catalogue.toString(), "--mirror", server.base()};
        String[] all = Arrays.copyOf(words, words.length + more.length);
        System.arraycopy(more, 0, all, words.length, more.length);
        return Main.run(all);
    }

    private static byte[] packed(String name) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = switch (name.substring(2)) {
            case "gz" -> new GZIPOutputStream(bytes);
            case "bz2" -> new BZip2CompressorOutputStream(bytes);
            case "zip" -> new ZipOutputStream(bytes);
            default -> bytes;
        }) {
            if (out instanceof ZipOutputStream zip) {
                zip.putNextEntry(new ZipEntry("model.lp"));
            }
            out.write(MODEL);
        }
        return bytes.toByteArray();
    }

    private static byte[] unpacked(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return in.readAllBytes();
        }
    }
}
