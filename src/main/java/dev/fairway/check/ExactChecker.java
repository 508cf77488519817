package dev.fairway.check;

import dev.fairway.model.ExactAnswer;
import dev.fairway.model.ExactProblem;
import dev.fairway.model.Fractions;
import dev.fairway.model.NamedProblem;
import dev.fairway.run.Control;
import dev.fairway.sparse.SparseMatrix;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Verifies a claim with no tolerance, by adding, multiplying and comparing integers. The data are made whole by one power of
 * ten. The variables v are the columns x and then the activities Ax; their prices z are c - A'y and then y.
 */
public final class ExactChecker {
    private final NamedProblem names;
    private final ExactProblem problem;
    private final Control control;
    private final int places;
    private final BigInteger unit;
    private final int n;

    /**
     * What the check found, and what it computed on the way.
     *
     * @param variables v, if the claim has a point
     * @param prices z, if it has duals
     * @param objective one number, for an optimum
     */
    public record Proof(
            boolean holds,
            String reason,
            @Nullable Fractions variables,
            @Nullable Fractions prices,
            @Nullable Fractions objective) {
        static Proof of(boolean holds, String reason) {
            return new Proof(holds, reason, null, null, null);
        }
    }

    public ExactChecker(NamedProblem names, ExactProblem problem, Control control) {
        this.names = names;
        this.problem = problem;
        this.control = control;
        BigDecimal[] constant = {problem.constant()};
        places = Stream.of(problem.entries(), problem.cost(), constant, problem.lower(), problem.upper())
                .flatMap(Arrays::stream)
                .mapToInt(number -> number == null ? 0 : number.scale())
                .reduce(0, Math::max);
        unit = BigInteger.TEN.pow(places);
        n = problem.columns();
    }

    public Proof check(ExactAnswer claim) {
        return switch (claim.ending()) {
            case OPTIMAL -> optimum(Objects.requireNonNull(claim.x()), Objects.requireNonNull(claim.y()));
            case INFEASIBLE -> infeasibility(claim.proof());
            case UNBOUNDED -> unboundedness(Objects.requireNonNull(claim.x()), Objects.requireNonNull(claim.proof()));
            default -> Proof.of(false, "the answer makes no claim");
        };
    }

    /** A feasible point is optimal if each variable with a price sits at the bound that the price's sign selects. */
    private Proof optimum(Fractions x, Fractions y) {
        Fractions v = variables(x);
        String violated = violated(v, x.denominator());
        if (violated != null) {
            return Proof.of(false, violated);
        }
        Fractions z = prices(y, y.denominator());
        for (int k = 0; k < v.size(); k++) {
            int sign = sense() * z.numerators()[k].signum();
            BigDecimal bound = sign > 0 ? problem.lower()[k] : problem.upper()[k];
            if (sign != 0 && (bound == null || !v.numerators()[k].equals(times(bound, x.denominator())))) {
                String price = k < n ? "reduced cost" : "dual";
                return Proof.of(
                        false, label(k) + " is not at the " + side(sign) + " bound that its " + price + " needs");
            }
        }
        BigInteger[] objective = {cost(x).add(times(problem.constant(), x.denominator()))};
        String reason = "the point is feasible and complementary to its duals, exactly";
        return new Proof(true, reason, v, z, new Fractions(objective, v.denominator()));
    }

    /** With c = 0, every point has z'v = 0. So there is none if z'v is positive even at its least within the bounds. */
    private Proof infeasibility(@Nullable Fractions farkas) {
        for (int k = 0; k < problem.variables(); k++) {
            BigDecimal lower = problem.lower()[k];
            BigDecimal upper = problem.upper()[k];
            if (lower != null && upper != null && lower.compareTo(upper) > 0) {
                return Proof.of(true, label(k) + " can take no value: its bounds cross");
            }
        }
        if (farkas == null) {
            return Proof.of(false, "the answer has no Farkas certificate, and no bounds cross");
        }
        BigInteger[] z = prices(farkas, BigInteger.ZERO).numerators();
        BigInteger least = BigInteger.ZERO;
        for (int k = 0; k < z.length; k++) {
            BigDecimal bound = z[k].signum() > 0 ? problem.lower()[k] : problem.upper()[k];
            if (bound != null) {
                least = least.add(times(bound, z[k]));
            } else if (z[k].signum() != 0) {
                return Proof.of(false, label(k) + " has no " + side(z[k].signum()) + " bound, which the proof needs");
            }
        }
        return least.signum() > 0
                ? Proof.of(true, "the multipliers add the rows up to a contradiction, exactly")
                : Proof.of(false, "the multipliers add the rows up to no contradiction");
    }

    /** A ray is feasible for the same bounds moved to zero. */
    private Proof unboundedness(Fractions x, Fractions ray) {
        Fractions v = variables(x);
        String violated = violated(v, x.denominator());
        String met = violated(variables(ray), BigInteger.ZERO);
        if (violated != null || met != null) {
            return Proof.of(false, violated != null ? violated : "far enough along the ray, " + met);
        }
        return sense() * cost(ray).signum() < 0
                ? new Proof(true, "the ray improves the objective and meets no bound, exactly", v, null, null)
                : Proof.of(false, "the ray does not improve the objective");
    }

    /** Describes the first numerator of v that lies outside its bounds times the factor. */
    private @Nullable String violated(Fractions v, BigInteger factor) {
        for (int k = 0; k < v.size(); k++) {
            BigDecimal lower = problem.lower()[k];
            BigDecimal upper = problem.upper()[k];
            if (lower != null && v.numerators()[k].compareTo(times(lower, factor)) < 0) {
                return label(k) + " is below its lower bound";
            }
            if (upper != null && v.numerators()[k].compareTo(times(upper, factor)) > 0) {
                return label(k) + " is above its upper bound";
            }
        }
        return null;
    }

    private Fractions variables(Fractions x) {
        SparseMatrix a = problem.pattern();
        BigInteger[] v = new BigInteger[problem.variables()];
        Arrays.fill(v, BigInteger.ZERO);
        for (int j = 0; j < n; j++) {
            v[j] = times(BigDecimal.ONE, x.numerators()[j]);
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                v[n + a.index()[p]] = v[n + a.index()[p]].add(times(problem.entries()[p], x.numerators()[j]));
            }
        }
        return new Fractions(v, x.denominator().multiply(unit));
    }

    /** The costs count with the given factor: y's denominator, or zero. */
    private Fractions prices(Fractions y, BigInteger costFactor) {
        SparseMatrix a = problem.pattern();
        BigInteger[] z = new BigInteger[problem.variables()];
        for (int j = 0; j < n; j++) {
            z[j] = times(problem.cost()[j], costFactor);
            for (int p = a.start()[j]; p < a.start()[j + 1]; p++) {
                z[j] = z[j].subtract(times(problem.entries()[p], y.numerators()[a.index()[p]]));
            }
        }
        for (int i = 0; i < y.size(); i++) {
            z[n + i] = times(BigDecimal.ONE, y.numerators()[i]);
        }
        return new Fractions(z, y.denominator().multiply(unit));
    }

    private BigInteger cost(Fractions x) {
        BigInteger sum = BigInteger.ZERO;
        for (int j = 0; j < n; j++) {
            sum = sum.add(times(problem.cost()[j], x.numerators()[j]));
        }
        return sum;
    }

    /** The datum times the unit, which is whole, times the factor. */
    private BigInteger times(BigDecimal datum, BigInteger factor) {
        if (factor.signum() == 0 || datum.signum() == 0) {
            return BigInteger.ZERO;
        }
        control.checkpoint();
        return factor.multiply(datum.setScale(places).unscaledValue());
    }

    private int sense() {
        return problem.maximise() ? -1 : 1;
    }

    private static String side(int sign) {
        return sign > 0 ? "lower" : "upper";
    }

    private String label(int k) {
        return k < n
                ? "column '" + names.columns().get(k) + "'"
                : "row '" + names.rows().get(k - n) + "'";
    }
}
