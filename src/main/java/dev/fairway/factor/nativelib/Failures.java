package dev.fairway.factor.nativelib;

import dev.fairway.jni.NativeFailure;
import dev.fairway.model.Ending;
import dev.fairway.run.Stopped;

/** Turns the failure of a native call into the ending of its solve. */
final class Failures {
    private Failures() {}

    /** The work is named as in "the factor". */
    static RuntimeException ending(NativeFailure failure, String work) {
        return switch (failure.kind()) {
            case OUT_OF_MEMORY -> new Stopped(Ending.MEMORY_LIMIT, "there is not enough native memory for " + work);
            case TOO_LARGE -> new Stopped(Ending.MEMORY_LIMIT, work + " needs more than 2^31 entries");
            // Only sizes and patterns are refused, never values, so this is a bug of ours.
            case BAD_INPUT -> new IllegalStateException("the native back end refused the input for " + work, failure);
            // A stop reaches Java as the exception that caused it, so its status is never seen.
            case LIBRARY_ERROR, STOPPED -> new Stopped(Ending.NUMERICAL_FAILURE, "a native library failed on " + work);
        };
    }
}
