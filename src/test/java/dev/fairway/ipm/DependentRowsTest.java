package dev.fairway.ipm;

import static dev.fairway.testing.Verdicts.assertOptimum;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Expression;
import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Variable;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Dependent equations leave the duals free along the null space of A', where rounding must not carry them off. */
class DependentRowsTest {
    private static final int SITES = 8;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void theDualsOfAnAssignmentRelaxationStayModerate(int seed) {
        Options options = Options.defaults().withMethod(Method.MEHROTRA).withPresolve(false);
        Result result = Fairway.solve(relaxation(new Random(seed)), options.withThreads(1));
        assertOptimum(SITES * (SITES - 1) / 2.0, result);
        double largest = Arrays.stream(result.duals()).map(Math::abs).max().orElseThrow();
        assertTrue(largest < 1e4, () -> "a dual of " + largest);
    }

    /**
     * The relaxation of a quadratic assignment by Adams and Johnson (1994). Its pair variables sum to the number of pairs
     * of sites. None costs less than 1, which is what those of the identity cost.
     */
    private static Model relaxation(Random random) {
        ModelBuilder builder = Model.builder();
        int cells = SITES * SITES;
        Variable[] x = builder.variableArray("x", cells);
        Expression[][] pair = new Expression[cells][cells];
        for (int p = 0; p < cells; p++) {
            for (int q = 0; q <= p; q++) {
                pair[p][q] = Expression.zero();
                if (p / SITES != q / SITES && p % SITES != q % SITES) {
                    pair[p][q] = builder.variable().times(1);
                    boolean identity = p / SITES == p % SITES && q / SITES == q % SITES;
                    builder.addToObjective(pair[p][q].times(identity ? 1 : 1 + random.nextInt(10)));
                }
                pair[q][p] = pair[p][q];
            }
        }
        Expression[] single = Arrays.stream(x).map(v -> v.times(1)).toArray(Expression[]::new);
        for (int line = 0; line < 2 * SITES; line++) {
            builder.exactly(sum(single, line), 1);
            for (int p = 0; p < cells; p++) {
                if (line != p / SITES && line != SITES + p % SITES) {
                    builder.exactly(sum(pair[p], line), single[p]);
                }
            }
        }
        return builder.build();
    }

    /** The sum over one line of the grid. The rows are numbered first, then the columns. */
    private static Expression sum(Expression[] grid, int line) {
        Expression sum = Expression.zero();
        for (int k = 0; k < SITES; k++) {
            sum = sum.plus(grid[line < SITES ? line * SITES + k : k * SITES + line - SITES]);
        }
        return sum;
    }
}
