/** Fairway's native libraries and their binding. It has no API: its presence turns the native back end on. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // dev.fairway is compiled after this module.
module dev.fairway.jni {
    requires static org.jspecify;
    requires org.bytedeco.javacpp;
    requires org.bytedeco.openblas.linux.x86_64;

    exports dev.fairway.jni to
            dev.fairway;

    // dev.fairway uses this service, which makes the module system resolve this module whenever it is on the path.
    provides java.util.function.LongSupplier with
            dev.fairway.jni.NativeMemory;
}
