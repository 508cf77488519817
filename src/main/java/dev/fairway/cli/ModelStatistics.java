package dev.fairway.cli;

import dev.fairway.Matrix;
import dev.fairway.Model;
import dev.fairway.model.Numerals;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What can be said about a model's shape and scaling without solving it. */
final class ModelStatistics {
    /** A wider ratio between magnitudes leaves fewer than eight of a double's sixteen digits for the answer. */
    private static final double WIDE_RATIO = 1e8;

    /** Magnitudes beyond this and its inverse are often a stand-in for infinity, or rounding left over from zero. */
    private static final double EXTREME = 1e9;

    /** A column is dense if it has this many entries at least, and so many times the mean of the columns. */
    private static final int DENSE_ENTRIES = 40;

    private static final int DENSE_TIMES_MEAN = 10;

    /** How many rows, and columns, have each kind of bounds. */
    final Map<String, Integer> rowKinds;

    final Map<String, Integer> columnKinds;

    /** For each part of the model that has finite nonzero numbers. */
    final Map<String, Span> spans = new LinkedHashMap<>();

    /** The densest first. */
    final List<DenseColumn> denseColumns = new ArrayList<>();

    final List<String> warnings = new ArrayList<>();

    /** The least and greatest magnitudes. */
    record Span(double least, double greatest) {}

    record DenseColumn(String name, int entries) {}

    ModelStatistics(Model model) {
        double[] rowLower = model.constraintLowerBounds();
        double[] rowUpper = model.constraintUpperBounds();
        double[] lower = model.variableLowerBounds();
        double[] upper = model.variableUpperBounds();
        rowKinds = kinds(rowLower, rowUpper, "equality", "ranged");
        columnKinds = kinds(lower, upper, "fixed", "boxed");
        addSpan("matrix", model.matrix().values());
        addSpan("costs", model.costs());
        addSpan("quadratic", model.quadratic().values());
        addSpan("rhs", rowLower, rowUpper);
        addSpan("bounds", lower, upper);
        findDenseColumns(model);
    }

    private static Map<String, Integer> kinds(double[] lower, double[] upper, String equal, String twoSided) {
        String[] names = {"free", "lower", "upper", twoSided, equal};
        int[] counts = new int[names.length];
        for (int k = 0; k < lower.length; k++) {
            int sides = (Double.isFinite(lower[k]) ? 1 : 0) + (Double.isFinite(upper[k]) ? 2 : 0);
            counts[lower[k] == upper[k] ? 4 : sides]++;
        }
        Map<String, Integer> kinds = new LinkedHashMap<>();
        for (int k = names.length - 1; k >= 0; k--) {
            kinds.put(names[k], counts[k]);
        }
        return kinds;
    }

    private void addSpan(String part, double[]... vectors) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (double[] vector : vectors) {
            for (double number : vector) {
                if (number != 0 && Double.isFinite(number)) {
                    least = Math.min(least, Math.abs(number));
                    greatest = Math.max(greatest, Math.abs(number));
                }
            }
        }
        if (greatest == 0) {
            return;
        }
        spans.put(part, new Span(least, greatest));
        String subject = "scaling: the numbers in the " + part;
        if (greatest / least > WIDE_RATIO) {
            long orders = Math.round(Math.log10(greatest) - Math.log10(least));
            warnings.add(subject + " span " + orders + " orders of magnitude; other units may give a better answer");
        }
        if (greatest > EXTREME) {
            warnings.add(
                    subject + " reach " + Numerals.general(greatest, 3) + "; use larger units, or no limit at all");
        }
        if (least < 1 / EXTREME) {
            warnings.add(subject + " go down to " + Numerals.general(least, 3) + "; if that means zero, write zero");
        }
    }

    private void findDenseColumns(Model model) {
        Matrix matrix = model.matrix();
        int[] start = matrix.columnStarts();
        double threshold = Math.max(DENSE_ENTRIES, DENSE_TIMES_MEAN * (double) matrix.nonzeros() / matrix.columns());
        for (int j = 0; j < matrix.columns(); j++) {
            int entries = start[j + 1] - start[j];
            if (entries >= threshold) {
                denseColumns.add(new DenseColumn(model.variables().get(j).name(), entries));
            }
        }
        denseColumns.sort(Comparator.comparingInt(DenseColumn::entries).reversed());
    }
}
