package dev.fairway.testing;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Fails every test and property during which the library logged an exception of its own, even if a later attempt gave
 * the right answer. Both engines find it through META-INF/services.
 */
public final class InternalErrors implements AfterEachCallback, AroundPropertyHook {
    private static final Queue<Throwable> THROWN = new ConcurrentLinkedQueue<>();

    /** A field, since the logging framework holds its loggers weakly. */
    private static final Logger LOGGER = Logger.getLogger("dev.fairway");

    static {
        LOGGER.setLevel(Level.FINE);
        LOGGER.addHandler(new Handler() {
            @Override
            public void publish(LogRecord entry) {
                if (entry.getThrown() != null) {
                    THROWN.add(entry.getThrown());
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        });
    }

    /** The first exception since the last call, or null. A test that provokes one takes it here. */
    public static Throwable take() {
        Throwable first = THROWN.poll();
        THROWN.clear();
        return first;
    }

    @Override
    public void afterEach(ExtensionContext context) {
        Throwable thrown = take();
        if (thrown != null) {
            throw new AssertionError("an internal error", thrown);
        }
    }

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property) {
        PropertyExecutionResult result = property.execute();
        Throwable thrown = take();
        return thrown == null ? result : result.mapToFailed(new AssertionError("an internal error", thrown));
    }

    @Override
    public PropagationMode propagateTo() {
        return PropagationMode.ALL_DESCENDANTS;
    }
}
