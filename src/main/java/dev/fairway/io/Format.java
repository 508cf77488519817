package dev.fairway.io;

import dev.fairway.run.Control;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The model formats, and how to tell them apart: by the first lines or, where those are unclear, by the extension. */
enum Format {
    MPS,
    NETLIB,
    LP,
    SDPA;

    /** How many lines of other text, such as a mail header, may come before Netlib's encoding. */
    private static final int MAX_PREAMBLE = 200;

    /** What follows the comment sign in {@link ModelWriter}'s list of renamings, and the most bytes of that list. */
    private static final String RENAMED = " RENAMED ";

    private static final long MAX_RENAMINGS = 1 << 30;

    static @Nullable Format ofName(String fileName) {
        return switch (Source.extension(fileName)) {
            case "mps", "qps" -> MPS;
            case "lp" -> LP;
            case "dat-s", "sdpa" -> SDPA;
            default -> null;
        };
    }

    static Format of(Source source, Control control) throws IOException {
        try (LineScanner lines = source.lines(control)) {
            if (!firstStatement(source, lines)) {
                String reason = lines.number() == 0 ? "the file is empty" : "the file holds only comments and blanks";
                throw new FormatException(source.name(), 0, reason);
            }
            int from = lines.skipBlanks(lines.start());
            int to = lines.tokenEnd(from);
            String word = lines.keyword(from, to);
            if (word.equals("NAME")) {
                return startsNetlib(lines) ? NETLIB : MPS;
            }
            if (word.equals("ROWS") || word.startsWith("OBJSENS") || word.equals("OBJNAME")) {
                return MPS;
            }
            if (LpLexer.opensModel(word)) {
                return LP;
            }
            refuseForeign(lines, word);
            FormatException unknown = lines.error("this is not an MPS, CPLEX LP, Netlib or SDPA file: it starts with "
                    + lines.quoted(from, lines.end()));
            Format format = afterUnknownLine(lines, ofName(source.name()));
            if (format == null) {
                throw unknown;
            }
            return format;
        }
    }

    private static @Nullable Format afterUnknownLine(LineScanner lines, @Nullable Format byName) throws IOException {
        if (startsWithCount(lines) && nextStatement(lines) && startsWithCount(lines)) {
            return SDPA;
        }
        for (int k = 0; k < MAX_PREAMBLE && lines.next(); k++) {
            if (NetlibReader.isNameLine(lines)) {
                return startsNetlib(lines) ? NETLIB : byName;
            }
        }
        return byName;
    }

    /** Moves to the next line that is neither blank nor a comment in any of the formats. */
    private static boolean nextStatement(LineScanner lines) throws IOException {
        while (lines.next()) {
            if (isStatement(lines)) {
                return true;
            }
        }
        return false;
    }

    /** The same from the start, where a file that we wrote lists its renamings before there is a model to pay for them. */
    private static boolean firstStatement(Source source, LineScanner lines) throws IOException {
        while (lines.next()) {
            if (isStatement(lines)) {
                return true;
            }
            int length = lines.end() - lines.start();
            if (length > RENAMED.length()
                    && source.renamings < MAX_RENAMINGS
                    && lines.is(lines.start() + 1, lines.start() + 1 + RENAMED.length(), RENAMED)) {
                source.renamings += length + 1;
                lines.meter.excuse(length + 1L);
            }
        }
        return false;
    }

    private static boolean isStatement(LineScanner lines) {
        int p = lines.skipBlanks(lines.start());
        return p < lines.end() && "*\\\"".indexOf(lines.bytes()[p]) < 0;
    }

    private static boolean startsNetlib(LineScanner lines) throws IOException {
        int p = lines.next() ? lines.skipBlanks(lines.start()) : lines.end();
        return p < lines.end() && LpLexer.isDigit(lines.bytes()[p]) && NetlibReader.counts(lines, 8) != null;
    }

    /** Whether the line starts as the first two of an SDPA file do: a whole number, then perhaps a remark. */
    private static boolean startsWithCount(LineScanner lines) {
        byte[] text = lines.bytes();
        int first = lines.start();
        while (first < lines.end() && " \t({+".indexOf(text[first]) >= 0) {
            first++;
        }
        int p = first;
        while (p < lines.end() && LpLexer.isDigit(text[p])) {
            p++;
        }
        int next = lines.skipBlanks(p);
        return p > first
                && (next == lines.end() || "=()}!*\"#".indexOf(text[next]) >= 0 || (next > p && text[next] > '9'));
    }

    private static void refuseForeign(LineScanner lines, String word) throws FormatException {
        if (word.startsWith("<")) {
            throw lines.error("this looks like an HTML or XML page, not a model; a download may have failed");
        }
        if (lines.keyword(lines.start(), lines.end()).startsWith("VERSION HTTPS://GIT-LFS")) {
            throw lines.error("this is a Git LFS pointer, not the model; fetch it with 'git lfs pull'");
        }
        int colon = word.indexOf(':');
        if (word.startsWith("/*")
                || word.startsWith("//")
                || (colon > 0 && LpLexer.opensModel(word.substring(0, colon)))) {
            throw lines.error(LpReader.LP_SOLVE);
        }
    }
}
