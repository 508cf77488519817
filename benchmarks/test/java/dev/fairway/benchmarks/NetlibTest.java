package dev.fairway.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the command against a server on the loopback address, which serves samples of Netlib's encoding. */
class NetlibTest {
    private final Map<String, byte[]> served = new ConcurrentHashMap<>();
    private final List<String> requests = Collections.synchronizedList(new ArrayList<>());
    private volatile boolean breaksOff;
    private volatile boolean stalls;
    private HttpServer server;

    @TempDir
    Path folder;

    @BeforeEach
    void startServer() throws IOException {
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/lp/data/", this::serve);
        server.start();
    }

    @AfterEach
    void stopServer() {
        server.stop(0);
    }

    @Test
    void fetchesOnceAndSkipsGenerators() throws IOException {
        served.put("afiro", sample("afiro"));
        served.put("boeing2", sample("boeing2-reencoded"));
        assertEquals(0, fetch("afiro,boeing2,truss", 30));
        assertEquals(0, fetch("afiro,boeing2,truss", 30));
        assertEquals(List.of("afiro", "boeing2"), requests);
    }

    @Test
    void asksForDottedNamesAndFailsOnAWrongOptimum() throws IOException {
        served.put("pilot.ja", sample("afiro"));
        assertEquals(1, fetch("pilot-ja", 30));
        assertEquals(List.of(folder.resolve("pilot.ja")), Places.filesIn(folder));
    }

    @Test
    void keepsNothingThatIsNotAWholeModel() throws IOException {
        byte[] whole = sample("share2b");
        assertEquals(1, fetch("share2b", 30));
        served.put("share2b", "<html>Moved</html>".getBytes(UTF_8));
        assertEquals(1, fetch("share2b", 30));
        served.put("share2b", Arrays.copyOf(whole, whole.length / 2));
        assertEquals(1, fetch("share2b", 30));
        served.put("share2b", whole);
        breaksOff = true;
        assertEquals(1, fetch("share2b", 30));
        stalls = true;
        assertEquals(1, fetch("share2b", 0.5));
        assertEquals(List.of(), Places.filesIn(folder));
    }

    @Test
    void takesALocalFolderWhateverTheSpelling() throws IOException {
        Files.write(folder.resolve("AFIRO.mps"), sample("afiro"));
        assertEquals(0, Main.run("netlib", folder.toString(), "--base-url", base(), "--solver", "java"));
        assertEquals(List.of(), requests);
        assertEquals(Netlib.key("pilot.ja"), Netlib.key("PILOT-JA.mps.gz"));
    }

    private int fetch(String problems, double timeout) {
        return Main.run(
                "netlib",
                "--base-url",
                base(),
                "--cache",
                folder.toString(),
                "--solver",
                "java",
                "--problems",
                problems,
                "--timeout",
                "" + timeout);
    }

    private String base() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/lp/data";
    }

    private void serve(HttpExchange exchange) throws IOException {
        String name = exchange.getRequestURI().getPath().substring("/lp/data/".length());
        requests.add(name);
        byte[] body = served.getOrDefault(name, new byte[1]);
        exchange.sendResponseHeaders(served.containsKey(name) ? 200 : 404, body.length);
        exchange.getResponseBody().write(body, 0, breaksOff ? body.length / 2 : body.length);
        exchange.getResponseBody().flush();
        if (!stalls) {
            exchange.close();
        }
    }

    private static byte[] sample(String name) throws IOException {
        assumeTrue(System.getenv("FAIRWAY_DATA") != null, "FAIRWAY_DATA is not set");
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(Places.testSet("emps").resolve(name + ".emps.gz")))) {
            return in.readAllBytes();
        }
    }
}
