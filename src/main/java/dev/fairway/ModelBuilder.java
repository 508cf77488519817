package dev.fairway;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Model}, with handles, with arrays, or both. A bad argument is refused with an {@link
 * IllegalArgumentException} and leaves the builder as it was. A builder is for one thread; it may go on after {@link
 * #build}.
 *
 * <p>A constraint's constant moves into its bounds: {@code x + 3 <= 10} is kept as {@code x <= 7}. Its activity, bounds and
 * ranges then refer to {@code x} alone. {@link Model#withConstraint} changes it in the terms in which it was written.
 *
 * <p>What is added without a name gets one from its number: {@code _x1}, {@code _x2}, and for constraints {@code _r1}.
 */
public final class ModelBuilder {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Blueprint blueprint;

    ModelBuilder(Blueprint blueprint) {
        this.blueprint = blueprint;
    }

    /**
     * Names the model.
     *
     * @param modelName any text
     * @return this builder
     */
    public ModelBuilder name(String modelName) {
        blueprint.name = Objects.requireNonNull(modelName);
        return this;
    }

    /**
     * Adds a nonnegative variable without a name.
     *
     * @return its handle
     */
    public Variable variable() {
        return variable(0, INFINITY);
    }

    /**
     * Adds a variable without a name.
     *
     * @param lower its lower bound, or negative infinity
     * @param upper its upper bound, or positive infinity
     * @return its handle
     */
    public Variable variable(double lower, double upper) {
        return variable(blueprint.variables.freshName(), lower, upper);
    }

    /**
     * Adds a nonnegative variable.
     *
     * @param variableName a name that no other variable has
     * @return its handle
     */
    public Variable variable(String variableName) {
        return variable(variableName, 0, INFINITY);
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
        return blueprint.addVariable(variableName, lower, upper);
    }

    /**
     * Adds an array of nonnegative variables.
     *
     * @param stem {@code x} names them {@code x_0}, {@code x_1} and so on
     * @param count how many
     * @return their handles
     */
    public Variable[] variableArray(String stem, int count) {
        return variableArray(stem, count, 0, INFINITY);
    }

    /**
     * Adds an array of variables.
     *
     * @param stem {@code x} names them {@code x_0}, {@code x_1} and so on
     * @param count how many
     * @param lower the lower bound of each
     * @param upper the upper bound of each
     * @return their handles
     */
    public Variable[] variableArray(String stem, int count, double lower, double upper) {
        Objects.requireNonNull(stem);
        Arguments.require(count >= 0, "the number of variables must not be negative");
        String[] names = new String[count];
        Arrays.setAll(names, k -> stem + "_" + k);
        return blueprint.addVariables(names, lower, upper);
    }

    /**
     * Adds a grid of nonnegative variables, row by row.
     *
     * @param stem {@code x} names them {@code x_0_0}, {@code x_0_1} and so on
     * @param rows the number of first indices
     * @param columns the number of second indices
     * @return their handles
     */
    public Variable[][] variableGrid(String stem, int rows, int columns) {
        return variableGrid(stem, rows, columns, 0, INFINITY);
    }

    /**
     * Adds a grid of variables, row by row.
     *
     * @param stem {@code x} names them {@code x_0_0}, {@code x_0_1} and so on
     * @param rows the number of first indices
     * @param columns the number of second indices
     * @param lower the lower bound of each
     * @param upper the upper bound of each
     * @return their handles
     */
    public Variable[][] variableGrid(String stem, int rows, int columns, double lower, double upper) {
        Objects.requireNonNull(stem);
        Arguments.require(rows >= 0 && columns >= 0, "the size of a grid must not be negative");
        Arguments.require((long) rows * columns <= Integer.MAX_VALUE, "the grid has too many variables");
        String[] names = new String[rows * columns];
        Arrays.setAll(names, k -> stem + "_" + k / columns + "_" + k % columns);
        Variable[] all = blueprint.addVariables(names, lower, upper);
        Variable[][] grid = new Variable[rows][];
        Arrays.setAll(grid, i -> Arrays.copyOfRange(all, i * columns, (i + 1) * columns));
        return grid;
    }

    /**
     * Adds many variables, named by number: x1, x2 and so on.
     *
     * @param costs the objective coefficient of each
     * @param lower the lower bound of each
     * @param upper the upper bound of each
     * @return this builder
     */
    public ModelBuilder variables(double[] costs, double[] lower, double[] upper) {
        blueprint.addVariables(costs, lower, upper);
        return this;
    }

    /**
     * Adds the constraint {@code lower <= expression <= upper}.
     *
     * @param constraintName a name that no other constraint has
     * @param lower the lower bound, or negative infinity
     * @param expression the activity; its constant moves into the bounds
     * @param upper the upper bound, or positive infinity
     * @return its handle
     */
    public Constraint between(String constraintName, double lower, Expression expression, double upper) {
        return blueprint.addConstraint(constraintName, lower, expression, upper);
    }

    /**
     * Adds the constraint {@code lower <= expression <= upper} without a name.
     *
     * @param lower the lower bound, or negative infinity
     * @param expression the activity; its constant moves into the bounds
     * @param upper the upper bound, or positive infinity
     * @return its handle
     */
    public Constraint between(double lower, Expression expression, double upper) {
        return between(blueprint.constraints.freshName(), lower, expression, upper);
    }

    /**
     * Adds the constraint {@code expression >= bound}.
     *
     * @param constraintName a name that no other constraint has
     * @param expression the activity; its constant moves into the bounds
     * @param bound its least value
     * @return its handle
     */
    public Constraint atLeast(String constraintName, Expression expression, double bound) {
        return between(constraintName, bound, expression, INFINITY);
    }

    /**
     * Adds the constraint {@code expression >= bound} without a name.
     *
     * @param expression the activity; its constant moves into the bounds
     * @param bound its least value
     * @return its handle
     */
    public Constraint atLeast(Expression expression, double bound) {
        return atLeast(blueprint.constraints.freshName(), expression, bound);
    }

    /**
     * Adds the constraint {@code left >= right}, which is kept as {@code left - right >= 0}.
     *
     * @param constraintName a name that no other constraint has
     * @param left a variable or another expression
     * @param right a variable or another expression
     * @return its handle
     */
    public Constraint atLeast(String constraintName, Expression left, Expression right) {
        return atLeast(constraintName, left.minus(right), 0);
    }

    /**
     * Adds the constraint {@code left >= right} without a name.
     *
     * @param left a variable or another expression
     * @param right a variable or another expression
     * @return its handle
     */
    public Constraint atLeast(Expression left, Expression right) {
        return atLeast(left.minus(right), 0);
    }

    /**
     * Adds the constraint {@code expression <= bound}.
     *
     * @param constraintName a name that no other constraint has
     * @param expression the activity; its constant moves into the bounds
     * @param bound its greatest value
     * @return its handle
     */
    public Constraint atMost(String constraintName, Expression expression, double bound) {
        return between(constraintName, -INFINITY, expression, bound);
    }

    /**
     * Adds the constraint {@code expression <= bound} without a name.
     *
     * @param expression the activity; its constant moves into the bounds
     * @param bound its greatest value
     * @return its handle
     */
    public Constraint atMost(Expression expression, double bound) {
        return atMost(blueprint.constraints.freshName(), expression, bound);
    }

    /**
     * Adds the constraint {@code left <= right}, which is kept as {@code left - right <= 0}.
     *
     * @param constraintName a name that no other constraint has
     * @param left a variable or another expression
     * @param right a variable or another expression
     * @return its handle
     */
    public Constraint atMost(String constraintName, Expression left, Expression right) {
        return atMost(constraintName, left.minus(right), 0);
    }

    /**
     * Adds the constraint {@code left <= right} without a name.
     *
     * @param left a variable or another expression
     * @param right a variable or another expression
     * @return its handle
     */
    public Constraint atMost(Expression left, Expression right) {
        return atMost(left.minus(right), 0);
    }

    /**
     * Adds the constraint {@code expression = value}.
     *
     * @param constraintName a name that no other constraint has
     * @param expression the activity; its constant moves into the bounds
     * @param value its value
     * @return its handle
     */
    public Constraint exactly(String constraintName, Expression expression, double value) {
        return between(constraintName, value, expression, value);
    }

    /**
     * Adds the constraint {@code expression = value} without a name.
     *
     * @param expression the activity; its constant moves into the bounds
     * @param value its value
     * @return its handle
     */
    public Constraint exactly(Expression expression, double value) {
        return exactly(blueprint.constraints.freshName(), expression, value);
    }

    /**
     * Adds the constraint {@code left = right}, which is kept as {@code left - right = 0}.
     *
     * @param constraintName a name that no other constraint has
     * @param left a variable or another expression
     * @param right a variable or another expression
     * @return its handle
     */
    public Constraint exactly(String constraintName, Expression left, Expression right) {
        return exactly(constraintName, left.minus(right), 0);
    }

    /**
     * Adds the constraint {@code left = right} without a name.
     *
     * @param left a variable or another expression
     * @param right a variable or another expression
     * @return its handle
     */
    public Constraint exactly(Expression left, Expression right) {
        return exactly(left.minus(right), 0);
    }

    /**
     * Adds the constraints {@code lower <= Ax <= upper}, named by number: r1, r2 and so on.
     *
     * @param lower the lower bound of each
     * @param a a row for each, and a column for each variable so far
     * @param upper the upper bound of each
     * @return this builder
     */
    public ModelBuilder constraints(double[] lower, Matrix a, double[] upper) {
        blueprint.addConstraints(lower, a, upper);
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
        blueprint.addTerm(constraint, coefficient, variable);
        return this;
    }

    /**
     * Sets one coefficient of a constraint, whatever it was.
     *
     * @param constraint the row
     * @param variable the column
     * @param coefficient a finite number; zero takes the term out
     * @return this builder
     */
    public ModelBuilder setCoefficient(Constraint constraint, Variable variable, double coefficient) {
        blueprint.setCoefficient(constraint, variable, coefficient);
        return this;
    }

    /**
     * Sets a variable's linear coefficient in the objective, whatever it was.
     *
     * @param variable the column
     * @param cost a finite number
     * @return this builder
     */
    public ModelBuilder setCost(Variable variable, double cost) {
        blueprint.setCost(variable, cost);
        return this;
    }

    /**
     * Removes a variable with all its terms, quadratic ones too, as if it were zero. Its name is free again, and its handle
     * is refused from now on. Other handles stay valid, but later variables move up: see {@link Model#indexOf(Variable)}.
     *
     * @param variable the column
     * @return this builder
     */
    public ModelBuilder remove(Variable variable) {
        blueprint.variables.remove(blueprint.slotOf(variable));
        return this;
    }

    /**
     * Removes a constraint. Its name is free again, and its handle is refused from now on. Other handles stay valid, but
     * later constraints move up: see {@link Model#indexOf(Constraint)}.
     *
     * @param constraint the row
     * @return this builder
     */
    public ModelBuilder remove(Constraint constraint) {
        blueprint.constraints.remove(blueprint.slotOf(constraint));
        return this;
    }

    /**
     * Makes an expression the whole objective, to be minimised. If that drops quadratic terms, the model and its results
     * carry a warning.
     *
     * @param objective replaces all costs, the constant and the quadratic terms so far
     * @return this builder
     */
    public ModelBuilder minimise(Expression objective) {
        blueprint.setObjective(objective);
        return sense(Sense.MINIMISE);
    }

    /**
     * Makes a quadratic expression the whole objective, to be minimised. It must be convex, or a solve refuses it.
     *
     * @param objective replaces the objective so far, with a warning if {@code addToObjective} gave it quadratic terms
     * @return this builder
     */
    public ModelBuilder minimise(QuadraticExpression objective) {
        blueprint.setObjective(objective);
        return sense(Sense.MINIMISE);
    }

    /**
     * Does what {@link #minimise(Expression)} does.
     *
     * @param objective the whole objective
     * @return this builder
     */
    public ModelBuilder minimize(Expression objective) {
        return minimise(objective);
    }

    /**
     * Does what {@link #minimise(QuadraticExpression)} does.
     *
     * @param objective the whole objective
     * @return this builder
     */
    public ModelBuilder minimize(QuadraticExpression objective) {
        return minimise(objective);
    }

    /**
     * Makes an expression the whole objective, to be maximised. If that drops quadratic terms, the model and its results
     * carry a warning.
     *
     * @param objective replaces all costs, the constant and the quadratic terms so far
     * @return this builder
     */
    public ModelBuilder maximise(Expression objective) {
        blueprint.setObjective(objective);
        return sense(Sense.MAXIMISE);
    }

    /**
     * Makes a quadratic expression the whole objective, to be maximised. It must be concave, or a solve refuses it.
     *
     * @param objective replaces the objective so far, with a warning if {@code addToObjective} gave it quadratic terms
     * @return this builder
     */
    public ModelBuilder maximise(QuadraticExpression objective) {
        blueprint.setObjective(objective);
        return sense(Sense.MAXIMISE);
    }

    /**
     * Does what {@link #maximise(Expression)} does.
     *
     * @param objective the whole objective
     * @return this builder
     */
    public ModelBuilder maximize(Expression objective) {
        return maximise(objective);
    }

    /**
     * Does what {@link #maximise(QuadraticExpression)} does.
     *
     * @param objective the whole objective
     * @return this builder
     */
    public ModelBuilder maximize(QuadraticExpression objective) {
        return maximise(objective);
    }

    /**
     * Sets the direction of optimisation, which starts as minimisation.
     *
     * @param sense the direction
     * @return this builder
     */
    public ModelBuilder sense(Sense sense) {
        blueprint.maximise = Objects.requireNonNull(sense) == Sense.MAXIMISE;
        return this;
    }

    /**
     * Adds linear terms and a constant to the objective.
     *
     * @param expression what to add
     * @return this builder
     */
    public ModelBuilder addToObjective(Expression expression) {
        blueprint.addToObjective(expression);
        return this;
    }

    /**
     * Adds a quadratic expression to the objective.
     *
     * @param expression what to add
     * @return this builder
     */
    public ModelBuilder addToObjective(QuadraticExpression expression) {
        blueprint.addToObjective(expression);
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
        blueprint.addToObjective(coefficient, first, second);
        return this;
    }

    /**
     * Adds {@code x'Qx/2} to the objective.
     *
     * @param q a symmetric matrix with both triangles, and a column for each variable so far
     * @return this builder
     */
    public ModelBuilder addToObjective(Matrix q) {
        blueprint.addToObjective(q);
        return this;
    }

    /**
     * Adds a variable with decimal bounds, which an {@linkplain Options#withExact exact} solve takes as they are.
     *
     * @param variableName a name that no other variable has
     * @param lower its lower bound, or null for none
     * @param upper its upper bound, or null for none
     * @return its handle
     */
    public Variable variable(String variableName, @Nullable BigDecimal lower, @Nullable BigDecimal upper) {
        return blueprint.addVariable(variableName, lower, upper);
    }

    /**
     * Adds a constraint with decimal bounds, as in {@link #between(String, double, Expression, double)}.
     *
     * @param rowName a name that no other constraint has
     * @param lower the lower bound, or null for none
     * @param terms those that doubles can hold, perhaps {@link Expression#zero}
     * @param upper the upper bound, or null for none
     * @return its handle, to which decimal terms can be added
     */
    public Constraint between(
            String rowName, @Nullable BigDecimal lower, Expression terms, @Nullable BigDecimal upper) {
        return blueprint.addConstraint(rowName, lower, terms, upper);
    }

    /**
     * Adds a decimal term to a constraint, without rounding.
     *
     * @param constraint the row
     * @param coefficient within the range of a double
     * @param variable the column
     * @return this builder
     */
    public ModelBuilder addTerm(Constraint constraint, BigDecimal coefficient, Variable variable) {
        blueprint.addTerm(constraint, coefficient, variable);
        return this;
    }

    /**
     * Adds a decimal multiple of an expression to the objective, without rounding.
     *
     * @param coefficient within the range of a double
     * @param expression usually a variable; {@code Expression.zero().plus(1)} adds a constant
     * @return this builder
     */
    public ModelBuilder addToObjective(BigDecimal coefficient, Expression expression) {
        blueprint.addToObjective(coefficient, expression);
        return this;
    }

    /** {@return the model as it stands} */
    public Model build() {
        return blueprint.build();
    }

    /** {@return the model as it stands, as {@link Model#toString} prints it} */
    @Override
    public String toString() {
        return Algebra.of(blueprint.snapshot());
    }
}
