package dev.fairway.benchmarks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class AgainBenchmarkTest {

    @Test
    void allSolversReachTheSameOptima() {
        double[] ours = optima("fairway");
        assertArrayEquals(optima("glop"), ours, 1e-6);
        assertArrayEquals(optima("glop-warm"), ours, 1e-6);
    }

    private static double[] optima(String solver) {
        AgainBenchmark benchmark = new AgainBenchmark();
        benchmark.solver = solver;
        benchmark.buildDiet();
        try {
            return new double[] {
                benchmark.coldSolve(),
                benchmark.boundChange(),
                benchmark.boundChange(),
                benchmark.cuttingStock(),
                benchmark.cuttingPlanes()
            };
        } finally {
            benchmark.close();
        }
    }
}
