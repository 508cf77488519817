package dev.fairway.embedding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fairway.factor.nativelib.NativeBackEnd.Choice;
import dev.fairway.factor.nativelib.Natives;
import dev.fairway.testing.TestData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs the Java snippets of the README and the docs, a page at a time, beside a copy of examples/.
 *
 * <p>A snippet is statements, with {@link #IMPORTS} implied; it may import more from the tests' class path. It may read
 * the variables of the page's earlier snippets if nothing assigns them twice, or declare them anew. A comment {@code //
 * prints TEXT} claims a line of the output. A fence opened as {@code java fragment} is left out. The README's one
 * snippet is a whole program, and nothing is implied for it.
 */
class SnippetsTest {
    private static final String IMPORTS = "import dev.fairway.*; import java.util.*; import java.nio.file.*;"
            + " import java.time.*; import java.util.concurrent.*;";
    private static final String README = "README.md";
    private static final String FENCE = "```";
    private static final String CLAIM = "// prints ";

    @TempDir
    Path scratch;

    /** A page as a program, in which each line keeps its number. */
    private record Page(String source, int snippets, List<String> claims) {
        static Page of(List<String> lines) {
            StringBuilder imports = new StringBuilder(IMPORTS);
            StringBuilder body = new StringBuilder();
            List<String> claims = new ArrayList<>();
            int snippets = 0;
            boolean inside = false;
            for (String line : lines.stream().map(String::strip).toList()) {
                if (line.startsWith(FENCE)) {
                    inside = line.equals(FENCE + "java");
                    // A class inside the last snippet sees its variables, and may hide them.
                    body.append(inside ? "new Object() { void run() throws Exception {" : "");
                    snippets += inside ? 1 : 0;
                } else if (inside) {
                    (line.startsWith("import ") ? imports : body).append(line);
                    if (line.contains(CLAIM)) {
                        claims.add(line.substring(line.indexOf(CLAIM) + CLAIM.length()));
                    }
                }
                body.append('\n');
            }
            String main = "class Snippets { public static void main(String[] args) throws Exception {";
            return new Page(imports + main + body + "}}.run();".repeat(snippets) + "}}", snippets, claims);
        }
    }

    @TestFactory
    List<DynamicTest> everyPageRuns() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        List<Path> files = new ArrayList<>(filesIn(TestData.root()));
        files.addAll(filesIn(TestData.root().resolve("docs")));
        for (Path file : files) {
            String name = file.getFileName().toString();
            Page page = Page.of(name.endsWith(".md") && !name.equals(README) ? Files.readAllLines(file) : List.of());
            if (page.snippets() > 0) {
                tests.add(dynamicTest(name, () -> run(name, page)));
            }
        }
        assertFalse(tests.isEmpty());
        return tests;
    }

    @Test
    void theReadmesProgramRunsAsItIsPastedAndNamesItsBackEnd() throws Exception {
        String readme = Files.readString(TestData.root().resolve(README));
        String[] parts = readme.split(FENCE + "java\\R");
        assertEquals(2, parts.length);
        Path source = Files.writeString(scratch.resolve("Diet.java"), parts[1].substring(0, parts[1].indexOf(FENCE)));
        Jvm.compile(scratch, Jvm.libraryAlone(), source, "-Xlint:all", "-Werror");
        String[] words = {"-Duser.language=en", "-Duser.country=US", "Diet"};
        List<String> expected = new ArrayList<>(Page.of(readme.lines().toList()).claims());
        expected.add("back end: java");
        assertEquals(expected, Jvm.run(scratch, Jvm.libraryAlone(), words));
        Natives.open(Choice.AUTO);
        expected.set(expected.size() - 1, "back end: native");
        assertEquals(expected, Jvm.run(scratch, Jvm.EVERYTHING, words));
    }

    @Test
    void aFaultIsFoundAtItsLine() {
        List<String> lines = List.of("Prose.", FENCE + "java", "Fairway.guess();", FENCE);
        AssertionError error = assertThrows(AssertionError.class, () -> run("bad.md", Page.of(lines)));
        assertTrue(error.getMessage().contains("bad.md.java:3:"), error::getMessage);
        assertEquals(0, Page.of(List.of(FENCE + "java fragment", "...", FENCE)).snippets());
    }

    private void run(String name, Page page) throws Exception {
        Path folder = Files.createTempDirectory(scratch, "page");
        Path examples = Files.createDirectory(folder.resolve("examples"));
        for (Path file : filesIn(TestData.root().resolve("examples"))) {
            Files.copy(file, examples.resolve(file.getFileName()));
        }
        Jvm.compile(folder, Jvm.EVERYTHING, Files.writeString(folder.resolve(name + ".java"), page.source()));
        List<String> output = Jvm.run(folder, Jvm.EVERYTHING, "-Duser.language=en", "-Duser.country=US", "Snippets");
        for (String claim : page.claims()) {
            assertTrue(output.contains(claim), name + " claims '" + claim + "', but prints " + output);
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
