package dev.fairway.solve;

import dev.fairway.simplex.KeptBasis;

/** What a sequence of solves carries from each to the next. */
public final class Sequel {
    final KeptBasis basis = new KeptBasis();

    /** The predicted work of the latest interior solve, which is what giving up on the basis would cost. */
    double workFromScratch;
}
