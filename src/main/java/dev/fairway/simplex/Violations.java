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
}
