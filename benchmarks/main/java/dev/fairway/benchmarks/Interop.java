package dev.fairway.benchmarks;

import dev.fairway.Model;
import dev.fairway.interop.FairwayIntegration;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What each one-line change gains, on Netlib problems taken at even steps of file size. */
@Command(name = "interop", description = "ojAlgo and Commons Math, with their own solvers and with Fairway.")
final class Interop implements Callable<Integer> {
    @Option(names = "--count", description = "The number of problems, from the smallest up.")
    int count = 8;

    @Option(names = "--step", description = "Takes one problem in so many.")
    int step = 10;

    @Option(names = "--limit", description = "Seconds for a library's own solver.")
    double limit = 1;

    @Option(names = "--seconds", description = "Rounds over all solvers and problems are started for so long.")
    double seconds = 22;

    /** One solver on one problem, with its best time. After a miss it is not run again. */
    private final class Cell {
        private final Supplier<Measurement> solve;
        private final Reference reference;
        private double best = Double.POSITIVE_INFINITY;
        private String miss = "";

        Cell(Reference reference, Supplier<Measurement> solve) {
            this.reference = reference;
            this.solve = solve;
        }

        void run() {
            if (miss.isEmpty()) {
                Measurement measurement = solve.get();
                if (reference.accepts(measurement)) {
                    best = Math.min(best, measurement.seconds());
                } else if (Double.isInfinite(best)) {
                    miss = measurement.seconds() >= limit ? "time limit" : "wrong";
                }
            }
        }

        Object milliseconds() {
            return miss.isEmpty() ? (Object) (1e3 * best) : miss;
        }

        double over(Cell other) {
            return miss.isEmpty() && other.miss.isEmpty() ? best / other.best : Double.NaN;
        }
    }

    private record Line(String name, int nonzeros, List<Cell> cells) {}

    @Override
    public Integer call() throws IOException {
        if (count < 1 || step < 1) {
            throw new IllegalArgumentException("--count and --step must be positive");
        }
        List<Instance> all = new ArrayList<>(Instance.allIn(Places.testSet("netlib")));
        all.sort(Comparator.comparingLong(instance -> instance.file().toFile().length()));
        List<Line> lines = new ArrayList<>();
        for (int k = 0; k < all.size() && lines.size() < count; k += step) {
            lines.add(line(all.get(k)));
        }
        double end = Child.now() + seconds;
        int rounds = 0;
        do {
            lines.forEach(line -> line.cells().forEach(Cell::run));
            rounds++;
        } while (Child.now() < end);
        System.out.print(Table.header(
                "problem", "nonzeros", "ojAlgo", "with Fairway", "speed-up", "SimplexSolver", "Fairway", "speed-up"));
        for (Line line : lines) {
            List<Object> row = new ArrayList<>(List.of(line.name(), line.nonzeros()));
            for (int k = 0; k < line.cells().size(); k += 2) {
                Cell own = line.cells().get(k);
                Cell fairway = line.cells().get(k + 1);
                row.addAll(List.of(own.milliseconds(), fairway.milliseconds(), own.over(fairway)));
            }
            System.out.print(Table.row(row.toArray()));
        }
        System.out.println("\nMilliseconds, the best of " + rounds + " rounds.");
        return 0;
    }

    private Line line(Instance instance) throws IOException {
        Model model = Models.read(instance.file());
        Reference reference = Objects.requireNonNull(instance.reference(), "a problem is missing from reference.tsv");
        Duration time = Models.duration(limit);
        CommonsMath dense = new CommonsMath(model);
        return new Line(
                instance.name(),
                model.matrix().nonzeros(),
                List.of(
                        new Cell(reference, () -> new OjAlgo(model).solve(time)),
                        new Cell(reference, () -> new OjAlgo(model, new FairwayIntegration()).solve(time)),
                        new Cell(reference, () -> dense.bySimplexSolver(time)),
                        new Cell(reference, dense::byFairway)));
    }
}
