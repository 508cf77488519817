package dev.fairway.stored;

import dev.fairway.model.Answer;
import dev.fairway.model.ExactAnswer;
import dev.fairway.model.ExactData;
import dev.fairway.model.Fractions;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Place;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The layout of what version 2 adds: a model's exact numbers, and an answer's fractions. */
final class StoredExact {
    /** Enough for the digits of the largest double and then the most decimal places. */
    private static final int MOST_BITS_OF_DATUM = 8192;

    private StoredExact() {}

    static void writeData(@Nullable ExactData data, StoredOutput out) {
        out.flag(data != null);
        if (data != null) {
            out.whole(data.numbers().size());
            new TreeMap<>(data.numbers()).forEach((place, number) -> {
                out.whole(place.row() - Place.UPPER);
                out.whole(place.column() - Place.UPPER);
                out.whole(number.scale() + ExactData.MOST_PLACES);
                out.bytes(number.unscaledValue().toByteArray());
            });
        }
    }

    /** The model with its exact numbers, if it has any. */
    static NamedProblem readData(NamedProblem doubles, StoredInput in) {
        if (!in.flag()) {
            return doubles;
        }
        Map<Place, BigDecimal> numbers = new HashMap<>();
        for (int left = in.count(); left > 0; left--) {
            Place place = new Place(small(in) + Place.UPPER, small(in) + Place.UPPER);
            in.require(
                    place.isWithin(doubles.rows().size(), doubles.columns().size()),
                    "an exact number lies outside its model");
            int scale = small(in) - ExactData.MOST_PLACES;
            in.require(scale <= ExactData.MOST_PLACES, ExactData.LIMIT);
            BigDecimal number = new BigDecimal(integer(MOST_BITS_OF_DATUM, in), scale);
            double nearest = place.isBound() ? ExactData.nearestBound(number) : number.doubleValue();
            in.require(nearest == place.in(doubles.problem()), "an exact number differs from its double");
            numbers.put(place, number);
        }
        return ExactData.placed(numbers, doubles, () -> {});
    }

    /** It has the parts that the answer in doubles has. */
    static void writeAnswer(@Nullable ExactAnswer exact, StoredOutput out) {
        out.flag(exact != null);
        if (exact != null) {
            write(exact.x(), out);
            write(exact.y(), out);
            write(exact.proof(), out);
        }
    }

    static @Nullable ExactAnswer readAnswer(Answer like, StoredInput in) {
        return in.flag()
                ? new ExactAnswer(
                        like.ending(), read(like.x(), in), read(like.y(), in), read(like.proof(), in), like.vertex())
                : null;
    }

    private static void write(@Nullable Fractions vector, StoredOutput out) {
        if (vector != null) {
            for (BigInteger numerator : vector.numerators()) {
                out.bytes(numerator.toByteArray());
            }
            out.bytes(vector.denominator().toByteArray());
        }
    }

    private static @Nullable Fractions read(double @Nullable [] like, StoredInput in) {
        if (like == null) {
            return null;
        }
        BigInteger[] numerators = new BigInteger[like.length];
        for (int k = 0; k < numerators.length; k++) {
            numerators[k] = integer(Fractions.MOST_BITS, in);
        }
        BigInteger denominator = integer(Fractions.MOST_BITS, in);
        in.require(denominator.signum() > 0, "a denominator is not positive");
        return new Fractions(numerators, denominator);
    }

    private static BigInteger integer(int mostBits, StoredInput in) {
        byte[] bytes = in.bytes();
        in.require(bytes.length > 0 && bytes.length <= mostBits / Byte.SIZE + 1, "an integer is empty or too long");
        return new BigInteger(bytes);
    }

    private static int small(StoredInput in) {
        long value = in.whole();
        in.require(value <= Integer.MAX_VALUE, "a position or an exponent is too large");
        return (int) value;
    }
}
