package dev.fairway.cli;

import static dev.fairway.cli.Run.DIET;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fairway.testing.TestData;
import java.io.File;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The scripts and signals, as real processes. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Installation installed;
    private Path launcher;

    @BeforeEach
    void install() throws Exception {
        installed = Installation.in(folder.resolve("a home"));
        launcher = Files.createSymbolicLink(folder.resolve("link"), Path.of("a home/fairway"));
    }

    @Test
    void opensAndPrintsNamesOutsideAsciiInTheCLocale() throws Exception {
        String script =
                "name=$(printf 'di\\303\\244t.mps'); cp \"$1\" $name; ./link $name; status=$?; rm $name; exit $status";
        installed.run("sh", "-c", script, "sh", DIET).expect(0, "diät.mps: optimal");
    }

    @Test
    void makesAClassArchiveAndUsesIt() throws Exception {
        // The archive that comes with Java does not have this class.
        ProcessBuilder command = installed.command(launcher, DIET, "--quiet");
        command.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        command.environment().put("FAIRWAY_OPTS", "-Xmx32m -Xlog:class+load:stderr");
        installed.start(command).finish().expect(0, "java.math.BigDecimal source: shared objects file");
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM"})
    void aSignalStopsTheSolveAndPrintsWhatThereIs(String signal) throws Exception {
        // A job in the background inherits an ignored SIGINT, which env restores.
        Installation.Started solve = installed.start(installed.command(
                "env",
                "--default-signal=INT",
                launcher,
                "-",
                DIET,
                "--json",
                "--method=primal-simplex",
                "--pricing=dantzig",
                "--presolve=off",
                "--simplex-scaling=off",
                "--perturbation=off"));
        try (OutputStream in = solve.process().getOutputStream()) {
            in.write(kleeMinty(40).getBytes(StandardCharsets.UTF_8));
        }
        while (solve.process().isAlive() && !Files.readString(solve.err()).contains("primal objective")) {
            Thread.sleep(10);
        }
        installed.run("sh", "-c", "kill -" + signal + " " + solve.process().pid());
        assertEquals(
                List.of("cancelled", "cancelled"),
                solve.finish().expect(1, "primal-simplex").statuses());
    }

    /** The cube on which Dantzig's rule takes 2^n - 1 pivots. */
    private static String kleeMinty(int n) {
        StringBuilder objective = new StringBuilder("max\n");
        StringBuilder rows = new StringBuilder("\nst\n");
        for (int i = 1; i <= n; i++) {
            objective.append(" + " + Math.pow(1.1, n - i) + " x" + i);
            for (int j = 1; j < i; j++) {
                rows.append(" + " + 2 * Math.pow(1.1, i - j) + " x" + j);
            }
            rows.append(" + x" + i + " <= " + Math.pow(2.5, i - n / 4.0) + "\n");
        }
        return objective + rows.toString() + "end\n";
    }

    @Test
    void aCheckoutBuildsOnceForManyAndAgainWhenStale() throws Exception {
        Path source =
                Files.createDirectories(installed.home().resolve("src/main")).resolve("Source.java");
        Files.createFile(source);
        Files.createFile(installed.home().resolve("src/pom.xml"));
        Path tools = Files.createDirectories(folder.resolve("tools/bin"));
        script(tools.resolve("java"), "case \"$*\" in *cli.Main*) cat ;; esac");
        script(
                tools.resolve("mvn"),
                "cat; echo noise; echo built >>builds; sleep 0.2; [ ! -e broken ] || exit 1\n"
                        + "mkdir -p src/target/lib; cp " + Installation.JAR + " src/target");
        ProcessBuilder command = installed.command(launcher).redirectInput(new File(DIET));
        command.environment().put("JAVA_HOME", tools.getParent().toString());
        command.environment().merge("PATH", tools.toString(), (path, first) -> first + ":" + path);

        List<Installation.Started> started = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            started.add(installed.start(command));
        }
        for (Installation.Started each : started) {
            assertEquals(
                    Files.readString(Path.of(DIET)), each.finish().expect(0).out());
        }
        assertEquals("", installed.start(command).finish().err());
        assertEquals(1, builds());

        Files.delete(source);
        Path broken = Files.createFile(installed.home().resolve("broken"));
        installed.start(command).finish().expect(2, "noise", "the build failed");
        Files.delete(broken);
        Files.setLastModifiedTime(source.getParent(), FileTime.fromMillis(0));
        installed.start(command).finish().expect(0, "Building");
        assertEquals(3, builds());
    }

    private int builds() throws Exception {
        return Files.readAllLines(installed.home().resolve("builds")).size();
    }

    private static void script(Path file, String body) throws Exception {
        assertTrue(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true));
    }

    @Test
    void bashCompletesCommandsOptionsAndValues() throws Exception {
        String script = Run.of("completion").expect(0).out() + """
                try() { COMP_WORDS=(fairway "$@"); COMP_CWORD=$#; _fairway; echo "${COMPREPLY[*]}"; }
                try che; try m.mps --rel; try solve --backend ''; try solve --method = se; try info --j; try solve m
                """;
        assertEquals(
                "check\n--relax\nauto native java\nself-dual\n--json\n\n",
                installed.run("bash", "-c", script).expect(0).out());
    }

    @Test
    void pulpSolvesThroughTheStandIn() throws Exception {
        String python = System.getenv("FAIRWAY_PYTHON");
        assumeTrue(python != null && !python.isEmpty(), "FAIRWAY_PYTHON does not name a Python with PuLP");
        Path script = TestData.root().resolve("src/test/python/pulp_models.py");
        installed
                .run(python, script, installed.home().resolve("bin/fairway-highs"))
                .expect(0, "mip=False");
    }
}
