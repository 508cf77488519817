package dev.fairway.io;

import dev.fairway.io.LpLexer.Keyword;
import dev.fairway.io.LpLexer.Token;
import dev.fairway.model.Names;
import dev.fairway.model.Place;
import dev.fairway.model.Problem;
import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.IntList;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import dev.fairway.sparse.Vectors;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.BitSet;

/** The grammar of CPLEX LP files. Each method starts at its first token and leaves the lexer at the one after its last. */
final class LpReader {
    static final String LP_SOLVE = "this looks like lp_solve's LP format, which is not supported;"
            + " in CPLEX LP, 'Minimize' or 'Maximize' has no colon, and no line ends in ';'";

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final LineScanner lines;
    private final PartialModel draft;
    private final LpLexer lexer;
    private final ExactReading exact;
    private final Names labels = new Names();
    private final BitSet unlabelled = new BitSet();
    private final BitSet binary = new BitSet();
    private final DoubleList rowLower = new DoubleList();
    private final DoubleList rowUpper = new DoubleList();
    private final Triplets quadratic = new Triplets();

    /** A', so each run is a row. */
    private final EntryRuns entries;

    /** For each column, the position of its latest entry, or -1. */
    private final IntList latestEntry = new IntList();

    private boolean inObjective = true;
    private int rowStart;
    private long quadraticLine;

    /** Of the expression being read: the sum of its constants, how many terms it has, and whether one has a column. */
    private double constant;

    private BigDecimal exactConstant = BigDecimal.ZERO;
    private int terms;
    private boolean hasColumn;

    LpReader(LineScanner lines) {
        this.lines = lines;
        this.exact = lines.exact;
        this.draft = new PartialModel(lines);
        this.lexer = new LpLexer(lines, draft);
        this.entries = new EntryRuns(lines);
    }

    ModelFile read() throws IOException {
        lexer.advance();
        readObjective();
        while (at(Token.KEYWORD) && lexer.keyword != Keyword.END) {
            readSection(lexer.keyword);
        }
        if (!at(Token.KEYWORD)) {
            throw expected("'End'");
        }
        if (!lexer.atLineEnd()) {
            throw lines.error("nothing may follow 'End' on its line; a column of that name cannot start a line");
        }
        draft.ignoreRest("End");
        draft.settleNegativeUppers(0, "so its lower bound stays 0 and the model is infeasible");
        for (int j = binary.nextSetBit(0); j >= 0; j = binary.nextSetBit(j + 1)) {
            draft.lower.set(j, Math.max(0, draft.lower.get(j)));
            draft.upper.set(j, Math.min(1, draft.upper.get(j)));
            exact.narrowToBinary(j);
        }
        int columns = draft.columns.size();
        SparseMatrix q = quadratic.toMatrix(columns, columns);
        if (!Double.isFinite(Vectors.maxNorm(q.value()))) {
            throw lines.error(quadraticLine, "a sum of quadratic terms is too large");
        }
        SparseMatrix matrix = entries.transposed(columns, rowLower.size());
        return draft.finish(matrix, q, rowNames(), rowLower.toArray(), rowUpper.toArray());
    }

    private void readObjective() throws IOException {
        if (at(Token.LABEL) && LpLexer.opensModel(lines.keyword(lexer.from, lexer.to))) {
            throw lines.error(LP_SOLVE);
        }
        if (!at(Token.KEYWORD) || (lexer.keyword != Keyword.MINIMISE && lexer.keyword != Keyword.MAXIMISE)) {
            throw expected("'Minimize' or 'Maximize'");
        }
        draft.maximise = lexer.keyword == Keyword.MAXIMISE;
        lexer.advance();
        if (at(Token.LABEL)) {
            draft.objectiveName = lines.text(lexer.from, lexer.to);
            lexer.advance();
        }
        beginExpression();
        endObjectiveAtTwoWords();
        readTerms();
        lexer.rereadAsKeyword();
        if (!atSectionEnd()) {
            throw expected("'+', '-' or 'Subject To'");
        }
        draft.constant = constant;
        exact.set(Place.OBJECTIVE, Place.OBJECTIVE, exactConstant);
        inObjective = false;
    }

    /** A column could stand here, but no column is followed by "to" or "that". */
    private void endObjectiveAtTwoWords() {
        if (inObjective && (lexer.is("SUBJECT") || lexer.is("SUCH"))) {
            lexer.rereadAsKeyword();
        }
    }

    private void readSection(Keyword section) throws IOException {
        if (section == Keyword.MINIMISE || section == Keyword.MAXIMISE) {
            throw lines.error(lexer.shown() + " starts a second objective");
        }
        String title = lexer.shown();
        long line = lines.number();
        lexer.advance();
        while (hasStatement(section)) {
            switch (section) {
                case CONSTRAINTS -> readRow();
                case BOUNDS -> readBound();
                case GENERAL, BINARY -> readInteger(section == Keyword.BINARY);
                case SOS -> throw lines.error(line, "SOS constraints are not supported");
                case SEMI_CONTINUOUS -> throw lines.error(line, "semi-continuous columns are not supported");
                default -> throw lines.error(line, "the section " + title + " is not supported");
            }
        }
    }

    /** Only in the rows may a statement start with a term. */
    private boolean hasStatement(Keyword section) {
        if (section != Keyword.CONSTRAINTS) {
            lexer.rereadAsKeyword();
        }
        return !atSectionEnd();
    }

    private void readRow() throws IOException {
        beginRow();
        double left = readLeft();
        BigDecimal exactLeft = Double.isInfinite(left) ? exact.of(left) : exactConstant;
        Token operator = readOperator();
        if (hasColumn || terms == 0) {
            endRow(operator, readLimit());
            return;
        }
        // Only a number so far: the first limit of a two-sided row, or all there is of a row without columns.
        beginExpression();
        double sign = readSigns();
        if (at(Token.NUMBER)) {
            double number = sign * number();
            lexer.advance();
            if (atRowEnd()) {
                constant = left;
                exactConstant = exactLeft;
                endRow(operator, Problem.asBound(number));
                return;
            }
            if (lexer.startsLine && atTerm()) {
                throw rowError("it is unclear whether this row ends here; give the next row a name, or join the lines");
            }
            finishTerm(number);
        } else {
            readTerm(sign);
        }
        readTerms();
        if (operator == Token.EQUAL || !at(operator)) {
            throw rowError("a row that starts with a number and an operator must be 'lower <= expression <= upper'");
        }
        lexer.advance();
        double first = Problem.asBound(left);
        double second = readLimit();
        exact.setLimit(rowLower.size(), operator == Token.LESS ? Place.LOWER : Place.UPPER, exactLeft, exactConstant);
        exact.setLimit(
                rowLower.size(), operator == Token.LESS ? Place.UPPER : Place.LOWER, exact.of(second), exactConstant);
        endRow(operator == Token.LESS ? first : second, operator == Token.LESS ? second : first);
    }

    private void beginRow() throws IOException {
        int row = rowLower.size();
        lines.checkSize(row, PartialModel.MAX_NAMES, "rows");
        entries.begin(row);
        rowStart = entries.size();
        if (!at(Token.LABEL)) {
            lines.meter.keep(2 * Footprint.NAME);
            unlabelled.set(row);
        } else if (lines.add(labels, lexer.from, lexer.to) < 0) {
            throw lines.error("the row " + lines.quoted(lexer.from, lexer.to) + " is declared twice");
        } else {
            lexer.advance();
        }
        beginExpression();
    }

    /** Reads up to a row's first operator, and returns the sum of the constants, which may be one infinity. */
    private double readLeft() throws IOException {
        if (!atTerm()) {
            return 0;
        }
        double sign = readSigns();
        if (at(Token.INFINITY)) {
            terms++;
            lexer.advance();
            return sign * INFINITY;
        }
        readTerm(sign);
        readTerms();
        return constant;
    }

    private void endRow(Token operator, double limit) throws FormatException {
        double lower = operator == Token.LESS ? -INFINITY : limit;
        double upper = operator == Token.GREATER ? INFINITY : limit;
        exact.setLimit(rowLower.size(), Place.LOWER, exact.of(lower), exactConstant);
        exact.setLimit(rowLower.size(), Place.UPPER, exact.of(upper), exactConstant);
        endRow(lower, upper);
    }

    /** Ends a row with the limits as written; the expression's constant moves across. */
    private void endRow(double lower, double upper) throws FormatException {
        if (lexer.isArrow()) {
            throw lines.error("indicator constraints are not supported");
        }
        lexer.rereadAsKeyword();
        if (!lexer.startsLine && !atRowEnd()) {
            throw lines.error(
                    lexer.is(";")
                            ? LP_SOLVE
                            : "a row ends at the number after its operator, but " + lexer.shown() + " follows");
        }
        double movedLower = Problem.asBound(lower - constant + 0.0);
        double movedUpper = Problem.asBound(upper - constant + 0.0);
        draft.checkRow(movedLower, movedUpper, lexer.previousLine);
        rowLower.add(movedLower);
        rowUpper.add(movedUpper);
    }

    private void beginExpression() {
        constant = 0;
        exactConstant = BigDecimal.ZERO;
        terms = 0;
        hasColumn = false;
    }

    /** Every term but the first needs a sign. */
    private void readTerms() throws IOException {
        while (atSign() || (terms == 0 && atTerm())) {
            readTerm(readSigns());
        }
    }

    private void readTerm(double sign) throws IOException {
        if (at(Token.OPEN)) {
            readQuadratic(sign);
        } else if (at(Token.NAME)) {
            exact.note(BigDecimal.ONE);
            finishTerm(sign);
        } else if (at(Token.NUMBER) || at(Token.INFINITY)) {
            double coefficient = sign * number();
            lexer.advance();
            endObjectiveAtTwoWords();
            finishTerm(coefficient);
        } else {
            throw expected("a number or a column");
        }
    }

    /** Adds a term whose coefficient has been read: a multiple of the column that follows, or else a constant. */
    private void finishTerm(double coefficient) throws IOException {
        terms++;
        skipTimes();
        if (!at(Token.NAME)) {
            constant = checkSum(constant + coefficient);
            exactConstant = exact.plus(exactConstant, coefficient);
            return;
        }
        hasColumn = true;
        int column = column();
        exact.add(inObjective ? Place.OBJECTIVE : rowLower.size(), column, coefficient);
        if (inObjective) {
            draft.cost.set(column, checkSum(draft.cost.get(column) + coefficient));
        } else if (latestEntry.get(column) >= rowStart) {
            checkSum(entries.increase(latestEntry.get(column), coefficient));
        } else {
            latestEntry.set(column, entries.size());
            entries.add(column, coefficient);
        }
        lexer.advance();
        if (at(Token.TIMES) || at(Token.POWER)) {
            throw lines.error(
                    inObjective
                            ? "a coefficient comes before its column, and quadratic terms stand in '[ ... ] / 2'"
                            : "a coefficient comes before its column, and quadratic rows are not supported");
        }
    }

    private void readQuadratic(double outerSign) throws IOException {
        if (!inObjective) {
            throw lines.error("quadratic rows are not supported");
        }
        terms++;
        quadraticLine = lines.number();
        lexer.advance();
        for (boolean first = true; !at(Token.CLOSE); first = false) {
            if (!first && !atSign()) {
                throw expected("'+', '-' or ']'");
            }
            readProduct(outerSign * readSigns());
        }
        lexer.advance();
        if (!at(Token.SLASH)) {
            throw rowError("the quadratic part of the objective must end in '] / 2'");
        }
        lexer.advance();
        readTwo("2 after '] /'");
    }

    private void readProduct(double sign) throws IOException {
        double coefficient = sign;
        if (at(Token.NUMBER)) {
            coefficient *= number();
            lexer.advance();
            skipTimes();
        }
        exact.checkQuadratic(coefficient);
        int first = readColumn();
        int second = first;
        if (at(Token.POWER)) {
            lexer.advance();
            readTwo("the power 2");
        } else if (at(Token.TIMES)) {
            lexer.advance();
            second = readColumn();
        } else {
            throw expected("'^ 2' or '* column'");
        }
        lines.checkSize(quadratic.size(), PartialModel.MAX_ENTRIES, "entries");
        lines.meter.keep((first == second ? 1L : 2L) * Footprint.QUADRATIC_ENTRY);
        if (first == second) {
            quadratic.add(first, first, coefficient);
        } else {
            quadratic.add(first, second, coefficient / 2);
            quadratic.add(second, first, coefficient / 2);
        }
    }

    private void readTwo(String what) throws IOException {
        if (!at(Token.NUMBER) || number() != 2) {
            throw expected(what);
        }
        lexer.advance();
    }

    private void readBound() throws IOException {
        if (at(Token.NAME)) {
            int column = readColumn();
            if (lexer.is("FREE")) {
                draft.setBounds(column, -INFINITY, INFINITY);
                lexer.advance();
            } else {
                readBoundAfter(column, readOperator());
            }
        } else {
            double limit = readLimit();
            Token operator = readOperator();
            int column = column();
            setBound(column, operator != Token.GREATER, operator != Token.LESS, limit);
            lexer.advance();
            if (operator != Token.EQUAL && at(operator)) {
                readBoundAfter(column, readOperator());
            }
        }
        if (lexer.touchesPrevious()) {
            throw lines.error(lexer.is(";") ? LP_SOLVE : "a blank must follow a bound, but " + lexer.shown() + " does");
        }
    }

    private void readBoundAfter(int column, Token operator) throws IOException {
        setBound(column, operator != Token.LESS, operator != Token.GREATER, readSigns() * limit());
        lexer.advance();
    }

    private void setBound(int column, boolean lower, boolean upper, double limit) throws FormatException {
        if (lower) {
            draft.setLower(column, limit + 0.0);
        }
        if (upper) {
            draft.setUpper(column, limit + 0.0);
        }
    }

    private void readInteger(boolean isBinary) throws IOException {
        int column = column();
        draft.markInteger(column);
        if (isBinary) {
            binary.set(column);
        }
        lexer.advance();
    }

    private Token readOperator() throws IOException {
        Token operator = lexer.token;
        if (operator != Token.LESS && operator != Token.GREATER && operator != Token.EQUAL) {
            throw atRowEnd() && !at(Token.END_OF_FILE)
                    ? rowError("the operator '<=', '>=' or '=' is missing before " + lexer.shown())
                    : expected("a sign or the operator '<=', '>=' or '='");
        }
        lexer.advance();
        return operator;
    }

    private double readSigns() throws IOException {
        double sign = 1;
        while (atSign()) {
            sign = at(Token.MINUS) ? -sign : sign;
            lexer.advance();
        }
        return sign;
    }

    private double readLimit() throws IOException {
        double limit = readSigns() * limit();
        lexer.advance();
        return limit;
    }

    private int readColumn() throws IOException {
        int column = column();
        lexer.advance();
        return column;
    }

    private void skipTimes() throws IOException {
        if (at(Token.TIMES)) {
            lexer.advance();
            if (!at(Token.NAME)) {
                throw expected("a column after '*'");
            }
        }
    }

    private int column() throws FormatException {
        if (!at(Token.NAME)) {
            throw expected("a column");
        }
        int column = draft.column(lexer.from, lexer.to);
        if (column == latestEntry.size()) {
            latestEntry.add(-1);
            checkNewName();
        }
        return column;
    }

    private void checkNewName() throws FormatException {
        String name = lines.text(lexer.from, lexer.to);
        for (int k = 0; k < name.length(); k++) {
            if (LpLexer.isLookalike(name.charAt(k))) {
                throw lines.error(lexer.shown() + " holds a character that only looks like a blank or a minus");
            }
        }
        if (lexer.is("NAN")) {
            throw lines.error(lexer.shown() + " is not a number, and cannot name a column");
        }
    }

    private double number() throws FormatException {
        return lines.finite(lexer.from, lexer.to);
    }

    private double limit() throws FormatException {
        if (!at(Token.NUMBER) && !at(Token.INFINITY)) {
            throw expected("a number");
        }
        return lines.bound(lexer.from, lexer.to);
    }

    private double checkSum(double sum) throws FormatException {
        if (Double.isInfinite(sum)) {
            throw lines.error("a sum of terms is too large");
        }
        return sum;
    }

    /** The labels, with R and its number for each row that has none, lengthened until it differs from every label. */
    private Names rowNames() {
        if (unlabelled.isEmpty()) {
            return labels;
        }
        Names names = new Names();
        int label = 0;
        for (int i = 0; i < rowLower.size(); i++) {
            lines.checkpointAt(i);
            StringBuilder name = new StringBuilder(unlabelled.get(i) ? "R" + (i + 1) : labels.get(label++));
            while (unlabelled.get(i) && labels.find(name.toString()) >= 0) {
                name.append('_');
            }
            names.add(name.toString());
        }
        return names;
    }

    private boolean at(Token token) {
        return lexer.token == token;
    }

    private boolean atSign() {
        return at(Token.PLUS) || at(Token.MINUS);
    }

    private boolean atTerm() {
        return atSign() || at(Token.NUMBER) || at(Token.NAME) || at(Token.OPEN) || at(Token.INFINITY);
    }

    private boolean atSectionEnd() {
        return at(Token.KEYWORD) || at(Token.END_OF_FILE);
    }

    private boolean atRowEnd() {
        return at(Token.LABEL) || atSectionEnd();
    }

    private FormatException expected(String what) {
        return lines.error(
                at(Token.END_OF_FILE)
                        ? "the file ends before 'End'; it may be cut short"
                        : "expected " + what + " but found " + lexer.shown());
    }

    /** A refusal of what came before the current token, which may be on a later line. */
    private FormatException rowError(String reason) {
        return lines.error(lexer.previousLine, reason);
    }
}
