package dev.fairway.benchmarks;

import dev.fairway.Basis;
import dev.fairway.BasisStatus;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Range;
import dev.fairway.Result;
import dev.fairway.Status;
import dev.fairway.Variable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What a warm start saves after a bound cuts off the optimum, as in a step of branch and bound. */
@Command(name = "warm", description = "Dual simplex pivots from the old basis, against those from none.")
final class Warm implements Callable<Integer> {
    /** The new bound, as a share of the variable's optimal value. */
    private static final double CUT = 0.99;

    /** A cut of a smaller value would be lost within the feasibility tolerance. */
    private static final double LEAST_VALUE = 1e-3;

    @Parameters(arity = "0..1", paramLabel = "FOLDER", description = "The problems; by default Netlib.")
    @Nullable
    Path folder;

    @Option(names = "--limit", description = "Seconds for each solve. A problem not measured counts as no saving.")
    double limit = 5;

    @Option(names = "--seed", description = "Chooses the variables.")
    long seed = Shape.DEFAULT_SEED;

    @Override
    public Integer call() throws IOException {
        Options options = Models.options("dual-simplex").withTimeLimit(Models.duration(limit));
        List<Double> ratios = new ArrayList<>();
        System.out.print(Table.header("problem", "variable", "cold pivots", "warm pivots", "ratio", "end"));
        for (Instance instance : Instance.allIn(folder == null ? Places.testSet("netlib") : folder)) {
            ratios.add(ratio(instance.name(), Models.read(instance.file()), options));
        }
        System.out.println("\nMedian of warm over cold pivots: " + Table.figure(Statistics.median(ratios)) + ", over "
                + ratios.size() + " problems, of which "
                + ratios.stream().filter(ratio -> ratio.isInfinite()).count() + " were not measured.");
        return 0;
    }

    private double ratio(String name, Model model, Options options) {
        Result first = Fairway.solve(model, options);
        if (first.status() != Status.OPTIMAL) {
            return unmeasured(name, first.status().toString());
        }
        Basis basis = first.basis().orElseThrow();
        List<Variable> candidates = model.variables().stream()
                .filter(variable -> basis.status(variable) == BasisStatus.BASIC
                        && canBeCut(model.bounds(variable), first.value(variable)))
                .toList();
        if (candidates.isEmpty()) {
            return unmeasured(name, "no basic variable can be cut");
        }
        Variable chosen = candidates.get(new Random(seed + name.hashCode()).nextInt(candidates.size()));
        double bound = CUT * first.value(chosen);
        Range old = model.bounds(chosen);
        Model changed =
                bound > 0 ? model.withBounds(chosen, old.lower(), bound) : model.withBounds(chosen, bound, old.upper());
        Result cold = Fairway.solve(changed, options);
        Result warm = Fairway.solve(changed, options.withStartBasis(basis));
        Reference reference = new Reference(cold.status().toString(), cold.objective(), Reference.TOLERANCE);
        if (!cold.status().isDefinite()
                || !reference.accepts(Measurement.of(warm.status().toString(), warm.objective(), 0))) {
            return unmeasured(name, "cold: " + cold + "; warm: " + warm);
        }
        double ratio = warm.iterations() / Math.max(1.0, (double) cold.iterations());
        System.out.print(Table.row(name, chosen.name(), cold.iterations(), warm.iterations(), ratio, warm.status()));
        return ratio;
    }

    private static boolean canBeCut(Range bounds, double value) {
        return Math.abs(value) >= LEAST_VALUE && bounds.lower() <= CUT * value && CUT * value <= bounds.upper();
    }

    private static double unmeasured(String name, String why) {
        System.out.print(Table.row(name, "-", "-", "-", "-", why));
        return Double.POSITIVE_INFINITY;
    }
}
