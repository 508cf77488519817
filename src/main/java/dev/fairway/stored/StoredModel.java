package dev.fairway.stored;

import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Origin;
import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;

/** The layout of a model in the stored form. Reading restores every invariant that the builder would enforce. */
public record StoredModel(NamedProblem data, Origin origin) {
    private static final String KIND = "model";

    public byte[] toBytes() {
        StoredOutput out = new StoredOutput(KIND, data.exact() != null);
        write(out);
        return out.finish();
    }

    public static StoredModel fromBytes(byte[] bytes) {
        StoredInput in = new StoredInput(bytes, KIND);
        StoredModel model = read(in);
        in.finish();
        return model;
    }

    void write(StoredOutput out) {
        out.text(data.name());
        out.text(data.objectiveName());
        writeNames(data.columns(), out);
        writeNames(data.rows(), out);

        Problem problem = data.problem();
        writeMatrix(problem.matrix(), out);
        out.numbers(problem.cost());
        writeMatrix(problem.quadratic(), out);
        out.number(problem.constant());
        out.flag(problem.maximise());
        out.numbers(problem.columnLower());
        out.numbers(problem.columnUpper());
        out.numbers(problem.rowLower());
        out.numbers(problem.rowUpper());

        String file = origin.file();
        out.flag(file != null);
        if (file != null) {
            out.text(file);
        }
        out.whole(origin.readNanos());
        out.texts(origin.warnings());
        out.flag(origin.relaxed());
        if (out.extended) {
            StoredExact.writeData(data.exact(), out);
        }
    }

    static StoredModel read(StoredInput in) {
        String name = in.text();
        String objectiveName = in.text();
        Names columns = readNames(in);
        Names rows = readNames(in);
        int n = columns.size();
        int m = rows.size();
        Problem problem = new Problem(
                readMatrix(m, n, in),
                readFinite(n, in),
                readSymmetric(n, in),
                readFinite(1, in)[0],
                in.flag(),
                readBounds(n, in),
                readBounds(n, in),
                readBounds(m, in),
                readBounds(m, in));
        Origin origin = new Origin(in.flag() ? in.text() : null, in.whole(), in.texts(), in.flag());
        NamedProblem data = new NamedProblem(name, objectiveName, problem, columns, rows);
        return new StoredModel(in.extended ? StoredExact.readData(data, in) : data, origin);
    }

    static void writeNames(Names names, StoredOutput out) {
        out.whole(names.size());
        for (int k = 0; k < names.size(); k++) {
            out.bytes(names.bytes(k));
        }
    }

    static Names readNames(StoredInput in) {
        Names names = new Names();
        for (int left = in.count(); left > 0; left--) {
            byte[] name = in.bytes();
            in.require(name.length > 0 && names.add(name, 0, name.length) >= 0, "a name is empty or repeated");
        }
        return names;
    }

    /** The number of entries; for each column its length and the rows skipped before each entry; then the values. */
    private static void writeMatrix(SparseMatrix matrix, StoredOutput out) {
        out.whole(matrix.nonzeros());
        if (matrix.nonzeros() == 0) {
            return;
        }
        for (int j = 0; j < matrix.columns(); j++) {
            out.whole(matrix.count(j));
            int next = 0;
            for (int p = matrix.start()[j]; p < matrix.start()[j + 1]; p++) {
                out.whole(matrix.index()[p] - next);
                next = matrix.index()[p] + 1;
            }
        }
        out.numbers(matrix.value());
    }

    private static SparseMatrix readMatrix(int rows, int columns, StoredInput in) {
        int[] index = new int[in.count()];
        int[] start = new int[columns + 1];
        for (int j = 0; j < columns && index.length > 0; j++) {
            int length = in.count();
            in.require(length <= index.length - start[j], "a matrix has more entries than it announces");
            start[j + 1] = start[j] + length;
            int next = 0;
            for (int p = start[j]; p < start[j + 1]; p++) {
                long skipped = in.whole();
                in.require(skipped < rows - next, "an entry lies outside its matrix");
                index[p] = next + (int) skipped;
                next = index[p] + 1;
            }
        }
        in.require(start[columns] == index.length, "a matrix has fewer entries than it announces");
        double[] values = readFinite(index.length, in);
        for (double value : values) {
            in.require(value != 0, "a matrix holds an explicit zero");
        }
        return new SparseMatrix(rows, columns, start, index, values);
    }

    private static SparseMatrix readSymmetric(int order, StoredInput in) {
        SparseMatrix q = readMatrix(order, order, in);
        SparseMatrix turned = q.transpose();
        in.require(turned.samePattern(q) && Arrays.equals(turned.value(), q.value()), "Q is not symmetric");
        return q;
    }

    private static double[] readFinite(int count, StoredInput in) {
        double[] values = in.numbers(count);
        for (double value : values) {
            in.require(Double.isFinite(value), "a coefficient is not finite");
        }
        return values;
    }

    private static double[] readBounds(int count, StoredInput in) {
        double[] bounds = in.numbers(count);
        for (int k = 0; k < count; k++) {
            in.require(!Double.isNaN(bounds[k]), "a bound is NaN");
            bounds[k] = Problem.asBound(bounds[k]);
        }
        return bounds;
    }
}
