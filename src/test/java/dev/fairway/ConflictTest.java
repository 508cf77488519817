package dev.fairway;

import static dev.fairway.testing.Problems.INF;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Conflict.Member;
import dev.fairway.sparse.Vectors;
import dev.fairway.testing.TestData;
import dev.fairway.testing.Units;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ConflictTest {
    private static final Options DEFAULTS = Options.defaults();
    private static final Options SIMPLEX = DEFAULTS.withMethod(Method.DUAL_SIMPLEX);

    /** Larger problems run with -Dfairway.conflicts=all. */
    private static final int MAX_NONZEROS = "all".equals(System.getProperty("fairway.conflicts")) ? 1 << 30 : 1500;

    /** The model with only the members in force, and no objective. */
    static Model only(Model model, List<Member> members) {
        int n = model.variables().size();
        int m = model.constraints().size();
        double[] lower = Vectors.filled(n, -INF);
        double[] upper = Vectors.filled(n, INF);
        double[] rowLower = Vectors.filled(m, -INF);
        double[] rowUpper = Vectors.filled(m, INF);
        for (Member member : members) {
            int k = member.index();
            if (member.isConstraint()) {
                rowLower[k] = model.problem().rowLower()[k];
                rowUpper[k] = model.problem().rowUpper()[k];
            } else if (member.isUpper()) {
                upper[k] = model.problem().columnUpper()[k];
            } else {
                lower[k] = model.problem().columnLower()[k];
            }
        }
        return model.with(model.problem()
                .withoutObjective()
                .withColumnBounds(lower, upper)
                .withRowBounds(rowLower, rowUpper));
    }

    /** Each verdict comes from a solve from scratch, whose point or certificate has passed the check. */
    static Status verdict(Model model) {
        Status status = Fairway.solve(model, SIMPLEX).status();
        return status.isDefinite() ? status : Fairway.solve(model).status();
    }

    static void assertIrreducible(Model model, Conflict conflict) {
        assertTrue(conflict.isIrreducible(), conflict.message());
        assertEquals(Status.INFEASIBLE, verdict(only(model, conflict.members())));
        for (Member member : conflict.members()) {
            List<Member> rest = new ArrayList<>(conflict.members());
            rest.remove(member);
            assertEquals(Status.OPTIMAL, verdict(only(model, rest)), "without " + member);
        }
    }

    @TestFactory
    Stream<DynamicTest> theInfeasibleSetHasIrreducibleConflicts() {
        return TestData.set("infeasible").stream()
                .filter(problem ->
                        problem.nonzeros() <= MAX_NONZEROS && !problem.name().equals("cplex2"))
                .map(problem -> DynamicTest.dynamicTest(problem.name(), () -> {
                    Model model = Fairway.read(problem.file());
                    assertIrreducible(model, Fairway.explain(model, DEFAULTS));
                }));
    }

    /** Their multipliers span twelve orders of magnitude, and a light member's loss can pass for a certificate's leak. */
    @Test
    void lightMembersAreKept() throws IOException {
        for (String name : List.of("qual", "vol1")) {
            Model model = Fairway.read(TestData.problem("infeasible", name).file());
            Conflict conflict = Fairway.explain(model, DEFAULTS);
            assertTrue(conflict.isIrreducible(), name);
            assertEquals(Status.INFEASIBLE, verdict(only(model, conflict.members())), name);
        }
    }

    private static Model randomModel(Random random) {
        ModelBuilder builder = Model.builder();
        List<Variable> x = new ArrayList<>();
        for (int j = 2 + random.nextInt(6); j > 0; j--) {
            x.add(builder.variable(
                    "x" + j, random.nextInt(4) == 0 ? -INF : 0, random.nextBoolean() ? INF : random.nextInt(4)));
        }
        for (int i = 2 + random.nextInt(8); i > 0; i--) {
            double[] row = random.ints(x.size(), -2, 3).asDoubleStream().toArray();
            double lower = random.nextInt(9) - 4;
            builder.between(
                    "r" + i, lower, Expression.dot(row, x), random.nextBoolean() ? INF : lower + random.nextInt(3));
        }
        return builder.build();
    }

    /** The conflict is found in wild units, and judged in the small whole numbers that they came from. */
    @Property(tries = 150, seed = "10")
    void unitsDoNotMatter(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = randomModel(random);
        Model wild = model.with(Units.powersOfTwo(model.problem(), random, 25).applied(model.problem()));
        Conflict conflict = Fairway.explain(wild, DEFAULTS.withPresolve(random.nextBoolean()));
        assertEquals(verdict(model), conflict.status());
        if (conflict.status() == Status.INFEASIBLE) {
            assertIrreducible(model, conflict);
        }
    }

    /** The first row keeps y short of 1 by 7e-10, and the other two add up to x + y >= 2. */
    @Test
    void aBigMHidesNoConflict() {
        ModelBuilder builder = Model.builder();
        List<Variable> all = Stream.of("x", "y", "z")
                .map(name -> builder.variable(name, 0, 1))
                .toList();
        builder.atLeast("switch", Expression.dot(new double[] {0, -1e10, 0}, all), 7 - 1e10);
        builder.atLeast("plus", Expression.dot(new double[] {1, 1, 1}, all), 2.5);
        builder.atLeast("minus", Expression.dot(new double[] {1, 1, -1}, all), 1.5);
        for (Options options : List.of(DEFAULTS, SIMPLEX, DEFAULTS.withPresolve(false))) {
            Conflict conflict = Fairway.explain(builder.build(), options);
            assertTrue(conflict.isIrreducible(), conflict.message());
            assertEquals(
                    List.of("switch", "plus", "minus", "x"),
                    conflict.members().stream().map(Member::name).toList());
        }
    }

    @Property(tries = 150, seed = "9")
    void randomModelsWithRangesAndEquations(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = randomModel(random);
        Conflict conflict = Fairway.explain(model, DEFAULTS.withPresolve(random.nextBoolean()));
        assertEquals(verdict(model), conflict.status());
        if (conflict.status() == Status.OPTIMAL) {
            assertEquals(List.of(), conflict.members());
            return;
        }
        assertIrreducible(model, conflict);
        Model alone = only(model, conflict.members());
        Member member = conflict.members().get(random.nextInt(conflict.members().size()));
        assertEquals(Status.OPTIMAL, verdict(moved(alone, member, member.relaxedBound())));
        assertEquals(
                Status.INFEASIBLE, verdict(moved(alone, member, 0.99 * member.relaxedBound() + 0.01 * member.bound())));
    }

    private static Model moved(Model model, Member member, double bound) {
        double lower = member.isUpper() ? -INF : bound;
        double upper = member.isUpper() ? bound : INF;
        return member.isConstraint()
                ? model.withBounds(model.constraint(member.name()), lower, upper)
                : model.withBounds(model.variable(member.name()), lower, upper);
    }

    @Test
    void boundsThatCrossAndEmptyRows() {
        ModelBuilder builder = Model.builder();
        Variable x = builder.variable("x");
        Constraint row = builder.atMost("r", x, 4);
        Constraint empty = builder.atMost("e", Expression.zero(), 1);
        Model model = builder.build();
        for (Model broken : List.of(
                model.withBounds(x, 2, 1),
                model.withBounds(x, INF, INF),
                model.withBounds(x, 0, -INF),
                model.withBounds(row, 5, 4),
                model.withBounds(empty, 1, 2))) {
            assertIrreducible(broken, Fairway.explain(broken, DEFAULTS));
        }
    }

    @Test
    void theObjectivePlaysNoPart() {
        ModelBuilder builder = Model.builder();
        Variable x = builder.variable("x");
        Constraint row = builder.atLeast("r", x, 4);
        Model concave = builder.addToObjective(-1, x, x).build();
        assertEquals(Status.OPTIMAL, Fairway.explain(concave, DEFAULTS).status());
        Model infeasible = concave.withBounds(row, -3, -2);
        assertIrreducible(infeasible, Fairway.explain(infeasible, SIMPLEX));
    }

    @Test
    void everyLinkOfALongChainIsNecessary() {
        int links = 5000;
        ModelBuilder builder = Model.builder();
        Variable last = builder.variable("x0", 0, INF);
        for (int k = 1; k <= links; k++) {
            Variable next = builder.variable("x" + k, -INF, k == links ? links - 1 : INF);
            builder.atLeast("r" + k, next.minus(last), 1);
            last = next;
        }
        Conflict conflict = Fairway.explain(builder.build(), DEFAULTS);
        assertTrue(conflict.isIrreducible());
        assertEquals(links + 2, conflict.members().size());
    }

    @Test
    void aStoppedSearchSaysWhatItKnows() throws IOException {
        Model model = Fairway.read(TestData.root().resolve("examples/overbooked.lp"));
        Options options = DEFAULTS.withPresolve(false);
        long needed = Fairway.explain(model, options).iterations();
        Conflict late = Fairway.explain(model, options.withIterationLimit(needed - 1));
        assertEquals(Status.ITERATION_LIMIT, late.status());
        assertFalse(late.isIrreducible());
        assertTrue(late.message().contains("may be reducible"), late.message());
        assertEquals(Status.INFEASIBLE, verdict(only(model, late.members())));

        Conflict early = Fairway.explain(model, options.withTimeLimit(Duration.ZERO));
        assertEquals(Status.TIME_LIMIT, early.status());
        assertEquals(List.of(), early.members());
        Options cancelled = options.withStopSignal(CompletableFuture.completedFuture(true));
        assertEquals(Status.CANCELLED, Fairway.explain(model, cancelled).status());
    }
}
