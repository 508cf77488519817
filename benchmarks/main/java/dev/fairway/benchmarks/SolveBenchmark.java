package dev.fairway.benchmarks;

import dev.fairway.Attempt;
import dev.fairway.Factoriser;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Result;
import dev.fairway.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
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
 * Whole solves of a model by Mehrotra's method, without crossover. The phases are timed inside those solves, so they see
 * the weights and caches of real iterations.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SolveBenchmark {
    @Param({"java", "cholmod", "own"})
    public String configuration = "java";

    @Param("")
    public String file = "";

    @Param("1")
    public int threads;

    private Model model = Model.builder().build();

    /** Sums over the solves of one JMH iteration. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.EVENTS)
    public static class Phases {
        public double assemblyMillis;
        public double factorisationMillis;
        public double solvesMillis;
        public double factorisations;
        public double cholmodFactorisations;
        public double flops;

        @Setup(Level.Iteration)
        public void clear() {
            assemblyMillis = 0;
            factorisationMillis = 0;
            solvesMillis = 0;
            factorisations = 0;
            cholmodFactorisations = 0;
            flops = 0;
        }
    }

    @Setup(Level.Trial)
    public void read() throws IOException {
        model = Models.read(Path.of(file));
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
        phases.solvesMillis += 1e3 * Models.seconds(result.timings().solves());
        for (Attempt attempt : result.attempts()) {
            phases.factorisations += Rate.factorisations(attempt);
            if (attempt.factoriser().equals(Optional.of(Factoriser.CHOLMOD))) {
                phases.cholmodFactorisations += Rate.factorisations(attempt);
            }
            phases.flops += Rate.factorisations(attempt) * attempt.factorFlops();
        }
        return result.objective();
    }
}
