package dev.fairway.factor.nativelib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fairway.model.Ending;
import dev.fairway.run.Stopped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MachineMemoryTest {
    @TempDir
    Path root;

    @Test
    void theTightestStatedLimitCounts() throws IOException {
        assertEquals(Long.MAX_VALUE, free());
        write("proc/meminfo", "MemTotal:  9000 kB\nMemAvailable:   5000 kB\nSwapFree:  1000 kB\n");
        write("proc/self/status", "VmRSS:\t 900 kB\nRssAnon:\t 500 kB\n");
        write("sys/fs/cgroup/memory.max", "max\n");
        assertEquals(6000 * 1024, free());
        write("sys/fs/cgroup/memory.max", 2000 * 1024 + "\n");
        assertEquals(1500 * 1024, free());
        write("sys/fs/cgroup/memory/memory.limit_in_bytes", "1000\n");
        assertEquals(0, free());
    }

    @Test
    void aPetabyteIsRefused() {
        assumeTrue(Files.exists(Path.of("/proc/meminfo")), "only Linux states its memory");
        Stopped stop = assertThrows(Stopped.class, () -> MachineMemory.require(1L << 50, "the factor"));
        assertEquals(Ending.MEMORY_LIMIT, stop.ending());
    }

    private long free() {
        return MachineMemory.free(root.toString());
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.writeString(root.resolve(name), text);
    }
}
