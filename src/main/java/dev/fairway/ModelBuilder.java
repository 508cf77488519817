package dev.fairway;

import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Origin;
import dev.fairway.model.Problem;
import dev.fairway.newton.PlanCache;
import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.SparseMatrix;
import dev.fairway.sparse.Triplets;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Builds a {@link Model}, with handles, with arrays, or both. A bad argument is refused with an {@link
 * IllegalArgumentException} and leaves the builder as it was. A builder is for one thread; it may go on after {@link
 * #build}.
 */
public final class ModelBuilder {
    private final Lineage lineage;
    private final Origin origin;
    private final PlanCache plans;
    private final String objectiveName;
    private final Side variables;
    private final Side constraints;
    private final Triplets matrix = new Triplets();
    private Triplets quadratic = new Triplets();
    private DoubleList cost;
    private double constant;
    private boolean maximise;
    private String name;

    /** The names and bounds of the variables, or of the constraints. */
    private record Side(String kind, String prefix, Names names, DoubleList lower, DoubleList upper) {
        int add(String name, double low, double high) {
            double checkedLow = Arguments.bound(low, "the lower bound");
            double checkedHigh = Arguments.bound(high, "the upper bound");
            Arguments.require(!name.isEmpty(), "a name must not be empty");
            Arguments.require(isWellFormed(name), "a name must not hold half of a surrogate pair");
            int index = names.add(name);
            if (index < 0) {
                throw new IllegalArgumentException("there is already a " + kind + " named '" + name + "'");
            }
            lower.add(checkedLow);
            upper.add(checkedHigh);
            return index;
        }

        void addNumbered(double[] low, double[] high) {
            for (int k = 0; k < low.length; k++) {
                String name = prefix + (names.size() + 1);
                while (names.add(name) < 0) {
                    name += "_";
                }
                lower.add(low[k]);
                upper.add(high[k]);
            }
        }

        private static boolean isWellFormed(String name) {
            return new String(name.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8).equals(name);
        }
    }

    ModelBuilder() {
        lineage = new Lineage();
        origin = Origin.BUILT;
        plans = new PlanCache();
        name = "";
        objectiveName = "";
        variables = new Side("variable", "x", new Names(), new DoubleList(), new DoubleList());
        constraints = new Side("constraint", "r", new Names(), new DoubleList(), new DoubleList());
        cost = new DoubleList();
    }

    ModelBuilder(Model model) {
        NamedProblem data = model.data();
        Problem p = data.problem();
        lineage = new Lineage(model.lineage(), p.columns(), p.rows());
        origin = model.origin();
        plans = model.plans();
        name = data.name();
        objectiveName = data.objectiveName();
        variables = new Side(
                "variable",
                "x",
                data.columns().copy(),
                new DoubleList(p.columnLower()),
                new DoubleList(p.columnUpper()));
        constraints = new Side(
                "constraint", "r", data.rows().copy(), new DoubleList(p.rowLower()), new DoubleList(p.rowUpper()));
        cost = new DoubleList(p.cost());
        constant = p.constant();
        maximise = p.maximise();
        matrix.addBlock(p.matrix(), 0, 0);
        quadratic.addBlock(p.quadratic(), 0, 0);
    }

    /**
     * Names the model.
     *
     * @param modelName any text
     * @return this builder
     */
    public ModelBuilder name(String modelName) {
        name = Objects.requireNonNull(modelName);
        return this;
    }

    /**
     * Adds a nonnegative variable.
     *
     * @param variableName a name that no other variable has
     * @return its handle
     */
    public Variable variable(String variableName) {
        return variable(variableName, 0, Double.POSITIVE_INFINITY);
    }

    /**
     * Adds a variable.
     *
     * @param variableName a name that no other variable has
     * @param lower its lower bound, or negative infinity
     * @param upper its upper bound, or positive infinity
     * @return its handle
     */
    public Variable variable(String variableName, double lower, double upper) {
        int index = variables.add(variableName, lower, upper);
        cost.add(0);
        return new Variable(lineage, index, variableName);
    }

    /**
     * Adds many variables, named by position: x1, x2 and so on.
     *
     * @param costs the objective coefficient of each
     * @param lower the lower bound of each
     * @param upper the upper bound of each
     * @return this builder
     */
    public ModelBuilder variables(double[] costs, double[] lower, double[] upper) {
        int count = costs.length;
        double[] checked = Arguments.finite(costs, count, "costs");
        variables.addNumbered(Arguments.bounds(lower, count, "lower"), Arguments.bounds(upper, count, "upper"));
        for (double value : checked) {
            cost.add(value);
        }
        return this;
    }

    /**
     * Adds the constraint {@code lower <= expression <= upper}. The expression's constant moves into the bounds.
     *
     * @param constraintName a name that no other constraint has
     * @param lower the lower bound, or negative infinity
     * @param expression the activity
     * @param upper the upper bound, or positive infinity
     * @return its handle
     */
    public Constraint between(String constraintName, double lower, Expression expression, double upper) {
        List<Expression.Term> terms = ownTerms(expression);
        double shift = expression.constant();
        int row = constraints.add(constraintName, Problem.asBound(lower) - shift, Problem.asBound(upper) - shift);
        for (Expression.Term term : terms) {
            matrix.add(row, term.variable.index(), term.coefficient);
        }
        return new Constraint(lineage, row, constraintName);
    }

    /**
     * Adds the constraint {@code expression >= bound}.
     *
     * @param constraintName a name that no other constraint has
     * @param expression the activity
     * @param bound its least value
     * @return its handle
     */
    public Constraint atLeast(String constraintName, Expression expression, double bound) {
        return between(constraintName, bound, expression, Double.POSITIVE_INFINITY);
    }

    /**
     * Adds the constraint {@code expression <= bound}.
     *
     * @param constraintName a name that no other constraint has
     * @param expression the activity
     * @param bound its greatest value
     * @return its handle
     */
    public Constraint atMost(String constraintName, Expression expression, double bound) {
        return between(constraintName, Double.NEGATIVE_INFINITY, expression, bound);
    }

    /**
     * Adds the constraint {@code expression = value}.
     *
     * @param constraintName a name that no other constraint has
     * @param expression the activity
     * @param value its value
     * @return its handle
     */
    public Constraint exactly(String constraintName, Expression expression, double value) {
        return between(constraintName, value, expression, value);
    }

    /**
     * Adds the constraints {@code lower <= Ax <= upper}, named by position: r1, r2 and so on.
     *
     * @param lower the lower bound of each
     * @param a a row for each, and a column for each variable added so far
     * @param upper the upper bound of each
     * @return this builder
     */
    public ModelBuilder constraints(double[] lower, Matrix a, double[] upper) {
        requireColumns(a);
        int first = constraints.names().size();
        constraints.addNumbered(Arguments.bounds(lower, a.rows(), "lower"), Arguments.bounds(upper, a.rows(), "upper"));
        matrix.addBlock(a.entries(), first, 0);
        return this;
    }

    /**
     * Adds a term to a constraint that exists, which is how a model grows by columns.
     *
     * @param constraint the row
     * @param coefficient a finite number, added to what the row has for that variable
     * @param variable the column
     * @return this builder
     */
    public ModelBuilder addTerm(Constraint constraint, double coefficient, Variable variable) {
        int row = lineage.indexOf(constraint, constraints.names().size());
        matrix.add(row, indexOf(variable), Arguments.finite(coefficient, "coefficient"));
        return this;
    }

    /**
     * Makes an expression the whole objective, to be minimised.
     *
     * @param objective replaces all costs, the constant and the quadratic terms so far
     * @return this builder
     */
    public ModelBuilder minimise(Expression objective) {
        return objective(objective).sense(Sense.MINIMISE);
    }

    /**
     * Makes an expression the whole objective, to be maximised.
     *
     * @param objective replaces all costs, the constant and the quadratic terms so far
     * @return this builder
     */
    public ModelBuilder maximise(Expression objective) {
        return objective(objective).sense(Sense.MAXIMISE);
    }

    /**
     * Sets the direction of optimisation, which starts as minimisation.
     *
     * @param sense the direction
     * @return this builder
     */
    public ModelBuilder sense(Sense sense) {
        maximise = Objects.requireNonNull(sense) == Sense.MAXIMISE;
        return this;
    }

    /**
     * Adds linear terms and a constant to the objective.
     *
     * @param expression what to add
     * @return this builder
     */
    public ModelBuilder addToObjective(Expression expression) {
        for (Expression.Term term : ownTerms(expression)) {
            int j = term.variable.index();
            cost.set(j, cost.get(j) + term.coefficient);
        }
        constant += expression.constant();
        return this;
    }

    /**
     * Adds the quadratic term {@code coefficient * first * second} to the objective. The whole objective must be convex
     * when minimised and concave when maximised, or a solve refuses it.
     *
     * @param coefficient a finite number
     * @param first a variable
     * @param second another variable, or the same one for a square
     * @return this builder
     */
    public ModelBuilder addToObjective(double coefficient, Variable first, Variable second) {
        int i = indexOf(first);
        int j = indexOf(second);
        quadratic.add(i, j, Arguments.finite(coefficient, "coefficient"));
        quadratic.add(j, i, coefficient);
        return this;
    }

    /**
     * Adds {@code x'Qx/2} to the objective.
     *
     * @param q a symmetric matrix with both triangles, and a column for each variable added so far
     * @return this builder
     */
    public ModelBuilder addToObjective(Matrix q) {
        requireColumns(q);
        SparseMatrix turned = q.entries().transpose();
        Arguments.require(
                turned.samePattern(q.entries())
                        && Arrays.equals(turned.value(), q.entries().value()),
                "Q must be symmetric, with both triangles given");
        quadratic.addBlock(q.entries(), 0, 0);
        return this;
    }

    /** {@return the model as it stands} */
    public Model build() {
        int n = variables.names().size();
        Problem problem = new Problem(
                Matrix.summed(matrix, constraints.names().size(), n),
                Arguments.finite(cost.toArray(), n, "costs"),
                Matrix.summed(quadratic, n, n),
                Arguments.finite(constant, "the objective's constant"),
                maximise,
                variables.lower().toArray(),
                variables.upper().toArray(),
                constraints.lower().toArray(),
                constraints.upper().toArray());
        Names columns = variables.names().copy();
        Names rows = constraints.names().copy();
        return new Model(new NamedProblem(name, objectiveName, problem, columns, rows), lineage, origin, plans);
    }

    private ModelBuilder objective(Expression objective) {
        ownTerms(objective);
        cost = new DoubleList(new double[cost.size()]);
        quadratic = new Triplets();
        constant = 0;
        return addToObjective(objective);
    }

    private List<Expression.Term> ownTerms(Expression expression) {
        List<Expression.Term> terms = expression.terms();
        for (Expression.Term term : terms) {
            indexOf(term.variable);
        }
        return terms;
    }

    private int indexOf(Variable variable) {
        return lineage.indexOf(variable, variables.names().size());
    }

    private void requireColumns(Matrix given) {
        int n = variables.names().size();
        Arguments.require(
                given.columns() == n, "the matrix has " + given.columns() + " columns for " + n + " variables");
    }
}
