package dev.fairway.presolve;

import dev.fairway.sparse.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Colour refinement (Cardon and Crochemore, 1982) of a problem's rows and columns. It finds the coarsest partition in
 * which the lines of a class have the same cost and bounds, and the same entries in the lines of each other class. A line
 * is known by a 64-bit sum over its entries; should two collide, the unfolded answer fails the check.
 */
final class Colouring {
    /** With more classes than this fraction of the lines, folding saves less than it costs. */
    private static final double MOST_CLASSES = 0.8;

    /** Whole passes that only estimate the number of classes. Most problems are given up after them. */
    private static final int SCREENING_PASSES = 3;

    /** Refinement is given up after reading each entry this often. */
    private static final int MOST_READINGS = 40;

    /** Numbers that differ only in so many last bits, as after sums in another order, mostly count as equal. */
    private static final int IGNORED_BITS = 6;

    private final Draft draft;
    private final Side rows;
    private final Side columns;

    /** The class of each row and column that is left. Classes count from zero, in the order of their first members. */
    record Classes(int[] ofRows, int[] ofColumns) {}

    private Colouring(Draft draft, long[] rowKeys, long[] columnKeys) {
        this.draft = draft;
        rows = new Side(draft.rows, draft.rowGone, rowKeys);
        columns = new Side(draft.columns, draft.columnGone, columnKeys);
    }

    /** The stable colouring of a linear draft, or null if it has too many classes or takes too long to find. */
    static @Nullable Classes of(Draft draft) {
        long[] rowKeys = new long[draft.rows.count()];
        long[] columnKeys = new long[draft.columns.count()];
        for (int i = 0; i < rowKeys.length; i++) {
            rowKeys[i] = draft.rowGone[i] ? 0 : with(with(0, draft.rowLower[i]), draft.rowUpper[i]);
        }
        for (int j = 0; j < columnKeys.length; j++) {
            columnKeys[j] =
                    draft.columnGone[j] ? 0 : with(with(with(0, draft.lower[j]), draft.upper[j]), draft.cost[j]);
        }
        double most = MOST_CLASSES * draft.size;
        for (int pass = 0; pass < SCREENING_PASSES; pass++) {
            screen(draft, draft.rows, rowKeys, columnKeys);
            screen(draft, draft.columns, columnKeys, rowKeys);
            if (distinct(rowKeys) + distinct(columnKeys) >= most) {
                return null;
            }
        }
        Colouring colouring = new Colouring(draft, rowKeys, columnKeys);
        return colouring.refine(most) ? new Classes(colouring.rows.renumbered(), colouring.columns.renumbered()) : null;
    }

    private static long with(long key, double number) {
        return KeyTable.mix(key + KeyTable.rounded(number, IGNORED_BITS));
    }

    private static void screen(Draft draft, MatrixLines lines, long[] keys, long[] crossingKeys) {
        for (int line = 0; line < keys.length; line++) {
            long key = keys[line];
            for (int p = lines.start[line], end = lines.end(line); p < end; p++) {
                key += with(crossingKeys[lines.index[p]], lines.value[p]);
            }
            keys[line] = key;
            draft.spend(lines.length[line]);
        }
    }

    /** Estimates the number of different keys by linear counting (Whang, Vander-Zanden and Taylor, 1990). */
    private static double distinct(long[] keys) {
        long[] seen = new long[Integer.highestOneBit(keys.length / 8 + 1)];
        for (long key : keys) {
            seen[(int) (key >>> 30) & (seen.length - 1)] |= 1L << (key >>> 58);
        }
        double bits = 64.0 * seen.length;
        double clear = bits;
        for (long word : seen) {
            clear -= Long.bitCount(word);
        }
        return bits * StrictMath.log(bits / clear);
    }

    private boolean refine(double mostClasses) {
        rows.split();
        columns.split();
        long allowed = MOST_READINGS * rows.announceAll(columns);
        columns.announceAll(rows);
        while (rows.touched.size() + columns.touched.size() > 0) {
            allowed -= rows.announce(rows.split(), columns) + columns.announce(columns.split(), rows);
            if (rows.classes + columns.classes > mostClasses || allowed < 0) {
                return false;
            }
        }
        return true;
    }

    /** The rows, or the columns. Only a line next to one that has changed its colour is looked at again. */
    private final class Side {
        private final MatrixLines lines;
        private final boolean[] gone;
        private final long[] key;
        private final int[] colour;
        private final int[] size;
        private final boolean[] isTouched;
        private final IntList touched = new IntList();

        /** By colour: how many members are touched, and the first member of the largest group among them. */
        private final int[] touchedMembers;

        private final int[] heir;
        private int classes = 1;

        Side(MatrixLines lines, boolean[] gone, long[] key) {
            this.gone = gone;
            this.lines = lines;
            this.key = key;
            colour = new int[key.length];
            size = new int[key.length + 1];
            touchedMembers = new int[size.length];
            heir = new int[size.length];
            isTouched = new boolean[key.length];
            for (int line = 0; line < key.length; line++) {
                if (!gone[line]) {
                    touched.add(line);
                }
            }
            size[0] = touched.size();
        }

        private void touch(int line) {
            if (!isTouched[line] && size[colour[line]] > 1) {
                isTouched[line] = true;
                touched.add(line);
            }
        }

        /**
         * Gives each group of touched lines with one colour and key a new colour, and returns the lines that changed. If
         * a whole class is touched its largest group keeps the colour (Hopcroft, 1971).
         */
        IntList split() {
            int count = touched.size();
            KeyTable table = new KeyTable(count);
            int[] first = new int[count];
            int[] members = new int[count];
            for (int k = 0; k < count; k++) {
                int line = touched.get(k);
                int old = colour[line];
                first[k] = table.firstWith(key[line] + old, k);
                members[first[k]]++;
                if (touchedMembers[old]++ == 0 || members[first[k]] > members[heir[old]]) {
                    heir[old] = first[k];
                }
            }
            int[] fresh = new int[count];
            for (int k = 0; k < count; k++) {
                int old = colour[touched.get(k)];
                if (first[k] == k) {
                    fresh[k] = heir[old] == k && touchedMembers[old] == size[old] ? old : classes++;
                }
            }
            IntList changed = new IntList();
            for (int k = 0; k < count; k++) {
                int line = touched.get(k);
                touchedMembers[colour[line]] = 0;
                isTouched[line] = false;
                if (fresh[first[k]] != colour[line]) {
                    size[colour[line]]--;
                    colour[line] = fresh[first[k]];
                    size[colour[line]]++;
                    changed.add(line);
                }
            }
            touched.truncate(0);
            return changed;
        }

        /** Returns the number of entries read. */
        long announceAll(Side crossing) {
            long work = 0;
            for (int line = 0; line < key.length; line++) {
                work += announce(line, crossing);
            }
            return work;
        }

        long announce(IntList changed, Side crossing) {
            long work = 0;
            for (int k = 0; k < changed.size(); k++) {
                work += announce(changed.get(k), crossing);
            }
            return work;
        }

        /** The term of the old colour may stay in the keys: lines that differed in it are apart already. */
        private int announce(int line, Side crossing) {
            long mark = KeyTable.mix(colour[line]);
            for (int p = lines.start[line], end = lines.end(line); p < end; p++) {
                crossing.key[lines.index[p]] += with(mark, lines.value[p]);
                crossing.touch(lines.index[p]);
            }
            draft.spend(lines.length[line]);
            return lines.length[line];
        }

        int[] renumbered() {
            int[] number = new int[classes];
            IntList result = new IntList();
            int count = 0;
            for (int line = 0; line < colour.length; line++) {
                if (!gone[line]) {
                    number[colour[line]] = number[colour[line]] == 0 ? ++count : number[colour[line]];
                    result.add(number[colour[line]] - 1);
                }
            }
            return result.toArray();
        }
    }
}
