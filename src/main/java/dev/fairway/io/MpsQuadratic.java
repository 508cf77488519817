package dev.fairway.io;

import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.util.Arrays;

/** The quadratic section of an MPS file: one triangle of Q in QUADOBJ, or both in QMATRIX. */
final class MpsQuadratic {
    private final LineScanner lines;
    private final PartialModel draft;
    private final boolean bothTriangles;
    private final EntryRuns positions;
    private final IntList firsts = new IntList();
    private final IntList seconds = new IntList();
    private final IntList lineOf = new IntList();
    private final DoubleList values = new DoubleList();

    MpsQuadratic(LineScanner lines, PartialModel draft, boolean bothTriangles) {
        this.lines = lines;
        this.draft = draft;
        this.bothTriangles = bothTriangles;
        this.positions = new EntryRuns(lines);
    }

    void add(int first, int second, double value) throws FormatException {
        positions.begin(bothTriangles ? first : Math.min(first, second));
        positions.add(bothTriangles ? second : Math.max(first, second), value);
        lines.meter.hold(Footprint.ENTRY + 2 * Footprint.QUADRATIC_ENTRY);
        firsts.add(first);
        seconds.add(second);
        values.add(value);
        lineOf.add(lines.shortNumber());
    }

    SparseMatrix toMatrix() throws FormatException {
        int size = draft.columns.size();
        SparseMatrix given = positions.transposed(size, size);
        if (positions.hasRepeat()) {
            throw positions.repeatError(entry(positions.repeatedColumn(), positions.repeatedRow()) + " is given twice"
                    + (bothTriangles ? "" : "; QUADOBJ lists one triangle, QMATRIX both"));
        }
        if (bothTriangles) {
            checkSymmetry(given);
            return given;
        }
        Triplets mirrored = new Triplets();
        for (int k = 0; k < values.size(); k++) {
            lines.checkpointAt(k);
            mirrored.add(firsts.get(k), seconds.get(k), values.get(k));
            if (firsts.get(k) != seconds.get(k)) {
                mirrored.add(seconds.get(k), firsts.get(k), values.get(k));
            }
        }
        return mirrored.toMatrix(size, size);
    }

    /** Column {@code second} of {@code given} holds the entries that were listed as (first, second). */
    private void checkSymmetry(SparseMatrix given) throws FormatException {
        for (int k = 0; k < values.size(); k++) {
            lines.checkpointAt(k);
            int first = firsts.get(k);
            int p = Arrays.binarySearch(given.index(), given.start()[first], given.start()[first + 1], seconds.get(k));
            if (values.get(k) != (p < 0 ? 0 : given.value()[p])) {
                String reason = "QMATRIX is not symmetric: " + entry(first, seconds.get(k))
                        + (p < 0
                                ? " has no mirror image; QUADOBJ lists one triangle"
                                : " differs from its mirror image");
                throw lines.error(lineOf.get(k), reason);
            }
        }
    }

    private String entry(int first, int second) {
        return "the entry of Q for " + draft.quotedColumn(first) + " and " + draft.quotedColumn(second);
    }
}
