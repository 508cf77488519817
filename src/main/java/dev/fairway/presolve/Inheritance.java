package dev.fairway.presolve;

import dev.fairway.model.Vertex;

/** Which bounds of a column or a row were taken over from something that presolve removed. */
enum Inheritance {
    NONE,
    LOWER,
    UPPER,
    BOTH;

    /** The offered bounds that are tighter than the present ones. */
    static Inheritance of(Interval present, Interval offered) {
        boolean upper = offered.upper() < present.upper();
        if (offered.lower() > present.lower()) {
            return upper ? BOTH : LOWER;
        }
        return upper ? UPPER : NONE;
    }

    /** Tightens a column's bounds to the offered ones, which must overlap them but for rounding. */
    static Inheritance tighten(Draft draft, int column, Interval offered, double lowerDoubt, double upperDoubt) {
        Interval present = draft.bounds(column);
        Inheritance taken = of(present, offered);
        if (taken != NONE) {
            draft.setBounds(column, present.clamp(offered.lower()), present.clamp(offered.upper()));
        }
        if (taken.covers(Vertex.AT_LOWER)) {
            draft.doubts.setBound(column, -1, lowerDoubt);
        }
        if (taken.covers(Vertex.AT_UPPER)) {
            draft.doubts.setBound(column, 1, upperDoubt);
        }
        return taken;
    }

    /** If the heir's active bound came from a row that is {@code ratio} times the heir, the row takes its multiplier. */
    void handBack(Solution solution, double[] multipliers, byte[] states, int heir, int row, double ratio) {
        byte side = solution.activeSide(states[heir], multipliers[heir]);
        if (covers(side)) {
            solution.y[row] = multipliers[heir] / ratio;
            solution.rowState[row] = Solution.through(ratio, side);
            multipliers[heir] = 0;
            states[heir] = Vertex.BASIC;
        }
    }

    boolean covers(byte side) {
        if (side == Vertex.AT_LOWER) {
            return this == LOWER || this == BOTH;
        }
        return side == Vertex.AT_UPPER && (this == UPPER || this == BOTH);
    }
}
