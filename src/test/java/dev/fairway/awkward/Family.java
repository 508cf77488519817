package dev.fairway.awkward;

import java.util.function.Function;

/** Kinds of small, legitimate linear programs whose numbers are awkward. A name tells the aim, and not the status. */
public enum Family {
    PLAIN(Plans::plain),
    MIXED_UNITS(Plans::mixedUnits),
    TINY_COSTS(dice -> Plans.plain(dice).timesCosts(dice.power(-12, -6))),
    TINY_QUANTITIES(dice -> Plans.plain(dice).timesQuantities(dice.power(-10, -6))),
    HUGE_DATA(dice -> Plans.plain(dice).timesQuantities(dice.power(6, 11)).timesCosts(dice.power(0, 9))),
    BIG_BOUNDS(Plans::bigBounds),
    BIG_CONSTANT(Plans::bigConstant),
    FAR_SHIFTED(Plans::farShifted),
    SLOW_RAY(Plans::slowRay),
    TWO_SCALES(Plans::twoScales),
    PENALTIES(Plans::penalties),
    NEAR_PARALLEL(Plans::nearParallel),
    TRACE_BLEND(Plans::traceBlend),
    SPLIT_FREE(Plans::splitFree),
    MINIMAX_FIT(Plans::minimaxFit),
    TRANSPORT(dice -> Networks.transport(dice, dice.power(0, 3), 0)),
    SHORT_BY_LITTLE(dice -> Networks.transport(dice, 0.5, dice.power(-5, -3))),
    SHORT_OF_MUCH(dice -> Networks.transport(dice, dice.power(6, 8), 1)),
    ASSIGNMENT(Networks::assignment),
    LATE_SCHEDULE(Networks::lateSchedule),
    BIG_M_SITES(Networks::sites),
    BIG_M_ORDER(Networks::order),
    PIPELINE(Networks::pipeline),
    CHAIN(Networks::chain),
    WIDE_CHAIN(Networks::wideChain),
    LOW_YIELD(Networks::lowYield),
    LOSSY_LOOP(Networks::lossyLoop);

    private final Function<Dice, Sketch> generator;

    Family(Function<Dice, Sketch> generator) {
        this.generator = generator;
    }

    public Sketch sketch(long seed) {
        return generator.apply(new Dice(seed));
    }
}
