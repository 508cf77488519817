package dev.fairway;

import org.jspecify.annotations.Nullable;

/**
 * A handle on a constraint. It is valid in the model that it was made for, and in every model derived from that one that has
 * not removed it.
 */
public final class Constraint {
    private final Numbering.Owner owner;
    private final int serial;
    private final int index;
    private final String name;

    Constraint(Numbering numbering, int slot, int index, String name) {
        this.serial = numbering.serialAt(slot);
        this.owner = numbering.ownerOf(serial);
        this.index = index;
        this.name = name;
    }

    /**
     * {@return the position in the model's arrays, from 0, when this handle was made} Removing an earlier constraint moves it
     * up, so after any removal ask {@link Model#indexOf(Constraint)}.
     */
    public int index() {
        return index;
    }

    /** {@return the name, which no other constraint of the model has} */
    public String name() {
        return name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Constraint that && owner == that.owner && serial == that.serial;
    }

    @Override
    public int hashCode() {
        return serial;
    }

    @Override
    public String toString() {
        return name;
    }

    Numbering.Owner owner() {
        return owner;
    }

    int serial() {
        return serial;
    }
}
