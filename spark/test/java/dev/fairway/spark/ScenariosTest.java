package dev.fairway.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Result;
import dev.fairway.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenariosTest {
    private static SparkSession spark;

    @BeforeAll
    static void start() {
        // Under ANSI rules a plain cast of a bad number would fail the job.
        spark = Trial.onLoopback("local[2]")
                .config("spark.sql.ansi.enabled", true)
                .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    /** Maximise 3x + 5y: the optimum is 36, at (2, 6). */
    private static Model plants() {
        ModelBuilder builder = Model.builder();
        Variable x = builder.variable("x");
        Variable y = builder.variable("y");
        builder.atMost("a", x, 4);
        builder.atMost("b", y.times(2), 12);
        builder.atMost("c", x.times(3).plus(y.times(2)), 18);
        return builder.maximise(x.times(3).plus(y.times(5))).build();
    }

    @Test
    void aStudyGivesTheSerialResults() {
        Shipping study = new Shipping(100);
        List<Row> rows = Scenarios.of(study.base)
                .solve(spark.createDataFrame(study.changes, Scenarios.CHANGES))
                .collectAsList();
        assertEquals(Set.of(), study.mismatches(rows));
        assertEquals(1, study.mismatches(rows.subList(1, rows.size())).size());
        assertTrue(rows.stream().allMatch(row -> "native".equals(row.getAs("backend"))));
    }

    @Test
    void everyKindOfChangeAppliesAndABadScenarioGivesAnErrorRow(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("changes.csv"), """
                scenario,field,constraint,variable,value
                base,,,,
                dearer,cost,,x,9
                capped,upper,,y,3
                forced,lower,,x,4
                changed,coefficient,c,x,6
                added,coefficient,b,x,1
                removed,coefficient,c,x,0
                open,upper,b,,inf
                short,lower,c,,30
                open,upper,c,,inf
                short,upper,c,,40
                unknown,cost,,z,1
                twice,cost,,x,1
                twice,cost,,x,2
                words,cost,,x,much
                endless,cost,,x,inf
                misplaced,cost,a,,1
                ,cost,,x,1
                """);
        Map<String, Row> rows = new HashMap<>();
        Scenarios.of(plants())
                .withOptions(options -> options.withRanging(true))
                .withWholeResults(true)
                .withTasks(2)
                .solve(spark.read().option("header", true).csv(file.toString()))
                .collectAsList()
                .forEach(row -> rows.put(row.getAs("scenario"), row));
        assertEquals(15, rows.size());
        Map.of("base", 36.0, "dearer", 51.0, "capped", 27.0, "forced", 27.0, "changed", 33.0)
                .forEach((name, optimum) -> assertEquals(optimum, rows.get(name).<Double>getAs("objective"), 1e-9));
        assertEquals(31.5, rows.get("added").<Double>getAs("objective"), 1e-9);
        assertEquals(42, rows.get("removed").<Double>getAs("objective"), 1e-9);
        assertEquals("unbounded", rows.get("open").getAs("status"));
        assertEquals("infeasible", rows.get("short").getAs("status"));

        assertError("no variable named 'z'", rows.get("unknown"));
        assertError("'cost' of variable 'x' is set twice", rows.get("twice"));
        assertError("needs a number, not much", rows.get("words"));
        assertError("must be finite", rows.get("endless"));
        assertError("there is no 'cost' of constraint 'a'", rows.get("misplaced"));
        assertError("name no scenario", rows.get(null));

        Result whole = Result.fromBytes(rows.get("base").getAs("result"));
        assertEquals(7.5, whole.costRange(whole.model().variable("x")).upper(), 1e-9);
    }

    private static void assertError(String reason, Row row) {
        assertEquals("error", row.getAs("status"));
        assertTrue(row.<String>getAs("message").contains(reason), row.toString());
        assertNull(row.getAs("objective"));
    }
}
