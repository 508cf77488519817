package dev.fairway.spark;

import dev.fairway.Matrix;
import dev.fairway.Model;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Applies one scenario's changes to the base model. They arrive in no order, so no two may set the same number. */
final class Changes {
    private final Model base;
    private final double[] costs;
    private final double[] variableLower;
    private final double[] variableUpper;
    private final double[] constraintLower;
    private final double[] constraintUpper;
    private @Nullable Coefficients coefficients;

    /** The number that a change sets. */
    private record Target(
            String field,
            @Nullable String constraint,
            @Nullable String variable) {
        @Override
        public String toString() {
            return "'" + field + "'" + (constraint == null ? "" : " of constraint '" + constraint + "'")
                    + (variable == null ? "" : " of variable '" + variable + "'");
        }
    }

    private Changes(Model base) {
        this.base = base;
        costs = base.costs();
        variableLower = base.variableLowerBounds();
        variableUpper = base.variableUpperBounds();
        constraintLower = base.constraintLowerBounds();
        constraintUpper = base.constraintUpperBounds();
    }

    /**
     * Throws IllegalArgumentException for a bad change, or NoSuchElementException for an unknown name.
     *
     * @param rows each has the field, the constraint, the variable, the value as text, and the value if it is a number
     */
    static Model apply(Model base, List<Row> rows) {
        Changes changes = new Changes(base);
        Set<Target> seen = new HashSet<>();
        for (Row row : rows) {
            Target target = new Target(row.isNullAt(0) ? "" : row.getString(0), row.getString(1), row.getString(2));
            if (target.equals(new Target("", null, null)) && row.isNullAt(3)) {
                continue;
            }
            if (row.isNullAt(4) || Double.isNaN(row.getDouble(4))) {
                throw new IllegalArgumentException(target + " needs a number, not " + row.getString(3));
            }
            if (!seen.add(target)) {
                throw new IllegalArgumentException(target + " is set twice");
            }
            changes.set(target, row.getDouble(4), rows.size());
        }
        return changes.toModel();
    }

    private void set(Target target, double value, int mostChanges) {
        int i = target.constraint == null
                ? -1
                : base.constraint(target.constraint).index();
        int j = target.variable == null ? -1 : base.variable(target.variable).index();
        boolean lower = target.field.equals("lower");
        boolean bound = lower || target.field.equals("upper");
        if (!bound && Double.isInfinite(value)) {
            throw new IllegalArgumentException(target + " must be finite");
        }
        if (bound && i < 0 && j >= 0) {
            (lower ? variableLower : variableUpper)[j] = value;
        } else if (bound && i >= 0 && j < 0) {
            (lower ? constraintLower : constraintUpper)[i] = value;
        } else if (target.field.equals("cost") && i < 0 && j >= 0) {
            costs[j] = value;
        } else if (target.field.equals("coefficient") && i >= 0 && j >= 0) {
            if (coefficients == null) {
                coefficients = new Coefficients(base.matrix(), mostChanges);
            }
            coefficients.set(i, j, value);
        } else {
            throw new IllegalArgumentException("there is no " + target + ": a change sets the cost of a variable, the"
                    + " lower or upper of a variable or a constraint, or the coefficient of both");
        }
    }

    private Model toModel() {
        Model model = base.withCosts(costs)
                .withVariableBounds(variableLower, variableUpper)
                .withConstraintBounds(constraintLower, constraintUpper);
        return coefficients == null ? model : model.withMatrix(coefficients.toMatrix());
    }

    /** The matrix as triplets, followed by room for new entries. Unused room holds zeros, which a matrix drops. */
    private static final class Coefficients {
        private final Matrix base;
        private final int[] start;
        private final int[] row;
        private final int[] column;
        private final double[] value;
        private int size;

        Coefficients(Matrix base, int room) {
            this.base = base;
            size = base.nonzeros();
            start = base.columnStarts();
            row = Arrays.copyOf(base.rowIndices(), size + room);
            value = Arrays.copyOf(base.values(), size + room);
            column = new int[size + room];
            for (int j = 0; j < base.columns(); j++) {
                Arrays.fill(column, start[j], start[j + 1], j);
            }
        }

        void set(int i, int j, double entry) {
            int found = Arrays.binarySearch(row, start[j], start[j + 1], i);
            int p = found >= 0 ? found : size++;
            row[p] = i;
            column[p] = j;
            value[p] = entry;
        }

        Matrix toMatrix() {
            return Matrix.ofTriplets(base.rows(), base.columns(), row, column, value);
        }
    }
}
