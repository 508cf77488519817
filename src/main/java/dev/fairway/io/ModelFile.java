package dev.fairway.io;

import dev.fairway.model.NamedProblem;
import java.util.List;

/**
 * What a model file holds.
 *
 * @param model the model, or its continuous relaxation if it has integer columns
 * @param warnings each in the form "file:line: text"
 * @param integerColumns how many columns the file declares integer; the caller decides whether to refuse them
 * @param firstIntegerColumn the name of the first column so declared, or empty
 * @param firstIntegerLine the line that declares it, or zero
 */
public record ModelFile(
        NamedProblem model,
        List<String> warnings,
        int integerColumns,
        String firstIntegerColumn,
        long firstIntegerLine) {}
