package dev.fairway.factor.nativelib;

import dev.fairway.jni.NativeFailure;
import dev.fairway.model.Ending;
import dev.fairway.run.Control;
import dev.fairway.run.Stopped;

/** Turns the failure of a native call into the ending of its solve. */
final class Failures {
    private Failures() {}

    /** The work is named as in "the factor". */
    static RuntimeException ending(NativeFailure failure, String work, Control control) {
        return switch (failure.kind()) {
            case STOPPED -> {
                // The checkpoint knows whether it was the time limit.
                control.checkpoint();
                yield new Stopped(Ending.CANCELLED, "the solve was cancelled");
            }
            case OUT_OF_MEMORY -> new Stopped(Ending.MEMORY_LIMIT, "there is not enough native memory for " + work);
            case TOO_LARGE -> new Stopped(Ending.MEMORY_LIMIT, work + " needs more than 2^31 entries");
            // Only sizes and patterns are refused, never values, so this is a bug of ours.
            case BAD_INPUT -> new IllegalStateException("the native back end refused the input for " + work, failure);
            case LIBRARY_ERROR -> new Stopped(Ending.NUMERICAL_FAILURE, "a native library failed on " + work);
        };
    }
}
