package dev.fairway.simplex;

/** The worst infeasibilities of a basic solution, in the scaled problem. NaN if any value is. */
record Violations(double primal, double dual) {

    static Violations of(FactoredBasis basis) {
        double primal = 0;
        for (int k = 0; k < basis.rows; k++) {
            primal = Math.max(primal, basis.primalInfeasibility(k));
        }
        double dual = 0;
        for (int j = 0; j < basis.variables; j++) {
            dual = Math.max(dual, basis.dualInfeasibility(j));
        }
        return new Violations(primal, dual);
    }

    /** How many of either kind exceed a tolerance. */
    static int count(FactoredBasis basis, double tolerance) {
        int count = 0;
        for (int j = 0; j < basis.variables; j++) {
            int k = basis.position[j];
            count += (k < 0 ? basis.dualInfeasibility(j) : basis.primalInfeasibility(k)) > tolerance ? 1 : 0;
        }
        return count;
    }
}
