package dev.fairway.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens reports in headless Chromium, each in a frame of a desktop's and of a phone's width. */
class BrowserTest {
    private static final String MODEL = """
            NAME
            ROWS
             N cost
             L <script>alert(1)</script>
             L "><img/src=x>&amp;LONG
            COLUMNS
             </svg><script> cost -1 <script>alert(1)</script> 1
             y cost -1 "><img/src=x>&amp;LONG 1
            RHS
             rhs <script>alert(1)</script> 4 "><img/src=x>&amp;LONG 3
            ENDATA
            """.replace("LONG", "w".repeat(150));

    private static final String INSPECTION = """
            <script>onload = () => document.body.textContent = JSON.stringify(
              [...document.querySelectorAll('iframe')].map(({contentDocument: page, contentWindow: view}) => ({
                scripts: page.scripts.length,
                fetched: view.performance.getEntriesByType('resource').length,
                overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
                images: [...page.images].map(image => image.naturalWidth).join(),
                region: page.querySelector('.region').getBoundingClientRect().width,
                named: page.body.textContent.includes('<script>alert(1)<' + '/script>')})));
            </script>
            """;

    @TempDir
    Path folder;

    @Test
    void pagesFitLoadNothingAndKeepNamesAsText() throws IOException, InterruptedException {
        Optional<String> chromium = chromium();
        assumeTrue(chromium.isPresent(), "chromium is not on the PATH, and FAIRWAY_CHROMIUM is not set");
        Path model = Files.writeString(folder.resolve("m.mps"), MODEL);
        StringBuilder frames = new StringBuilder("<!DOCTYPE html><meta charset=utf-8>" + INSPECTION);
        for (String command : List.of("solve", "compare")) {
            Path page = folder.resolve(command + ".html");
            Run.of(command, model, "--presolve", "off", "--report", page).expect(0);
            String quoted = Files.readString(page).replace("&", "&amp;").replace("\"", "&quot;");
            for (int width : new int[] {1280, 360}) {
                frames.append("<iframe width=" + width + " height=800 srcdoc=\"" + quoted + "\"></iframe>");
            }
        }
        String dom = render(chromium.get(), Files.writeString(folder.resolve("frames.html"), frames));
        JsonNode views = Run.parse(dom.substring(dom.indexOf("<body>") + "<body>".length(), dom.indexOf("</body>")));
        assertEquals(4, views.size());
        assertEquals("2,2,2,2", views.get(0).get("images").asText());
        for (JsonNode view : views) {
            for (String count : List.of("scripts", "fetched", "overflow")) {
                assertEquals(0, view.get(count).asInt(), view.toString());
            }
            assertTrue(view.get("named").asBoolean() && view.get("region").asDouble() > 100, view.toString());
        }
    }

    private String render(String chromium, Path page) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                chromium,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom"));
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox");
        }
        command.add(page.toUri().toString());
        Path dom = folder.resolve("dom");
        Path log = folder.resolve("log");
        Process browser = new ProcessBuilder(command)
                .redirectOutput(dom.toFile())
                .redirectError(log.toFile())
                .start();
        try {
            assertTrue(browser.waitFor(2, TimeUnit.MINUTES), "chromium did not finish");
            assertEquals(0, browser.exitValue(), Files.readString(log));
        } finally {
            browser.destroyForcibly();
        }
        return Files.readString(dom);
    }

    private static Optional<String> chromium() {
        String path = System.getenv().getOrDefault("PATH", "");
        return Optional.ofNullable(System.getenv("FAIRWAY_CHROMIUM"))
                .filter(named -> !named.isEmpty())
                .or(() -> Stream.of(path.split(File.pathSeparator))
                        .flatMap(place -> Stream.of(new File(place, "chromium"), new File(place, "chromium-browser")))
                        .filter(File::canExecute)
                        .map(File::getPath)
                        .findFirst());
    }
}
