package dev.fairway.presolve;

import dev.fairway.model.Vertex;

/** A value shared out between two bounded variables that presolve replaced by their sum. */
record Split(double first, byte firstState, double second, byte secondState) {

    /** The two are at their bounds if the sum is; if it is basic, one of them is. */
    static Split of(Solution solution, double sum, byte state, Interval firstBounds, Interval secondBounds) {
        Interval one = firstBounds.seenBy(solution);
        Interval two = secondBounds.seenBy(solution);
        if (solution.hasBasis && state == Vertex.FREE) {
            return new Split(
                    one.at(one.restingState()), one.restingState(), two.at(two.restingState()), two.restingState());
        }
        if (!solution.hasBasis) {
            double second = two.clamp(sum - one.clamp(sum - two.clamp(0)));
            return new Split(sum - second, state, second, state);
        }
        if (state != Vertex.BASIC) {
            return new Split(one.at(state), state, two.at(state), state);
        }
        byte resting = two.restingState();
        double first = sum - two.at(resting);
        // An equation must not become basic: its dual need not be zero.
        if (first == one.clamp(first) && one.lower() < one.upper()) {
            return new Split(first, Vertex.BASIC, two.at(resting), resting);
        }
        byte reached = first < one.lower() ? Vertex.AT_LOWER : Vertex.AT_UPPER;
        return new Split(one.at(reached), reached, sum - one.at(reached), Vertex.BASIC);
    }

    /** Whether both can be nonbasic with a sum of zero, as they must be if a free sum is nonbasic. */
    static boolean canRestAtZero(Interval one, Interval two) {
        return one.at(one.restingState()) + two.at(two.restingState()) == 0;
    }
}
