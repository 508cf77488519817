package dev.fairway.jni;

import java.util.function.LongSupplier;

/** The memory that our C++, CHOLMOD and AMD hold. OpenBLAS's few work buffers last as long as the process. */
public final class NativeMemory implements LongSupplier {

    /** The bytes held now. Asking loads nothing. */
    @Override
    public long getAsLong() {
        return NativeLibraries.isLoaded() ? Binding.liveBytes() : 0;
    }

    /** For tests: the calling thread's n-th allocation from now fails, or none for 0. */
    public static void failAllocation(long n) {
        Binding.failAllocation(n);
    }
}
