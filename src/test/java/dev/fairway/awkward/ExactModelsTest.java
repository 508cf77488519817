package dev.fairway.awkward;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Accuracy;
import dev.fairway.Constraint;
import dev.fairway.Expression;
import dev.fairway.Fairway;
import dev.fairway.Fraction;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Variable;
import dev.fairway.awkward.ExactSimplex.Truth;
import dev.fairway.check.ExactChecker;
import dev.fairway.exact.Budget;
import dev.fairway.exact.ExactMethod;
import dev.fairway.model.Answer;
import dev.fairway.model.Ending;
import dev.fairway.model.ExactAnswer;
import dev.fairway.model.ExactProblem;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Vertex;
import dev.fairway.run.Control;
import dev.fairway.run.Journal;
import dev.fairway.stored.StoredModel;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.jspecify.annotations.Nullable;

/** By each of its paths, and whatever floating point says, an exact solve ends on the oracle's verdict and fraction. */
class ExactModelsTest {
    private static final List<Ending> HINTS = List.of(Ending.OPTIMAL, Ending.INFEASIBLE, Ending.UNBOUNDED);

    @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
    void throughTheApi(@ForAll Family family, @ForAll long seed) {
        Sketch sketch = family.sketch(seed);
        Truth truth = ExactSimplex.solve(sketch);
        Result result = Fairway.solve(inDecimals(sketch), Options.defaults().withExact(true));
        assertEquals(truth.answer().ending().name(), result.status().name());
        assertEquals(Accuracy.EXACT, result.accuracy().orElseThrow());
        assertEquals(
                truth.fraction(),
                result.exact()
                        .orElseThrow()
                        .objective()
                        .map(f -> f.numerator() + "/" + f.denominator())
                        .orElse(""));
    }

    @Property(tries = 100, seed = "2", shrinking = ShrinkingMode.OFF)
    void byRationalPivotsFromAnyBasis(@ForAll Family family, @ForAll long seed) {
        assertRight(
                family.sketch(seed),
                problem -> ExactMethod.byPivots(
                        problem, anyBasis(problem, seed), Journal.unlimited(), Budget.unchecked()));
    }

    @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
    void whenFloatingPointMisleads(@ForAll Family family, @ForAll long seed) {
        ExactMethod method = new ExactMethod((problem, purpose) -> null, Journal.unlimited(), Budget.unchecked());
        Answer hint = Answer.stopped(HINTS.get(Math.floorMod(seed, HINTS.size())), "");
        assertRight(family.sketch(seed), problem -> method.solve(problem, hint.withVertex(anyBasis(problem, seed))));
    }

    private static void assertRight(Sketch sketch, Function<ExactProblem, ExactAnswer> method) {
        Truth truth = ExactSimplex.solve(sketch);
        NamedProblem model = StoredModel.fromBytes(inDecimals(sketch).toBytes()).data();
        ExactProblem problem = ExactProblem.of(model, () -> {});
        ExactAnswer answer = method.apply(problem);
        ExactChecker.Proof proof = new ExactChecker(model, problem, Control.unlimited(1)).check(answer);
        assertTrue(proof.holds(), proof.reason());
        assertEquals(truth.answer().ending(), answer.ending());
        if (answer.ending() == Ending.OPTIMAL) {
            assertEquals(
                    Fraction.parse(truth.fraction()),
                    Fraction.of(
                            proof.objective().numerators()[0], proof.objective().denominator()));
        }
    }

    /** Of any size and rank, and with states that name missing bounds. */
    private static Vertex anyBasis(ExactProblem problem, long seed) {
        Random random = new Random(seed);
        Vertex vertex = new Vertex(new byte[problem.columns()], new byte[problem.rows()]);
        for (byte[] states : List.of(vertex.columns(), vertex.rows())) {
            for (int k = 0; k < states.length; k++) {
                states[k] = (byte) random.nextInt(4);
            }
        }
        return vertex;
    }

    private static Model inDecimals(Sketch sketch) {
        ModelBuilder builder = Model.builder();
        List<Variable> x = new ArrayList<>();
        for (Sketch.Line column : sketch.columns) {
            x.add(builder.variable("x" + x.size(), bound(column.lower), bound(column.upper)));
            builder.addToObjective(Sketch.typed(column.cost), x.get(x.size() - 1));
        }
        for (int i = 0; i < sketch.rows.size(); i++) {
            Sketch.Line line = sketch.rows.get(i);
            Constraint row = builder.between("r" + i, bound(line.lower), Expression.zero(), bound(line.upper));
            line.terms.forEach((j, coefficient) -> builder.addTerm(row, Sketch.typed(coefficient), x.get(j)));
        }
        return builder.build();
    }

    private static @Nullable BigDecimal bound(double number) {
        return Double.isFinite(number) ? Sketch.typed(number) : null;
    }
}
