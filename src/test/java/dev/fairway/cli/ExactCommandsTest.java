package dev.fairway.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactCommandsTest {
    private static final String THIRD = "min\n x\nst\n r: 0.3 x >= 0.1\nend\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min;x;st;r: 0.3 x >= 0.1                      | /exact_objective              | 1/3
            min;x;st;r: 0.3 x >= 0.1                      | /columns/x/exact_value        | 1/3
            min;x;st;r: 0.3 x >= 0.1                      | /rows/r/exact_dual            | 10/3
            min;x;st;r: 0.3 x >= 0.1                      | /rows/r/exact_activity        | 1/10
            max;-0.7 x;st;r: x <= 1                       | /columns/x/exact_reduced_cost | -7/10
            min;x;st;r: 0.3 x <= -1e-30                   | /exact_farkas/r               | -1
            max;x;st;r: 0.3 x - 0.1 y <= 0                | /exact_ray/x                  | 1/3
            min;x;st;bounds;1.00000000000000000001<=x<=1  | /status                       | infeasible
            """)
    void anAnswerFromStandardInputHasItsFractionsAndPassesTheCheck(String lines, String field, String expected)
            throws IOException {
        String model = lines.replace(';', '\n') + "\nend\n";
        Path answer = folder.resolve("answer.json");
        JsonNode json = Run.fed(model, "solve", "-", "--exact", "--json", "--values", "--solution", answer)
                .expect(0)
                .json();
        assertEquals("exact", json.get("accuracy").asText());
        assertEquals(expected, json.at(field).textValue());
        assertEquals(
                "exact",
                Run.fed(model, "check", "-", answer, "--exact", "--json")
                        .expect(0)
                        .json()
                        .get("accuracy")
                        .asText());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0 | exact           | 'columns': {'x': {'exact_value': '2/6'}}, 'rows': {'r': {'exact_dual': '10/3'}}
            1 | below           | 'columns': {'x': 0.3333333333333333}, 'rows': {'r': {'exact_dual': '10/3'}}
            1 | nearest double  | 'columns': {'x': {'value': 0.4, 'exact_value': '1/3'}}, 'rows': {'r': {'exact_dual': '10/3'}}
            1 | exact_objective | 'exact_objective': '1/4', 'columns': {'x': {'exact_value': '1/3'}}, 'rows': {'r': {'exact_dual': '10/3'}}
            1 | stated objective | 'objective': 0.3333333, 'columns': {'x': {'exact_value': '1/3'}}, 'rows': {'r': {'exact_dual': '10/3'}}
            1 | no dual         | 'columns': {'x': {'exact_value': '1/3'}}
            2 | must not be zero | 'columns': {'x': {'exact_value': '1/0'}}
            2 | decimal places  | 'columns': {'x': 1e-999999999}
            2 | cannot be read  | 'columns': {'x': {'exact_value': [1, 3]}}
            2 | twice           | 'columns': {'x': {'exact_value': '1/3', 'exact_value': '1'}}
            """)
    void storedAnswers(int status, String phrase, String fields) throws IOException {
        String text = "{'status': 'optimal', " + fields + "}";
        Path answer = Files.writeString(folder.resolve("answer.json"), text.replace('\'', '"'));
        Run.fed(THIRD, "check", "-", answer, "--exact").expect(status, phrase);
    }

    @Test
    void textTablesAndConversionKeepTheFractions() throws IOException {
        Path csv = folder.resolve("answer.csv");
        Run.fed(THIRD, "-", "--exact", "--values", "--solution", csv)
                .expect(0, "exactly     1/3", "exact_dual", " 10/3");
        assertTrue(Files.readString(csv).endsWith(",1/10,10/3\n"), Files.readString(csv));
        Path converted = folder.resolve("model.mps");
        Run.fed(THIRD.replace("0.1", "0.30000000000000000003"), "convert", "-", converted, "--exact")
                .expect(0);
        Run.of(converted, "--exact").expect(0, "10000000000000000001/10000000000000000000");
    }

    @Test
    void anOrdinaryCheckSaysThatItLeftTheFractionsAlone() {
        Path answer = folder.resolve("answer.json");
        Run.fed(THIRD, "-", "--exact", "--solution", answer).expect(0);
        Run.fed(THIRD, "check", "-", answer).expect(0, "rounding", "only its doubles were checked");
        Run.fed(THIRD, "check", "-", answer, "--exact", "--tolerance", "1e-6").expect(2, "no tolerance");
    }

    @Test
    void otherKindsOfProblemAreRefused() {
        String semidefinite = "1\n1\n2\n1\n1 1 1 1 1\n1 1 2 2 1\n";
        Run.fed(semidefinite, "solve", "-", "--exact").expect(2, "not for a semidefinite program");
        Run.fed(semidefinite, "check", "-", "answer.json", "--exact").expect(2, "not for a semidefinite program");
        Run.fed("min\n [ x^2 ] / 2\nst\nend\n", "solve", "-", "--exact").expect(2, "quadratic objective");
    }
}
