package dev.fairway.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs each solver over a set, one after the other, so that nothing else competes for the cores. */
@Command(name = "compare", description = "Times Fairway beside other solvers, and checks every objective.")
final class Compare implements Callable<Integer> {
    private static final List<String> PUBLIC_SETS =
            List.of("netlib", "kennington", "large", "energy", "meszaros", "infeasible", "qp", "sdp");

    /** A solve is repeated up to so many times, while its repeats so far have taken under so many seconds. */
    private static final int MOST_REPEATS = 5;

    private static final double REPEAT_SECONDS = 0.3;

    /** The largest files to warm up on: those that are likely to be solved within a second. */
    private static final long FAIRWAY_EXERCISE_BYTES = 2_000_000;

    private static final long OJALGO_EXERCISE_BYTES = 10_000;

    @Option(
            names = "--set",
            required = true,
            description = "netlib, kennington, large, energy, meszaros, infeasible, qp, sdp, shapes, or a folder.")
    String set = "";

    @Option(
            names = "--solvers",
            split = ",",
            description = "Names as in benchmarks/README.md; NAME:SECONDS has its own limit.")
    List<String> solvers = new ArrayList<>();

    @Option(names = "--problems", split = ",", description = "Only the problems of these names.")
    List<String> problems = new ArrayList<>();

    @Option(names = "--limit", description = "Seconds for each solve.")
    double limit = 60;

    @Option(names = "--threads", description = "Threads for each solver.")
    int threads = 2;

    @Option(names = "--warm-up", description = "Seconds for which each new JVM solves small problems.")
    double warmUp = 15;

    @Option(names = "--again", description = "Measures again what the folder has already.")
    boolean again;

    @Option(names = "--out", required = true, description = "The folder for results.tsv, report.md and the plots.")
    Path out = Path.of("");

    private record Entrant(String name, double limit) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (threads < 1) {
            throw new IllegalArgumentException("--threads must be at least 1");
        }
        try (Scratch scratch = new Scratch()) {
            List<Entrant> entrants = entrants(scratch);
            List<Instance> instances = instances(scratch);
            Ledger ledger = new Ledger(Files.createDirectories(out));
            for (Entrant entrant : entrants) {
                List<Instance> left = instances.stream()
                        .filter(instance -> again || !ledger.has(setName(), instance.name(), entrant.name()))
                        .toList();
                if (!left.isEmpty()) {
                    run(entrant, left, ledger, scratch);
                }
            }
            if (!ledger.rows().isEmpty()) {
                System.out.print(Report.write(ledger.rows(), out).getOrDefault(setName(), ""));
            }
        }
        return 0;
    }

    /** The solvers that can run here, Fairway's first: their answers may have to serve as references. */
    private List<Entrant> entrants(Scratch scratch) throws IOException {
        List<Entrant> fairway = new ArrayList<>();
        List<Entrant> peers = new ArrayList<>();
        for (String solver : solvers.isEmpty() ? defaultSolvers() : solvers) {
            String[] parts = solver.split(":", 2);
            if (parts.length == 2 && !parts[1].matches("\\d+(\\.\\d+)?")) {
                throw new IllegalArgumentException("'" + solver + "': the limit must be a number of seconds");
            }
            Entrant entrant = new Entrant(parts[0], parts.length == 2 ? Double.parseDouble(parts[1]) : limit);
            if (!(entrant.limit() > 0)) {
                throw new IllegalArgumentException("the limit must be positive");
            }
            try (Contestant contestant = contestant(entrant.name(), List.of(), scratch)) {
                contestant
                        .missing()
                        .ifPresentOrElse(
                                why -> System.out.println("Left out " + entrant.name() + ": " + why + "."),
                                () -> (contestant.isFairway() ? fairway : peers).add(entrant));
            }
        }
        fairway.addAll(peers);
        return fairway;
    }

    private List<String> defaultSolvers() {
        return switch (setName()) {
            case "qp" -> List.of("native", "java", "highs-qp", OjAlgo.NAME);
            case "sdp" -> List.of("cli-warm", "csdp");
            default -> List.of("defaults", "auto", "java", Release.VERSION, "ipx", "highs-simplex", "clp-barrier");
        };
    }

    private Contestant contestant(String name, List<Instance> instances, Scratch scratch) throws IOException {
        Optional<Contestant> program = Peer.named(name, threads, scratch).or(() -> Launcher.named(name, threads));
        if (program.isPresent()) {
            return program.get();
        }
        boolean ojAlgo = name.equals(OjAlgo.NAME);
        if (!ojAlgo) {
            // Refuses an unknown name before anything has been measured.
            Models.options(Release.configuration(name).orElse(name));
        }
        return new WarmJvm(
                name,
                threads,
                instances.isEmpty() || warmUp <= 0 ? List.of() : exercises(instances, ojAlgo, scratch),
                warmUp);
    }

    /** The set's own small problems, and small shapes for the sets that have none, in a seeded order. */
    private static List<Path> exercises(List<Instance> instances, boolean ojAlgo, Scratch scratch) throws IOException {
        List<Path> files = new ArrayList<>();
        for (Instance instance : instances) {
            if (Files.size(instance.file()) <= (ojAlgo ? OJALGO_EXERCISE_BYTES : FAIRWAY_EXERCISE_BYTES)) {
                files.add(scratch.plain(instance.file()));
            }
        }
        for (Shape shape : ojAlgo ? List.of(Shape.PLANNING) : List.of(Shape.values())) {
            files.add(scratch.write(shape, ojAlgo ? 3 : Math.max(2, shape.standardSize() / 15)));
        }
        Collections.shuffle(files, new Random(Shape.DEFAULT_SEED));
        return files;
    }

    private String setName() {
        return String.valueOf(Path.of(set).toAbsolutePath().normalize().getFileName());
    }

    private List<Instance> instances(Scratch scratch) throws IOException {
        List<Instance> instances = new ArrayList<>();
        if (set.equals("shapes")) {
            for (Shape shape : Shape.values()) {
                if (problems.isEmpty() || problems.contains(shape.label())) {
                    instances.add(new Instance(shape.label(), scratch.write(shape, shape.standardSize()), null));
                }
            }
        } else {
            instances.addAll(Instance.allIn(PUBLIC_SETS.contains(set) ? Places.testSet(set) : Path.of(set)));
            instances.removeIf(instance -> !problems.isEmpty() && !problems.contains(instance.name()));
        }
        List<String> absent = new ArrayList<>(problems);
        absent.removeAll(instances.stream().map(Instance::name).toList());
        if (instances.isEmpty() || !absent.isEmpty()) {
            throw new IllegalArgumentException(
                    set + " has no problem " + (absent.isEmpty() ? "files" : String.join(", ", absent)));
        }
        return instances;
    }

    private void run(Entrant entrant, List<Instance> instances, Ledger ledger, Scratch scratch)
            throws IOException, InterruptedException {
        try (Contestant contestant = contestant(entrant.name(), instances, scratch)) {
            for (Instance instance : instances) {
                Measurement measured = median(contestant, scratch.plain(instance.file()), entrant.limit())
                        .with("set", setName())
                        .with("problem", instance.name())
                        .with("solver", entrant.name())
                        .with("limit", entrant.limit())
                        .with("threads", threads);
                Measurement row = judge(measured, reference(instance, ledger), contestant.isFairway());
                ledger.append(row);
                System.out.printf(
                        Locale.ROOT,
                        "%-14s %-16s %10.4f s  %s%n",
                        entrant.name(),
                        instance.name(),
                        row.seconds(),
                        row.isSolved() ? row.text("verdict") : row.text("verdict") + ": " + row.text("message"));
            }
        }
    }

    /** The middle one of a few solves. A solve that takes long, or ends without an answer, is not repeated. */
    private static Measurement median(Contestant contestant, Path file, double limit)
            throws IOException, InterruptedException {
        List<Measurement> repeats = new ArrayList<>();
        double spent = 0;
        do {
            Measurement measurement = contestant.solve(file, limit);
            if (!measurement.isDefinite()) {
                return measurement;
            }
            repeats.add(measurement);
            spent += measurement.seconds();
        } while (repeats.size() < MOST_REPEATS && spent < REPEAT_SECONDS && !(contestant instanceof Launcher));
        repeats.sort(Comparator.comparingDouble(Measurement::seconds));
        return repeats.get((repeats.size() - 1) / 2).with("repeats", repeats.size());
    }

    /** The set's own answer, or else the first one accepted, which only a checked answer of Fairway's can be. */
    private @Nullable Reference reference(Instance instance, Ledger ledger) {
        if (instance.reference() != null) {
            return instance.reference();
        }
        return ledger.rows().stream()
                .filter(row -> row.text("set").equals(setName())
                        && row.text("problem").equals(instance.name())
                        && row.text("verdict").equals("solved"))
                .findFirst()
                .map(row -> new Reference(row.status(), row.objective(), Reference.TOLERANCE))
                .orElse(null);
    }

    static Measurement judge(Measurement row, @Nullable Reference reference, boolean checked) {
        if (row.seconds() > row.number("limit")) {
            return row.with("verdict", "time_limit");
        }
        if (!row.isDefinite()) {
            return row.with("verdict", row.status());
        }
        if (reference == null) {
            return row.with("verdict", checked ? "solved" : "unchecked");
        }
        return row.with("verdict", reference.accepts(row) ? "solved" : "wrong")
                .with("error", reference.error(row.objective()));
    }
}
