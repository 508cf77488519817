package dev.fairway.check;

/** The largest of a series of errors, and where it was. NaN counts as infinite, so that it cannot pass a test. */
final class Worst {
    double size;
    int position;

    void offer(double error, int at) {
        if (!(error <= size)) {
            size = Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
            position = at;
        }
    }
}
