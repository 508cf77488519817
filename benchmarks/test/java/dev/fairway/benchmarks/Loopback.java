package dev.fairway.benchmarks;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** A web server on the loopback address, which can be told to break off or stall in mid-file. */
final class Loopback implements AutoCloseable {
    final Map<String, byte[]> served = new ConcurrentHashMap<>();
    final List<String> requests = new CopyOnWriteArrayList<>();
    volatile boolean breaksOff;
    volatile boolean stalls;
    private final String root;
    private final HttpServer server;

    Loopback(String root) {
        this.root = root;
        try {
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext(root + "/", this::serve);
        server.start();
    }

    String base() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + root;
    }

    private void serve(HttpExchange exchange) throws IOException {
        String name = exchange.getRequestURI().getPath().substring(root.length() + 1);
        requests.add(name);
        byte[] body = served.getOrDefault(name, new byte[1]);
        exchange.sendResponseHeaders(served.containsKey(name) ? 200 : 404, body.length);
        exchange.getResponseBody().write(body, 0, breaksOff ? body.length / 2 : body.length);
        exchange.getResponseBody().flush();
        if (!stalls) {
            exchange.close();
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
