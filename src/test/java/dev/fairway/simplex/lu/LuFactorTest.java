package dev.fairway.simplex.lu;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import dev.fairway.testing.Problems;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class LuFactorTest {

    @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
    void solvesStayAccurateThroughUpdates(@ForAll long seed) {
        Random random = new Random(seed);
        int rows = 1 + random.nextInt(150);
        int columns = 2 * rows;
        int perColumn = 1 + random.nextInt(random.nextBoolean() ? 4 : 30);
        Triplets entries = new Triplets();
        for (int k = 0; k < columns * perColumn; k++) {
            entries.add(random.nextInt(rows), k % columns, random.nextInt(7) - 3);
        }
        SparseMatrix matrix = entries.toMatrix(rows, columns);
        for (int i = 0; i < rows; i++) {
            entries.add(i, columns + i, 1);
        }
        SparseMatrix withUnits = entries.toMatrix(rows, columns + rows);

        LuFactor factor = new LuFactor(matrix, new Meter(Control.unlimited(1)));
        int[] candidates = IntStream.range(0, columns + rows)
                .filter(j -> random.nextInt(j < columns ? 2 : 8) == 0)
                .toArray();
        int[] basic = new int[rows];
        factor.factorise(candidates, candidates.length, 1e-3, basic);
        WorkVector column = new WorkVector(rows);
        WorkVector row = new WorkVector(rows);
        for (int update = 0; update < 40; update++) {
            double[] entering = new double[rows];
            int variable = random.nextInt(columns + rows);
            withUnits.addColumn(variable, 1, entering);
            column.clear();
            Vectors.copy(entering, column.value);
            column.relist();
            factor.solveEntering(column);
            SparseMatrix basis = withUnits.selectColumns(basic);
            double largest = Vectors.maxNorm(column.value);
            assertArrayEquals(entering, basis.times(column.value), 1e-9 * (1 + largest));

            int position = random.nextInt(rows);
            while (Math.abs(column.value[position]) < 0.3 * largest) {
                position = (position + 1) % rows;
            }
            factor.solveLeaving(position, row);
            double[] unit = new double[rows];
            unit[position] = 1;
            assertArrayEquals(unit, basis.transpose().times(row.value), 1e-9 * (1 + Vectors.maxNorm(row.value)));
            if (largest > 1e-3) {
                factor.update(position, column.value[position]);
                basic[position] = variable;
            }
        }
    }

    @Test
    void aUnitColumnReplacesADependentOne() {
        SparseMatrix matrix = Problems.matrix(3, Problems.of(1, 2, 3), Problems.of(4, 5, 6), Problems.of(7, 8, 9));
        int[] basic = {0, 1, 2};
        LuFactor factor = new LuFactor(matrix, new Meter(Control.unlimited(1)));
        assertEquals(2, factor.factorise(basic, 3, LuFactor.SMALLEST_PIVOT, basic));
        assertEquals(1, Arrays.stream(basic).filter(j -> j >= 3).count());
    }
}
