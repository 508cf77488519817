package dev.fairway;

import dev.fairway.check.SemidefiniteFinding;
import dev.fairway.json.JsonWriter;
import dev.fairway.model.SemidefiniteAnswer;
import dev.fairway.solve.Summary;
import dev.fairway.sparse.Vectors;
import java.io.IOException;
import java.util.Optional;

/**
 * The immutable result of solving a {@link SemidefiniteModel}. The status and the objective are those of the program in
 * x. An optimum has x and Y, an unbounded program has x and a ray, an infeasible one has a certificate, and a stopped
 * solve has its last x and Y if it got that far. Asking for a value that is not there throws
 * {@link IllegalStateException}.
 */
public final class SemidefiniteResult extends AbstractResult {
    private final SemidefiniteModel model;
    private final SemidefiniteAnswer answer;
    private final SemidefiniteFinding finding;

    SemidefiniteResult(
            SemidefiniteModel model, SemidefiniteAnswer answer, SemidefiniteFinding finding, Summary summary) {
        super(answer.ending(), answer.message(), summary);
        this.model = model;
        this.answer = answer;
        this.finding = finding;
    }

    /** {@return the program that was solved} */
    public SemidefiniteModel model() {
        return model;
    }

    /** {@return c'x; minus infinity if unbounded, and NaN without a point} */
    public double objective() {
        double[] x = answer.x();
        if (status() == Status.UNBOUNDED) {
            return Double.NEGATIVE_INFINITY;
        }
        return x == null ? Double.NaN : Vectors.dot(model.problem().cost(), x);
    }

    /** {@return tr(F0 Y), or NaN if the point was not measured} */
    public double dualObjective() {
        return finding.dualObjective();
    }

    /** {@return the final check, with the DIMACS errors} */
    public SemidefiniteCheck check() {
        return new SemidefiniteCheck(finding);
    }

    /** {@return whether there is an x} */
    public boolean hasValues() {
        return answer.x() != null;
    }

    /** {@return whether there is a Y beside it} */
    public boolean hasDual() {
        return hasValues() && answer.y() != null;
    }

    /** {@return x, by variable} */
    public double[] values() {
        return present(answer.x(), "values").clone();
    }

    /** {@return Y, the solution of the dual} */
    public BlockMatrix dual() {
        return new BlockMatrix(model, present(hasDual() ? answer.y() : null, "dual"));
    }

    /** {@return for an infeasible program, a positive semidefinite Y with every tr(Fi Y) zero and tr(F0 Y) positive} */
    public Optional<BlockMatrix> farkas() {
        double[][] y = answer.y();
        return y == null || status() != Status.INFEASIBLE ? Optional.empty() : Optional.of(new BlockMatrix(model, y));
    }

    /** {@return for an unbounded program, a direction that keeps x feasible and lowers the objective} */
    public Optional<double[]> ray() {
        double[] ray = answer.ray();
        return ray == null ? Optional.empty() : Optional.of(ray.clone());
    }

    @Override
    public void writeJson(Appendable out, boolean values) throws IOException {
        JsonWriter json = new JsonWriter(out).beginObject();
        ResultJson.writeSummary(this, model.origin(), objective(), new Check(finding.summary()), json);
        json.name("sense").value("min").name("dual_objective").value(dualObjective());
        json.name("dimacs").values(finding.dimacs());
        if (values && hasValues()) {
            json.name("x").values(values());
        }
        if (values && hasDual()) {
            dual().write(json.name("Y"));
        }
        if (values && status() == Status.INFEASIBLE) {
            farkas().orElseThrow().write(json.name("farkas"));
        }
        if (values && status() == Status.UNBOUNDED) {
            json.name("ray").values(ray().orElseThrow());
        }
        json.endObject();
    }

    @Override
    public String toString() {
        return describe(status() == Status.OPTIMAL ? "objective " + objective() : message());
    }
}
