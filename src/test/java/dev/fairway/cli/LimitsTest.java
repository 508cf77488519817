package dev.fairway.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.fairway.testing.Repeated;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command keeps to the limits that it is given, and quotes them as they were given. */
class LimitsTest {
    @TempDir
    Path folder;

    private static Run on(InputStream in, Object... words) {
        return Run.on(in, new CompletableFuture<>(), false, words);
    }

    private Object[] words(String command, String... more) {
        return Stream.concat(Stream.of(command.split(" ")), Stream.of(more))
                .map(word -> word.equals("OUT") ? folder.resolve("out.lp") : word)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve -", "info -", "convert - OUT", "explain -", "centre -", "compare -", "check - OUT"})
    void everyCommandThatReadsTakesBothLimits(String command) {
        on(Repeated.endless("", "\n"), words(command, "--read-limit", "1.5K"))
                .expect(2, "larger than the limit of 1.5 KB", "--read-limit");
        on(Repeated.endless("min x\nst\n", "x >= 1\n"), words(command, "--memory-limit", "2.3M"))
                .expect(1, "memory_limit: -: ", "over the memory limit of 2.3 MB; raise it with --memory-limit");
    }

    /** The solve would take far longer than the limit, and whether it has begun by then is all one. */
    @ParameterizedTest
    @ValueSource(strings = {"solve", "solve --exact", "explain", "centre", "compare --methods=dual-simplex"})
    void theTimeLimitIsQuotedWhole(String command) {
        String model = TestData.data("netlib/qap15.mps.gz").toString();
        Run.of(words(
                        command,
                        model,
                        "--backend" + (command.startsWith("compare") ? "s" : "") + "=java",
                        "--time-limit=0.29"))
                .expect(1, "the time limit of 0.29 s was reached");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            '{"status": "optimal",';       '                                ';  add nothing run past the limit of 64 MB
            '{"note": "';                  'one endless string              ';  add nothing run past the limit of 64 MB
            '{"columns": {';               '"not a column of the diet": 1,  ';  add nothing run past the limit of 64 MB
            '{"columns": {"oats": {';      '"exact_dual": "1/3",            ';  add nothing run past the limit of 64 MB
            """)
    void anAnswerIsLimited(String start, String piece, String words) {
        on(Repeated.endless(start, piece), "check", Run.DIET, "-").expect(2, words, "--read-limit");
    }

    @Test
    void longFractionsAreNotIdleEvenIfUnread() throws IOException {
        StringBuilder model = new StringBuilder("min\n");
        StringBuilder answer = new StringBuilder("{\"status\": \"optimal\", \"rows\": {}, \"columns\": {");
        String zero = "0/1" + "0".repeat(1 << 20);
        for (int j = 0; j < 70; j++) {
            model.append("+ x").append(j).append('\n');
            answer.append(j == 0 ? "\"x" : ", \"x").append(j).append("\": {\"value\": 0, \"exact_value\": \"");
            answer.append(zero).append("\"}");
        }
        Path file = Files.writeString(folder.resolve("model.lp"), model + "end\n");
        Run.fed(answer + "}}", "check", file, "-").expect(0, "holds");
    }

    @Test
    void anOptionsFileOfHighsIsLimited() throws IOException {
        Path log = folder.resolve("log");
        Path options = Files.writeString(folder.resolve("options"), "\n".repeat(1 << 20) + "log_file=" + log);
        Run.of("highs", Run.DIET, "--options_file=" + options).expect(2, "limit of 1 MB", "--read_limit");
        Run.of("highs", Run.DIET, "--options_file=" + options, "--read_limit=2M")
                .expect(0);
        assertEquals("Model status : Optimal", Files.readAllLines(log).get(0));
    }
}
