package dev.fairway.cli;

import static dev.fairway.cli.Run.DIET;
import static dev.fairway.testing.TestData.smallCase;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
    private static final String MODEL = "min\n 2 x\nst\n r: x >= 3\nend\n";

    @TempDir
    Path folder;

    private Run check(String model, String answer) throws IOException {
        Path file = Files.writeString(folder.resolve("answer.json"), answer.replace('\'', '"'));
        return Run.fed(model, "check", "-", file);
    }

    @Test
    void anAnswerStoredInFormatVersionOneStillHolds() {
        Path stored = TestData.root().resolve("src/test/resources/answers/diet-version-1.json");
        Run.of("check", DIET, stored).expect(0, "holds");
        Run.of("check", DIET, stored, "--sense=max").expect(1, "does not hold");
        assertFalse(Run.of("check", smallCase("mps/tabs.mps"), stored, "--json")
                .expect(1)
                .json()
                .get("holds")
                .asBoolean(true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0 | holds                | 'columns': {'x': 3}, 'rows': {'r': 2}
            0 | holds                | 'objective': 6, 'columns': {'x': {'value': 3}}, 'rows': {'r': {'dual': 2}}, 'later': [{}]
            1 | stated objective     | 'objective': 5, 'columns': {'x': 3}, 'rows': {'r': 2}
            1 | does not hold        | 'columns': {'x': 2.9}, 'rows': {'r': 2}
            1 | does not hold        | 'columns': {'x': 4}, 'rows': {'r': 2}
            1 | does not hold        | 'columns': {'x': 3}, 'rows': {'r': 2}, 'sense': 'max'
            0 | at the default it FAILS | 'columns': {'x': 2.9}, 'rows': {'r': 2}, 'tolerance': 0.5
            0 | holds too            | 'columns': {'x': 3}, 'rows': {'r': 2}, 'tolerance': 1e-4
            1 | no variable named    | 'columns': {'x': 3, 'y': 0}, 'rows': {'r': 2}
            1 | no dual for row      | 'columns': {'x': 3}, 'rows': {'r': {'dual': null}}
            1 | --values             | 'objective': 6
            2 | given twice          | 'columns': {'x': 0, 'x': 3}, 'rows': {'r': 2}
            2 | given twice          | 'status': 'infeasible'
            2 | finite number        | 'columns': {'x': 1e999}
            2 | finite number        | 'columns': {'x': '3'}
            2 | below 1              | 'tolerance': 1e9
            2 | format version 2     | 'format_version': 2
            2 | more than one answer | 'objective': 6} {'status': 'optimal'
            2 | json:1: not valid    | 'columns': {'x': 3
            """)
    void judgesHandWrittenOptima(int status, String phrase, String fields) throws IOException {
        check(MODEL, "{'status': 'optimal', " + fields + "}").expect(status, phrase);
    }

    @Test
    void rejectsFalseProofs() throws IOException {
        check("min\n x\nst\n r: x >= 1e7\nend\n", "{'status': 'infeasible', 'farkas': {'r': 1}}")
                .expect(1);
        check(
                        "min\n -1e7 x\nst\nbounds\n x <= 1\nend\n",
                        "{'status': 'unbounded', 'columns': {'x': 0}, 'ray': {'x': 1}}")
                .expect(1);
        String consistent = Files.readString(smallCase("solve/dependent_consistent.mps"));
        check(consistent, "{'status': 'infeasible', 'farkas': {'SA': 1, 'SB': 1, 'D1': -1, 'D2': -1, 'D3': -1}}")
                .expect(1);
        check(consistent, "{'status': 'infeasible', 'farkas': {'SA': -1, 'SB': -1, 'D1': 1, 'D2': 1, 'D3': 1}}")
                .expect(1);
        check(MODEL, "{'status': 'infeasible'}").expect(1, "no 'farkas'");
        check(MODEL, "{'status': 'time_limit'}").expect(1);
    }

    @Test
    void acceptsTrueProofsWithZerosLeftOut() throws IOException {
        check("min\n x\nst\n r: x <= -1\n s: x <= 5\nend\n", "{'status': 'infeasible', 'farkas': {'r': -1}}")
                .expect(0);
        check("min\n -x + y\nst\n r: x + y >= 0\nend\n", "{'status': 'unbounded', 'ray': {'x': 1}}")
                .expect(0);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 2e-12 x, 6.000001e-12, 2e-12",
        "1, 2e-12 x, 6.0001e-12, 2e-12",
        "1, 2e-12 x, 0, 2e-12",
        "0, 2 x + 1e12, 1000000000006, 2",
        "1, 2 x + 1e12, 1000000000007, 2",
        "0, [ 2 x ^ 2 ] / 2, 9, 6",
        "1, [ 2 x ^ 2 ] / 2, 18, 6"
    })
    void theStatedObjectiveIsJudgedInItsOwnUnits(int status, String objective, String stated, String dual)
            throws IOException {
        String answer = "{'status': 'optimal', 'objective': %s, 'columns': {'x': 3}, 'rows': {'r': %s}}";
        check(MODEL.replace("2 x", objective), answer.formatted(stated, dual))
                .expect(status, status == 0 ? "rounding" : "stated objective");
    }

    @Test
    void aGapMayExceedTheToleranceOnlyBetweenFeasibleSides() throws IOException {
        String answer = "{'status': 'optimal', 'columns': {'x': %s}, 'rows': {'r': %s}}";
        check(MODEL, answer.formatted("3.0000001", "2")).expect(0, "within ten times");
        check(MODEL, answer.formatted("3.000001", "2")).expect(1, "gap");
        check(MODEL, answer.formatted("2.99999998", "1.9999999")).expect(1, "gap");
    }

    @Test
    void saysWhenItForgivesRoundedData() throws IOException {
        String model = "min\n x\nst\n r: 0.33333332 x >= 0.33333334\nbounds\n x <= 1\nend\n";
        check(model, "{'status': 'optimal', 'columns': {'x': 1}, 'rows': {'r': 4}}")
                .expect(0, "row 'r' is missed by 2e-08, which is forgiven", "tolerance");
    }

    @Test
    void onlyACertificateThatNearlyHoldsIsCleaned() throws IOException {
        String model = "min\n x\nst\n r: x >= 2\n s: x <= 1\nend\n";
        String answer = "{'status': 'infeasible', 'farkas': {'r': %s, 's': -1}}";
        check(model, answer.formatted("1.00000001")).expect(0, "cleaned first", "rounding");
        check(model, answer.formatted("1.01")).expect(1, "at most 1.0e-02, in column 'x'");
        check(model.replace("x <= 1", "0.99999999 x - 1e-8 y <= 1"), answer.formatted("1"))
                .expect(1, "wrong sign");
    }

    @Test
    void aRelaxedAnswerMustSaySo() throws IOException {
        String integer = MODEL.replace("end", "general\n x\nend");
        String answer = "{'status': 'optimal', 'columns': {'x': 3}, 'rows': {'r': 2}";
        check(integer, answer + "}").expect(1, "--relax");
        check(integer, answer + ", 'relax': true}").expect(0, "continuous relaxation");
    }

    @Test
    void readsWhatEditorsSaveAndRefusesWhatIsNoAnswer() throws IOException {
        check(MODEL, "\uFEFF{'status': 'optimal',\r\n'columns': {'x': 3}, 'rows': {'r': 2}}\r\n")
                .expect(0);
        check(MODEL, "").expect(2, "a JSON object");
        Run.of("check", DIET, DIET).expect(2, "diet.mps:1: not valid JSON");
        Run.of("check", DIET, folder.resolve("none.json")).expect(2, "none.json");
    }
}
