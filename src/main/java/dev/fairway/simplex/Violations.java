package dev.fairway.simplex;

/**
 * The worst infeasibilities of a basic solution: as they are in the scaled problem, and in the user's units relative to
 * one plus the bound or cost.
 */
record Violations(double primal, double dual, double userPrimal, double userDual) {

    static Violations of(FactoredBasis basis) {
        ScaledProblem problem = basis.problem;
        double primal = 0;
        double userPrimal = 0;
        for (int k = 0; k < basis.rows; k++) {
            double excess = basis.primalInfeasibility(k);
            if (!(excess <= 0)) {
                double unit = Math.abs(problem.unit[basis.basic[k]]);
                primal = Math.max(primal, excess);
                userPrimal = Math.max(userPrimal, excess / (1 / unit + Math.abs(basis.basicValue[k])));
            }
        }
        double dual = 0;
        double userDual = 0;
        for (int j = 0; j < basis.variables; j++) {
            double excess = basis.dualInfeasibility(j);
            if (!(excess <= 0)) {
                double unit = Math.abs(problem.userPrice(j, 1));
                dual = Math.max(dual, excess);
                userDual = Math.max(userDual, excess / (1 / unit + Math.abs(problem.cost[j])));
            }
        }
        return new Violations(primal, dual, userPrimal, userDual);
    }
}
