package dev.fairway.embedding;

import dev.fairway.Matrix;
import dev.fairway.Model;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;

/** Packing models of any size. Each has an optimum, since zero is feasible and every variable is bounded. */
final class Workloads {
    private Workloads() {}

    /** Entries in random rows, so that much of the factor is dense. */
    static Model scattered(int rows, long seed) {
        Random random = new Random(seed);
        return packing(rows, 2 * rows, 4, random, (column, entry) -> random.nextInt(rows));
    }

    /** Each column joins two neighbouring rows, so that trees and searches over the model are as deep as it is long. */
    static Model chain(int rows) {
        return packing(rows, rows - 1, 2, new Random(1), Integer::sum);
    }

    /** A model that no method solves within seconds in pure Java. */
    static Model heavy() {
        return scattered(10_000, 1);
    }

    private static Model packing(int rows, int columns, int perColumn, Random random, IntBinaryOperator rowOf) {
        int[] start = new int[columns + 1];
        int[] row = new int[columns * perColumn];
        Arrays.setAll(start, j -> j * perColumn);
        Arrays.setAll(row, k -> rowOf.applyAsInt(k / perColumn, k % perColumn));
        Matrix a = Matrix.ofColumns(rows, start, row, integers(random, row.length, 1, 10));
        double[] none = new double[rows];
        Arrays.fill(none, Double.NEGATIVE_INFINITY);
        return Model.builder()
                .variables(integers(random, columns, -20, 0), new double[columns], integers(random, columns, 5, 10))
                .constraints(none, a, integers(random, rows, 10, 30))
                .build();
    }

    private static double[] integers(Random random, int count, int from, int below) {
        return random.ints(count, from, below).asDoubleStream().toArray();
    }
}
