package dev.fairway.io;

import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Problem;
import dev.fairway.model.Vertex;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Reads an MPS basis: a list of departures from "every row basic, every column at its lower bound". */
final class BasisReader {
    private final LineScanner lines;
    private final Fields fields;
    private final Problem problem;
    private final Members columns;
    private final Members rows;

    /** How many columns BS would make basic with no row leaving the basis. */
    private int unpaired;

    BasisReader(LineScanner lines, Fields fields, NamedProblem model) {
        this.lines = lines;
        this.fields = fields;
        this.problem = model.problem();
        this.columns = new Members(
                "column", Spelling.MPS_COLUMN, model.columns(), problem.columnLower(), problem.columnUpper());
        this.rows = new Members("row", Spelling.MPS_ROW, model.rows(), problem.rowLower(), problem.rowUpper());
    }

    BasisFile read() throws IOException {
        for (int j = 0; j < problem.columns(); j++) {
            columns.place(j, false);
        }
        boolean more = true;
        while (more) {
            more = readLine();
        }
        Warnings warnings = new Warnings(lines.source());
        if (unpaired > 0) {
            int members = problem.rows() + unpaired;
            String text = "the basis has " + members + " members for " + problem.rows()
                    + " rows, so slacks stay in place of the columns marked BS";
            warnings.add("the count", 0, text);
        }
        while (lines.next()) {
            if (!fields.isSkipped()) {
                warnings.add("the end", lines.number(), "the text after ENDATA is ignored");
                break;
            }
        }
        return new BasisFile(new Vertex(columns.states, rows.states), warnings.toList());
    }

    /** Returns false at ENDATA. */
    private boolean readLine() throws IOException {
        if (!lines.next()) {
            throw lines.error(lines.number() == 0 ? "the file is empty" : "the file ends before ENDATA");
        }
        if (fields.isSkipped()) {
            return true;
        }
        if (!fields.isHeader()) {
            fields.split();
            readState(fields.keyword(0));
            return true;
        }
        fields.splitAtBlanks();
        if (fields.keyword(0).startsWith("HIGHS")) {
            throw lines.error("this is HiGHS's own basis format; only MPS basis files are read");
        }
        if (!fields.is(0, "NAME") && !fields.is(0, "ENDATA")) {
            throw lines.error("a basis file has NAME, indented lines and ENDATA, but not " + fields.quoted(0));
        }
        return fields.is(0, "NAME");
    }

    private void readState(String code) throws FormatException {
        boolean paired = code.equals("XU") || code.equals("XL");
        if (!paired && !code.equals("UL") && !code.equals("LL") && !code.equals("BS")) {
            throw lines.error(fields.quoted(0) + " is not XU, XL, UL, LL or BS");
        }
        if (fields.count() < (paired ? 3 : 2)) {
            throw fields.expected(code + (paired ? " column row" : " column"));
        }
        int column = columns.claim(1);
        if (paired) {
            columns.states[column] = Vertex.BASIC;
            rows.place(rows.claim(2), code.equals("XU"));
        } else if (code.equals("BS")) {
            unpaired++;
        } else {
            columns.place(column, code.equals("UL"));
        }
    }

    /** The columns, or the rows. All start basic. */
    private final class Members {
        final byte[] states;

        private final String kind;
        private final Spelling spelling;
        private final Names names;
        private final double[] lower;
        private final double[] upper;
        private final BitSet claimed = new BitSet();
        private @Nullable Names standIns;

        Members(String kind, Spelling spelling, Names names, double[] lower, double[] upper) {
            this.kind = kind;
            this.spelling = spelling;
            this.names = names;
            this.lower = lower;
            this.upper = upper;
            this.states = new byte[names.size()];
        }

        /** The member that a field names, which no earlier line may have named. */
        int claim(int field) throws FormatException {
            int member = fields.find(names, field);
            if (member < 0) {
                standIns = standIns == null ? spelling.apply(names) : standIns;
                member = fields.find(standIns, field);
            }
            if (member < 0) {
                throw lines.error("the model has no " + kind + " " + fields.quoted(field));
            }
            if (claimed.get(member)) {
                throw lines.error("the " + kind + " " + fields.quoted(field) + " is named twice");
            }
            claimed.set(member);
            lines.meter.keep(0);
            return member;
        }

        /** Makes a member nonbasic at the side asked for or, if it has no such bound, wherever it can be. */
        void place(int member, boolean atUpper) {
            boolean hasLower = Double.isFinite(lower[member]);
            if (Double.isFinite(upper[member]) && (atUpper || !hasLower)) {
                states[member] = Vertex.AT_UPPER;
            } else {
                states[member] = hasLower ? Vertex.AT_LOWER : Vertex.FREE;
            }
        }
    }
}
