/** Fairway, a linear-programming solver whose every answer is checked. Start at {@link dev.fairway.Fairway}. */
@org.jspecify.annotations.NullMarked
module dev.fairway {
    exports dev.fairway;
    exports dev.fairway.interop;

    requires static org.jspecify;
    requires static com.fasterxml.jackson.core;
    requires static org.apache.commons.compress;
    requires static dev.fairway.jni;
    requires static ojalgo;
    requires static commons.math3;
    requires static ortools.java;
    requires static com.google.protobuf;

    // dev.fairway.jni provides this, so it is resolved whenever it is on the module path, without --add-modules.
    uses java.util.function.LongSupplier;
}
