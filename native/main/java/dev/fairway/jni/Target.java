package dev.fairway.jni;

import java.io.IOException;
import java.util.List;

/** A platform that the native libraries are built for. */
enum Target {
    X86_64("linux-x86_64", List.of("libquadmath.so.0", "libgfortran.so.5", "libopenblas.so.0")),
    ARM64("linux-arm64", List.of("libgfortran.so.5", "libopenblas.so.0"));

    /** The folder in our jar and in bytedeco's, and the Maven classifier of theirs. */
    final String classifier;

    /** OpenBLAS and its Fortran runtime, as bytedeco's jar names them. */
    final List<String> blasLibraries;

    Target(String classifier, List<String> blasLibraries) {
        this.classifier = classifier;
        this.blasLibraries = blasLibraries;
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
