package dev.fairway.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command against a server on the loopback address, which serves samples of Netlib's encoding. */
class NetlibTest {
    @AutoClose
    private final Loopback server = new Loopback("/lp/data");

    @TempDir
    Path folder;

    @Test
    void fetchesOnceAndSkipsGenerators() throws IOException {
        server.served.put("afiro", sample("afiro"));
        server.served.put("boeing2", sample("boeing2-reencoded"));
        assertEquals(0, fetch("afiro,boeing2,truss", 30));
        assertEquals(0, fetch("afiro,boeing2,truss", 30));
        assertEquals(List.of("afiro", "boeing2"), server.requests);
    }

    @Test
    void asksForDottedNamesAndFailsOnAWrongOptimum() throws IOException {
        server.served.put("pilot.ja", sample("afiro"));
        assertEquals(1, fetch("pilot-ja", 30));
        assertEquals(List.of(folder.resolve("pilot.ja")), Places.filesIn(folder));
    }

    @Test
    void keepsNothingThatIsNotAWholeModel() throws IOException {
        byte[] whole = sample("share2b");
        assertEquals(1, fetch("share2b", 30));
        server.served.put("share2b", "<html>Moved</html>".getBytes(UTF_8));
        assertEquals(1, fetch("share2b", 30));
        server.served.put("share2b", Arrays.copyOf(whole, whole.length / 2));
        assertEquals(1, fetch("share2b", 30));
        server.served.put("share2b", whole);
        server.breaksOff = true;
        assertEquals(1, fetch("share2b", 30));
        server.stalls = true;
        assertEquals(1, fetch("share2b", 0.5));
        assertEquals(List.of(), Places.filesIn(folder));
    }

    @Test
    void takesALocalFolderWhateverTheSpelling() throws IOException {
        Files.write(folder.resolve("AFIRO.mps"), sample("afiro"));
        assertEquals(0, Main.run("netlib", folder.toString(), "--base-url", server.base(), "--solver", "java"));
        assertEquals(List.of(), server.requests);
        assertEquals(Netlib.key("pilot.ja"), Netlib.key("PILOT-JA.mps.gz"));
    }

    private int fetch(String problems, double timeout) {
        return Main.run(
                "netlib",
                "--base-url",
                server.base(),
                "--cache",
                folder.toString(),
                "--solver",
                "java",
                "--problems",
                problems,
                "--timeout",
                "" + timeout);
    }

    private static byte[] sample(String name) throws IOException {
        assumeTrue(System.getenv("FAIRWAY_DATA") != null, "FAIRWAY_DATA is not set");
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(Places.testSet("emps").resolve(name + ".emps.gz")))) {
            return in.readAllBytes();
        }
    }
}
