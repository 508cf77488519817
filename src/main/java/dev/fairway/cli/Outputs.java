package dev.fairway.cli;

import dev.fairway.io.WholeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files that a command will write, checked before any long work: each is writable, and is no other's file. */
final class Outputs {
    private final List<String> inputs;
    private final List<Path> claimed = new ArrayList<>();

    Outputs(List<String> inputs) {
        this.inputs = inputs;
    }

    /** Throws unless the path is free to be written as what the role names. */
    void claim(String role, Path path) throws IOException {
        if (path.toString().equals(ModelInput.STANDARD_INPUT)) {
            throw new UsageException(role + " needs the name of a file, not -");
        }
        WholeFile.checkWritable(path);
        for (String input : inputs) {
            // Standard input may be redirected from a file.
            if (isSame(path, Path.of(input.equals(ModelInput.STANDARD_INPUT) ? "/dev/stdin" : input))) {
                throw new UsageException(role + " would overwrite the input " + path);
            }
        }
        for (Path other : claimed) {
            if (isSame(path, other)) {
                throw new UsageException(role + " names " + path + ", which is another output too");
            }
        }
        claimed.add(path);
    }

    /** Whether writing one would replace the other. Devices and pipes can be shared. */
    private static boolean isSame(Path output, Path other) throws IOException {
        if (Files.exists(output)) {
            return Files.isRegularFile(output) && Files.exists(other) && Files.isSameFile(output, other);
        }
        Path folder = output.toAbsolutePath().resolveSibling(".");
        Path otherFolder = other.toAbsolutePath().resolveSibling(".");
        return output.getFileName().equals(other.getFileName())
                && Files.exists(otherFolder)
                && Files.isSameFile(folder, otherFolder);
    }
}
