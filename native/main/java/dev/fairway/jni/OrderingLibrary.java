package dev.fairway.jni;

import org.bytedeco.javacpp.annotation.Const;
import org.bytedeco.javacpp.annotation.CriticalRegion;
import org.bytedeco.javacpp.annotation.Namespace;
import org.bytedeco.javacpp.annotation.NoException;
import org.bytedeco.javacpp.annotation.Platform;

/** The functions of order/entry.h. A critical region only copies. */
@Platform(include = "order/entry.h")
@Namespace("fairway")
@NoException
final class OrderingLibrary {
    private OrderingLibrary() {}

    static native long liveBytes();

    static native void failAllocation(long n);

    @CriticalRegion
    static native long createOrdering(int vertices, int entries, @Const int[] start, @Const int[] adjacent);

    static native long minimumDegree(long handle);

    static native long nestedDissection(long handle);

    static native void stopOrdering(long handle);

    @CriticalRegion
    static native void getOrder(long handle, int[] order);

    static native void destroyOrdering(long handle);
}
