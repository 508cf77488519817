package dev.fairway.io;

import dev.fairway.model.Names;
import dev.fairway.model.Place;
import dev.fairway.model.Problem;
import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the entries of an MPS file mean, however they are spelled. A row is passed as its position among the
 * constraints, or as {@link #OBJECTIVE} or {@link #DROPPED}.
 */
final class MpsModel {
    static final String LOWER_BOUND_DROPPED = "so its lower bound is -infinity, not 0";

    static final int UNKNOWN = -1;
    static final int OBJECTIVE = -2;

    /** An N row other than the objective. */
    static final int DROPPED = -3;

    /** The kinds of bound. */
    enum Bound {
        UP,
        LO,
        FX,
        FR,
        MI,
        PL,
        BV,
        LI,
        UI;

        boolean takesValue() {
            return this == UP || this == LO || this == FX || this == LI || this == UI;
        }
    }

    final PartialModel draft;

    private final LineScanner lines;
    private final Names rows = new Names();
    private final Names freeRows = new Names();
    private final IntList types = new IntList();
    private final DoubleList sides = new DoubleList();
    private final DoubleList ranges = new DoubleList();
    private final IntList lastColumnIn = new IntList();
    private final EntryRuns entries;
    private final BitSet costGiven = new BitSet();

    /** By row, in an exact reading. */
    private final Map<Integer, BigDecimal> exactSides = new HashMap<>();

    private final Map<Integer, BigDecimal> exactRanges = new HashMap<>();
    private double objectiveSide = Double.NaN;
    private int objective = -1;
    private byte[] objectiveBytes = new byte[0];
    private int column = -1;

    MpsModel(LineScanner lines) {
        this.lines = lines;
        this.draft = new PartialModel(lines);
        this.entries = new EntryRuns(lines);
    }

    /** Declares a row of the given type letter, named at this place in the line, and returns it. */
    int addRow(int letter, int from, int to) throws FormatException {
        int type = LineScanner.upper(letter);
        if (type != 'N' && type != 'E' && type != 'L' && type != 'G') {
            throw lines.error("the row type " + LineScanner.quote(String.valueOf((char) (letter & 0xFF)))
                    + " is not N, E, L or G");
        }
        lines.checkSize(rows.size() + freeRows.size(), PartialModel.MAX_NAMES, "rows");
        int row = type == 'N' ? lines.add(freeRows, from, to) : lines.add(rows, from, to);
        if (row < 0 || lines.find(type == 'N' ? rows : freeRows, from, to) >= 0) {
            throw lines.error("the row " + lines.quoted(from, to) + " is declared twice");
        }
        if (type == 'N') {
            return addFreeRow(row);
        }
        types.add(type);
        sides.add(Double.NaN);
        ranges.add(Double.NaN);
        lastColumnIn.add(-1);
        return row;
    }

    /** The row named at this place in the line, or {@link #UNKNOWN}. */
    int findRow(int from, int to) {
        // Most columns have a cost, and a miss in the large table is the slowest way to learn that this is it.
        if (Arrays.equals(objectiveBytes, 0, objectiveBytes.length, lines.bytes(), from, to)) {
            return OBJECTIVE;
        }
        int row = lines.find(rows, from, to);
        if (row >= 0) {
            return row;
        }
        int free = lines.find(freeRows, from, to);
        if (free < 0) {
            return UNKNOWN;
        }
        return free == objective ? OBJECTIVE : DROPPED;
    }

    /** Whether the objective is to be a row with a given name. */
    boolean awaitsObjective() {
        return objective < 0 && !draft.objectiveName.isEmpty();
    }

    boolean hasColumn() {
        return column >= 0;
    }

    /** Makes the column named at this place in the line the one that takes entries, and returns it. */
    int selectColumn(int from, int to) throws FormatException {
        int named = draft.column(from, to);
        if (named != column) {
            column = named;
            entries.begin(column);
        }
        return column;
    }

    void addEntry(int row, double value) throws FormatException {
        if (row == OBJECTIVE) {
            if (costGiven.get(column)) {
                throw lines.error(twice(draft.objectiveName, column));
            }
            costGiven.set(column);
            draft.cost.set(column, value);
            lines.exact.add(Place.OBJECTIVE, column, value);
        } else if (row != DROPPED) {
            if (lastColumnIn.get(row) == column) {
                throw lines.error(twice(rows.get(row), column));
            }
            lastColumnIn.set(row, column);
            entries.add(row, value);
            lines.exact.add(row, column, value);
        }
    }

    void setSide(int row, double value) throws FormatException {
        if (row == OBJECTIVE) {
            checkUnset(objectiveSide, value, exactSides, row, "right-hand sides");
            objectiveSide = value;
            draft.constant = 0 - value;
            lines.exact.set(Place.OBJECTIVE, Place.OBJECTIVE, lines.exact.of(-value));
        } else if (row != DROPPED) {
            checkUnset(sides.get(row), Problem.asBound(value), exactSides, row, "right-hand sides");
            sides.set(row, Problem.asBound(value));
            draft.checkRow(rowLower(row), rowUpper(row), lines.number());
        }
    }

    void setRange(int row, double value) throws FormatException {
        if (row == OBJECTIVE) {
            draft.warnings.add("ranges on the objective", lines.number(), "a range on the objective row is ignored");
        } else if (row != DROPPED) {
            checkUnset(ranges.get(row), Problem.asBound(value), exactRanges, row, "ranges");
            ranges.set(row, Problem.asBound(value));
            draft.checkRow(rowLower(row), rowUpper(row), lines.number());
        }
    }

    void setBound(Bound type, int bounded, double value) throws FormatException {
        switch (type) {
            case UP, UI -> draft.setUpper(bounded, value);
            case LO, LI -> draft.setLower(bounded, value);
            case MI -> draft.setLower(bounded, Double.NEGATIVE_INFINITY);
            case PL -> draft.setUpper(bounded, Double.POSITIVE_INFINITY);
            case FX -> draft.setBounds(bounded, value, value);
            case FR -> draft.setBounds(bounded, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            case BV -> {
                lines.exact.note(BigDecimal.ONE);
                draft.setBounds(bounded, 0, 1);
            }
        }
        if (type == Bound.BV || type == Bound.LI || type == Bound.UI) {
            draft.markInteger(bounded);
        }
    }

    void warnOfIgnoredSet(String section, int from, int to) {
        String text = "the " + section + " set " + lines.quoted(from, to) + " is ignored; only the first set is used";
        draft.warnings.add("ignored sets", lines.number(), text);
    }

    ModelFile finish(@Nullable MpsQuadratic quadratic) throws FormatException {
        completeBounds();
        int columns = draft.columns.size();
        SparseMatrix byRow = entries.transposed(rows.size(), columns);
        if (entries.hasRepeat()) {
            throw entries.repeatError(twice(rows.get(entries.repeatedRow()), entries.repeatedColumn()));
        }
        double[] lower = new double[rows.size()];
        double[] upper = new double[rows.size()];
        for (int i = 0; i < lower.length; i++) {
            lower[i] = rowLower(i);
            upper[i] = rowUpper(i);
            if (lines.exact.on) {
                setExactLimits(i);
            }
        }
        SparseMatrix q = quadratic == null ? SparseMatrix.zero(columns, columns) : quadratic.toMatrix();
        return draft.finish(byRow.transpose(), q, rows, lower, upper);
    }

    private int addFreeRow(int position) {
        String name = freeRows.get(position);
        if (objective < 0 && (draft.objectiveName.isEmpty() || draft.objectiveName.equals(name))) {
            objective = position;
            objectiveBytes = name.getBytes(StandardCharsets.UTF_8);
            draft.objectiveName = name;
            return OBJECTIVE;
        }
        String text = "the N row " + LineScanner.quote(name) + " is dropped; the objective is "
                + LineScanner.quote(draft.objectiveName);
        draft.warnings.add("dropped N rows", lines.number(), text);
        return DROPPED;
    }

    /** Applies the two rules that depend on what BOUNDS leaves unsaid. */
    private void completeBounds() {
        for (int j = draft.integer.nextSetBit(0); j >= 0; j = draft.integer.nextSetBit(j + 1)) {
            if (!draft.lowerGiven.get(j) && !draft.upperGiven.get(j)) {
                draft.upper.set(j, 1);
            }
        }
        draft.settleNegativeUppers(Double.NEGATIVE_INFINITY, LOWER_BOUND_DROPPED);
    }

    private double rowLower(int row) {
        double range = ranges.get(row);
        if (types.get(row) == 'L') {
            return Double.isNaN(range) ? Double.NEGATIVE_INFINITY : Problem.asBound(side(row) - Math.abs(range));
        }
        return types.get(row) == 'E' && range < 0 ? Problem.asBound(side(row) + range) : side(row);
    }

    private double rowUpper(int row) {
        double range = ranges.get(row);
        if (types.get(row) == 'G') {
            return Double.isNaN(range) ? Double.POSITIVE_INFINITY : Problem.asBound(side(row) + Math.abs(range));
        }
        return types.get(row) == 'E' && range > 0 ? Problem.asBound(side(row) + range) : side(row);
    }

    /** The side is one limit, and a range gives the other. */
    private void setExactLimits(int row) {
        BigDecimal side = exactSides.getOrDefault(row, BigDecimal.ZERO);
        BigDecimal range = exactRanges.get(row);
        int type = types.get(row);
        boolean sideIsUpper = type == 'L' || (type == 'E' && range != null && range.signum() < 0);
        lines.exact.set(row, sideIsUpper ? Place.UPPER : Place.LOWER, side);
        if (range != null || type == 'E') {
            BigDecimal width = range == null ? BigDecimal.ZERO : range.abs();
            lines.exact.set(
                    row, sideIsUpper ? Place.LOWER : Place.UPPER, sideIsUpper ? side.subtract(width) : side.add(width));
        }
    }

    private double side(int row) {
        return Double.isNaN(sides.get(row)) ? 0 : sides.get(row);
    }

    /** In an exact reading, it also files the number. */
    private void checkUnset(double earlier, double value, Map<Integer, BigDecimal> exact, int row, String things)
            throws FormatException {
        if (Double.isNaN(earlier)) {
            lines.meter.keep(lines.exact.on ? Footprint.EXACT_NUMBER : 0);
        }
        BigDecimal written = lines.exact.of(value);
        BigDecimal before = lines.exact.on ? exact.put(row, written) : null;
        if ((!Double.isNaN(earlier) && earlier != value) || (before != null && before.compareTo(written) != 0)) {
            String name = row == OBJECTIVE ? draft.objectiveName : rows.get(row);
            throw lines.error("the row " + LineScanner.quote(name) + " is given two different " + things);
        }
    }

    private String twice(String row, int inColumn) {
        return "the row " + LineScanner.quote(row) + " appears twice in column " + draft.quotedColumn(inColumn);
    }
}
