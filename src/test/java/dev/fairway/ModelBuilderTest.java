package dev.fairway;

import static dev.fairway.testing.Problems.INF;
import static dev.fairway.testing.Problems.of;
import static dev.fairway.testing.Verdicts.assertOptimum;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Names, objectives, edits and printing. */
class ModelBuilderTest {
    private final ModelBuilder builder = Model.builder();
    private final Variable x = builder.variable("x", 0, 10);
    private final Variable y = builder.variable("y", 0, 10);

    private static void assertRefused(String cause, Executable call) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        assertTrue(message.contains(cause), message);
    }

    @Test
    void everyFormOfRowPrintsAsItIsKept() {
        Variable z = builder.variable(-INF, INF);
        builder.atMost("a", x.plus(3), y.times(2));
        builder.atLeast(x, y.minus(1));
        builder.exactly(z, x.plus(y));
        builder.between(1, x.minus(z).plus(1), 4);
        builder.atMost(x.minus(x), 1);
        builder.name("all")
                .maximize(x.times(x).times(-1).plus(x.times(y)).plus(z).plus(7));
        String expected = """
                all: 5 constraints, 3 variables, 9 nonzeros
                maximise -x^2 + x*y + _x3 + 7
                subject to
                  a: x - 2 y <= -3
                  _r2: x - y >= -1
                  _r3: -x - y + _x3 = 0
                  _r4: 0 <= x - _x3 <= 3
                  _r5: 0 <= 1
                bounds
                  0 <= x <= 10
                  0 <= y <= 10
                  _x3 free""";
        assertEquals(expected, builder.toString());
        assertEquals(expected, builder.build().toString());
    }

    @Test
    void aHugeModelPrintsBriefly() {
        builder.variable("a\n".repeat(100_000));
        Variable[] many = builder.variableArray("z", 20_000);
        builder.minimize(Expression.sum(many)).atMost(Expression.sum(many), 1);
        for (Variable z : many) {
            builder.atMost(z, x);
        }
        String text = builder.build().toString();
        assertEquals(106, text.lines().count());
        assertTrue(text.length() < 4000 && text.contains("z_19 + ... (19980 more) <= 1"), text);
        assertTrue(text.endsWith("... (19953 more)"), text);
    }

    @Test
    void generatedNamesGiveWayToTheUsers() {
        builder.variable("_x4");
        assertEquals("_x4_", builder.variable().name());
        assertEquals("_x5", builder.variable().name());
        assertEquals("x5", builder.variable("x5").name());
        assertEquals("g_1_2", builder.variableGrid("g", 2, 3, -1, 1)[1][2].name());
        assertEquals(0, builder.variableGrid("empty", 2, 0)[1].length);
        builder.variable("a_2");
        assertRefused("already a variable named 'a_2'", () -> builder.variableArray("a", 3));
        assertRefused("already", () -> builder.variableArray("g_1", 1));
        assertRefused("NaN", () -> builder.variableArray("b", 3, 0, Double.NaN));
        assertRefused("negative", () -> builder.variableArray("b", -1));
        assertRefused("too many", () -> builder.variableGrid("b", 1 << 16, 1 << 16));
        assertEquals(13, builder.build().variables().size());
    }

    @Test
    void aRowWithAConstantCanBeStatedAgainAsItWasWritten() {
        Expression load = x.plus(3);
        Constraint limit = builder.atMost(load, 7);
        Model model = builder.maximise(x).build();
        assertOptimum(9, Fairway.solve(model.withBounds(limit, -INF, 9)));
        assertOptimum(6, Fairway.solve(model.withConstraint(limit, -INF, load, 9)));
        Model other = model.withConstraint(limit, 0, y.times(2).minus(1), 1e30);
        assertArrayEquals(of(0, 2), of(other.coefficient(limit, x), other.coefficient(limit, y)));
        assertEquals(new Range(1, INF), other.bounds(limit));
        assertOptimum(2, Fairway.solve(model.withCoefficient(limit, x, 2)));
        assertOptimum(4, Fairway.solve(model));
        assertRefused("NaN", () -> model.withConstraint(limit, Double.NaN, load, 1));
        assertRefused("finite", () -> model.withCoefficient(limit, x, Double.NaN));
    }

    /** The point of x + y = 4 that is nearest to (5, 3) is (3, 1). */
    @Test
    void aQuadraticObjectiveIsStatedWhole() {
        Expression dx = x.minus(5);
        Expression dy = y.minus(3);
        builder.exactly(x.plus(y), 4);
        builder.minimise(x.times(x)).minimise(dx.times(dx)).addToObjective(dy.times(dy));
        Result result = Fairway.solve(builder.build());
        assertOptimum(8, result);
        assertArrayEquals(of(3, 1), result.values(), 1e-6);
        assertEquals(List.of(), result.warnings());
    }

    @Test
    void droppedQuadraticTermsAreReportedWhereverTheModelGoes() {
        Model model = builder.addToObjective(1, x, x).minimise(x.times(-2)).build();
        List<String> warning = List.of(Blueprint.DROPPED_QUADRATIC);
        for (Model derived : List.of(
                model,
                model.withCost(y, 1),
                model.toBuilder().maximise(y).minimise(x.times(-2)).build(),
                Model.fromBytes(model.toBytes()))) {
            Result result = Result.fromBytes(Fairway.solve(derived).toBytes());
            assertOptimum(-20, result);
            assertEquals(warning, derived.warnings());
            assertEquals(warning, Fairway.solve(derived).warnings());
            assertEquals(warning, result.warnings());
            assertEquals(2, result.toJson().split("dropped its", -1).length);
        }
        assertEquals(List.of(), model.toBuilder().minimise(x.times(x)).build().warnings());
        assertEquals(
                warning,
                builder.addToObjective(1, x, x).minimise(y.times(y)).build().warnings());
    }

    @Test
    void aRemovedHandleIsRefusedAndItsNameIsFree() {
        Constraint cut = builder.atMost("cut", x.plus(y), 1);
        Constraint unnamed = builder.atMost(y, 4);
        Result before = Fairway.solve(builder.maximise(x.times(2).plus(y)).build());
        builder.remove(x).remove(cut);
        assertRefused("variable 'x' has been removed", () -> builder.atMost(x, 1));
        assertRefused("constraint 'cut' has been removed", () -> builder.remove(cut));
        Variable newX = builder.variable("x");
        builder.constraints(of(0), Matrix.ofRows(of(0, 1)), of(3)).setCost(newX, 1);
        Result after = Fairway.solve(builder.build());

        assertOptimum(7, after);
        assertNotEquals(x, newX);
        assertEquals(List.of(y, newX), after.model().variables());
        assertEquals("[_r2, r3]", after.model().constraints().toString());
        assertEquals(List.of(1, 0, 1), List.of(y.index(), after.model().indexOf(y), newX.index()));
        assertArrayEquals(of(4, 1, 1), of(after.value(y), after.dual(unnamed), before.value(x)), 1e-9);
        assertRefused("removed", () -> after.value(x));
        assertRefused("removed", () -> after.dual(cut));
        assertRefused("another model", () -> before.value(newX));
    }

    @Test
    void removalsAndReplacementsInALoopTakeNoQuadraticTime() {
        List<Constraint> rows = new ArrayList<>();
        for (int i = 0; i < 200_000; i++) {
            rows.add(builder.atMost("r" + i, x, i));
        }
        for (Constraint row : rows) {
            builder.remove(row).setCoefficient(builder.atMost(row.name(), y, 1), y, 2);
        }
        assertArrayEquals(
                new int[] {0, 0, rows.size()}, builder.build().matrix().columnStarts());
    }

    @Test
    void aBasisOutlivesTheRemovalOfABasicColumnOrABindingRow() {
        Constraint wood = builder.atMost(x.plus(y), 5);
        builder.atMost(x.times(2).plus(0.5, y), 8);
        Model model = builder.maximise(x.times(3).plus(2, y)).build();
        Options vertex = Options.defaults().withCrossover(true);
        Options warm =
                vertex.withStartBasis(Fairway.solve(model, vertex).basis().orElseThrow());
        Result noColumn = Fairway.solve(model.toBuilder().remove(x).build(), warm);
        assertOptimum(10, noColumn);
        assertEquals(BasisStatus.BASIC, noColumn.basis().orElseThrow().status(y));
        Result noRow = Fairway.solve(model.toBuilder().remove(wood).build(), warm);
        assertOptimum(24.5, noRow);
        assertTrue(noRow.warnings().stream().noneMatch(warning -> warning.contains("names none")));

        ModelBuilder other = Model.builder();
        Variable z = other.variable("z");
        other.atMost("row", z, 2);
        Result stranger = Fairway.solve(other.maximise(z).build(), warm);
        assertOptimum(2, stranger);
        assertTrue(stranger.warnings().get(0).contains("names none of the model's variables or constraints"));
    }

    /** Against a map from pairs of names to numbers. */
    @Property(tries = 300, seed = "1")
    void anySequenceOfEditsLeavesEachHandleItsOwnNumbers(@ForAll long seed) {
        Random random = new Random(seed);
        ModelBuilder edited = Model.builder();
        List<Variable> columns = new ArrayList<>();
        List<Constraint> rows = new ArrayList<>();
        List<Variable> gone = new ArrayList<>();
        Map<String, Double> numbers = new HashMap<>();
        for (int step = 0; step < 80; step++) {
            if (columns.isEmpty() || random.nextInt(5) == 0) {
                columns.add(edited.variable(0, step));
                numbers.put("upper" + columns.get(columns.size() - 1), (double) step);
            }
            Variable a = columns.get(random.nextInt(columns.size()));
            Variable b = columns.get(random.nextInt(columns.size()));
            double value = random.nextInt(7) - 3;
            if (rows.isEmpty() || random.nextInt(5) == 0) {
                rows.add(edited.atMost(a.times(value), step));
                numbers.put("upper" + rows.get(rows.size() - 1), (double) step);
                numbers.put(rows.get(rows.size() - 1) + "" + a, value);
            }
            Constraint row = rows.get(random.nextInt(rows.size()));
            switch (random.nextInt(9)) {
                case 0 -> {
                    edited.remove(a);
                    columns.remove(a);
                    gone.add(a);
                }
                case 1 -> {
                    edited.remove(row);
                    rows.remove(row);
                }
                case 2 -> edited = edited.build().toBuilder();
                case 3 -> edited.build();
                case 4 -> {
                    edited.setCost(a, value);
                    numbers.put("cost" + a, value);
                }
                case 5 -> {
                    edited.addToObjective(a.times(b).times(value));
                    numbers.merge(a + "" + b, value, Double::sum);
                    numbers.merge(b + "" + a, value, Double::sum);
                }
                case 6 -> {
                    edited.addTerm(row, value, a);
                    numbers.merge(row + "" + a, value, Double::sum);
                }
                default -> {
                    edited.setCoefficient(row, a, value);
                    numbers.put(row + "" + a, value);
                }
            }
        }
        Model model = edited.build();
        assertEquals(columns, model.variables());
        assertEquals(rows, model.constraints());
        gone.forEach(variable -> assertThrows(IllegalArgumentException.class, () -> model.cost(variable)));
        assertNumbers(numbers, model, columns, rows);
    }

    private static void assertNumbers(
            Map<String, Double> numbers, Model model, List<Variable> columns, List<Constraint> rows) {
        for (Variable a : columns) {
            assertEquals(a, model.variable(a.name()));
            assertEquals(numbers.get("upper" + a), model.bounds(a).upper());
            assertEquals(numbers.getOrDefault("cost" + a, 0.0), model.cost(a));
            for (Constraint row : rows) {
                assertEquals(numbers.get("upper" + row), model.bounds(row).upper());
                assertEquals(numbers.getOrDefault(row + "" + a, 0.0), model.coefficient(row, a));
            }
            double[] q = new double[columns.size()];
            model.problem().quadratic().addColumn(model.indexOf(a), 1, q);
            for (Variable b : columns) {
                assertEquals(numbers.getOrDefault(a + "" + b, 0.0), q[model.indexOf(b)]);
            }
        }
    }
}
