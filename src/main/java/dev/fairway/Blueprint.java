package dev.fairway;

import dev.fairway.model.ExactData;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Origin;
import dev.fairway.model.Place;
import dev.fairway.model.Problem;
import dev.fairway.newton.PlanCache;
import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The model inside a {@link ModelBuilder}. Each edit checks all that it is given before it changes anything. */
final class Blueprint {
    static final String DROPPED_QUADRATIC = "minimise or maximise replaced the whole objective, and so dropped its"
            + " quadratic terms; add them afterwards, or pass a QuadraticExpression";

    final Roster variables;
    final Roster constraints;
    String name;
    boolean maximise;

    private final Origin origin;
    private final PlanCache plans;
    private final String objectiveName;

    /** Whether it comes from a file whose numbers were rounded, which no later decimal undoes. */
    private final boolean startsRounded;

    private Triplets matrix = new Triplets();
    private Triplets quadratic = new Triplets();
    private DoubleList cost;
    private double constant;

    /** Whether quadratic terms have been added piecemeal since the objective was last stated. */
    private boolean addedQuadratic;

    private boolean droppedQuadratic;

    /** Null until there is a decimal. From then on, all that is added to a coefficient goes here, and is not rounded. */
    private @Nullable Remainders remainders;

    Blueprint() {
        Lineage lineage = new Lineage();
        variables = new Roster("x", lineage.variables(), new Names(), new double[0], new double[0]);
        constraints = new Roster("r", lineage.constraints(), new Names(), new double[0], new double[0]);
        name = "";
        origin = Origin.BUILT;
        plans = new PlanCache();
        objectiveName = "";
        startsRounded = false;
        cost = new DoubleList();
    }

    Blueprint(Model model) {
        NamedProblem data = model.data();
        Problem p = data.problem();
        variables = new Roster("x", model.lineage().variables(), data.columns(), p.columnLower(), p.columnUpper());
        constraints = new Roster("r", model.lineage().constraints(), data.rows(), p.rowLower(), p.rowUpper());
        name = data.name();
        maximise = p.maximise();
        origin = model.origin();
        plans = model.plans();
        objectiveName = data.objectiveName();
        startsRounded = origin.file() != null && data.exact() == null;
        matrix.addBlock(p.matrix(), 0, 0);
        quadratic.addBlock(p.quadratic(), 0, 0);
        cost = new DoubleList(p.cost());
        constant = p.constant();
        droppedQuadratic = origin.warnings().contains(DROPPED_QUADRATIC);
        ExactData exact = data.exact();
        remainders = exact == null ? null : new Remainders(exact);
    }

    int slotOf(Variable variable) {
        return variables.slotOf(variable.owner(), variable.serial(), variable.name());
    }

    int slotOf(Constraint constraint) {
        return constraints.slotOf(constraint.owner(), constraint.serial(), constraint.name());
    }

    Variable addVariable(String variableName, double lower, double upper) {
        int slot = variables.add(variableName, lower, upper);
        cost.add(0);
        return new Variable(variables.numbering(), slot, variables.size() - 1, variableName);
    }

    Variable addVariable(String variableName, @Nullable BigDecimal lower, @Nullable BigDecimal upper) {
        BigDecimal low = Remainders.bound(lower, 0);
        BigDecimal high = Remainders.bound(upper, 0);
        Variable added = addVariable(
                variableName,
                Remainders.nearest(low, Double.NEGATIVE_INFINITY),
                Remainders.nearest(high, Double.POSITIVE_INFINITY));
        exact().addBound(Place.LOWER, slotOf(added), low);
        exact().addBound(Place.UPPER, slotOf(added), high);
        return added;
    }

    Variable[] addVariables(String[] names, double lower, double upper) {
        Arguments.bound(lower, "the lower bound");
        Arguments.bound(upper, "the upper bound");
        Arrays.stream(names).forEach(variables::requireFree);
        Variable[] added = new Variable[names.length];
        Arrays.setAll(added, k -> addVariable(names[k], lower, upper));
        return added;
    }

    void addVariables(double[] costs, double[] lower, double[] upper) {
        int count = costs.length;
        double[] checked = Arguments.finite(costs, count, "costs");
        variables.addNumbered(Arguments.bounds(lower, count, "lower"), Arguments.bounds(upper, count, "upper"));
        for (double value : checked) {
            cost.add(value);
        }
    }

    Constraint addConstraint(String constraintName, double lower, Expression expression, double upper) {
        return addRow(
                constraintName, expression.lessConstant(lower), ownTerms(expression), expression.lessConstant(upper));
    }

    Constraint addConstraint(
            String constraintName, @Nullable BigDecimal lower, Expression expression, @Nullable BigDecimal upper) {
        BigDecimal low = Remainders.bound(lower, expression.constant());
        BigDecimal high = Remainders.bound(upper, expression.constant());
        Constraint added = addRow(
                constraintName,
                Remainders.nearest(low, Double.NEGATIVE_INFINITY),
                ownTerms(expression),
                Remainders.nearest(high, Double.POSITIVE_INFINITY));
        exact().addBound(slotOf(added), Place.LOWER, low);
        exact().addBound(slotOf(added), Place.UPPER, high);
        return added;
    }

    private Constraint addRow(String constraintName, double lower, Summands<Variable> terms, double upper) {
        int row = constraints.add(constraintName, lower, upper);
        for (int k = 0; k < terms.size(); k++) {
            matrix.add(row, slotOf(terms.key(k)), terms.coefficient(k));
        }
        return new Constraint(constraints.numbering(), row, constraints.size() - 1, constraintName);
    }

    void addConstraints(double[] lower, Matrix a, double[] upper) {
        alignColumns(a);
        int first = constraints.slots();
        constraints.addNumbered(Arguments.bounds(lower, a.rows(), "lower"), Arguments.bounds(upper, a.rows(), "upper"));
        matrix.addBlock(a.entries(), first, 0);
    }

    void addTerm(Constraint constraint, double coefficient, Variable variable) {
        Arguments.finite(coefficient, "coefficient");
        if (remainders == null) {
            matrix.add(slotOf(constraint), slotOf(variable), coefficient);
        } else {
            remainders.add(slotOf(constraint), slotOf(variable), new BigDecimal(coefficient));
        }
    }

    void addTerm(Constraint constraint, BigDecimal coefficient, Variable variable) {
        Place place = new Place(slotOf(constraint), slotOf(variable));
        BigDecimal checked = Remainders.finite(coefficient);
        exact().add(place.row(), place.column(), checked);
    }

    void setCoefficient(Constraint constraint, Variable variable, double coefficient) {
        matrix.set(slotOf(constraint), slotOf(variable), Arguments.finite(coefficient, "coefficient"));
        if (remainders != null) {
            remainders.clear(slotOf(constraint), slotOf(variable));
        }
    }

    void setCost(Variable variable, double value) {
        cost.set(slotOf(variable), Arguments.finite(value, "cost"));
        if (remainders != null) {
            remainders.clear(Place.OBJECTIVE, slotOf(variable));
        }
    }

    void setObjective(Expression objective) {
        Summands<Variable> terms = ownTerms(objective);
        droppedQuadratic |= hasQuadratic();
        clearObjective();
        addLinear(terms, objective.constant());
    }

    /** Whoever states a quadratic objective means to replace the last one, but perhaps not the terms added since. */
    void setObjective(QuadraticExpression objective) {
        Summands<Variable> terms = ownTerms(objective.linearPart());
        Summands<QuadraticExpression.Pair> pairs = ownPairs(objective);
        droppedQuadratic = addedQuadratic && hasQuadratic();
        clearObjective();
        addLinear(terms, objective.linearPart().constant());
        addPairs(pairs);
    }

    void addToObjective(Expression expression) {
        addLinear(ownTerms(expression), expression.constant());
    }

    void addToObjective(BigDecimal coefficient, Expression expression) {
        Summands<Variable> terms = ownTerms(expression);
        BigDecimal factor = Remainders.finite(coefficient);
        BigDecimal shift = Remainders.finite(factor.multiply(new BigDecimal(expression.constant())));
        BigDecimal[] costs = new BigDecimal[terms.size()];
        Arrays.setAll(costs, k -> Remainders.finite(factor.multiply(new BigDecimal(terms.coefficient(k)))));
        exact().add(Place.OBJECTIVE, Place.OBJECTIVE, shift);
        for (int k = 0; k < costs.length; k++) {
            exact().add(Place.OBJECTIVE, slotOf(terms.key(k)), costs[k]);
        }
    }

    void addToObjective(QuadraticExpression expression) {
        Summands<QuadraticExpression.Pair> pairs = ownPairs(expression);
        addToObjective(expression.linearPart());
        addPairs(pairs);
        addedQuadratic = true;
    }

    void addToObjective(double coefficient, Variable first, Variable second) {
        addPair(slotOf(first), slotOf(second), Arguments.finite(coefficient, "coefficient"));
        addedQuadratic = true;
    }

    void addToObjective(Matrix q) {
        alignColumns(q);
        SparseMatrix turned = q.entries().transpose();
        Arguments.require(
                turned.samePattern(q.entries())
                        && Arrays.equals(turned.value(), q.entries().value()),
                "Q must be symmetric, with both triangles given");
        quadratic.addBlock(q.entries(), 0, 0);
        addedQuadratic = true;
    }

    /** The numbers as they stand, in which a sum may have overflowed. */
    NamedProblem snapshot() {
        compact();
        int n = variables.size();
        Problem problem = new Problem(
                matrix.toMatrix(constraints.size(), n),
                cost.toArray(),
                quadratic.toMatrix(n, n),
                constant,
                maximise,
                variables.lower(),
                variables.upper(),
                constraints.lower(),
                constraints.upper());
        NamedProblem doubles = new NamedProblem(
                name,
                objectiveName,
                problem,
                variables.names().copy(),
                constraints.names().copy());
        if (remainders == null) {
            return doubles;
        }
        NamedProblem exact = remainders.addedTo(doubles);
        return startsRounded ? exact.withProblem(exact.problem()) : exact;
    }

    Model build() {
        NamedProblem data = snapshot();
        Problem p = data.problem();
        Matrix.finite(p.matrix());
        Arguments.finite(p.cost(), p.columns(), "costs");
        Matrix.finite(p.quadratic());
        Arguments.finite(p.constant(), "the objective's constant");
        List<String> warnings = new ArrayList<>(origin.warnings());
        warnings.remove(DROPPED_QUADRATIC);
        if (droppedQuadratic) {
            warnings.add(DROPPED_QUADRATIC);
        }
        Origin warned = new Origin(origin.file(), origin.readNanos(), List.copyOf(warnings), origin.relaxed());
        return new Model(data, new Lineage(variables.numbering(), constraints.numbering()), warned, plans);
    }

    /** Takes out what was removed, after which a slot is a position. */
    private void compact() {
        int m = constraints.slots();
        int n = variables.slots();
        if (m == constraints.size() && n == variables.size()) {
            return;
        }
        int[] rows = constraints.compact();
        int[] columns = variables.compact();
        matrix = select(matrix.toMatrix(m, n), rows, columns);
        quadratic = select(quadratic.toMatrix(n, n), columns, columns);
        cost = Roster.select(cost, columns);
        if (remainders != null) {
            remainders.select(rows, columns);
        }
    }

    private Remainders exact() {
        if (remainders == null) {
            remainders = new Remainders();
        }
        return remainders;
    }

    private static Triplets select(SparseMatrix whole, int[] rows, int[] columns) {
        Triplets part = new Triplets();
        part.addBlock(
                whole.selectColumns(columns).transpose().selectColumns(rows).transpose(), 0, 0);
        return part;
    }

    private void alignColumns(Matrix given) {
        int n = variables.size();
        Arguments.require(
                given.columns() == n, "the matrix has " + given.columns() + " columns for " + n + " variables");
        compact();
    }

    private boolean hasQuadratic() {
        return quadratic.size() > 0 && snapshot().problem().isQuadratic();
    }

    private void clearObjective() {
        cost = new DoubleList(new double[cost.size()]);
        quadratic = new Triplets();
        constant = 0;
        addedQuadratic = false;
        if (remainders != null) {
            remainders.clearObjective();
        }
    }

    private void addLinear(Summands<Variable> terms, double shift) {
        for (int k = 0; k < terms.size(); k++) {
            int j = slotOf(terms.key(k));
            if (remainders == null) {
                cost.set(j, cost.get(j) + terms.coefficient(k));
            } else {
                remainders.add(Place.OBJECTIVE, j, new BigDecimal(terms.coefficient(k)));
            }
        }
        if (remainders == null) {
            constant += shift;
        } else {
            remainders.add(Place.OBJECTIVE, Place.OBJECTIVE, new BigDecimal(shift));
        }
    }

    private void addPairs(Summands<QuadraticExpression.Pair> pairs) {
        for (int k = 0; k < pairs.size(); k++) {
            addPair(slotOf(pairs.key(k).first()), slotOf(pairs.key(k).second()), pairs.coefficient(k));
        }
    }

    /** The objective has x'Qx/2, so both triangles take the whole coefficient, and the diagonal takes it twice. */
    private void addPair(int i, int j, double coefficient) {
        quadratic.add(i, j, coefficient);
        quadratic.add(j, i, coefficient);
    }

    private Summands<Variable> ownTerms(Expression expression) {
        Summands<Variable> terms = expression.terms();
        for (int k = 0; k < terms.size(); k++) {
            slotOf(terms.key(k));
        }
        return terms;
    }

    private Summands<QuadraticExpression.Pair> ownPairs(QuadraticExpression expression) {
        Summands<QuadraticExpression.Pair> pairs = expression.pairs();
        for (int k = 0; k < pairs.size(); k++) {
            slotOf(pairs.key(k).first());
            slotOf(pairs.key(k).second());
        }
        return pairs;
    }
}
