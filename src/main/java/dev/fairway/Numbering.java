package dev.fairway;

import dev.fairway.sparse.IntList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Ties handles to the positions of a model's variables, or of its constraints. Each one added takes the next serial number,
 * and keeps it when others are removed. A handle belongs to every model that credits the handle's serial number to the
 * handle's own builder, and has not removed it. It is immutable, and says nothing of how many positions are in use.
 */
final class Numbering {
    private static final int[] NONE = {};

    private final String kind;
    private final Owner latest;

    /** The rising serial numbers of the first positions, which outlived the last removal. */
    private final int[] kept;

    /** The serial number of the position after those; later ones count on from it. */
    private final int next;

    /** The identity of a builder that gives out serial numbers from {@code first} on, linked to those it continues. */
    static final class Owner {
        private final @Nullable Owner parent;
        private final int first;

        private Owner(@Nullable Owner parent, int first) {
            this.parent = parent;
            this.first = first;
        }
    }

    Numbering(String kind) {
        this(kind, new Owner(null, 0), NONE, 0);
    }

    private Numbering(String kind, Owner latest, int[] kept, int next) {
        this.kind = kind;
        this.latest = latest;
        this.kept = kept;
        this.next = next;
    }

    String kind() {
        return kind;
    }

    /** For a new builder that starts with so many positions. */
    Numbering continued(int count) {
        int first = serialAt(count);
        // A builder that added nothing owns nothing, so a long line of edits leaves no long chain.
        return new Numbering(kind, new Owner(first == latest.first ? latest.parent : latest, first), kept, next);
    }

    Numbering without(BitSet removed, int count) {
        IntList left = new IntList();
        for (int k = removed.nextClearBit(0); k < count; k = removed.nextClearBit(k + 1)) {
            left.add(serialAt(k));
        }
        return new Numbering(kind, latest, left.toArray(), serialAt(count));
    }

    int serialAt(int position) {
        return position < kept.length ? kept[position] : Math.addExact(next, position - kept.length);
    }

    Owner ownerOf(int serial) {
        Owner owner = latest;
        while (serial < owner.first && owner.parent != null) {
            owner = owner.parent;
        }
        return owner;
    }

    /** Where a handle stands among so many positions; throws {@link IllegalArgumentException} if it has no place. */
    int position(Owner owner, int serial, String name, int count) {
        int position = serial < next ? Arrays.binarySearch(kept, serial) : serial - next + kept.length;
        if (position >= count || ownerOf(serial) != owner) {
            throw new IllegalArgumentException(kind + " '" + name + "' belongs to another model");
        }
        if (position < 0) {
            throw removed(name);
        }
        return position;
    }

    IllegalArgumentException removed(String name) {
        return new IllegalArgumentException(kind + " '" + name + "' has been removed");
    }
}
