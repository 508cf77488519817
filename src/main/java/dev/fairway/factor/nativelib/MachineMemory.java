package dev.fairway.factor.nativelib;

import dev.fairway.model.Ending;
import dev.fairway.run.Stopped;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/**
 * Refuses a native allocation that the machine or the container cannot back. Linux would grant it, and then kill the
 * process when its pages are touched.
 */
final class MachineMemory {
    /** Smaller allocations are not worth reading the kernel's files for. */
    private static final long CHECKED_BYTES = 1L << 27;

    private static final long KILOBYTE = 1 << 10;
    private static final long MEGABYTE = 1 << 20;

    private MachineMemory() {}

    /** Throws {@link Stopped} unless so many more bytes are there. The purpose is named as in "the factor". */
    static void require(long bytes, String purpose) {
        long free = bytes < CHECKED_BYTES ? Long.MAX_VALUE : free("");
        if (bytes > free) {
            throw new Stopped(
                    Ending.MEMORY_LIMIT,
                    purpose + " needs " + bytes / MEGABYTE + " MB of native memory, and " + free / MEGABYTE
                            + " MB are free");
        }
    }

    /** The bytes that this process can still take, by the kernel's files below a root. What is not stated is no limit. */
    static long free(String root) {
        String machine = read(root + "/proc/meminfo");
        long available = kilobytes(machine, "MemAvailable:");
        long free =
                available < 0 ? Long.MAX_VALUE : KILOBYTE * (available + Math.max(0, kilobytes(machine, "SwapFree:")));
        long held = KILOBYTE * Math.max(0, kilobytes(read(root + "/proc/self/status"), "RssAnon:"));
        for (String file : new String[] {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
            long limit = number(read(root + file));
            free = limit < 0 ? free : Math.min(free, Math.max(0, limit - held));
        }
        return free;
    }

    private static long kilobytes(String text, String name) {
        int at = text.indexOf(name);
        int end = text.indexOf("kB", at);
        return at < 0 || end < 0 ? -1 : number(text.substring(at + name.length(), end));
    }

    /** Returns -1 for anything else, such as the word "max". */
    private static long number(String text) {
        try {
            return Long.parseLong(text.strip());
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    private static String read(String file) {
        try (InputStream in = new FileInputStream(file)) {
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
        } catch (IOException | SecurityException e) {
            return "";
        }
    }
}
