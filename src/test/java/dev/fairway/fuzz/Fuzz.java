package dev.fairway.fuzz;

import com.sun.management.ThreadMXBean;
import dev.fairway.cli.AnswerTarget;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The targets by name, and the entry points that {@code .ci/fuzz} hands to Jazzer. */
public final class Fuzz {
    static final List<String> TARGETS = List.of("mps", "lp", "emps", "sdpa", "basis", "answer", "stored");
    static final int MAX_INPUT = 1 << 14;

    /** For all passes over one small input. It leaves room for bzip2's tables. */
    private static final long MAX_ALLOCATION = 64 << 20;

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static Target chosen;

    private Fuzz() {}

    static Target target(String name) throws IOException {
        return switch (name) {
            case "mps" -> new ModelTarget("input.mps", ".*\\.[mq]ps");
            case "lp" -> new ModelTarget("input.lp", ".*\\.lp");
            case "emps" -> new EmpsTarget();
            case "sdpa" -> new ModelTarget("input.dat-s", ".*\\.dat-s");
            case "basis" -> new BasisTarget();
            case "answer" -> new AnswerTarget();
            case "stored" -> new StoredTarget();
            default -> throw new IllegalArgumentException("the targets are " + TARGETS + ", not " + name);
        };
    }

    static boolean accepts(Target target, byte[] input) throws IOException {
        // A first try may pay for loading and instrumenting classes.
        long allocated = 0;
        for (int tries = 0; tries < 2; tries++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            boolean accepted = target.accepts(input);
            allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
            if (allocated < MAX_ALLOCATION) {
                return accepted;
            }
        }
        throw new AssertionError(allocated + " bytes were allocated");
    }

    /** Takes a target's name, and the folder of its corpus, to which the seeds are added. */
    public static void fuzzerInitialize(String[] words) throws IOException {
        chosen = target(words[0]);
        List<byte[]> seeds = chosen.seeds();
        for (int k = 0; k < seeds.size(); k++) {
            Files.write(Path.of(words[1], "seed-" + k), seeds.get(k));
        }
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        accepts(chosen, input);
    }
}
