package dev.fairway.benchmarks;

import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Fetches problems into a cache, which a file enters only once it has arrived whole and has been read as a model. */
final class Mirror {
    /** No connection could be made, so that asking for further files is pointless. */
    static final class UnreachableException extends IOException {
        private static final long serialVersionUID = 1;

        UnreachableException(URI address, Throwable cause) {
            super("cannot connect to " + address + "; give a folder of problem files, or another --base-url", cause);
        }
    }

    private final URI base;
    private final Path cache;
    private final Duration timeout;
    private @Nullable HttpClient client;

    Mirror(URI base, Path cache, Duration timeout) {
        this.base = base.toString().endsWith("/") ? base : URI.create(base + "/");
        this.cache = cache;
        this.timeout = timeout;
    }

    Model fetch(String name) throws IOException, InterruptedException {
        Path kept = cache.resolve(name);
        if (Files.exists(kept)) {
            return Fairway.read(kept);
        }
        URI address = base.resolve(name);
        byte[] bytes = download(address);
        Model model = Fairway.read(new ByteArrayInputStream(bytes), address.toString(), Options.defaults());
        Path part = Files.createTempFile(Files.createDirectories(cache), name, ".part");
        try {
            Files.move(Files.write(part, bytes), kept, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
        return model;
    }

    private byte[] download(URI address) throws IOException, InterruptedException {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .followRedirects(HttpClient.Redirect.NORMAL)
                    .connectTimeout(timeout.dividedBy(2))
                    .build();
        }
        // A request's own timeout ends with the headers; this one covers the body too.
        CompletableFuture<HttpResponse<byte[]>> pending =
                client.sendAsync(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            HttpResponse<byte[]> response = pending.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
            if (response.statusCode() != 200) {
                throw new IOException(address + ": HTTP status " + response.statusCode());
            }
            return response.body();
        } catch (TimeoutException e) {
            pending.cancel(true);
            throw new IOException(address + ": timed out after " + Models.seconds(timeout) + " s", e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof ConnectException || e.getCause() instanceof HttpConnectTimeoutException) {
                throw new UnreachableException(address, e);
            }
            throw new IOException(address + ": the download failed: " + e.getMessage(), e);
        }
    }
}
