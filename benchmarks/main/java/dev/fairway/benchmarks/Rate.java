package dev.fairway.benchmarks;

import dev.fairway.Attempt;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The speed of sparse factorisation against its ceiling, the dense Cholesky factorisation of the same OpenBLAS. */
@Command(name = "rate", description = "Factorisation GFLOP/s against dense dpotrf, on one thread and on two.")
final class Rate implements Callable<Integer> {
    /** About the work to time on each problem: a few seconds' worth. */
    private static final double FLOPS_TO_TIME = 1.5e11;

    private static final int MOST_ITERATIONS = 8;

    @Parameters(paramLabel = "PROBLEM", description = "Files, or SET/NAME under FAIRWAY_DATA.")
    List<String> problems = new ArrayList<>(List.of("large/pds-40", "large/pds-100"));

    @Option(names = "--solvers", split = ",", description = "native, cholmod, own or java.")
    List<String> solvers = new ArrayList<>(List.of("native"));

    @Option(names = "--order", description = "The order of the dense matrix.")
    int order = 6000;

    /** One for each iteration, and one for the starting point. */
    static double factorisations(Attempt attempt) {
        return attempt.iterations() + 1.0;
    }

    @Override
    public Integer call() throws IOException {
        solvers.forEach(Models::options);
        System.out.print(Table.header(
                "matrix",
                "solver",
                "GFLOP",
                "GFLOP/s, 1 thread",
                "2 threads",
                "speed-up",
                "of dense, 1 thread",
                "2 threads"));
        double denseOne = Math.max(dense(1), dense(1));
        double denseTwo = Math.max(dense(2), dense(2));
        System.out.print(Table.row(
                "dense, order " + order,
                "dpotrf",
                denseFlops() / 1e9,
                denseOne,
                denseTwo,
                denseTwo / denseOne,
                1.0,
                1.0));
        for (String problem : problems) {
            Model model = Models.read(Places.problem(problem));
            for (String solver : solvers) {
                Options options = Models.options(solver);
                // The first solve finds the ordering for the others. Where one factorisation is long, it is also the
                // measurement.
                Result first = limited(model, options.withThreads(2), 0);
                double flops = first.decidingAttempt().map(Attempt::factorFlops).orElse(0.0);
                int iterations = (int) Math.min(MOST_ITERATIONS, FLOPS_TO_TIME / flops);
                double two = rate(iterations == 0 ? first : limited(model, options.withThreads(2), iterations));
                double one = rate(limited(model, options.withThreads(1), iterations));
                System.out.print(
                        Table.row(problem, solver, flops / 1e9, one, two, two / one, one / denseOne, two / denseTwo));
            }
        }
        return 0;
    }

    private static Result limited(Model model, Options options, int iterations) throws IOException {
        return Models.expect(
                Fairway.solve(model, options.withIterationLimit(iterations)), Status.ITERATION_LIMIT, Status.OPTIMAL);
    }

    private static double rate(Result result) {
        double flops = result.attempts().stream()
                .mapToDouble(attempt -> factorisations(attempt) * attempt.factorFlops())
                .sum();
        return flops / 1e9 / Models.seconds(result.timings().factorisation());
    }

    private double denseFlops() {
        return Math.pow(order, 3) / 3;
    }

    private double dense(int threads) throws IOException {
        openblas.blas_set_num_threads(threads);
        try (DoublePointer matrix = new DoublePointer((long) order * order)) {
            double[] column = new Random(Shape.DEFAULT_SEED).doubles(order).toArray();
            for (long j = 0; j < order; j++) {
                matrix.position(j * order).put(column).put(j, 2.0 * order);
            }
            double start = Child.now();
            int info = openblas.LAPACKE_dpotrf_work(
                    openblas.LAPACK_COL_MAJOR, (byte) 'L', order, matrix.position(0), order);
            double seconds = Child.now() - start;
            if (info != 0) {
                throw new IOException("dpotrf failed with info " + info);
            }
            return denseFlops() / 1e9 / seconds;
        }
    }
}
