package dev.fairway.run;

import dev.fairway.model.Ending;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** Counts the iterations of one attempt against the user's limit, and passes its steps to whoever watches. */
public final class Journal {
    private final long limit;
    private final @Nullable ObjLongConsumer<Step> watcher;
    private long count;

    public Journal(long limit, @Nullable ObjLongConsumer<Step> watcher) {
        this.limit = limit;
        this.watcher = watcher;
    }

    public static Journal unlimited() {
        return new Journal(Long.MAX_VALUE, null);
    }

    /** Counts an iteration that is about to start, or throws {@link Stopped} if the limit allows no more. */
    public void beginIteration() {
        if (count >= limit) {
            throw new Stopped(Ending.ITERATION_LIMIT, "the iteration limit was reached");
        }
        count++;
    }

    public long iterations() {
        return count;
    }

    public long iterationsLeft() {
        return limit - count;
    }

    /** Whether the user set a limit, which then replaces the method's own. */
    public boolean hasLimit() {
        return limit != Long.MAX_VALUE;
    }

    /** Whether a step is worth working out. */
    public boolean isWatched() {
        return watcher != null;
    }

    /** Reports the start, and then the state after each iteration. */
    public void report(Step step) {
        if (watcher != null) {
            watcher.accept(step, count);
        }
    }
}
