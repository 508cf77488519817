package dev.fairway.check;

import dev.fairway.sparse.SparseMatrix;

/** A matrix-vector product, with the sum of absolute products behind each entry: the scale of its rounding error. */
record Product(double[] value, double[] magnitude) {

    /** Ax. */
    static Product of(SparseMatrix a, double[] x) {
        double[] value = new double[a.rows()];
        double[] magnitude = new double[a.rows()];
        int[] start = a.start();
        int[] index = a.index();
        double[] entry = a.value();
        for (int j = 0; j < a.columns(); j++) {
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                double term = entry[p] * x[j];
                value[index[p]] += term;
                magnitude[index[p]] += Math.abs(term);
            }
        }
        return new Product(value, magnitude);
    }

    /** A'y. */
    static Product ofTransposed(SparseMatrix a, double[] y) {
        double[] value = new double[a.columns()];
        double[] magnitude = new double[a.columns()];
        int[] start = a.start();
        int[] index = a.index();
        double[] entry = a.value();
        for (int j = 0; j < a.columns(); j++) {
            double sum = 0;
            double absolute = 0;
            for (int p = start[j], end = start[j + 1]; p < end; p++) {
                double term = entry[p] * y[index[p]];
                sum += term;
                absolute += Math.abs(term);
            }
            value[j] = sum;
            magnitude[j] = absolute;
        }
        return new Product(value, magnitude);
    }
}
