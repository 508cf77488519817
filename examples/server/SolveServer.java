import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;

/**
 * Solves models that are posted to /solve on the loopback interface. Whatever a client can use up has a bound: threads,
 * places in the queue, bytes before and after unpacking, a factor's memory, and time. See README.md beside this file.
 */
public final class SolveServer {
    /** Threads beyond those of admitted requests. They read headers, and say no when the server is full. */
    private static final int SPARE_THREADS = 8;

    private static final int BACKLOG = 64;

    /** The time that a client has to take its answer, also during a shutdown. */
    private static final int GRACE_SECONDS = 5;

    private final int solvers = setting("solvers", 1, Runtime.getRuntime().availableProcessors());
    private final int capacity = solvers + setting("queue", 0, 16);
    private final int maxBytes = setting("maxBytes", 1, 16 << 20);
    private final int seconds = setting("seconds", 1, 30);

    /** A request holds a place from its headers to its answer, but a turn only while it uses a processor. */
    private final Semaphore places = new Semaphore(capacity);

    private final Semaphore turns = new Semaphore(solvers, true);
    private final CompletableFuture<Void> stopping = new CompletableFuture<>();
    private final Options options = Options.defaults()
            .withStopSignal(stopping)
            .withMemoryLimit(Runtime.getRuntime().maxMemory() / 2 / solvers);

    /** An HTTP status other than 200, and the reason for the client. */
    private static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;
        private final int status;

        Refusal(int status, String reason) {
            super(reason);
            this.status = status;
        }
    }

    private SolveServer() {}

    public static void main(String[] args) {
        try {
            new SolveServer().start(setting("port", 0, 8080));
        } catch (IOException | IllegalArgumentException e) {
            System.err.println("error: cannot start: " + e.getMessage());
            System.exit(2);
        }
    }

    private void start(int port) throws IOException {
        // The JDK's server hangs up on clients that send or read too slowly only if these are set before it is made.
        System.setProperty("sun.net.httpserver.maxReqTime", Integer.toString(seconds));
        System.setProperty("sun.net.httpserver.maxRspTime", Integer.toString(seconds + GRACE_SECONDS));
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), BACKLOG);
        int size = capacity + SPARE_THREADS;
        ExecutorService threads =
                new ThreadPoolExecutor(size, size, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(BACKLOG));
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, threads)));
        System.out.println("listening on port " + server.getAddress().getPort());
    }

    /** Cancels the solves, lets their clients take what there is, and closes. */
    private void stop(HttpServer server, ExecutorService threads) {
        stopping.complete(null);
        try {
            boolean answered = places.tryAcquire(capacity, GRACE_SECONDS, TimeUnit.SECONDS);
            System.out.println(answered ? "stopped" : "stopped with requests unanswered");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        server.stop(0);
        threads.shutdownNow();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String route =
                    exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
            if (exchange.getRequestHeaders().containsKey("Origin")) {
                // Any page open in a browser on this machine could otherwise post here.
                refuse(exchange, new Refusal(403, "requests from web pages are not served"));
            } else if (route.equals("GET /health")) {
                send(
                        exchange,
                        200,
                        "application/json",
                        "{\"requests\":" + (capacity - places.availablePermits()) + "}");
            } else if (!route.equals("POST /solve")) {
                refuse(exchange, new Refusal(404, "use POST /solve or GET /health"));
            } else if (stopping.isDone() || !places.tryAcquire()) {
                refuse(exchange, new Refusal(503, "the server is full or stopping"));
            } else {
                serveAdmitted(exchange);
            }
        }
    }

    private void serveAdmitted(HttpExchange exchange) throws IOException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        try {
            // The whole body comes first, so that a slow sender never holds a turn.
            Result result = solveInTurn(bounded(exchange.getRequestBody()), deadline);
            send(exchange, 200, "application/json", result.toJson());
        } catch (Refusal refusal) {
            refuse(exchange, refusal);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            places.release();
        }
    }

    private Result solveInTurn(byte[] body, long deadline) throws Refusal, InterruptedException {
        if (!turns.tryAcquire(left(deadline).toNanos(), TimeUnit.NANOSECONDS)) {
            throw new Refusal(503, "the deadline passed in the queue");
        }
        try {
            // A time limit counts from each call, so each gets what is left.
            InputStream text = new ByteArrayInputStream(unpacked(body));
            Model model = Fairway.read(text, "request", options.withTimeLimit(left(deadline)));
            return Fairway.solve(model, options.withTimeLimit(left(deadline)));
        } catch (InterruptedIOException e) {
            throw new Refusal(503, e.getMessage());
        } catch (IOException e) {
            throw new Refusal(400, e.getMessage() == null ? "the gzip data are cut short" : e.getMessage());
        } finally {
            turns.release();
        }
    }

    /** Fairway would unpack a body by itself, but to any size: a kilobyte of bzip2 can hold a gigabyte. */
    private byte[] unpacked(byte[] body) throws IOException, Refusal {
        byte[] text = body;
        if (isGzip(body)) {
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(body))) {
                text = bounded(in);
            }
        }
        if (isGzip(text) || startsWith(text, "BZh")) {
            throw new Refusal(415, "send plain text, or text compressed once with gzip");
        }
        return text;
    }

    private byte[] bounded(InputStream in) throws IOException, Refusal {
        byte[] bytes = in.readNBytes(maxBytes);
        if (in.read() >= 0) {
            throw new Refusal(413, "the model is larger than " + maxBytes + " bytes");
        }
        return bytes;
    }

    private static boolean isGzip(byte[] bytes) {
        return startsWith(bytes, "\037\213");
    }

    private static boolean startsWith(byte[] bytes, String signature) {
        int length = Math.min(bytes.length, signature.length());
        return new String(bytes, 0, length, StandardCharsets.ISO_8859_1).equals(signature);
    }

    private static Duration left(long deadline) {
        return Duration.ofNanos(Math.max(0, deadline - System.nanoTime()));
    }

    private static void refuse(HttpExchange exchange, Refusal refusal) throws IOException {
        // Part of the body may be unread, so the connection cannot carry another request.
        exchange.getResponseHeaders().set("Connection", "close");
        send(exchange, refusal.status, "text/plain", refusal.getMessage());
    }

    private static void send(HttpExchange exchange, int status, String type, String text) throws IOException {
        byte[] bytes = (text + "\n").getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
        exchange.getResponseBody().flush();
    }

    private static int setting(String name, int least, int otherwise) {
        String text = System.getProperty(name, Integer.toString(otherwise));
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least) {
            throw new IllegalArgumentException("-D" + name + " must be from " + least + " to 999999999, not " + text);
        }
        return Integer.parseInt(text);
    }
}
