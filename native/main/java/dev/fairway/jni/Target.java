package dev.fairway.jni;

import java.io.IOException;
import java.util.List;

/** A platform that the native libraries are built for. */
enum Target {
    X86_64("linux-x86_64"),
    ARM64("linux-arm64");

    /** The folder in our jar and in bytedeco's, and the Maven classifier of theirs. */
    final String classifier;

    Target(String classifier) {
        this.classifier = classifier;
    }

    /** OpenBLAS and its Fortran runtime, as bytedeco's jar names them. */
    List<String> blasLibraries() {
        return switch (this) {
            case X86_64 -> List.of("libquadmath.so.0", "libgfortran.so.5", "libopenblas.so.0");
            case ARM64 -> List.of("libgfortran.so.5", "libopenblas.so.0");
        };
    }

    /** The platform of this JVM. */
    static Target current() throws IOException {
        String system = System.getProperty("os.name", "");
        String processor = System.getProperty("os.arch", "");
        return switch (system + " " + processor) {
            case "Linux amd64", "Linux x86_64" -> X86_64;
            case "Linux aarch64" -> ARM64;
            default ->
                throw new IOException("the native libraries are for Linux on x86-64 and arm64, and this is " + system
                        + " on " + processor);
        };
    }
}
