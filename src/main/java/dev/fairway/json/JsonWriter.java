package dev.fairway.json;

import java.io.IOException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Streams one line of JSON. The text is ASCII, and safe inside an HTML page; numbers that are not finite are null. */
public final class JsonWriter {
    private final Appendable out;
    private boolean needsComma;

    public JsonWriter(Appendable out) {
        this.out = out;
    }

    public JsonWriter beginObject() throws IOException {
        return token("{", false);
    }

    public JsonWriter endObject() throws IOException {
        needsComma = false;
        return token("}", true);
    }

    /** Ends the outermost object, and its line. */
    public void endLine() throws IOException {
        endObject().out.append('\n');
    }

    public JsonWriter beginArray() throws IOException {
        return token("[", false);
    }

    public JsonWriter endArray() throws IOException {
        needsComma = false;
        return token("]", true);
    }

    public JsonWriter name(String name) throws IOException {
        value(name);
        needsComma = false;
        return token(": ", false);
    }

    public JsonWriter value(double number) throws IOException {
        return token(Double.isFinite(number) ? Double.toString(number + 0.0) : "null", true);
    }

    public JsonWriter value(long number) throws IOException {
        return token(Long.toString(number), true);
    }

    public JsonWriter value(boolean truth) throws IOException {
        return token(Boolean.toString(truth), true);
    }

    public JsonWriter value(@Nullable String text) throws IOException {
        return token(text == null ? "null" : quoted(text), true);
    }

    public JsonWriter values(double... numbers) throws IOException {
        beginArray();
        for (double number : numbers) {
            value(number);
        }
        return endArray();
    }

    public JsonWriter values(Iterable<String> texts) throws IOException {
        beginArray();
        for (String text : texts) {
            value(text);
        }
        return endArray();
    }

    private JsonWriter token(String text, boolean endsValue) throws IOException {
        if (needsComma) {
            out.append(", ");
        }
        out.append(text);
        needsComma = endsValue;
        return this;
    }

    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder(text.length() + 2).append('"');
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            if (c == '"' || c == '\\') {
                quoted.append('\\').append(c);
            } else if (c < ' ' || c > '~' || c == '<') {
                quoted.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                quoted.append(c);
            }
        }
        return quoted.append('"').toString();
    }
}
