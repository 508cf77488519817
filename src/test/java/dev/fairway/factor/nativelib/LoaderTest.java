package dev.fairway.factor.nativelib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.jni.Blas;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loading, as a host program meets it. Each case starts a JVM, since a JVM loads only once. */
class LoaderTest {
    private static final List<String> SOLVED = List.of("solved");

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheLibraries() {
        Natives.open(NativeBackEnd.Choice.AUTO);
    }

    @Test
    void ourOpenBlasIsBytedecosUnderAnotherName() throws IOException {
        byte[] ours = Files.readAllBytes(Path.of(Blas.file()));
        String resource = "/org/bytedeco/openblas/" + Natives.platform() + "/libopenblas.so.0";
        try (InputStream in = getClass().getResourceAsStream(resource)) {
            byte[] theirs = in.readAllBytes();
            assertEquals(theirs.length, ours.length);
            long changed = IntStream.range(0, ours.length)
                    .filter(k -> ours[k] != theirs[k])
                    .count();
            assertTrue(changed > 0 && changed <= "openblas".length() + "gfortran".length(), changed + " bytes differ");
        }
        assertTrue(Blas.configuration().startsWith("OpenBLAS 0.3.34"), Blas.configuration());
    }

    @Test
    void needsNoNumericalLibraryOfTheSystemAndStartsNoThread() throws Exception {
        List<String> lines = run(List.of(), "solve", "native-threads", "libraries");
        assertEquals(List.of("solved", "0"), lines.subList(0, 2));
        List<String> numerical = lines.stream()
                .map(line -> Path.of(line).getFileName().toString())
                .filter(name -> name.matches(".*(blas|lapack|cholmod|suitesparse|amd|metis|omp|fortran|javacpp).*"))
                .sorted()
                .toList();
        assertEquals(List.of("libfairblas.so.0", "libfairwaycholmod.so"), numerical);
    }

    @Test
    void leavesTheHostsOpenBlasAloneWhicheverLoadsFirst() throws Exception {
        List<String> options = List.of("-Dorg.bytedeco.javacpp.cachedir=" + folder);
        String host = "host has 3, norm 5.0";
        List<String> hostFirst = run(options, "host-sets-3", "native-threads", "solve", "host-asks", "native-threads");
        assertEquals(List.of(host, hostFirst.get(1), "solved", host, hostFirst.get(1)), hostFirst);
        assertEquals(
                List.of("solved", host, "solved", host), run(options, "solve", "host-sets-3", "solve", "host-asks"));
    }

    @Test
    void processesUnpackAtOnceAndMendADamagedCache() throws Exception {
        List<Process> processes = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            processes.add(start(entry -> true, cacheIn(folder), "solve"));
        }
        for (Process process : processes) {
            assertEquals(SOLVED, output(process));
        }
        Path libraries = only(folder);
        try (Stream<Path> files = Files.list(libraries)) {
            assertEquals(1 + Natives.blasLibraries(Natives.platform()).size(), files.count());
        }
        Files.write(libraries.resolve("libfairfort.so.5"), new byte[10]);
        Files.delete(libraries.resolve("libfairblas.so.0"));
        Path open = libraries.resolve("libfairwaycholmod.so");
        Files.write(open, new byte[(int) Files.size(open)]);
        Files.setPosixFilePermissions(open, PosixFilePermissions.fromString("rw-rw-rw-"));
        assertEquals(SOLVED, run(cacheIn(folder), "solve"));
    }

    @Test
    void refusesACacheThatOthersCanChange() throws Exception {
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertReason("other users can write to " + folder.toRealPath(), run(cacheIn(folder.resolve("below")), "solve"));
    }

    @Test
    void namesACacheThatCannotBeMadeAndTheRemedy() throws Exception {
        Path file = Files.createFile(folder.resolve("file"));
        List<String> lines = run(cacheIn(file), "solve");
        assertReason("cannot be kept in " + file, lines);
        assertReason("-Dfairway.native.cache", lines);
    }

    @Test
    void withoutAHomeTheTemporaryFolderServes() throws Exception {
        List<String> options = List.of("-Duser.home=/dev/null", "-Djava.io.tmpdir=" + folder);
        List<String> lines = run(options, "solve", "blas");
        assertEquals("solved", lines.get(0));
        assertTrue(Path.of(lines.get(1)).startsWith(only(folder).toRealPath()), lines.get(1));
    }

    @Test
    void namesTheWrongPlatform() throws Exception {
        assertReason("this is Linux on riscv64", run(List.of("-Dos.arch=riscv64"), "solve"));
    }

    @Test
    void namesWhatTheOtherPlatformLacks() throws Exception {
        boolean onArm = Natives.platform().equals("linux-arm64");
        String other = onArm ? "linux-x86_64" : "linux-arm64";
        List<String> options = List.of(onArm ? "-Dos.arch=amd64" : "-Dos.arch=aarch64");
        assertReason(
                (Natives.platforms().contains(other) ? "with the classifier " : "it was not built for ") + other,
                output(start(entry -> !entry.contains("openblas-"), options, "solve")));
    }

    @Test
    void namesTheOtherClassLoader() throws Exception {
        List<String> lines = run(List.of(), "solve", "second-loader", "solve");
        assertReason("another class loader", lines.subList(1, 2));
        assertEquals("solved", lines.get(2));
    }

    @Test
    void namesTheJarThatIsMissing() throws Exception {
        Path binding = Path.of(
                Blas.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Predicate<String> notBinding = entry -> !Path.of(entry).toAbsolutePath().equals(binding);
        assertReason("fairway-native is not on the class path", output(start(notBinding, List.of(), "solve")));
        assertReason("org.bytedeco:openblas", output(start(entry -> !entry.contains("openblas-"), List.of(), "solve")));
    }

    private static void assertReason(String part, List<String> lines) {
        assertEquals(1, lines.size(), lines.toString());
        assertTrue(lines.get(0).contains(part) && lines.get(0).endsWith("[0 bytes]"), lines.get(0));
        assertFalse(lines.get(0).contains("Exception"), lines.get(0));
    }

    private static Path only(Path parent) throws IOException {
        try (Stream<Path> children = Files.list(parent)) {
            List<Path> all = children.toList();
            assertEquals(1, all.size(), all.toString());
            return all.get(0);
        }
    }

    private static List<String> cacheIn(Path cache) {
        return List.of("-Dfairway.native.cache=" + cache);
    }

    private static List<String> run(List<String> options, String... steps) throws Exception {
        return output(start(entry -> true, options, steps));
    }

    private static Process start(Predicate<String> onPath, List<String> options, String... steps) throws IOException {
        String path = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(onPath)
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java", "-cp", path));
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "--enable-native-access=ALL-UNNAMED"));
        command.addAll(options);
        command.add(LoadProbe.class.getName());
        command.addAll(List.of(steps));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().remove("XDG_CACHE_HOME");
        return builder.start();
    }

    private static List<String> output(Process process) throws Exception {
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), text);
        return text.lines().toList();
    }
}
