package dev.fairway.io;

import dev.fairway.io.MpsModel.Bound;
import dev.fairway.model.Names;
import dev.fairway.run.Control;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The syntax of MPS and QPS, free or fixed. {@link MpsModel} gives it meaning. */
final class MpsReader {
    private enum Section {
        NAME,
        OBJSENSE,
        OBJNAME,
        ROWS,
        COLUMNS,
        RHS,
        RANGES,
        BOUNDS,
        QUADRATIC,
        ENDATA
    }

    private static final Bound[] BOUND_TYPES = Bound.values();

    private final LineScanner lines;
    private final Fields fields;
    private final MpsModel model;
    private final PartialModel draft;
    private final List<Section> seen = new ArrayList<>();
    private Section section = Section.NAME;

    /** Whether OBJSENSE or OBJNAME still lacks its word. */
    private boolean awaitsWord;

    private long senseCommentLine;
    private boolean inIntegerBlock;
    private byte[] columnName = new byte[32];
    private int columnNameLength;
    private Names sets = new Names();
    private @Nullable MpsQuadratic quadratic;

    private MpsReader(LineScanner lines, Fields fields) {
        this.lines = lines;
        this.fields = fields;
        this.model = new MpsModel(lines);
        this.draft = model.draft;
    }

    static ModelFile read(Source source, Control control) throws IOException {
        return Fields.eitherLayout(source, control, false, new Fields.Reading<ModelFile>() {
            @Override
            public ModelFile read(LineScanner lines, Fields fields) throws IOException {
                return new MpsReader(lines, fields).readAll();
            }
        });
    }

    private ModelFile readAll() throws IOException {
        while (section != Section.ENDATA) {
            if (!lines.next()) {
                throw lines.error("the file ends before ENDATA; it may be cut short");
            }
            readLine();
        }
        if (senseCommentLine > 0 && !has(Section.OBJSENSE)) {
            String text = "the comment *SENSE:Maximize does not set the sense, so the file asks for a minimum;"
                    + " to maximise, add an OBJSENSE section or override the sense";
            draft.warnings.add("the sense", senseCommentLine, text);
        }
        draft.ignoreRest("ENDATA");
        return model.finish(quadratic);
    }

    private void readLine() throws FormatException {
        if (fields.isSkipped()) {
            if (!has(Section.ROWS) && lines.keyword(lines.start(), lines.end()).startsWith("*SENSE:MAX")) {
                senseCommentLine = lines.number();
            }
        } else if (awaitsWord) {
            fields.splitAtBlanks();
            readWord(0);
        } else if (fields.isHeader()) {
            readHeader();
        } else {
            readData();
        }
    }

    private void readData() throws FormatException {
        if (section != Section.COLUMNS && !has(Section.ROWS)) {
            throw lines.error("expected a section header such as ROWS, in column 1, but found "
                    + lines.quoted(lines.start(), lines.end()));
        }
        fields.split();
        if (section == Section.COLUMNS) {
            readEntries();
        } else if (section == Section.ROWS) {
            readRow();
        } else if (section == Section.BOUNDS) {
            readBound();
        } else if (section == Section.RHS || section == Section.RANGES) {
            readSides();
        } else if (section == Section.QUADRATIC && quadratic != null) {
            readQuadratic(quadratic);
        } else {
            throw lines.error("expected a section header but found " + fields.quoted(0));
        }
    }

    private void readHeader() throws FormatException {
        fields.splitAtBlanks();
        String word = fields.keyword(0);
        Section next = sectionOf(word);
        checkOrder(next, word);
        seen.add(next);
        section = next;
        sets = new Names();
        if (next == Section.NAME) {
            draft.name = lines.rest(fields.to(0));
        } else if (next == Section.OBJSENSE || next == Section.OBJNAME) {
            awaitsWord = true;
            if (fields.count() > 1) {
                readWord(1);
            }
        } else if (word.equals("QSECTION") && fields.count() > 1 && row(1) != MpsModel.OBJECTIVE) {
            throw lines.error("quadratic rows (QSECTION on a constraint) are not supported");
        } else if (fields.count() > (word.equals("QSECTION") ? 2 : 1)) {
            throw lines.error(
                    "unexpected " + fields.quoted(1) + " after " + word + "; a data line starts with a blank");
        } else if (next == Section.QUADRATIC) {
            quadratic = new MpsQuadratic(lines, draft, word.equals("QMATRIX"));
        }
    }

    private Section sectionOf(String word) throws FormatException {
        return switch (word) {
            case "NAME" -> Section.NAME;
            case "OBJSENSE", "OBJSENS" -> Section.OBJSENSE;
            case "OBJNAME" -> Section.OBJNAME;
            case "ROWS" -> Section.ROWS;
            case "COLUMNS" -> Section.COLUMNS;
            case "RHS" -> Section.RHS;
            case "RANGES" -> Section.RANGES;
            case "BOUNDS" -> Section.BOUNDS;
            case "ENDATA" -> Section.ENDATA;
            case "QUADOBJ", "QMATRIX", "QSECTION" -> Section.QUADRATIC;
            case "SOS", "SETS" -> throw unsupported("SOS constraints", word);
            case "QCMATRIX" -> throw unsupported("quadratic rows", word);
            case "CSECTION" -> throw unsupported("cone constraints", word);
            case "INDICATORS" -> throw unsupported("indicator constraints", word);
            case "LAZYCONS", "USERCUTS" -> throw unsupported("lazy constraints and cuts", word);
            case "GENCONS", "PWLOBJ" -> throw unsupported("general and piecewise-linear terms", word);
            default -> throw lines.error(fields.quoted(0) + " is not an MPS section; a data line starts with a blank");
        };
    }

    private void checkOrder(Section next, String word) throws FormatException {
        if (has(next)) {
            throw lines.error("a second " + (next == Section.QUADRATIC ? "quadratic" : word) + " section");
        }
        if ((next == Section.NAME || next == Section.OBJNAME) && has(Section.ROWS)) {
            throw lines.error(word + " must come before ROWS");
        }
        boolean needsRows =
                next != Section.NAME && next != Section.OBJSENSE && next != Section.OBJNAME && next != Section.ROWS;
        if (needsRows && !has(Section.ROWS)) {
            throw lines.error("the ROWS section is missing before " + word);
        }
        if (needsRows && next != Section.COLUMNS && !has(Section.COLUMNS)) {
            throw lines.error("the COLUMNS section is missing before " + word);
        }
        if (next == Section.COLUMNS && model.awaitsObjective()) {
            throw lines.error("OBJNAME names " + LineScanner.quote(draft.objectiveName) + ", which is not an N row");
        }
    }

    private void readWord(int field) throws FormatException {
        awaitsWord = false;
        String word = lines.rest(fields.from(field));
        if (section == Section.OBJNAME) {
            draft.objectiveName = word;
            return;
        }
        draft.maximise = switch (fields.count() == field + 1 ? fields.keyword(field) : "") {
            case "MAX", "MAXIMIZE", "MAXIMISE" -> true;
            case "MIN", "MINIMIZE", "MINIMISE" -> false;
            default -> throw lines.error("OBJSENSE must be MAX or MIN, not " + LineScanner.quote(word));
        };
    }

    private void readRow() throws FormatException {
        if ((fields.count() != 2 && !fields.startsWithDollar(2)) || fields.to(0) - fields.from(0) != 1) {
            throw fields.expected("type row");
        }
        model.addRow(lines.bytes()[fields.from(0)], fields.from(1), fields.to(1));
    }

    private void readEntries() throws FormatException {
        if (fields.count() >= 3 && lines.bytes()[fields.from(1)] == '\'' && fields.is(1, "'MARKER'")) {
            readMarker();
            return;
        }
        if (fields.count() == 4 && fields.is(2, "'MARKER'")) {
            throw unsupported("SOS constraints", "a marker");
        }
        // In fixed format a blank name continues the column above.
        int first = fields.lacksFirstName() && model.hasColumn() ? 0 : 1;
        dropComment(first + 2);
        if (fields.count() != first + 2 && fields.count() != first + 4) {
            throw fields.expected("column row value [row value]");
        }
        if (first == 1) {
            selectColumn(fields.from(0), fields.to(0));
        }
        for (int field = first; field < fields.count(); field += 2) {
            model.addEntry(row(field), fields.finite(field + 1));
        }
    }

    private void selectColumn(int from, int to) throws FormatException {
        if (Arrays.equals(columnName, 0, columnNameLength, lines.bytes(), from, to)) {
            return;
        }
        columnNameLength = to - from;
        if (columnNameLength > columnName.length) {
            columnName = new byte[2 * columnNameLength];
        }
        System.arraycopy(lines.bytes(), from, columnName, 0, columnNameLength);
        int column = model.selectColumn(from, to);
        if (inIntegerBlock) {
            draft.markInteger(column);
        }
    }

    private void readMarker() throws FormatException {
        if (fields.is(2, "'SOSORG'") || fields.is(2, "'SOSEND'")) {
            throw unsupported("SOS constraints", "a marker");
        }
        inIntegerBlock = fields.is(2, "'INTORG'");
        if (fields.count() != 3 || !(inIntegerBlock || fields.is(2, "'INTEND'"))) {
            throw lines.error("a marker line must end in 'INTORG' or 'INTEND'");
        }
        columnNameLength = 0;
    }

    private void readSides() throws FormatException {
        if (fields.count() > 3 && model.findRow(fields.from(2), fields.to(2)) == MpsModel.UNKNOWN) {
            dropComment(3);
        }
        if (fields.count() < 2 || fields.count() > 5) {
            throw fields.expected("[set] row value [row value]");
        }
        int first = fields.count() % 2;
        if (first == 0
                && model.findRow(fields.from(0), fields.to(0)) == MpsModel.UNKNOWN
                && model.findRow(fields.from(1), fields.to(1)) != MpsModel.UNKNOWN) {
            throw fields.expected("[set] row value [row value]");
        }
        boolean used = first == 0 || isFirstSet(0);
        for (int field = first; field < fields.count(); field += 2) {
            int row = row(field);
            double value = row == MpsModel.OBJECTIVE && section == Section.RHS
                    ? fields.finite(field + 1)
                    : fields.bound(field + 1);
            if (used && section == Section.RHS) {
                model.setSide(row, value);
            } else if (used) {
                model.setRange(row, value);
            }
        }
    }

    private void readBound() throws FormatException {
        Bound type = boundType();
        int count = fields.count();
        if (count > 4 || count < (type.takesValue() ? 3 : 2)) {
            throw fields.expected(type.takesValue() ? "type [set] column value" : "type [set] column");
        }
        boolean hasSet = count == 4 || (count == 3 && startsWithSet(type));
        int field = hasSet ? 2 : 1;
        int column = fields.find(draft.columns, field);
        if (column < 0 && count == 4 && !type.takesValue() && fields.find(draft.columns, 3) >= 0) {
            // In fixed format this is a set with a space in its name, and then a column.
            throw fields.expected("type [set] column");
        }
        double value = type.takesValue() || count == 4 ? fields.bound(count - 1) : 0;
        if (!hasSet || isFirstSet(1)) {
            model.setBound(type, column >= 0 ? column : addEmptyColumn(field), value);
        }
    }

    /** Whether the two fields after a bound's type are "set column", and not "column value". */
    private boolean startsWithSet(Bound type) throws FormatException {
        boolean firstIsColumn = fields.find(draft.columns, 1) >= 0;
        boolean firstIsSet = fields.find(sets, 1) >= 0;
        boolean lastIsColumn = fields.find(draft.columns, 2) >= 0;
        if (type.takesValue()) {
            if (!firstIsColumn && (firstIsSet || lastIsColumn)) {
                throw lines.error("the " + type + " bound of column " + fields.quoted(2) + " has no value");
            }
            return false;
        }
        boolean lastIsNumber = !Double.isNaN(Decimals.parse(lines.bytes(), fields.from(2), fields.to(2)));
        if (firstIsColumn && !firstIsSet && !lastIsColumn && !lastIsNumber) {
            throw lines.error("it is unclear whether this bound is for the column " + fields.quoted(1) + " or for "
                    + fields.quoted(2) + ", which is not declared in COLUMNS");
        }
        return lastIsColumn || !lastIsNumber || (firstIsSet && !firstIsColumn);
    }

    private int addEmptyColumn(int field) throws FormatException {
        String text = "the column " + fields.quoted(field) + " is not declared in COLUMNS, so it is a new, empty one";
        draft.warnings.add("undeclared columns", lines.number(), text);
        return draft.column(fields.from(field), fields.to(field));
    }

    private Bound boundType() throws FormatException {
        for (Bound type : BOUND_TYPES) {
            if (fields.is(0, type.name())) {
                return type;
            }
        }
        if (fields.is(0, "SC") || fields.is(0, "SI")) {
            throw unsupported("semi-continuous columns", "bound type " + fields.keyword(0));
        }
        throw lines.error(fields.quoted(0) + " is not a bound type");
    }

    private void readQuadratic(MpsQuadratic into) throws FormatException {
        if (fields.count() != 3 && fields.count() != 5) {
            throw fields.expected("column column value");
        }
        for (int field = 1; field < fields.count(); field += 2) {
            into.add(column(0), column(field), fields.finite(field + 1));
            if (lines.exact.on) {
                lines.exact.checkQuadratic(fields.finite(field + 1));
            }
        }
    }

    private void dropComment(int field) {
        if (fields.startsWithDollar(field) && model.findRow(fields.from(field), fields.to(field)) == MpsModel.UNKNOWN) {
            fields.keepFirst(field);
        }
    }

    private boolean isFirstSet(int field) {
        int set = fields.find(sets, field);
        if (set < 0) {
            set = lines.add(sets, fields.from(field), fields.to(field));
            if (set > 0) {
                model.warnOfIgnoredSet(section.name(), fields.from(field), fields.to(field));
            }
        }
        return set == 0;
    }

    private int row(int field) throws FormatException {
        int row = model.findRow(fields.from(field), fields.to(field));
        if (row == MpsModel.UNKNOWN) {
            throw lines.error("the row " + fields.quoted(field) + " is not declared in ROWS");
        }
        return row;
    }

    private int column(int field) throws FormatException {
        int column = fields.find(draft.columns, field);
        if (column < 0) {
            throw lines.error("the column " + fields.quoted(field) + " is not declared in COLUMNS");
        }
        return column;
    }

    private boolean has(Section wanted) {
        return seen.contains(wanted);
    }

    private FormatException unsupported(String feature, String spelling) {
        return lines.error(feature + " (" + spelling + ") are not supported");
    }
}
