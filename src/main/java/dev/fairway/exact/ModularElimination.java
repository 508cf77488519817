package dev.fairway.exact;

import dev.fairway.simplex.lu.CountLists;
import dev.fairway.sparse.IntList;
import java.util.Arrays;

/**
 * Gaussian elimination modulo a prime, on a matrix of any shape and rank. Any nonzero is a sound pivot, so the order is
 * Markowitz's (1957) with no threshold, until what remains is dense.
 */
final class ModularElimination {
    private static final int NONE = CountLists.NONE;

    /** How many rows and columns are searched for a pivot. */
    private static final int CANDIDATES = 4;

    private static final double DENSE = 0.25;

    /** So many products fit in a long beside a folded sum. */
    private static final int PRODUCTS_PER_FOLD = 7;

    /** An entry's index and value, in lists that grow by doubling, and again in both orientations of the factors. */
    private static final int BYTES_PER_ENTRY = 32;

    final IntList pivotRows = new IntList();
    final IntList pivotColumns = new IntList();
    final IntList inverses = new IntList();

    /** For each row, pairs of a pivot's number and the multiple of that pivot's row that was subtracted. */
    final IntList[] multiples;

    /** For each row, pairs of a column and its value. A pivot's row stays as it was then, without the pivot. */
    final IntList[] entries;

    private final Modulus modulus;
    private final Budget budget;

    /** For each column, the rows in which it has an entry, among them those that have been pivotal since. */
    private final IntList[] rowsOf;

    private final int[] columnCount;
    private final boolean[] rowDone;
    private final boolean[] columnDone;
    private final CountLists rowLists = new CountLists();
    private final CountLists columnLists = new CountLists();

    /** Where each column stands in the pivot's row, or NONE. */
    private final int[] place;

    private long active;
    private long stored;

    ModularElimination(WholeRows matrix, Modulus modulus, Budget budget) {
        this.modulus = modulus;
        this.budget = budget;
        int m = matrix.rows();
        int n = matrix.columns();
        multiples = lists(m);
        entries = lists(m);
        rowsOf = lists(n);
        columnCount = new int[n];
        rowDone = new boolean[m];
        columnDone = new boolean[n];
        place = new int[n];
        Arrays.fill(place, NONE);
        rowLists.reset(m, Math.max(m, n));
        columnLists.reset(n, Math.max(m, n));
        for (int i = 0; i < m; i++) {
            budget.spend(matrix.start()[i + 1] - matrix.start()[i]);
            for (int p = matrix.start()[i]; p < matrix.start()[i + 1]; p++) {
                insert(i, matrix.index()[p], modulus.reduce(matrix.value()[p]));
            }
            rowLists.add(i, length(i));
        }
        for (int j = 0; j < n; j++) {
            columnLists.add(j, columnCount[j]);
        }
        while (active > 0 && active < DENSE * (m - pivotRows.size()) * (n - pivotRows.size())) {
            pivotSparsely();
            requireRoom(0);
        }
        finishDensely();
    }

    private static IntList[] lists(int count) {
        IntList[] lists = new IntList[count];
        Arrays.setAll(lists, k -> new IntList());
        return lists;
    }

    private void requireRoom(long more) {
        budget.control().requireMemory(BYTES_PER_ENTRY * (stored + more), "the modular factorisation");
    }

    private int length(int row) {
        return entries[row].size() / 2;
    }

    private void insert(int row, int column, int value) {
        entries[row].add(column);
        entries[row].add(value);
        rowsOf[column].add(row);
        columnCount[column]++;
        active++;
        stored++;
    }

    /** Removes an entry from its row, and returns its value. */
    private int take(int row, int column) {
        IntList list = entries[row];
        int p = 0;
        while (list.get(p) != column) {
            p += 2;
        }
        int value = list.get(p + 1);
        list.set(p + 1, list.get(list.size() - 1));
        list.set(p, list.get(list.size() - 2));
        list.truncate(list.size() - 2);
        active--;
        budget.spend(p);
        return value;
    }

    private void pivotSparsely() {
        long least = Long.MAX_VALUE;
        int row = NONE;
        int column = NONE;
        int searched = 0;
        for (int count = 1; searched < CANDIDATES && least > (count - 1L) * (count - 1); count++) {
            for (int j = columnLists.first(count);
                    j != NONE && searched < CANDIDATES && least > 0;
                    j = columnLists.next(j)) {
                searched++;
                for (int p = 0; p < rowsOf[j].size(); p++) {
                    int i = rowsOf[j].get(p);
                    if (!rowDone[i] && (count - 1L) * (length(i) - 1) < least) {
                        least = (count - 1L) * (length(i) - 1);
                        row = i;
                        column = j;
                    }
                }
            }
            for (int i = rowLists.first(count); i != NONE && searched < CANDIDATES && least > 0; i = rowLists.next(i)) {
                searched++;
                for (int p = 0; p < entries[i].size(); p += 2) {
                    int j = entries[i].get(p);
                    if ((count - 1L) * (columnCount[j] - 1) < least) {
                        least = (count - 1L) * (columnCount[j] - 1);
                        row = i;
                        column = j;
                    }
                }
            }
        }
        int pivot = take(row, column);
        rowLists.remove(row);
        columnLists.remove(column);
        if (pivot == 0) {
            discard(row, column);
        } else {
            eliminate(row, column, record(row, column, pivot));
        }
    }

    /** An entry that has cancelled is noticed only when it is chosen. */
    private void discard(int row, int column) {
        IntList rows = rowsOf[column];
        int p = 0;
        while (rows.get(p) != row) {
            p++;
        }
        rows.set(p, rows.get(rows.size() - 1));
        rows.removeLast();
        rowLists.add(row, length(row));
        columnLists.add(column, --columnCount[column]);
    }

    /** Returns the pivot's inverse. */
    private int record(int row, int column, int pivot) {
        rowDone[row] = true;
        columnDone[column] = true;
        pivotRows.add(row);
        pivotColumns.add(column);
        inverses.add(modulus.inverse(pivot));
        return inverses.get(inverses.size() - 1);
    }

    private void eliminate(int row, int column, int inverse) {
        int[] pivotRow = entries[row].toArray();
        int[] metBy = new int[pivotRow.length];
        Arrays.fill(metBy, NONE);
        for (int p = 0; p < pivotRow.length; p += 2) {
            place[pivotRow[p]] = p;
            columnLists.remove(pivotRow[p]);
        }
        for (int q = 0; q < rowsOf[column].size(); q++) {
            int i = rowsOf[column].get(q);
            if (!rowDone[i]) {
                rowLists.remove(i);
                long multiple = modulus.reduce((long) take(i, column) * inverse);
                if (multiple != 0) {
                    multiples[i].add(pivotRows.size() - 1);
                    multiples[i].add((int) multiple);
                    subtract(i, multiple, pivotRow, metBy);
                }
                rowLists.add(i, length(i));
            }
        }
        for (int p = 0; p < pivotRow.length; p += 2) {
            place[pivotRow[p]] = NONE;
            columnLists.add(pivotRow[p], --columnCount[pivotRow[p]]);
            active--;
        }
    }

    private void subtract(int row, long multiple, int[] pivotRow, int[] metBy) {
        IntList list = entries[row];
        for (int q = 0, end = pivotRow.length == 0 ? 0 : list.size(); q < end; q += 2) {
            int p = place[list.get(q)];
            if (p != NONE) {
                list.set(q + 1, modulus.reduce(list.get(q + 1) - multiple * pivotRow[p + 1]));
                metBy[p] = row;
            }
        }
        for (int p = 0; p < pivotRow.length; p += 2) {
            if (metBy[p] != row && pivotRow[p + 1] != 0) {
                insert(row, pivotRow[p], modulus.reduce(-multiple * pivotRow[p + 1]));
            }
        }
        budget.spend(list.size() + pivotRow.length);
    }

    /** Takes the rows that are left one by one, and subtracts all earlier dense pivots' rows from each. */
    private void finishDensely() {
        IntList left = new IntList();
        for (int j = 0; j < place.length; j++) {
            if (!columnDone[j] && columnCount[j] > 0) {
                place[j] = left.size();
                left.add(j);
            }
        }
        int[] columns = left.toArray();
        int first = pivotRows.size();
        requireRoom((long) columns.length * (rowDone.length - first));
        int[][] upper = new int[columns.length][];
        for (int i = 0; i < rowDone.length; i++) {
            if (rowDone[i] || length(i) == 0) {
                continue;
            }
            int rank = pivotRows.size() - first;
            int[] row = reducedRow(i, upper, first, rank);
            int chosen = rank;
            while (chosen < row.length && row[chosen] == 0) {
                chosen++;
            }
            if (chosen < row.length) {
                upper[rank] = row;
                for (int t = 0; t <= rank; t++) {
                    swap(upper[t], rank, chosen);
                }
                swap(columns, rank, chosen);
                swap(place, columns[rank], columns[chosen]);
                record(i, columns[rank], row[rank]);
                entries[i].truncate(0);
                for (int k = rank + 1; k < row.length; k++) {
                    entries[i].add(columns[k]);
                    entries[i].add(row[k]);
                }
            }
        }
    }

    private int[] reducedRow(int i, int[][] upper, int first, int rank) {
        long[] sums = new long[upper.length];
        for (int p = 0; p < entries[i].size(); p += 2) {
            sums[place[entries[i].get(p)]] = entries[i].get(p + 1);
        }
        int products = 0;
        for (int t = 0; t < rank; t++) {
            long multiple = modulus.reduce((long) modulus.reduce(folded(sums[t])) * inverses.get(first + t));
            if (multiple != 0) {
                multiples[i].add(first + t);
                multiples[i].add((int) multiple);
                subtractDensely(sums, multiple, upper[t], t + 1, ++products % PRODUCTS_PER_FOLD == 0);
            }
        }
        int[] row = new int[sums.length];
        for (int k = rank; k < row.length; k++) {
            row[k] = modulus.reduce(folded(sums[k]));
        }
        budget.spend(row.length);
        return row;
    }

    private void subtractDensely(long[] sums, long multiple, int[] row, int from, boolean fold) {
        for (int k = from; k < sums.length; k++) {
            sums[k] -= multiple * row[k];
        }
        for (int k = from; fold && k < sums.length; k++) {
            sums[k] = folded(sums[k]);
        }
        budget.spend(sums.length - from);
    }

    private long folded(long sum) {
        return modulus.fold(sum >> Modulus.BITS, sum & Modulus.MASK);
    }

    private static void swap(int[] values, int a, int b) {
        int kept = values[a];
        values[a] = values[b];
        values[b] = kept;
    }
}
