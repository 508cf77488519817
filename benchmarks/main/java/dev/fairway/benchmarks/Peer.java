package dev.fairway.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Another solver's program. HiGHS and Clp print their times to hundredths of a second, and CSDP prints none, so a solve
 * is timed here: from the line of the log that follows reading to the line that follows solving.
 */
final class Peer implements Contestant {
    /** Half a unit in the last place of HiGHS's own time. */
    private static final double ROUNDING = 0.005;

    /** The lines that matter in a program's log. */
    enum Dialect {
        HIGHS(
                "^(LP|QP|MIP) .* has \\d+ rows?",
                "^Model (name|status) +:",
                "^Objective value +: +(\\S+)",
                "^(?:IPM|Simplex|QP ASM|PDLP) +iterations: (\\d+)"),
        CLP(
                "^Model was imported|errors on input",
                " objective .* iterations time",
                " objective (\\S+) - \\d+ iterations",
                " - (\\d+) iterations time"),
        SOPLEX("^LP has \\d+ rows", "^SoPlex status +:", "^Objective value +: +(\\S+)", "^Iterations +: +(\\d+)"),
        // CSDP's first line after reading comes after its set-up too, which is to its advantage.
        CSDP("^Iter: ", "^(Success|Partial Success|Failure)", "^Dual objective value: (\\S+)", "^Iter: +(\\d+)");

        private static final Pattern OWN_TIME = Pattern.compile("^HiGHS run time +: +(\\S+)");

        private final Pattern begin;
        private final Pattern end;
        private final Pattern objective;
        private final Pattern iterations;

        Dialect(String begin, String end, String objective, String iterations) {
            this.begin = Pattern.compile(begin);
            this.end = Pattern.compile(end);
            this.objective = Pattern.compile(objective);
            this.iterations = Pattern.compile(iterations);
        }

        /** Reads the whole log of a program that has ended. */
        Measurement parse(List<Child.Line> log) {
            Optional<Child.Line> first = log.stream()
                    .filter(line -> begin.matcher(line.text()).find())
                    .findFirst();
            Optional<Child.Line> last =
                    log.stream().filter(line -> end.matcher(line.text()).find()).findFirst();
            if (first.isEmpty() || last.isEmpty()) {
                return Measurement.failure(
                        "error",
                        Double.NaN,
                        log.isEmpty() ? "no output" : log.get(log.size() - 1).text());
            }
            double seconds = last.get().time() - first.get().time();
            double printed = lastNumber(OWN_TIME, log);
            if (!Double.isNaN(printed)) {
                // The program's own clock overrules a stamp that came late.
                seconds = Math.max(printed - ROUNDING, Math.min(seconds, printed + ROUNDING));
            }
            double value = lastNumber(objective, log);
            String verdict =
                    log.stream().map(Child.Line::text).filter(end.asPredicate()).reduce("", (earlier, later) -> later);
            return Measurement.of(status(verdict, value), value, seconds)
                    .with("iterations", lastNumber(iterations, log))
                    .with("message", verdict);
        }

        /** Any end with an objective counts as a claim of optimality: the reference decides, not the wording. */
        private String status(String verdict, double value) {
            String words = verdict.toLowerCase(Locale.ROOT);
            if (words.contains("infeasible") || words.contains("unbounded")) {
                boolean dual = words.contains("dual") || !words.contains("infeasible");
                // CSDP calls dual what SDPA calls primal.
                return dual == (this == CSDP) ? "infeasible" : "unbounded";
            }
            return Double.isNaN(value) ? "error" : "optimal";
        }

        private static double lastNumber(Pattern pattern, List<Child.Line> log) {
            for (int k = log.size() - 1; k >= 0; k--) {
                Matcher match = pattern.matcher(log.get(k).text());
                if (match.find()) {
                    return match.group(1).matches("[-+]?[\\d.]+([eE][-+]?\\d+)?")
                            ? Double.parseDouble(match.group(1))
                            : Double.NaN;
                }
            }
            return Double.NaN;
        }
    }

    private final Dialect dialect;
    private final List<String> options;
    private final int threads;

    private Peer(Dialect dialect, int threads, String... options) {
        this.dialect = dialect;
        this.options = List.of(options);
        this.threads = threads;
    }

    static Optional<Contestant> named(String name, int threads, Scratch scratch) throws IOException {
        return Optional.ofNullable(
                switch (name) {
                    case "ipx" -> highs("ipx", threads, scratch);
                    case "highs-simplex" -> highs("simplex", threads, scratch);
                    case "highs-qp" -> highs("choose", threads, scratch);
                    case "highs-pdlp" -> new HighsPdlp(threads, scratch);
                    case "highs-pdlp-unchecked" ->
                        highs("pdlp", threads, scratch, "kkt_tolerance=" + HighsPdlp.TOLERANCE);
                    case "clp-barrier" -> new Peer(Dialect.CLP, threads, "-crossover", "off", "-barrier");
                    case "clp-dual" -> new Peer(Dialect.CLP, threads, "-dualsimplex");
                    case "soplex" ->
                        new Peer(
                                Dialect.SOPLEX,
                                threads,
                                "--readmode=1",
                                "--solvemode=2",
                                "--int:checkmode=2",
                                "--int:syncmode=1",
                                "-f0",
                                "-o0");
                    case "csdp" -> new Peer(Dialect.CSDP, threads);
                    default -> null;
                });
    }

    static Peer highs(String solver, int threads, Scratch scratch, String... more) throws IOException {
        Path settings = scratch.file("highs-" + solver + ".options");
        Files.writeString(
                settings,
                "solver=" + solver + "\nthreads=" + threads + "\nrun_crossover=off\nsolve_relaxation=true\nlog_file="
                        + scratch.file("highs.log") + "\n" + String.join("\n", more) + "\n");
        return new Peer(Dialect.HIGHS, threads, "--options_file", settings.toString());
    }

    @Override
    public Optional<String> missing() {
        return missing(program());
    }

    static Optional<String> missing(String program) {
        return Stream.of(program, "stdbuf")
                .filter(name -> !Places.isOnPath(name))
                .findFirst()
                .map(name -> name + " is not on the PATH");
    }

    @Override
    public boolean isFairway() {
        return false;
    }

    @Override
    public Measurement solve(Path file, double limit) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("stdbuf", "-oL", program(), file.toString()));
        command.addAll(options);
        Map<String, String> environment = Map.of("OPENBLAS_NUM_THREADS", "" + threads, "OMP_NUM_THREADS", "" + threads);
        try (Child child = new Child(command, environment)) {
            List<Child.Line> log = new ArrayList<>();
            double deadline = child.started() + READING_ALLOWANCE;
            double read = Double.NaN;
            for (Child.Line line = child.next(deadline); line != null; line = child.next(deadline)) {
                log.add(line);
                if (Double.isNaN(read) && dialect.begin.matcher(line.text()).find()) {
                    read = line.time() - log.get(0).time();
                    deadline = line.time() + limit;
                }
            }
            return (child.hasEnded() ? dialect.parse(log) : Measurement.killed(limit)).with("read", read);
        }
    }

    private String program() {
        return dialect.name().toLowerCase(Locale.ROOT);
    }
}
