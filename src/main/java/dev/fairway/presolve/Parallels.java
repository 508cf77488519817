package dev.fairway.presolve;

import dev.fairway.sparse.IntList;

/** Finds the rows, or the columns, that are multiples of an earlier one, by hashing. See Tomlin and Welch (1986). */
final class Parallels {
    /** The lines that are multiples of an earlier line, their leader, in rising order. */
    final IntList followers = new IntList();

    private final MatrixLines lines;
    private final int[] leader;

    /** The entry of each line that has the lowest index. */
    private final double[] head;

    private final double[] dense;

    Parallels(Draft draft, MatrixLines lines, MatrixLines crossing) {
        this.lines = lines;
        leader = new int[lines.count()];
        head = new double[lines.count()];
        dense = new double[crossing.count()];
        long[] keys = new long[lines.count()];
        for (int line = 0; line < keys.length; line++) {
            if (lines.length[line] > 0 && (lines == draft.rows || draft.isLinear(line))) {
                draft.spend(lines.length[line]);
                keys[line] = patternKey(line);
            }
        }
        IntList suspects = suspects(keys);
        KeyTable table = new KeyTable(suspects.size());
        for (int k = 0; k < suspects.size(); k++) {
            int line = suspects.get(k);
            int first = table.firstWith(key(line), line);
            draft.spend(lines.length[line]);
            leader[line] = first != line && isMultiple(line, first) ? first : line;
            if (leader[line] != line) {
                followers.add(line);
            }
        }
    }

    int leader(int line) {
        return leader[line];
    }

    /** A line over its leader. */
    double ratio(int line) {
        return head[line] / head[leader[line]];
    }

    /** The lines whose keys may repeat. Two bits a bucket, for seen and for seen again, stay in the cache. */
    private static IntList suspects(long[] keys) {
        long[] buckets = new long[Integer.highestOneBit(keys.length / 2 + 1)];
        int mask = buckets.length - 1;
        for (long key : keys) {
            int word = (int) (key >>> 32) & mask;
            long seen = key == 0 ? 0 : seenBit(key);
            buckets[word] |= seen | (buckets[word] & seen) << 1;
        }
        IntList suspects = new IntList();
        for (int line = 0; line < keys.length; line++) {
            long key = keys[line];
            if (key != 0 && (buckets[(int) (key >>> 32) & mask] & seenBit(key) << 1) != 0) {
                suspects.add(line);
            }
        }
        return suspects;
    }

    private static long seenBit(long key) {
        return 1L << (2 * (key >>> 59));
    }

    /** A nonzero key that depends neither on the order of the entries nor on their values. */
    private long patternKey(int line) {
        long pattern = 0;
        for (int p = lines.start[line], end = lines.end(line); p < end; p++) {
            pattern += KeyTable.mix(lines.index[p]);
        }
        return KeyTable.mix(pattern) | 1;
    }

    /** A key for the line over its head, which this sets. */
    private long key(int line) {
        int lowest = lines.start[line];
        for (int p = lowest + 1, end = lines.end(line); p < end; p++) {
            lowest = lines.index[p] < lines.index[lowest] ? p : lowest;
        }
        head[line] = lines.value[lowest];
        long key = 0;
        for (int p = lines.start[line], end = lines.end(line); p < end; p++) {
            key += KeyTable.mix(KeyTable.mix(lines.index[p]) + KeyTable.rounded(lines.value[p] / head[line]));
        }
        return key;
    }

    private boolean isMultiple(int line, int of) {
        boolean same = lines.length[line] == lines.length[of];
        double ratio = head[line] / head[of];
        for (int p = lines.start[of], end = lines.end(of); p < end; p++) {
            dense[lines.index[p]] = ratio * lines.value[p];
        }
        for (int p = lines.start[line], end = lines.end(line); same && p < end; p++) {
            same = Tolerances.close(dense[lines.index[p]], lines.value[p]);
        }
        for (int p = lines.start[of], end = lines.end(of); p < end; p++) {
            dense[lines.index[p]] = 0;
        }
        return same;
    }
}
