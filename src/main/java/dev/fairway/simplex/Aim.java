package dev.fairway.simplex;

/**
 * The costs and bounds that the pivots aim at, by variable: the problem's own, or those of the problem's error.
 *
 * @param isMagnified whether a basic solution is a correction, and no point of the problem
 */
record Aim(double[] cost, double[] lower, double[] upper, boolean isMagnified) {

    static Aim of(ScaledProblem problem) {
        return new Aim(problem.cost, problem.lower, problem.upper, false);
    }

    /**
     * The same problem with the precise solution as its origin, and each side's largest violation magnified to 1. It has
     * the same optimal bases, and ordinary pivots find them (Gleixner, Steffy and Wolter, 2016).
     */
    static Aim magnified(ScaledProblem problem, PreciseBasis precise) {
        double excess = 0;
        double wrongPrice = 0;
        for (int j = 0; j < problem.variables; j++) {
            excess = Math.max(excess, Math.abs(precise.excess(j)));
            wrongPrice = Math.max(wrongPrice, Math.abs(precise.wrongPrice(j)));
        }
        double primalUnit = excess == 0 ? 1 : excess;
        double dualUnit = wrongPrice == 0 ? 1 : wrongPrice;
        int n = problem.variables;
        Aim aim = new Aim(new double[n], new double[n], new double[n], true);
        for (int j = 0; j < n; j++) {
            aim.cost[j] = precise.price(j) / dualUnit;
            aim.lower[j] = -precise.point.less(j, problem.lower[j]) / primalUnit;
            aim.upper[j] = -precise.point.less(j, problem.upper[j]) / primalUnit;
        }
        return aim;
    }
}
