package dev.fairway.io;

import dev.fairway.model.Names;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** The names that a format can hold, and stand-ins for those it cannot. */
enum Spelling {
    MPS_ROW,
    MPS_COLUMN,
    LP;

    /** A stand-in keeps at most this many characters of the name. */
    private static final int STEM = 200;

    /** The names as they are written: all distinct, and changed only where they must be. */
    Names apply(Names names) {
        int firstBad = 0;
        while (firstBad < names.size() && allows(names.get(firstBad))) {
            firstBad++;
        }
        if (firstBad == names.size()) {
            return names;
        }
        Names written = new Names();
        for (int k = 0; k < names.size(); k++) {
            String name = names.get(k);
            written.add(allows(name) ? name : standIn(name, k, names, written));
        }
        return written;
    }

    /** The objective's name as it is written, which must differ from the rows'. */
    String objective(String name, Names writtenRows) {
        String wanted = name.isEmpty() ? "obj" : name;
        return allows(wanted) && writtenRows.find(wanted) < 0 ? wanted : standIn(wanted, 0, writtenRows, writtenRows);
    }

    private boolean allows(String name) {
        if (name.isEmpty() || name.getBytes(StandardCharsets.UTF_8).length > LineScanner.MAX_TOKEN_BYTES) {
            return false;
        }
        int depth = 0;
        for (int k = 0; k < name.length(); k++) {
            char c = name.charAt(k);
            depth += (c == '[' ? 1 : 0) - (c == ']' ? 1 : 0);
            if (!allows(c) || (this == LP && depth < 0)) {
                return false;
            }
        }
        // To HiGHS, a semicolon at the start of a name opens a comment.
        return (this != LP || (depth == 0 && "0123456789.[;".indexOf(name.charAt(0)) < 0))
                && !isReserved(name.toUpperCase(Locale.ROOT));
    }

    private boolean allows(char c) {
        if (this != LP) {
            return c > ' ';
        }
        return !LpLexer.isLookalike(c) && LpLexer.SEPARATORS.indexOf(c) < 0;
    }

    /** A column starts its lines of MPS, where HiGHS takes the headers that have an argument even if indented. */
    private boolean isReserved(String upper) {
        return switch (upper) {
            case "'MARKER'" -> this != LP;
            case "NAME", "OBJSENSE", "QSECTION", "QCMATRIX", "CSECTION" -> this == MPS_COLUMN;
            case "INF", "INFINITY", "NAN", "FREE" -> this == LP;
            default -> this == LP && LpLexer.keywordOf(upper) != null;
        };
    }

    private String standIn(String name, int position, Names taken, Names alsoTaken) {
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < name.length() && (k < STEM || Character.isLowSurrogate(name.charAt(k))); k++) {
            char c = name.charAt(k);
            text.append(allows(c) && (this != LP || (c != '[' && c != ']')) ? c : '_');
        }
        if (!allows(text.toString())) {
            text.insert(0, '_');
        }
        while (taken.find(text.toString()) >= 0 || alsoTaken.find(text.toString()) >= 0) {
            text.append('_').append(position + 1);
        }
        return text.toString();
    }
}
