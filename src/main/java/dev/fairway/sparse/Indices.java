package dev.fairway.sparse;

/** Operations on arrays of positions. */
public final class Indices {
    private Indices() {}

    /** Turns counts, each stored one place after its key, into the position at which each key starts. */
    public static void accumulate(int[] start) {
        for (int k = 1; k < start.length; k++) {
            start[k] += start[k - 1];
        }
    }

    /** Where each key below {@code count} starts once the keys are sorted, and last of all their number. */
    public static int[] starts(int[] keys, int count) {
        int[] start = new int[count + 1];
        for (int key : keys) {
            start[key + 1]++;
        }
        accumulate(start);
        return start;
    }

    public static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int k = 0; k < permutation.length; k++) {
            inverse[permutation[k]] = k;
        }
        return inverse;
    }
}
