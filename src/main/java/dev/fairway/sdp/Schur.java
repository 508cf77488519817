package dev.fairway.sdp;

import dev.fairway.factor.DenseAlgebra;
import dev.fairway.model.Ending;
import dev.fairway.run.Control;
import dev.fairway.run.Phase;
import dev.fairway.run.Stopped;
import java.util.Arrays;

/** The Schur complement B: assembled by columns, and factored with as small a shift as rounding allows. */
final class Schur {
    /** The shifts are fractions of each diagonal entry. The next after a failure is this many times larger. */
    private static final double SHIFT_GROWTH = 8;

    private static final double LEAST_SHIFT = 1e-15;
    private static final double MOST_SHIFT = 1e-3;

    /** The pivot of a variable without entries, which has no step if it has no cost and otherwise runs off as a ray. */
    private static final double EMPTY_PIVOT = 1e-30;

    /** Below this many products of entries, one thread assembles. */
    private static final double PARALLEL_WORK = 2e5;

    private static final int COLUMNS_PER_TASK = 4;

    private final int m;
    private final Cones cones;
    private final DenseAlgebra algebra;
    private final Control control;
    private final double[] matrix;
    private final SchurColumns.Scratch[] scratch;
    private final boolean parallel;

    /** Variable j has the terms {@code termOf[p]} of the blocks {@code coneOf[p]}, for p from {@code start[j]}. */
    private final int[] start;

    private final int[] coneOf;
    private final int[] termOf;
    private double shift;

    Schur(int m, Cones cones, DenseAlgebra algebra, Control control) {
        this.m = m;
        this.cones = cones;
        this.algebra = algebra;
        this.control = control;
        matrix = new double[m * m];
        scratch = new SchurColumns.Scratch[control.workers().count()];
        for (int worker = 0; worker < scratch.length; worker++) {
            scratch[worker] = new SchurColumns.Scratch();
        }
        start = new int[m + 1];
        double work = 0;
        for (Cone cone : cones.all) {
            work += (double) cone.terms.count() * cone.terms.weight.length;
            for (int variable : cone.terms.variable) {
                start[variable + 1]++;
            }
        }
        parallel = work >= PARALLEL_WORK;
        for (int j = 0; j < m; j++) {
            start[j + 1] += start[j];
        }
        coneOf = new int[start[m]];
        termOf = new int[start[m]];
        int[] next = Arrays.copyOf(start, m);
        for (int b = 0; b < cones.all.length; b++) {
            int[] variables = cones.all[b].terms.variable;
            for (int t = 0; t < variables.length; t++) {
                coneOf[next[variables[t]]] = b;
                termOf[next[variables[t]]++] = t;
            }
        }
    }

    /** Factors B at the present iterate. Assembling it again after a failure saves keeping a copy. */
    void factor() {
        while (true) {
            long started = System.nanoTime();
            assemble();
            control.charge(Phase.ASSEMBLY, started);
            started = System.nanoTime();
            boolean factored = algebra.cholesky(m, matrix);
            control.charge(Phase.FACTORISATION, started);
            if (factored) {
                return;
            }
            shift = Math.max(LEAST_SHIFT, SHIFT_GROWTH * shift);
            if (shift > MOST_SHIFT) {
                throw new Stopped(Ending.NUMERICAL_FAILURE, "the Schur complement is not positive definite");
            }
        }
    }

    /** Overwrites v with the solution of the factored system. */
    void solve(double[] v) {
        long started = System.nanoTime();
        algebra.solveLower(m, matrix, v);
        algebra.solveUpper(m, matrix, v);
        control.charge(Phase.SOLVES, started);
    }

    private void assemble() {
        int perTask = parallel ? COLUMNS_PER_TASK : Math.max(1, m);
        control.workers().forEach(DenseAlgebra.pieces(m, perTask), (worker, task) -> {
            for (int j = task * perTask; j < Math.min(m, (task + 1) * perTask); j++) {
                control.checkpoint();
                assembleColumn(j, scratch[worker]);
            }
        });
    }

    private void assembleColumn(int j, SchurColumns.Scratch own) {
        int diagonal = j + j * m;
        Arrays.fill(matrix, diagonal, (j + 1) * m, 0);
        for (int p = start[j]; p < start[j + 1]; p++) {
            cones.all[coneOf[p]].addSchurColumn(termOf[p], matrix, j * m, own);
        }
        matrix[diagonal] = matrix[diagonal] == 0 ? EMPTY_PIVOT : Math.abs(matrix[diagonal]) * (1 + shift);
    }
}
