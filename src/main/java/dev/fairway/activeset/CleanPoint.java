package dev.fairway.activeset;

import dev.fairway.sparse.IntList;
import dev.fairway.sparse.PreciseSums;
import dev.fairway.sparse.SparseMatrix;

/**
 * The unknowns of a working set without their dust.
 *
 * @param error the largest miss of a sum, relative to its own terms (Oettli and Prager, 1964)
 * @param growth the worth of all terms over that of the costs and active bounds, or over that of the objective's terms if
 *     that is less. Far out along a ray of x or of y, the data are lost in the rounding of the other terms, and a small
 *     error shows nothing
 */
record CleanPoint(double[] unknowns, double error, double growth) {

    /**
     * No size tells dust from a small value, but the equations do. Starting from zero, a sum that its data do not satisfy
     * needs those of its terms that are above the given fraction of them all. Each such unknown is in other sums, which
     * then need their terms. What nothing needs is zero.
     */
    static CleanPoint of(KktSystem system, WorkingSet set, PreciseSums sums, double dust) {
        SparseMatrix matrix = system.matrix();
        double[] u = set.unknowns;
        double[] kept = new double[u.length];
        boolean[] reached = new boolean[u.length];
        IntList needy = new IntList();
        for (int k = 0; k < u.length; k++) {
            double datum = k < system.columns() ? system.cost()[k] : 0;
            if (set.allowedSum(k, datum) != datum && !reached[k]) {
                reached[k] = true;
                needy.add(k);
            }
            if (set.allowedUnknown(k, 0) != 0) {
                kept[k] = u[k];
                reach(matrix, k, reached, needy);
            }
        }
        for (int next = 0; next < needy.size(); next++) {
            int sum = needy.get(next);
            for (int p = matrix.start()[sum]; p < matrix.start()[sum + 1]; p++) {
                int k = matrix.index()[p];
                if (kept[k] == 0 && Math.abs(matrix.value()[p] * u[k]) > dust * sums.terms(sum)) {
                    kept[k] = u[k];
                    reach(matrix, k, reached, needy);
                }
            }
        }
        PreciseSums cleaned = system.sums(kept);
        return new CleanPoint(kept, error(set, cleaned), growth(system, set, kept, cleaned));
    }

    private static void reach(SparseMatrix matrix, int unknown, boolean[] reached, IntList needy) {
        for (int p = matrix.start()[unknown]; p < matrix.start()[unknown + 1]; p++) {
            int sum = matrix.index()[p];
            if (!reached[sum]) {
                reached[sum] = true;
                needy.add(sum);
            }
        }
    }

    private static double growth(KktSystem system, WorkingSet set, double[] u, PreciseSums sums) {
        double all = 0;
        double data = 0;
        double priced = 0;
        for (int k = 0; k < u.length; k++) {
            double worth = Math.abs(u[k]) * sums.terms(k);
            double datum = k < system.columns() ? system.cost()[k] : set.sums[k];
            all += worth;
            data += set.open[k] ? Math.abs(u[k] * datum) : worth;
            priced += k < system.columns() ? 0 : worth;
        }
        // The terms of y'Ax are in both the rows and the columns. What is left may have cancelled altogether.
        double objective = Math.max(all - 2 * priced, Math.ulp(all));
        return all == 0 ? 1 : all / Math.min(data, objective);
    }

    private static double error(WorkingSet set, PreciseSums sums) {
        double error = 0;
        for (int k = 0; k < set.sums.length; k++) {
            double miss = Math.abs(sums.value(k) - set.allowedSum(k, sums.value(k)));
            error = miss == 0 ? error : Math.max(error, miss / sums.terms(k));
        }
        return error;
    }
}
