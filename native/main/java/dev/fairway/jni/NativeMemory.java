package dev.fairway.jni;

import java.util.function.LongSupplier;

/** The memory that our C++, CHOLMOD, AMD and Scotch hold. OpenBLAS's few work buffers last as long as the process. */
public final class NativeMemory implements LongSupplier {

    /** The bytes held now. Asking loads nothing. */
    @Override
    public long getAsLong() {
        return NativeLibraries.isLoaded() ? CholmodLibrary.liveBytes() + OrderingLibrary.liveBytes() : 0;
    }

    /** For tests: in each library, the calling thread's n-th allocation from now fails, or none for 0. */
    public static void failAllocation(long n) {
        CholmodLibrary.failAllocation(n);
        OrderingLibrary.failAllocation(n);
    }
}
