package dev.fairway.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The tokens of a CPLEX LP file, one at a time. A token's text is valid until the next is read. */
final class LpLexer {
    enum Token {
        NAME,
        /** A name and its colon. */
        LABEL,
        NUMBER,
        INFINITY,
        PLUS,
        MINUS,
        LESS,
        GREATER,
        EQUAL,
        TIMES,
        POWER,
        OPEN,
        CLOSE,
        SLASH,
        KEYWORD,
        END_OF_FILE
    }

    enum Keyword {
        MINIMISE,
        MAXIMISE,
        CONSTRAINTS,
        BOUNDS,
        GENERAL,
        BINARY,
        SEMI_CONTINUOUS,
        SOS,
        UNSUPPORTED,
        END
    }

    /** The characters that end a name, besides blanks. */
    static final String SEPARATORS = "+-*^<>=:\\";

    static final String NAME_COMMENT = "\\Problem name:";

    private static final int LONGEST_KEYWORD = "semi-continuous".length();
    private static final boolean[] ENDS_NAME = new boolean[256];

    static {
        for (char c : (SEPARATORS + " \t").toCharArray()) {
            ENDS_NAME[c] = true;
        }
    }

    Token token = Token.END_OF_FILE;
    Keyword keyword = Keyword.END;
    int from;
    int to;
    boolean startsLine;

    /** The line of the token before this one. */
    long previousLine;

    private final LineScanner lines;
    private final PartialModel draft;
    private int position;

    LpLexer(LineScanner lines, PartialModel draft) {
        this.lines = lines;
        this.draft = draft;
    }

    /** Whether an upper-case word states the sense. */
    static boolean opensModel(String word) {
        Keyword found = keywordOf(word);
        return found == Keyword.MINIMISE || found == Keyword.MAXIMISE;
    }

    /** The section that upper-case words open, if any. */
    static @Nullable Keyword keywordOf(String words) {
        return switch (words) {
            case "MIN", "MINIMIZE", "MINIMISE", "MINIMUM" -> Keyword.MINIMISE;
            case "MAX", "MAXIMIZE", "MAXIMISE", "MAXIMUM" -> Keyword.MAXIMISE;
            case "SUBJECT TO", "SUBJECT TO:", "SUCH THAT", "ST", "ST.", "S.T." -> Keyword.CONSTRAINTS;
            case "BOUND", "BOUNDS" -> Keyword.BOUNDS;
            case "GEN", "GENERAL", "GENERALS", "INTEGER", "INTEGERS" -> Keyword.GENERAL;
            case "BIN", "BINARY", "BINARIES" -> Keyword.BINARY;
            case "SEMI", "SEMIS", "SEMI-CONTINUOUS" -> Keyword.SEMI_CONTINUOUS;
            case "SOS" -> Keyword.SOS;
            case "LAZY CONSTRAINTS", "USER CUTS", "GENERAL CONSTRAINTS", "PWLOBJ" -> Keyword.UNSUPPORTED;
            case "END" -> Keyword.END;
            default -> null;
        };
    }

    static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }

    /** Whether a character looks like a blank or a minus without being one; in a name it would hide a misreading. */
    static boolean isLookalike(int c) {
        return Character.isSpaceChar(c) || Character.isISOControl(c) || c == 0x2212 || c == 0x200B || c == 0xFEFF;
    }

    void advance() throws IOException {
        previousLine = lines.number();
        startsLine = false;
        position = lines.skipBlanks(position);
        while (atLineEnd()) {
            if (!lines.next()) {
                token = Token.END_OF_FILE;
                return;
            }
            startsLine = true;
            position = lines.skipBlanks(lines.start());
            if (previousLine == 0 && isNameComment()) {
                draft.name = lines.rest(position + NAME_COMMENT.length());
            }
        }
        from = position;
        if (!startsLine || !(readKeyword() || readNumericLabel())) {
            token = readToken(at(from));
        }
    }

    /** For a place in mid-line where no term can stand: makes the token a keyword if it spells one and is no column. */
    void rereadAsKeyword() {
        if (token == Token.NAME && !startsLine && lines.find(draft.columns, from, to) < 0) {
            readKeyword();
        }
    }

    /** Whether the token follows the one before it with no blank between them. */
    boolean touchesPrevious() {
        return token != Token.END_OF_FILE && !startsLine && !LineScanner.isBlank(at(from - 1));
    }

    /** Whether only blanks and a comment follow on this line. */
    boolean atLineEnd() {
        int p = lines.skipBlanks(position);
        return p >= lines.end() || at(p) == '\\';
    }

    boolean is(String word) {
        return token == Token.NAME && lines.is(from, to, word);
    }

    /** Whether the token starts the arrow of an indicator constraint. */
    boolean isArrow() {
        return token == Token.MINUS && at(to) == '>';
    }

    /** The token, for a message. */
    String shown() {
        return token == Token.END_OF_FILE ? "the end of the file" : lines.quoted(from, position);
    }

    private boolean isNameComment() {
        int end = Math.min(lines.end(), position + NAME_COMMENT.length());
        return lines.is(position, end, "\\PROBLEM NAME:");
    }

    private Token readToken(int c) throws FormatException {
        take(from + 1);
        return switch (c) {
            case '+' -> Token.PLUS;
            case '-' -> Token.MINUS;
            case '*' -> Token.TIMES;
            case '^' -> Token.POWER;
            case '[' -> Token.OPEN;
            case ']' -> Token.CLOSE;
            case '<', '>', '=' -> readOperator(c);
            case ':' -> throw lines.error("a colon must follow the name of a row");
            default -> {
                if (c == '/' && token == Token.CLOSE) {
                    yield Token.SLASH;
                }
                yield isDigit(c) || c == '.' ? readNumber() : readName();
            }
        };
    }

    private Token readOperator(int first) {
        int second = at(to);
        int direction = first;
        if (second == '=' || (first == '=' && (second == '<' || second == '>'))) {
            direction = first == '=' ? second : first;
            take(to + 1);
        }
        if (direction == '=') {
            return Token.EQUAL;
        }
        return direction == '<' ? Token.LESS : Token.GREATER;
    }

    private Token readNumber() throws FormatException {
        int p = afterDigits(from);
        if (at(p) == '.') {
            p = afterDigits(p + 1);
        }
        if (at(p) == 'e' || at(p) == 'E') {
            int digits = Decimals.afterSign(lines.bytes(), p + 1, lines.end());
            p = isDigit(at(digits)) ? afterDigits(digits) : p;
        }
        // What follows could start a name, but "2,5x" and "1/2x" were not meant that way.
        int c = at(p);
        if (c == ',' || c == '/' || c == '.' || c == '%' || ((c == '_' || c == '\'') && isDigit(at(p + 1)))) {
            p = lines.tokenEnd(p);
        }
        lines.checkToken(from, p);
        take(p);
        return Token.NUMBER;
    }

    private Token readName() throws FormatException {
        take(nameEnd());
        lines.checkToken(from, to);
        int next = lines.skipBlanks(to);
        if (at(next) == ':') {
            position = next + 1;
            return Token.LABEL;
        }
        return lines.isInfinity(from, to) ? Token.INFINITY : Token.NAME;
    }

    /** Between balanced square brackets, a name may hold anything but a blank or a backslash. */
    private int nameEnd() throws FormatException {
        int depth = 0;
        int p = from;
        for (int c = at(p); !LineScanner.isBlank(c) && c != '\\'; c = at(++p)) {
            if (depth == 0 && (ENDS_NAME[c] || c == ']')) {
                break;
            }
            depth += (c == '[' ? 1 : 0) - (c == ']' ? 1 : 0);
        }
        if (depth > 0) {
            throw lines.error("the name " + lines.quoted(from, p) + " has a '[' that is not closed");
        }
        return p;
    }

    /** A row's name may start with a digit if it starts its line, since the colon leaves no doubt. */
    private boolean readNumericLabel() throws FormatException {
        if (!isDigit(at(from))) {
            return false;
        }
        int p = from;
        while (!ENDS_NAME[at(p)]) {
            p++;
        }
        if (at(p) != ':') {
            return false;
        }
        token = readName();
        return true;
    }

    private boolean readKeyword() {
        int letter = LineScanner.upper(at(from));
        if ("BEGILMPSU".indexOf(letter) < 0) {
            return false;
        }
        int end = wordEnd(from);
        String word = lines.keyword(from, end);
        int second = lines.skipBlanks(end);
        int secondEnd = wordEnd(second);
        Keyword found = LineScanner.isBlank(at(end)) ? keywordOf(word + " " + lines.keyword(second, secondEnd)) : null;
        if (found != null) {
            end = secondEnd;
        } else {
            found = keywordOf(word);
            // No section starts like this, so the word is the name of a row or column.
            boolean isName = ":<>=*^".indexOf(at(second)) >= 0 || lines.is(second, secondEnd, "FREE");
            if (found == null || isName) {
                return false;
            }
            if (startsLine && lines.find(draft.columns, from, end) >= 0) {
                String text = lines.quoted(from, end) + " starts a line, so it is read as a keyword, not as the column";
                draft.warnings.add("keywords", lines.number(), text);
            }
        }
        token = Token.KEYWORD;
        keyword = found;
        take(end);
        return true;
    }

    /** The end of a word, looking no further than is needed to rule out a keyword. */
    private int wordEnd(int first) {
        int p = first;
        while (p - first <= LONGEST_KEYWORD && !LineScanner.isBlank(at(p)) && at(p) != '\\') {
            p++;
        }
        return p;
    }

    private int afterDigits(int first) {
        int p = first;
        while (isDigit(at(p))) {
            p++;
        }
        return p;
    }

    private void take(int end) {
        to = end;
        position = end;
    }

    /** The unsigned byte at a position; a blank past the end of the line. */
    private int at(int p) {
        return p < lines.end() ? lines.bytes()[p] & 0xFF : ' ';
    }
}
