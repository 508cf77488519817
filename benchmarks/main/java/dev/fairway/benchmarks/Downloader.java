package dev.fairway.benchmarks;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Downloads files whole, each within a time limit. */
final class Downloader {
    /** No connection could be made, so that asking for further files is pointless. */
    static final class UnreachableException extends IOException {
        private static final long serialVersionUID = 1;

        UnreachableException(URI address, String advice, Throwable cause) {
            super("cannot connect to " + address + "; " + advice, cause);
        }
    }

    private final Duration timeout;
    private final String advice;
    private @Nullable HttpClient client;

    /** The advice tells the user what to do when no connection can be made. */
    Downloader(Duration timeout, String advice) {
        this.timeout = timeout;
        this.advice = advice;
    }

    static URI below(URI base, String path) {
        return URI.create(base + (base.toString().endsWith("/") ? "" : "/") + path);
    }

    byte[] get(URI address) throws IOException, InterruptedException {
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
                throw new UnreachableException(address, advice, e);
            }
            throw new IOException(address + ": the download failed: " + e.getMessage(), e);
        }
    }
}
