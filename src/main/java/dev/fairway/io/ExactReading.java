package dev.fairway.io;

import dev.fairway.model.ExactData;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Place;
import dev.fairway.model.Problem;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;

/**
 * Keeps a file's numbers as they were written, beside the doubles by which a reader finds its way. A reader hands over a
 * double, which stands for the latest number of the text and gives it a sign. Unless it is on, it does and allocates nothing.
 */
final class ExactReading {
    /** Stands for infinity: no finite number takes it back within the range of a bound. */
    private static final BigDecimal HUGE = BigDecimal.ONE.scaleByPowerOfTen(400);

    final boolean on;

    private final LineScanner lines;
    private final Map<Place, BigDecimal> numbers = new HashMap<>();
    private BigDecimal latest = BigDecimal.ZERO;

    ExactReading(LineScanner lines, boolean on) {
        this.lines = lines;
        this.on = on;
    }

    /** Notes the text of a double. Returns that, moved if need be so that it is zero or an infinite bound only if the text is. */
    double note(double value, byte[] text, int from, int to) throws FormatException {
        if (!on || !Double.isFinite(value)) {
            return value;
        }
        BigDecimal number = Decimals.exactly(text, from, to);
        if (number == null) {
            throw lines.error("a number has too many digits after its point: " + ExactData.LIMIT);
        }
        latest = number;
        if (value == 0) {
            return number.signum() * Double.MIN_VALUE;
        }
        return Math.abs(value) == Problem.INFINITE_BOUND && !ExactData.isInfinite(number)
                ? ExactData.nearestBound(number)
                : value;
    }

    /** Notes a number that has no text. */
    void note(BigDecimal number) {
        latest = number;
    }

    BigDecimal of(double value) {
        if (!on || value == 0) {
            return BigDecimal.ZERO;
        }
        BigDecimal size = Double.isInfinite(value) ? HUGE : latest.abs();
        return value < 0 ? size.negate() : size;
    }

    BigDecimal plus(BigDecimal sum, double value) {
        return on ? sum.add(of(value)) : sum;
    }

    void add(int row, int column, double value) {
        if (on) {
            BigDecimal before = numbers.get(new Place(row, column));
            set(row, column, before == null ? of(value) : before.add(of(value)));
        }
    }

    void set(int row, int column, BigDecimal number) {
        if (on) {
            BigDecimal before = numbers.put(new Place(row, column), number);
            lines.meter.hold(footprint(number) - (before == null ? 0 : footprint(before)));
        }
    }

    /** Sets a row's bound to a limit less a constant. */
    void setLimit(int row, int side, BigDecimal limit, BigDecimal constant) {
        if (on) {
            set(row, side, ExactData.isInfinite(limit) ? limit : limit.subtract(constant));
        }
    }

    void narrowToBinary(int column) {
        if (on) {
            numbers.merge(new Place(Place.LOWER, column), BigDecimal.ZERO, BigDecimal::max);
            numbers.merge(new Place(Place.UPPER, column), BigDecimal.ONE, BigDecimal::min);
        }
    }

    /** Here, since in doubles the terms of Q might cancel and leave a linear model. */
    void checkQuadratic(double coefficient) throws FormatException {
        if (on && coefficient != 0) {
            throw lines.error("exact arithmetic is for linear models, and this one has a quadratic objective");
        }
    }

    NamedProblem finish(NamedProblem model) throws FormatException {
        if (!on) {
            return model;
        }
        for (Map.Entry<Place, BigDecimal> number : numbers.entrySet()) {
            if (!number.getKey().isBound()
                    && Double.isInfinite(number.getValue().doubleValue())) {
                throw lines.error("a sum of terms is too large");
            }
        }
        return ExactData.placed(numbers, model, lines::checkpoint);
    }

    private static int footprint(BigDecimal number) {
        return Footprint.EXACT_NUMBER + number.precision() / 2;
    }
}
