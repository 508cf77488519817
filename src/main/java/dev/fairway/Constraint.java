package dev.fairway;

import org.jspecify.annotations.Nullable;

/** A handle on a constraint. It is valid in the model that it was made for, and in every model derived from that one. */
public final class Constraint {
    private final Lineage owner;
    private final int index;
    private final String name;

    Constraint(Lineage owner, int index, String name) {
        this.owner = owner;
        this.index = index;
        this.name = name;
    }

    /** {@return the position in the model's arrays, from 0} */
    public int index() {
        return index;
    }

    /** {@return the name, which no other constraint of the model has} */
    public String name() {
        return name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Constraint that && owner == that.owner && index == that.index;
    }

    @Override
    public int hashCode() {
        return index;
    }

    @Override
    public String toString() {
        return name;
    }

    Lineage owner() {
        return owner;
    }
}
