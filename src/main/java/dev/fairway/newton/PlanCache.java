package dev.fairway.newton;

import dev.fairway.sparse.SparseMatrix;
import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the latest ordering and analysis of a family of models, for as long as the heap has room. A plan depends on
 * nothing but its key, so an answer is the same with it or without. Any number of solves may share one cache.
 */
public final class PlanCache {
    private volatile SoftReference<@Nullable Entry> latest = new SoftReference<>(null);

    private record Entry(SparseMatrix a, SparseMatrix q, String backEnd, Plan plan) {}

    @Nullable
    Plan find(SparseMatrix a, SparseMatrix q, String backEnd) {
        Entry entry = latest.get();
        boolean fits =
                entry != null && entry.backEnd.equals(backEnd) && entry.a.samePattern(a) && entry.q.samePattern(q);
        return entry != null && fits ? entry.plan : null;
    }

    void keep(SparseMatrix a, SparseMatrix q, String backEnd, Plan plan) {
        double[] noValues = {};
        latest = new SoftReference<>(new Entry(a.withValues(noValues), q.withValues(noValues), backEnd, plan));
    }
}
