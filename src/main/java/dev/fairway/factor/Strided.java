package dev.fairway.factor;

/** A view of a dense matrix, or of its transpose, inside an array. */
record Strided(double[] values, int at, int rowStep, int columnStep) {

    int indexOf(int row, int column) {
        return at + row * rowStep + column * columnStep;
    }
}
