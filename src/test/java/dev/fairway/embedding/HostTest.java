package dev.fairway.embedding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;

import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.factor.nativelib.Natives;
import dev.fairway.testing.TestData;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The host's JVM survives. Its whole output is compared, which also shows that the library prints nothing. */
class HostTest {
    private static final String HOST = Host.class.getName();
    private static final int SHORT_SOAK = 500;

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheLibraries() {
        Natives.open(NativeBackEnd.Choice.AUTO);
    }

    /** The heap is fixed and resident from the start, so growth is off it, and a leak on it ends in a failure. */
    @Test
    void soak() throws Exception {
        int solves = Integer.getInteger("fairway.soak", SHORT_SOAK);
        List<String> output = Jvm.run(
                folder,
                Jvm.EVERYTHING,
                "-Xms128m",
                "-Xmx128m",
                "-XX:+AlwaysPreTouch",
                // Until it has finished, the optimising compiler's own memory would hide a leak.
                solves > SHORT_SOAK ? "-Dfairway.warmUp=" + 3 * solves : "-XX:TieredStopAtLevel=1",
                Soak.class.getName(),
                Integer.toString(solves));
        assertLinesMatch(List.of(solves + " solves .*"), output);
        System.out.println(output.get(0));
    }

    @Test
    void twoHundredNativeSolvesAtOnce() throws Exception {
        assertSurvives(HOST, "crowd", "200");
    }

    @Test
    void everyMethodFitsASmallStack() throws Exception {
        assertSurvives(
                "-Xss256k",
                HOST,
                "everything",
                TestData.root().resolve("examples").toString());
    }

    @Test
    void aHeapTooSmallEndsOnlyTheSolve() throws Exception {
        assertSurvives("-Xmx24m", HOST, "heavy");
    }

    @Test
    void sigtermDuringNativeSolvesRunsTheShutdownHooks() throws Exception {
        try (Jvm host = Jvm.start(folder, Jvm.EVERYTHING, HOST, "endless")) {
            host.firstLine();
            assertEquals(List.of("survived", "the hook ran"), host.terminate());
        }
    }

    private void assertSurvives(String... words) throws Exception {
        assertEquals(List.of("survived"), Jvm.run(folder, Jvm.EVERYTHING, words));
    }
}
