package dev.fairway;

import dev.fairway.sparse.Capacity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Distinct keys with finite, nonzero coefficients, in the order in which the keys first appeared. It is immutable. */
final class Summands<K> {
    /** Up to this many terms, a key is found faster by a scan than by hashing. */
    static final int FEW = 16;

    private final Object[] keys;
    private final double[] coefficients;

    private Summands(Object[] keys, double[] coefficients) {
        this.keys = keys;
        this.coefficients = coefficients;
    }

    static <K> Summands<K> of(K key) {
        return new Summands<>(new Object[] {key}, new double[] {1});
    }

    int size() {
        return keys.length;
    }

    @SuppressWarnings("unchecked")
    K key(int k) {
        return (K) keys[k];
    }

    double coefficient(int k) {
        return coefficients[k];
    }

    /** Adds up like terms. */
    static final class Merger<K> {
        private Object[] keys;
        private double[] sums;
        private int size;
        private @Nullable Map<Object, Integer> places;

        Merger(int expected) {
            keys = new Object[expected];
            sums = new double[expected];
        }

        Merger<K> add(double factor, Summands<K> terms) {
            boolean distinct = size == 0;
            for (int k = 0; k < terms.size(); k++) {
                int place = distinct ? append(terms.key(k)) : placeOf(terms.key(k));
                sums[place] += factor * terms.coefficient(k);
            }
            return this;
        }

        void add(double coefficient, K key) {
            int place = placeOf(key);
            sums[place] += coefficient;
        }

        /** The sums without those that cancelled. Nothing may be added afterwards. */
        Summands<K> terms() {
            int kept = 0;
            for (int k = 0; k < size; k++) {
                if (Arguments.finite(sums[k], "a coefficient") != 0) {
                    keys[kept] = keys[k];
                    sums[kept++] = sums[k];
                }
            }
            return kept == keys.length
                    ? new Summands<>(keys, sums)
                    : new Summands<>(Arrays.copyOf(keys, kept), Arrays.copyOf(sums, kept));
        }

        private int placeOf(K key) {
            if (size <= FEW) {
                for (int k = 0; k < size; k++) {
                    if (keys[k].equals(key)) {
                        return k;
                    }
                }
                return append(key);
            }
            if (places == null) {
                places = new HashMap<>(2 * keys.length);
                for (int k = 0; k < size; k++) {
                    places.put(keys[k], k);
                }
            }
            Integer place = places.putIfAbsent(key, size);
            return place == null ? append(key) : place;
        }

        private int append(K key) {
            if (size == keys.length) {
                keys = Arrays.copyOf(keys, Capacity.after(size));
                sums = Arrays.copyOf(sums, keys.length);
            }
            keys[size] = key;
            return size++;
        }
    }
}
