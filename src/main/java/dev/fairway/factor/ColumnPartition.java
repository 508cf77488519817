package dev.fairway.factor;

import dev.fairway.run.Control;
import dev.fairway.sparse.IntList;
import java.util.Arrays;

/**
 * Reorders the columns within each supernode by partition refinement (Jacquelin, Ng and Peyton, 2018). That leaves the
 * fill as it is, but the rows that one source updates come to lie side by side, where vector instructions reach them.
 */
final class ColumnPartition {
    /** Scattering an entry costs as much as this many columns of its source. */
    private static final int SCATTER_DEPTH = 8;

    /** The column at each place, and the place of each column. */
    private final int[] column;

    private final int[] place;

    /** A class is a run of places whose columns no set has told apart. */
    private final int[] classOf;

    private final int[] start;
    private final int[] size;

    /** How many of a class's columns are in the current set, and where the next of them goes. */
    private final int[] members;

    private final int[] next;
    private final int[] touched;
    private int classes;

    /** Columns may move only within the runs that start at the given ones. */
    private ColumnPartition(int[] runStart) {
        int n = runStart[runStart.length - 1];
        column = new int[n];
        for (int j = 0; j < n; j++) {
            column[j] = j;
        }
        place = column.clone();
        classOf = Panels.owners(runStart);
        classes = runStart.length - 1;
        start = Arrays.copyOf(runStart, n);
        size = new int[n];
        for (int c = 0; c < classes; c++) {
            size[c] = runStart[c + 1] - runStart[c];
        }
        members = new int[n];
        next = new int[n];
        touched = new int[n + 1];
    }

    /** The column that goes to each place. Supernode s has the rows from {@code rows[listAt[s]]}. */
    static int[] order(Supernodes supernodes, int positivePivots, int[] listAt, int[] rows, Control control) {
        ColumnPartition partition = new ColumnPartition(runsOfOneSign(supernodes, positivePivots));
        long[] dearestLast = new long[supernodes.count()];
        for (int s = 0; s < dearestLast.length; s++) {
            float below = supernodes.below()[s];
            dearestLast[s] = (long) Float.floatToRawIntBits(below * below * (supernodes.width(s) + SCATTER_DEPTH))
                            << Integer.SIZE
                    | s;
        }
        Arrays.sort(dearestLast);
        for (int k = dearestLast.length - 1; k >= 0; k--) {
            int s = (int) dearestLast[k];
            partition.refine(rows, listAt[s] + supernodes.width(s), listAt[s + 1]);
            EliminationTree.pollCheckpoint(k, control);
        }
        return partition.column;
    }

    private static int[] runsOfOneSign(Supernodes supernodes, int positivePivots) {
        int[] vertex = supernodes.vertex();
        IntList starts = new IntList();
        for (int s = 0; s < supernodes.count(); s++) {
            for (int j = supernodes.first()[s]; j < supernodes.first()[s + 1]; j++) {
                if (j == supernodes.first()[s] || (vertex[j] < positivePivots) != (vertex[j - 1] < positivePivots)) {
                    starts.add(j);
                }
            }
        }
        starts.add(vertex.length);
        return starts.toArray();
    }

    /** Splits each class into the columns in a set and the others. The former go next to members on the left, if any. */
    private void refine(int[] set, int from, int to) {
        int count = 0;
        for (int p = from; p < to; p++) {
            int c = classOf[set[p]];
            touched[count] = c;
            count += members[c]++ == 0 ? 1 : 0;
        }
        boolean splits = false;
        for (int k = 0; k < count; k++) {
            int c = touched[k];
            if (members[c] < size[c]) {
                boolean toFront = start[c] > 0 && members[classOf[column[start[c] - 1]]] > 0;
                start[classes] = toFront ? start[c] : start[c] + size[c] - members[c];
                next[classes] = start[classes];
                next[c] = classes++;
                splits = true;
            }
        }
        for (int p = from; splits && p < to; p++) {
            int c = classOf[set[p]];
            if (members[c] < size[c]) {
                move(set[p], next[c]);
            }
        }
        for (int k = 0; k < count; k++) {
            int c = touched[k];
            if (members[c] < size[c]) {
                size[next[c]] = members[c];
                size[c] -= members[c];
                start[c] += start[next[c]] == start[c] ? members[c] : 0;
            }
            members[c] = 0;
        }
    }

    private void move(int j, int newClass) {
        int to = next[newClass]++;
        int other = column[to];
        column[place[j]] = other;
        place[other] = place[j];
        column[to] = j;
        place[j] = to;
        classOf[j] = newClass;
    }
}
