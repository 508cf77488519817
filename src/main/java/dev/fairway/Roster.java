package dev.fairway;

import dev.fairway.model.Names;
import dev.fairway.sparse.DoubleList;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The names and bounds of a builder's variables, or of its constraints. One that is removed keeps its slot until {@link
 * #compact}, so that a removal takes constant time.
 */
final class Roster {
    private final String prefix;
    private final BitSet removed = new BitSet();
    private int removals;
    private Numbering numbering;
    private Names names;
    private DoubleList lower;
    private DoubleList upper;

    Roster(String prefix, Numbering before, Names names, double[] lower, double[] upper) {
        this.prefix = prefix;
        this.numbering = before.continued(names.size());
        this.names = names.copy();
        this.lower = new DoubleList(lower);
        this.upper = new DoubleList(upper);
    }

    Numbering numbering() {
        return numbering;
    }

    Names names() {
        return names;
    }

    double[] lower() {
        return lower.toArray();
    }

    double[] upper() {
        return upper.toArray();
    }

    int slots() {
        return names.size();
    }

    /** How many have not been removed. */
    int size() {
        return slots() - removals;
    }

    int slotOf(Numbering.Owner owner, int serial, String name) {
        int slot = numbering.position(owner, serial, name, slots());
        if (removed.get(slot)) {
            throw numbering.removed(name);
        }
        return slot;
    }

    /** Refuses a name that {@link #add} would refuse. */
    void requireFree(String name) {
        Arguments.require(!name.isEmpty(), "a name must not be empty");
        byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
        Arguments.require(
                new String(bytes, StandardCharsets.UTF_8).equals(name),
                "a name must not hold half of a surrogate pair");
        if (names.find(bytes, 0, bytes.length) >= 0) {
            throw new IllegalArgumentException("there is already a " + numbering.kind() + " named '" + name + "'");
        }
    }

    /** Returns the new slot. */
    int add(String name, double low, double high) {
        double checkedLow = Arguments.bound(low, "the lower bound");
        double checkedHigh = Arguments.bound(high, "the upper bound");
        requireFree(name);
        return append(name, checkedLow, checkedHigh);
    }

    /** Adds one for each pair of checked bounds. */
    void addNumbered(double[] low, double[] high) {
        for (int k = 0; k < low.length; k++) {
            append(numbered(prefix), low[k], high[k]);
        }
    }

    /** A name for the next one. The underscore keeps it clear of the x1 or r1 that the user may yet choose. */
    String freshName() {
        return numbered("_" + prefix);
    }

    void remove(int slot) {
        removed.set(slot);
        removals++;
        names.forget(slot);
    }

    /** Closes the gaps, and returns the former slot of each that is left. */
    int[] compact() {
        int[] kept = IntStream.range(0, slots()).filter(k -> !removed.get(k)).toArray();
        if (removals > 0) {
            numbering = numbering.without(removed, slots());
            names = names.select(kept);
            lower = select(lower, kept);
            upper = select(upper, kept);
            removed.clear();
            removals = 0;
        }
        return kept;
    }

    static DoubleList select(DoubleList values, int[] slots) {
        return new DoubleList(Arrays.stream(slots).mapToDouble(values::get).toArray());
    }

    private int append(String name, double low, double high) {
        lower.add(low);
        upper.add(high);
        return names.add(name);
    }

    /** By serial number, so that a basis never takes a new one for one that was removed. */
    private String numbered(String stem) {
        String name = stem + (numbering.serialAt(slots()) + 1);
        while (names.find(name) >= 0) {
            name += "_";
        }
        return name;
    }
}
