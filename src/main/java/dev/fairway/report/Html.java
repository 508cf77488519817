package dev.fairway.report;

import dev.fairway.model.Numerals;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** A page being written. Only {@link #markup} takes HTML; every other string is escaped. */
final class Html {
    /** Longer texts are cut, so that no name can swell the page. */
    private static final int MAX_TEXT = 400;

    private static final String[] COLOURS = {"#0072b2", "#d55e00", "#009e73", "#b0569a", "#c48a00", "#5b4bb7"};

    private final StringBuilder out = new StringBuilder();

    Html(String title, String subtitle) throws IOException {
        markup("""
                <!DOCTYPE html>
                <html lang="en"><head><meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
                """);
        element("title", title + " – Fairway");
        try (InputStream style = Objects.requireNonNull(Html.class.getResourceAsStream("report.css"))) {
            markup("<style>\n" + new String(style.readAllBytes(), StandardCharsets.UTF_8) + "</style>");
        }
        markup("</head><body><main><header>")
                .element("h1", title)
                .note(subtitle)
                .markup("</header>\n");
    }

    String finish() {
        return out + "<footer>Written by Fairway.</footer></main></body></html>\n";
    }

    Html markup(String html) {
        out.append(html);
        return this;
    }

    Html text(String text) {
        text.codePoints().limit(MAX_TEXT).forEach(c -> {
            if ("<>&\"'".indexOf(c) >= 0) {
                out.append("&#").append(c).append(';');
            } else {
                out.appendCodePoint(Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE ? '?' : c);
            }
        });
        return markup(text.codePointCount(0, text.length()) > MAX_TEXT ? "…" : "");
    }

    Html element(String tag, String text) {
        return markup("<" + tag + ">").text(text).markup("</" + tag + ">");
    }

    Html note(String text) {
        return markup("<p class=\"note\">").text(text).markup("</p>");
    }

    Html section(String heading) {
        return markup("<section>").element("h2", heading);
    }

    Html endSection() {
        return markup("</section>\n");
    }

    /** One headline figure, inside a {@code dl}. */
    Html fact(String label, String value) {
        return markup("<div>").element("dt", label).element("dd", value).markup("</div>");
    }

    /** Ends a {@code figure}. */
    Html caption(String title, String detail) {
        return markup("<figcaption>").element("b", title).text(detail).markup("</figcaption></figure>\n");
    }

    Html table(List<String> headings, List<List<String>> rows) {
        markup("<div class=\"scroll\"><table><tr>");
        headings.forEach(heading -> element("th", heading));
        for (List<String> row : rows) {
            markup("</tr>\n<tr>");
            row.forEach(cell -> element("td", cell));
        }
        return markup("</tr></table></div>");
    }

    /** The labels take the colours in turn. */
    Html legend(List<String> labels) {
        markup("<div class=\"legend\">");
        for (int k = 0; k < labels.size(); k++) {
            markup("<span><i style=\"background:" + colour(k) + "\"></i>")
                    .text(labels.get(k))
                    .markup("</span>");
        }
        return markup("</div>");
    }

    Html timeBars(List<String> labels, List<Duration> times) {
        long longest =
                Math.max(1, times.stream().mapToLong(Duration::toNanos).max().orElse(0));
        markup("<div class=\"bars\">");
        for (int k = 0; k < labels.size(); k++) {
            element("span", labels.get(k));
            markup("<i style=\"width:" + 100 * times.get(k).toNanos() / longest + "%\"></i>");
            element("span", time(times.get(k)));
        }
        return markup("</div>");
    }

    static int colours() {
        return COLOURS.length;
    }

    static String colour(int series) {
        return COLOURS[series % COLOURS.length];
    }

    /** At most so many significant digits. NaN, which stands for no figure, is a dash. */
    static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "-∞";
        }
        return Numerals.general(value, digits);
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    static String time(Duration time) {
        double seconds = time.toNanos() / 1e9;
        return seconds < 1 ? number(1000 * seconds, 3) + " ms" : number(seconds, 3) + " s";
    }
}
