package dev.fairway.sdp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fairway.Backend;
import dev.fairway.Fairway;
import dev.fairway.Options;
import dev.fairway.SemidefiniteModel;
import dev.fairway.SemidefiniteResult;
import dev.fairway.Status;
import dev.fairway.factor.nativelib.NativeBackEnd;
import dev.fairway.factor.nativelib.Natives;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** A small member of each family of SDPLIB, and its four infeasible problems, on both back ends. */
class SdplibTest {
    private static final List<String> QUICK = List.of(
            "arch0",
            "control2",
            "gpp100",
            "gpp124-2",
            "hinf9",
            "infd1",
            "infd2",
            "infp1",
            "infp2",
            "mcp124-1",
            "qap6",
            "theta2",
            "truss4",
            "truss7");

    @TestFactory
    Stream<DynamicTest> reachesThePublishedAnswers() {
        return TestData.set("sdp").stream()
                .filter(problem -> QUICK.contains(problem.name()))
                .flatMap(problem -> Stream.of(Backend.JAVA, Backend.NATIVE)
                        .map(backend -> dynamicTest(problem + " on " + backend, () -> verify(problem, backend))));
    }

    @Test
    void threadsDoNotChangeTheBits() throws IOException {
        for (String name : List.of("mcp250-1", "truss5")) {
            SemidefiniteModel model =
                    SemidefiniteModel.read(TestData.problem("sdp", name).file());
            SemidefiniteResult alone = Fairway.solve(model);
            SemidefiniteResult shared = Fairway.solve(model, Options.defaults().withThreads(3));
            assertEquals(Status.OPTIMAL, shared.status());
            assertArrayEquals(alone.values(), shared.values());
            assertArrayEquals(alone.dual().block(0), shared.dual().block(0));
        }
    }

    private static void verify(TestData.Reference problem, Backend backend) throws IOException {
        if (backend == Backend.NATIVE) {
            Natives.open(NativeBackEnd.Choice.OWN);
        }
        SemidefiniteModel model = SemidefiniteModel.read(problem.file());
        SemidefiniteResult result = Fairway.solve(model, Options.defaults().withBackend(backend));
        Status expected = switch (problem.status()) {
            case "primal_infeasible" -> Status.INFEASIBLE;
            case "dual_infeasible" -> Status.UNBOUNDED;
            default -> Status.OPTIMAL;
        };
        assertEquals(expected, result.status(), result.message());
        assertEquals(backend, result.backend());
        assertTrue(result.check().holds());
        if (expected == Status.OPTIMAL) {
            double relative = Math.max(1e-6, Math.pow(10, 1 - problem.digits()));
            assertEquals(problem.objective(), result.objective(), relative * (1 + Math.abs(problem.objective())));
        }
    }
}
