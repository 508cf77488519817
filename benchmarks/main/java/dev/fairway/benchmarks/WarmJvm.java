package dev.fairway.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fairway or ojAlgo in a {@link Worker} that lasts from one problem to the next, as in a server. */
final class WarmJvm implements Contestant {
    /** The seconds past its limit in which a solver may stop by itself, which saves warming up another JVM. */
    private static final double GRACE = 1;

    private static final double WARM_UP_LIMIT = 1;

    /** The longest warm-up after a kill, of which a slow solver has many. */
    private static final double REWARMING = 2.5;

    private final String solver;
    private final int threads;
    private final List<Path> exercises;
    private double warmUpSeconds;
    private @Nullable Child worker;

    WarmJvm(String solver, int threads, List<Path> exercises, double warmUpSeconds) {
        this.solver = solver;
        this.threads = threads;
        this.exercises = exercises;
        this.warmUpSeconds = warmUpSeconds;
    }

    @Override
    public Optional<String> missing() {
        return Release.configuration(solver).flatMap(configuration -> Release.missing());
    }

    @Override
    public boolean isFairway() {
        return !solver.equals(OjAlgo.NAME) && Release.configuration(solver).isEmpty();
    }

    @Override
    public Measurement solve(Path file, double limit) throws IOException, InterruptedException {
        if (worker == null) {
            double end = Child.now() + warmUpSeconds;
            for (int k = 0; !exercises.isEmpty() && Child.now() < end; k++) {
                ask(exercises.get(k % exercises.size()), WARM_UP_LIMIT);
            }
            warmUpSeconds = Math.min(warmUpSeconds, REWARMING);
        }
        return ask(file, limit);
    }

    @Override
    public void close() {
        if (worker != null) {
            worker.close();
            worker = null;
        }
    }

    private Measurement ask(Path file, double limit) throws IOException, InterruptedException {
        Child child = worker == null ? start() : worker;
        worker = child;
        child.send(limit + "\t" + file);
        double deadline = Child.now() + READING_ALLOWANCE;
        String chatter = "";
        for (Child.Line line = child.next(deadline); line != null; line = child.next(deadline)) {
            if (line.text().equals(Worker.BEGIN)) {
                deadline = line.time() + limit + GRACE;
            } else if (line.text().startsWith(Worker.END)) {
                return Measurement.parse(line.text().substring(Worker.END.length()));
            } else if (chatter.isEmpty()) {
                chatter = line.text();
            }
        }
        boolean died = child.hasEnded();
        close();
        return died ? Measurement.failure("error", Double.NaN, "the JVM ended: " + chatter) : Measurement.killed(limit);
    }

    private Child start() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Places.java(),
                "-XX:+UseParallelGC",
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                // In a virtual machine the first touch of a page can cost more than the solve does with it.
                "-XX:+AlwaysPreTouch",
                "-Xmn1g",
                "-XX:InitialRAMPercentage=12",
                "-XX:MaxRAMPercentage=60",
                "-XX:ActiveProcessorCount=" + threads));
        Optional<String> released = Release.configuration(solver);
        String first = released.isPresent() ? Release.classPath() + File.pathSeparator : "";
        command.addAll(List.of("-cp", first + System.getProperty("java.class.path")));
        command.addAll(List.of(Worker.class.getName(), released.orElse(solver), "" + threads));
        return new Child(command, Map.of());
    }
}
