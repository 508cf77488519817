package dev.fairway.embedding;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fairway.Fairway;
import dev.fairway.testing.TestData;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example server as a real process, on a free port of the loopback interface. */
class ServerTest {
    private static final int PATIENCE_MILLIS = 120_000;

    @TempDir
    static Path folder;

    private static byte[] diet;
    private static byte[] heavy;

    private Jvm server;
    private int port;

    /** The status is 0 if the server hung up without a word. */
    private record Reply(int status, String body) {
        static Reply from(Socket socket) throws IOException {
            try (socket) {
                String text = new String(socket.getInputStream().readAllBytes(), UTF_8);
                return text.isEmpty()
                        ? new Reply(0, "")
                        : new Reply(Integer.parseInt(text.split(" ", 3)[1]), text.split("\r\n\r\n", 2)[1]);
            }
        }

        JsonNode json() throws IOException {
            assertEquals(200, status, body);
            return new ObjectMapper().readTree(body);
        }

        void assertRefused(int expected, String reason) {
            assertEquals(expected, status, body);
            assertTrue(body.contains(reason), body);
        }
    }

    @BeforeAll
    static void prepare() throws Exception {
        ExamplesTest.compile(folder, "server/SolveServer");
        diet = Files.readAllBytes(TestData.root().resolve("examples/diet.mps"));
        Fairway.write(Workloads.heavy(), folder.resolve("heavy.lp"));
        heavy = Files.readAllBytes(folder.resolve("heavy.lp"));
    }

    @AfterEach
    void end() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void solvesWhatIsSoundAndRefusesTheRest() throws Exception {
        start("-DmaxBytes=" + diet.length);
        assertDiet(post(diet));
        assertDiet(post(gzip(diet)));
        byte[] infeasible = Files.readAllBytes(TestData.root().resolve("examples/infeasible.lp"));
        assertEquals("infeasible", post(infeasible).json().get("status").asText());

        post(new String(diet, UTF_8).replace("110", "1,1").getBytes(UTF_8)).assertRefused(400, "1,1");
        post(new byte[0]).assertRefused(400, "empty");
        post(Arrays.copyOf(gzip(diet), 5)).assertRefused(400, "cut short");
        post(Arrays.copyOf(diet, diet.length + 1)).assertRefused(413, "larger than");
        byte[] smallUntilUnpacked = gzip(new byte[100 * diet.length]);
        assertTrue(smallUntilUnpacked.length < diet.length);
        post(smallUntilUnpacked).assertRefused(413, "larger than");
        assertDiet(post(gzip(gzip(diet))));
        post("BZh91AY&SY".getBytes(UTF_8)).assertRefused(415, "gzip");
        Reply.from(open("GET /solve", "")).assertRefused(404, "POST /solve");
        Reply.from(open("POST /solve", "Origin: null\r\n")).assertRefused(403, "web pages");

        assertDiet(post(diet));
        assertEquals("stopped", server.terminate().get(1));
    }

    @Test
    void theDeadlineEndsLongSolvesAndSlowSenders() throws Exception {
        start("-Dseconds=4", "-Dsolvers=1");
        Socket slowBody = send(diet, 10);
        Socket slowHeaders = connect();
        slowHeaders.getOutputStream().write("POST /solve HTTP/1.1\r\nHo".getBytes(UTF_8));
        assertEquals("time_limit", post(heavy).json().get("status").asText());
        assertEquals(0, Reply.from(slowBody).status());
        assertEquals(0, Reply.from(slowHeaders).status());
        awaitRequests(0);
        assertDiet(post(diet));
    }

    @Test
    void aFullServerSaysSoAndAStoppingOneAnswersEveryone() throws Exception {
        start("-Dseconds=600", "-Dsolvers=1", "-Dqueue=1");
        List<Socket> admitted = List.of(send(heavy, heavy.length), send(heavy, heavy.length));
        awaitRequests(2);
        post(diet).assertRefused(503, "full");
        server.process().destroy();
        for (Socket socket : admitted) {
            // The signal finds one request solving or still reading, and the other waiting.
            Reply reply = Reply.from(socket);
            if (reply.status() == 200) {
                assertEquals("cancelled", reply.json().get("status").asText());
            } else {
                reply.assertRefused(503, "cancelled");
            }
        }
        assertEquals("stopped", server.terminate().get(1));
    }

    @Test
    void largePostsAreAdmittedByMemory() throws Exception {
        start("-Xmx256m", "-Dseconds=600", "-Dsolvers=2");
        byte[] padded = (("*".repeat(1023) + "\n").repeat(15 << 10) + new String(diet, UTF_8)).getBytes(UTF_8);
        List<Socket> posts = new ArrayList<>();
        for (int k = 0; k < 17; k++) {
            posts.add(send(padded, padded.length - 1));
        }
        for (Socket socket : posts) {
            socket.getOutputStream().write(padded[padded.length - 1]);
        }
        int served = 0;
        for (Socket socket : posts) {
            Reply reply = Reply.from(socket);
            if (reply.status() == 200) {
                assertDiet(reply);
                served++;
            } else {
                reply.assertRefused(503, "memory is full");
            }
        }
        assertTrue(served > 0 && served < posts.size(), served + " served");

        // Too large to read, plain or packed; then small enough to read, but not to solve.
        post(rows(2_000_000)).assertRefused(413, "MB of memory");
        post(gzip(rows(2_000_000))).assertRefused(413, "MB of memory");
        post(rows(190_000)).assertRefused(413, "MB of memory");
        assertEquals(1, post(rows(20_000)).json().get("objective").asDouble());
        assertEquals("stopped", server.terminate().get(1));
    }

    @Test
    void aBadSettingIsNamed() throws Exception {
        server = Jvm.start(folder, Jvm.libraryAlone(), "-Dport=0", "-Dsolvers=0", "SolveServer");
        assertEquals(2, server.process().waitFor());
        assertTrue(Files.readString(server.err()).startsWith("error: cannot start: -Dsolvers must be from 1"));
    }

    private void start(String... settings) throws Exception {
        List<String> words = new ArrayList<>(List.of("-Xmx2g", "-XX:+ExitOnOutOfMemoryError"));
        words.addAll(List.of(settings));
        words.addAll(List.of("-Dport=0", "SolveServer"));
        server = Jvm.start(folder, Jvm.libraryAlone(), words.toArray(String[]::new));
        port = Integer.parseInt(server.firstLine().replace("listening on port ", ""));
    }

    private void awaitRequests(int count) throws Exception {
        server.await(
                () -> Reply.from(open("GET /health", "")).json().get("requests").asInt() == count);
    }

    private static void assertDiet(Reply reply) throws IOException {
        assertEquals(92.5, reply.json().get("objective").asDouble(), 1e-6);
    }

    private Reply post(byte[] body) throws IOException {
        return Reply.from(send(body, body.length));
    }

    /** Announces a whole body, and sends so many bytes of it. */
    private Socket send(byte[] body, int count) throws IOException {
        Socket socket = open("POST /solve", "Content-Length: " + body.length + "\r\n");
        socket.getOutputStream().write(body, 0, count);
        return socket;
    }

    private Socket open(String route, String headers) throws IOException {
        Socket socket = connect();
        // In this version an answer ends with its connection, and comes in no chunks.
        String head = route + " HTTP/1.0\r\nHost: localhost\r\n" + headers + "\r\n";
        socket.getOutputStream().write(head.getBytes(UTF_8));
        return socket;
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setSoTimeout(PATIENCE_MILLIS);
        return socket;
    }

    private static byte[] rows(int count) {
        return ("min x\nst\n" + "x >= 1\n".repeat(count) + "end\n").getBytes(UTF_8);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
