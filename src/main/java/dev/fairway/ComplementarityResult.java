package dev.fairway;

import dev.fairway.json.JsonWriter;
import dev.fairway.model.Answer;
import dev.fairway.model.Origin;
import dev.fairway.solve.Outcome;
import dev.fairway.solve.Summary;
import dev.fairway.sparse.Vectors;
import java.io.IOException;
import java.util.Optional;

/**
 * The immutable result of solving a {@link ComplementarityModel}. It is {@link Status#OPTIMAL} with a solution, and
 * {@link Status#INFEASIBLE} with a proof that there is none. A stopped solve has its last point if it got that far.
 */
public final class ComplementarityResult extends AbstractResult {
    private final ComplementarityModel model;
    private final Answer answer;
    private final Check check;

    ComplementarityResult(ComplementarityModel model, Outcome outcome, Summary summary) {
        super(outcome.answer().ending(), outcome.answer().message(), summary);
        this.model = model;
        this.answer = outcome.answer();
        this.check = new Check(outcome.finding());
    }

    /** {@return the problem that was solved} */
    public ComplementarityModel model() {
        return model;
    }

    /** {@return the final check} Its primal residual is that of x, its dual residual that of w, and its gap x'w. */
    public Check check() {
        return check;
    }

    /** {@return whether there is a point} */
    public boolean hasValues() {
        return answer.x() != null;
    }

    /**
     * {@return x}
     *
     * @throws IllegalStateException if there is no point
     */
    public double[] values() {
        return present(answer.x(), "values").clone();
    }

    /**
     * {@return w, which is Mx + q}
     *
     * @throws IllegalStateException if there is no point
     */
    public double[] slacks() {
        return model.problem().slacks(present(answer.x(), "values"));
    }

    /** {@return for a problem without a solution, a y with {@code y >= 0}, {@code M'y <= 0} and {@code q'y < 0}} */
    public Optional<double[]> farkas() {
        double[] proof = answer.proof();
        return proof == null ? Optional.empty() : Optional.of(proof.clone());
    }

    @Override
    public void writeJson(Appendable out, boolean values) throws IOException {
        JsonWriter json = new JsonWriter(out).beginObject();
        double product = hasValues() ? Vectors.dot(values(), slacks()) : Double.NaN;
        ResultJson.writeSummary(this, Origin.BUILT, product, check, json);
        if (values && hasValues()) {
            json.name("x").values(values()).name("w").values(slacks());
        }
        if (values && status() == Status.INFEASIBLE) {
            json.name("farkas").values(farkas().orElseThrow());
        }
        json.endObject();
    }

    @Override
    public String toString() {
        return describe(status() == Status.OPTIMAL ? check.reason() : message());
    }
}
