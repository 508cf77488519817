import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.TooLargeException;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.SequenceInputStream;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Solves models that are posted to /solve on the loopback interface. Whatever a client can use up has a bound: threads,
 * places in the queue, bytes before and after unpacking, memory, and time. A quarter of the heap is for bodies, and half for
 * reading and solving; the rest is the collector's room to work. See README.md beside this file.
 */
public final class SolveServer {
    /** Threads beyond those of admitted requests. They read headers, and say no when the server is full. */
    private static final int SPARE_THREADS = 8;

    private static final int BACKLOG = 64;

    /** The time that a client has to take its answer, also during a shutdown. */
    private static final int GRACE_SECONDS = 5;

    /** Bodies are received, and memory is lent, in blocks of this size. */
    private static final int BLOCK = 1 << 16;

    /** The heap that a solve takes besides its factor, as docs/embedding.md gives it. */
    private static final long BYTES_PER_ROW_OR_COLUMN = 700;

    private static final long BYTES_PER_ENTRY = 120;

    /** The memory to lend for each byte of a body. Terse text needs this much, and gzip packs it tenfold. */
    private static final long LOAN_PER_BYTE = 64;

    private static final long GZIP_RATIO = 10;

    private final long heap = Runtime.getRuntime().maxMemory();
    private final int solvers = setting("solvers", 1, Runtime.getRuntime().availableProcessors());
    private final int capacity = solvers + setting("queue", 0, 16);
    private final int seconds = setting("seconds", 1, 30);
    private final int bodyBlocks = (int) (heap / 4 / BLOCK);
    private final int workBlocks = (int) (heap / 2 / BLOCK);
    private final long maxBytes = Math.min(setting("maxBytes", 1, 16 << 20), (long) bodyBlocks * BLOCK);

    /** A request holds a place from its headers to its answer. */
    private final Semaphore places = new Semaphore(capacity);

    private final Semaphore bodyMemory = new Semaphore(bodyBlocks);

    /** No loan is less than one solver's share, so this also bounds the processors in use. */
    private final Semaphore workMemory = new Semaphore(workBlocks, true);

    private final CompletableFuture<Void> stopping = new CompletableFuture<>();
    private final Options options = Options.defaults().withStopSignal(stopping).withReadLimit(maxBytes);

    /** An HTTP status other than 200, and the reason for the client. */
    private static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;
        private final int status;

        Refusal(int status, String reason) {
            super(reason);
            this.status = status;
        }
    }

    /** What a client has sent. It is charged as it arrives, so announcing a large body reserves nothing. */
    private final class Body implements AutoCloseable {
        private final List<InputStream> blocks = new ArrayList<>();
        private long size;
        private String signature = "";

        void receive(InputStream in) throws IOException, Refusal {
            for (byte[] block = in.readNBytes(BLOCK); block.length > 0; block = in.readNBytes(BLOCK)) {
                if (size == 0) {
                    signature = new String(block, 0, Math.min(block.length, 3), StandardCharsets.ISO_8859_1);
                }
                size += block.length;
                if (size > maxBytes) {
                    throw new Refusal(413, "the model is larger than " + maxBytes + " bytes");
                }
                keep(block);
            }
            if (signature.equals("BZh")) {
                throw new Refusal(415, "send plain text, or text compressed with gzip");
            }
        }

        /** A body that finds no room gives up its own before any other looks, so that they cannot all fail. */
        private void keep(byte[] block) throws Refusal {
            synchronized (bodyMemory) {
                if (!bodyMemory.tryAcquire()) {
                    close();
                    throw new Refusal(503, "the server's memory is full");
                }
            }
            blocks.add(new ByteArrayInputStream(block));
        }

        int loanBlocks() {
            long wanted = size * LOAN_PER_BYTE * (signature.startsWith("\037\213") ? GZIP_RATIO : 1) / BLOCK;
            return (int) Math.min(workBlocks, Math.max(Math.max(1, workBlocks / solvers), wanted));
        }

        InputStream stream() {
            return new SequenceInputStream(Collections.enumeration(blocks));
        }

        @Override
        public void close() {
            int held = blocks.size();
            blocks.clear();
            bodyMemory.release(held);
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
        long start = System.nanoTime();
        try (Body body = new Body()) {
            // The whole body comes first, so that a slow sender never holds a loan.
            body.receive(exchange.getRequestBody());
            int loan = body.loanBlocks();
            if (!workMemory.tryAcquire(loan, limit().minus(since(start)).toNanos(), TimeUnit.NANOSECONDS)) {
                throw new Refusal(503, "the deadline passed in the queue");
            }
            try {
                answer(exchange, solve(body, (long) loan * BLOCK, start));
            } finally {
                workMemory.release(loan);
            }
        } catch (Refusal refusal) {
            refuse(exchange, refusal);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            places.release();
        }
    }

    private Result solve(Body body, long bytes, long start) throws Refusal {
        Options timed = options.withTimeLimit(limit());
        Model model;
        try {
            model = Fairway.read(
                    body.stream(), "request", timed.withMemoryLimit(bytes / 2).withTimeSpent(since(start)));
        } catch (TooLargeException e) {
            throw new Refusal(
                    413, e.isMemoryLimit() ? overMemory(bytes) : "the model is larger than " + maxBytes + " bytes");
        } catch (InterruptedIOException e) {
            throw new Refusal(503, e.getMessage());
        } catch (IOException e) {
            throw new Refusal(400, e.getMessage());
        }
        long forFactor = bytes
                - BYTES_PER_ROW_OR_COLUMN
                        * (model.variables().size() + model.constraints().size())
                - BYTES_PER_ENTRY * model.matrix().nonzeros()
                - BYTES_PER_ENTRY * model.quadratic().nonzeros();
        if (forFactor <= 0) {
            throw new Refusal(413, overMemory(bytes));
        }
        return Fairway.solve(model, timed.withMemoryLimit(forFactor).withTimeSpent(since(start)));
    }

    private static String overMemory(long bytes) {
        return "the model needs more than the " + (bytes >> 20) + " MB of memory that this server can give it";
    }

    private Duration limit() {
        return Duration.ofSeconds(seconds);
    }

    private static Duration since(long start) {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    /** Streams the answer, whose text may be far larger than the model. */
    private static void answer(HttpExchange exchange, Result result) throws IOException {
        Writer out = begin(exchange, 200, "application/json", 0);
        result.writeJson(out, true);
        out.append('\n').close();
    }

    private static void refuse(HttpExchange exchange, Refusal refusal) throws IOException {
        exchange.getResponseHeaders().set("Connection", "close");
        send(exchange, refusal.status, "text/plain", refusal.getMessage());
        // Closing on unread bytes would reset the connection, and a client that is still sending would lose the answer.
        exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
    }

    private static void send(HttpExchange exchange, int status, String type, String text) throws IOException {
        String line = text + "\n";
        begin(exchange, status, type, line.getBytes(StandardCharsets.UTF_8).length)
                .append(line)
                .flush();
    }

    /** A length of 0 means that it is not known. */
    private static Writer begin(HttpExchange exchange, int status, String type, int length) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type + "; charset=utf-8");
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        exchange.sendResponseHeaders(status, length);
        return new BufferedWriter(new OutputStreamWriter(exchange.getResponseBody(), StandardCharsets.UTF_8));
    }

    private static int setting(String name, int least, int otherwise) {
        String text = System.getProperty(name, Integer.toString(otherwise));
        if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least) {
            throw new IllegalArgumentException("-D" + name + " must be from " + least + " to 999999999, not " + text);
        }
        return Integer.parseInt(text);
    }
}
