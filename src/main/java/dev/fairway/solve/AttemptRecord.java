package dev.fairway.solve;

import dev.fairway.model.Ending;
import dev.fairway.newton.Engine;
import org.jspecify.annotations.Nullable;

/**
 * What one attempt ran, and how it ended.
 *
 * @param use its Newton system, if it factored one
 */
public record AttemptRecord(
        Algorithm algorithm,
        boolean nativeBackEnd,
        boolean presolved,
        Ending ending,
        String message,
        long iterations,
        Engine.@Nullable Use use) {}
