package dev.fairway;

import org.jspecify.annotations.Nullable;

/** A handle on a variable. It is valid in the model that it was made for, and in every model derived from that one. */
public final class Variable extends Expression {
    private final Lineage owner;
    private final int index;
    private final String name;

    Variable(Lineage owner, int index, String name) {
        super(null, 0);
        this.owner = owner;
        this.index = index;
        this.name = name;
    }

    /** {@return the position in the model's arrays, from 0} */
    public int index() {
        return index;
    }

    /** {@return the name, which no other variable of the model has} */
    public String name() {
        return name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variable that && owner == that.owner && index == that.index;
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

    @Override
    Term last() {
        return new Term(1, this, null);
    }
}
