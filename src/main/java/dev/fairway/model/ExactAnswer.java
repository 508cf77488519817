package dev.fairway.model;

import org.jspecify.annotations.Nullable;

/** A definite claim in rational numbers. Its parts mean what those of an {@link Answer} do. */
public record ExactAnswer(
        Ending ending,
        @Nullable Fractions x,
        @Nullable Fractions y,
        @Nullable Fractions proof,
        @Nullable Vertex vertex) {

    public static ExactAnswer infeasible(@Nullable Fractions farkas) {
        return new ExactAnswer(Ending.INFEASIBLE, null, null, farkas, null);
    }

    public static ExactAnswer unbounded(Fractions feasiblePoint, Fractions ray) {
        return new ExactAnswer(Ending.UNBOUNDED, feasiblePoint, null, ray, null);
    }
}
