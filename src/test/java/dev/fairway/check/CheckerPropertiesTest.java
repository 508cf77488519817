package dev.fairway.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.awkward.ExactSimplex;
import dev.fairway.awkward.Family;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.Problem;
import dev.fairway.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** The check on the exact answers of awkward models, and on spoiled ones. */
class CheckerPropertiesTest {
    @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
    void anExactAnswerHoldsToRounding(@ForAll Family family, @ForAll long seed) {
        Answer exact = ExactSimplex.solve(family.sketch(seed)).answer();
        Finding finding = new Checker(family.sketch(seed).problem()).check(exact);
        assertEquals(Level.ROUNDING, finding.level(), finding.reason());
    }

    @Property(tries = 300, seed = "3", shrinking = ShrinkingMode.OFF)
    void powersOfTwoChangeNoMeasure(
            @ForAll Family family, @ForAll long seed, @ForAll @IntRange(min = 5, max = 14) int digits) {
        Random random = new Random(seed);
        Problem problem = family.sketch(seed).problem();
        Answer exact = ExactSimplex.solve(family.sketch(seed)).answer();
        double[] column = powers(problem.columns(), random);
        double[] row = powers(problem.rows(), random);
        double money = powers(1, random)[0];
        double[] price = Arrays.stream(row).map(factor -> money / factor).toArray();
        double noise = Math.pow(10, -digits);
        Answer rough = exact.withPoint(shaken(exact.x(), noise, random), shaken(exact.y(), noise, random))
                .withProof(shaken(exact.proof(), noise, random));
        Answer moved = rough.withPoint(times(rough.x(), column), times(rough.y(), price))
                .withProof(times(rough.proof(), exact.ending() == Ending.UNBOUNDED ? column : price));

        Finding was = new Checker(problem).check(rough);
        Finding is = new Checker(rescaled(problem, column, row, money)).check(moved);
        assertEquals(was.level(), is.level());
        assertEquals(was.primal(), is.primal());
        assertEquals(was.dual(), is.dual());
        assertEquals(was.gap(), is.gap());
    }

    private static Problem rescaled(Problem problem, double[] column, double[] row, double money) {
        SparseMatrix a = problem.matrix();
        double[] entries = a.value().clone();
        double[] cost = problem.cost().clone();
        for (int j = 0; j < cost.length; j++) {
            cost[j] *= money / column[j];
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                entries[p] *= row[a.index()[p]] / column[j];
            }
        }
        return Problem.linear(
                a.withValues(entries),
                cost,
                1e30,
                times(problem.columnLower(), column),
                times(problem.columnUpper(), column),
                times(problem.rowLower(), row),
                times(problem.rowUpper(), row));
    }

    private static double[] powers(int count, Random random) {
        return random.ints(count, -60, 61)
                .mapToDouble(power -> Math.scalb(1.0, power))
                .toArray();
    }

    private static double[] shaken(double[] vector, double noise, Random random) {
        return vector == null
                ? null
                : times(
                        vector,
                        random.doubles(vector.length, 1 - noise, 1 + noise).toArray());
    }

    private static double[] times(double[] vector, double[] factors) {
        double[] product = vector == null ? null : vector.clone();
        for (int k = 0; product != null && k < product.length; k++) {
            product[k] *= factors[k];
        }
        return product;
    }
}
