package dev.fairway.benchmarks;

import dev.fairway.Attempt;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Result;
import dev.fairway.Status;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Whole solves of a multicommodity flow, whose normal equations every factoriser takes. Assembly and factorisation are
 * counted inside those solves: CHOLMOD does both in one call, and so they see the weights and caches of real iterations.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SolveBenchmark {
    @Param({"java", "cholmod", "own"})
    public String configuration = "java";

    /** The side of the grid. */
    @Param({"3", "5", "7", "10", "15", "22"})
    public int side;

    @Param("1")
    public int threads;

    private Model model = Model.builder().build();

    /** Sums over the solves of one JMH iteration. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Phases {
        public double assemblyMillis;
        public double factorisationMillis;
        public double factorisations;
        public double flops;

        @Setup(Level.Iteration)
        public void clear() {
            assemblyMillis = 0;
            factorisationMillis = 0;
            factorisations = 0;
            flops = 0;
        }
    }

    static Model model(int side) {
        return Shape.grid(side, side);
    }

    @Setup(Level.Trial)
    public void generate() {
        model = model(side);
    }

    @Setup(Level.Invocation)
    public void forgetAnalysis() {
        model = model.withoutAnalysis();
    }

    @Benchmark
    public double solve(Phases phases) throws IOException {
        Result result =
                Models.expect(Fairway.solve(model, Models.options(configuration).withThreads(threads)), Status.OPTIMAL);
        if (Models.reusedAnalysis(result)) {
            throw new IllegalStateException("the solve reused an earlier analysis");
        }
        phases.assemblyMillis += 1e3 * Models.seconds(result.timings().assembly());
        phases.factorisationMillis += 1e3 * Models.seconds(result.timings().factorisation());
        for (Attempt attempt : result.attempts()) {
            phases.factorisations += Rate.factorisations(attempt);
            phases.flops += Rate.factorisations(attempt) * attempt.factorFlops();
        }
        return result.objective();
    }
}
