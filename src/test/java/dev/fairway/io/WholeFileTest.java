package dev.fairway.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.testing.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "old");
        IOException e = assertThrows(
                IOException.class,
                () -> WholeFile.write(file, out -> {
                    out.write(new byte[200_000]);
                    throw new IOException("disk full");
                }));
        assertEquals(file + ": cannot be written: disk full", e.getMessage());
        assertEquals("old", Files.readString(file));
        try (var files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }

    @Test
    void impossibleTargetsAreForeseen() {
        Path lost = folder.resolve("none/a.txt");
        assertTrue(assertThrows(IOException.class, () -> WholeFile.checkWritable(lost))
                .getMessage()
                .contains("no folder"));
        assertTrue(assertThrows(IOException.class, () -> WholeFile.checkWritable(folder))
                .getMessage()
                .contains("a folder"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void linksAndPermissionsSurvive() throws IOException {
        Path file = folder.resolve("a.txt");
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("a.txt"));
        WholeFile.writeText(link, out -> out.write("first"));
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        WholeFile.writeText(link, out -> out.write("second"));
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("second", Files.readString(file));
        assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
        Path loop = Files.createSymbolicLink(folder.resolve("loop"), Path.of("loop"));
        assertThrows(IOException.class, () -> WholeFile.writeText(loop, out -> out.write("never")));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aPipeIsWrittenAndReadInPlace() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertEquals(0, new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor());

        CompletableFuture<Double> cost =
                CompletableFuture.supplyAsync(() -> Models.read(pipe).cost()[0]);
        WholeFile.writeText(pipe, out -> out.write("min 3 x\nend\n"));
        assertEquals(3, cost.get(1, TimeUnit.MINUTES));
        assertFalse(Files.isRegularFile(pipe));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void redirectedStandardOutputKeepsItsOrder() throws Exception {
        assertEquals(List.of("ok", "written", "ok", "written"), Child.run(folder, "/dev/stdout", "/dev/stdout"));
    }
}
