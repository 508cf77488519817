package dev.fairway;

import dev.fairway.model.ExactData;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Names;
import dev.fairway.model.Origin;
import dev.fairway.model.Place;
import dev.fairway.model.Problem;
import dev.fairway.newton.PlanCache;
import dev.fairway.sparse.Triplets;
import dev.fairway.stored.StoredModel;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * An immutable linear or convex quadratic program: optimise {@code c'x + x'Qx/2 + constant} with bounds on each
 * variable and on each constraint's activity {@code Ax}. A missing bound is infinite, as is any from 1e20 up.
 *
 * <p>The {@code with} methods copy what they change and share the rest. Models derived from one another also share their
 * latest ordering and symbolic analysis, which a solve reuses when it meets the same pattern again.
 *
 * <p>A model that was read {@linkplain Options#withExact exactly}, or built with decimals, keeps those beside the nearest doubles
 * that it shows. They last through storing, writing and edits. A number that an edit passes as a double is that binary number.
 *
 * @serial exclude
 */
@SuppressWarnings({"serial", "InvalidBlockTag"}) // SerialProxy is written in its place.
public final class Model implements Program, Serializable {
    private static final long serialVersionUID = 1;

    private final NamedProblem data;
    private final Lineage lineage;
    private final Origin origin;
    private final PlanCache plans;

    Model(NamedProblem data, Lineage lineage, Origin origin, PlanCache plans) {
        this.data = data;
        this.lineage = lineage;
        this.origin = origin;
        this.plans = plans;
    }

    Model(StoredModel stored) {
        this(stored.data(), new Lineage(), stored.origin(), new PlanCache());
    }

    /** {@return a builder with nothing in it} */
    public static ModelBuilder builder() {
        return new ModelBuilder(new Blueprint());
    }

    /** {@return a builder that starts from this model, and accepts its handles} */
    public ModelBuilder toBuilder() {
        return new ModelBuilder(new Blueprint(this));
    }

    /** {@return the model's name, which may be empty} */
    public String name() {
        return data.name();
    }

    /** {@return what was doubtful in the model's file, or in how it was built} */
    public List<String> warnings() {
        return origin.warnings();
    }

    /** {@return whether this is the continuous relaxation of a file with integer variables} */
    @Override
    public boolean isRelaxation() {
        return origin.relaxed();
    }

    /** {@return the variables in order; each handle is made on demand} */
    public List<Variable> variables() {
        return new Handles<>(problem().columns(), this::variableAt);
    }

    /** {@return the constraints in order; each handle is made on demand} */
    public List<Constraint> constraints() {
        return new Handles<>(problem().rows(), this::constraintAt);
    }

    /**
     * {@return the variable of that name}
     *
     * @param name case-sensitive
     * @throws NoSuchElementException if there is none
     */
    public Variable variable(String name) {
        return variableAt(find(data.columns(), name, "variable"));
    }

    /**
     * {@return the constraint of that name}
     *
     * @param name case-sensitive
     * @throws NoSuchElementException if there is none
     */
    public Constraint constraint(String name) {
        return constraintAt(find(data.rows(), name, "constraint"));
    }

    /**
     * {@return a variable's position in this model's arrays, and in those of its results} It differs from {@link
     * Variable#index} only if a variable has been removed.
     *
     * @param variable a variable of this model
     */
    public int indexOf(Variable variable) {
        return lineage.indexOf(variable, problem().columns());
    }

    /**
     * {@return a constraint's position in this model's arrays, and in those of its results} It differs from {@link
     * Constraint#index} only if a constraint has been removed.
     *
     * @param constraint a constraint of this model
     */
    public int indexOf(Constraint constraint) {
        return lineage.indexOf(constraint, problem().rows());
    }

    /** {@return the direction of optimisation} */
    public Sense sense() {
        return problem().maximise() ? Sense.MAXIMISE : Sense.MINIMISE;
    }

    /** {@return c, by variable index} */
    public double[] costs() {
        return problem().cost().clone();
    }

    /**
     * {@return a variable's entry of c}
     *
     * @param variable a variable of this model
     */
    public double cost(Variable variable) {
        return problem().cost()[indexOf(variable)];
    }

    /**
     * {@return one entry of A, which is zero if the constraint has no such term}
     *
     * @param constraint a constraint of this model
     * @param variable a variable of this model
     */
    public double coefficient(Constraint constraint, Variable variable) {
        return problem().matrix().entry(indexOf(constraint), indexOf(variable));
    }

    /** {@return the objective's constant} */
    public double constant() {
        return problem().constant();
    }

    /** {@return A, with a row for each constraint and a column for each variable} */
    public Matrix matrix() {
        return new Matrix(problem().matrix());
    }

    /** {@return the symmetric Q, which has no entries in a linear program} */
    public Matrix quadratic() {
        return new Matrix(problem().quadratic());
    }

    /** {@return the variables' lower bounds, by index} */
    public double[] variableLowerBounds() {
        return problem().columnLower().clone();
    }

    /** {@return the variables' upper bounds, by index} */
    public double[] variableUpperBounds() {
        return problem().columnUpper().clone();
    }

    /** {@return the constraints' lower bounds, by index} */
    public double[] constraintLowerBounds() {
        return problem().rowLower().clone();
    }

    /** {@return the constraints' upper bounds, by index} */
    public double[] constraintUpperBounds() {
        return problem().rowUpper().clone();
    }

    /**
     * {@return a variable's bounds}
     *
     * @param variable a variable of this model
     */
    public Range bounds(Variable variable) {
        int j = indexOf(variable);
        return new Range(problem().columnLower()[j], problem().columnUpper()[j]);
    }

    /**
     * {@return the bounds on a constraint's activity, into which any constant of its expression has moved}
     *
     * @param constraint a constraint of this model
     */
    public Range bounds(Constraint constraint) {
        int i = indexOf(constraint);
        return new Range(problem().rowLower()[i], problem().rowUpper()[i]);
    }

    /**
     * {@return this model with the same objective optimised in the given direction}
     *
     * @param sense the direction
     */
    public Model withSense(Sense sense) {
        Problem p = problem();
        return with(
                p.withObjective(p.cost(), p.quadratic(), p.constant(), Objects.requireNonNull(sense) == Sense.MAXIMISE),
                place -> false);
    }

    /**
     * {@return this model with one cost changed}
     *
     * @param variable a variable of this model
     * @param cost a finite number
     */
    public Model withCost(Variable variable, double cost) {
        int j = indexOf(variable);
        return withCheckedCosts(
                changed(problem().cost(), j, Arguments.finite(cost, "cost")), new Place(Place.OBJECTIVE, j)::equals);
    }

    /**
     * {@return this model with all costs replaced}
     *
     * @param costs a finite number for each variable
     */
    public Model withCosts(double[] costs) {
        return withCheckedCosts(
                Arguments.finite(costs, problem().columns(), "costs"),
                place -> place.row() == Place.OBJECTIVE && place.column() >= 0);
    }

    /**
     * {@return this model with one variable's bounds changed}
     *
     * @param variable a variable of this model
     * @param lower the lower bound
     * @param upper the upper bound
     */
    public Model withBounds(Variable variable, double lower, double upper) {
        int j = indexOf(variable);
        return with(
                problem()
                        .withColumnBounds(
                                changed(problem().columnLower(), j, Arguments.bound(lower, "lower")),
                                changed(problem().columnUpper(), j, Arguments.bound(upper, "upper"))),
                place -> place.isBound() && place.column() == j);
    }

    /**
     * {@return this model with one constraint's bounds changed} They bound the activity, which has no constant: if the
     * constraint was written as {@code x + 3 <= 10}, an upper bound of 12 means {@code x <= 12}. For {@code x + 3 <= 12},
     * use {@link #withConstraint}.
     *
     * @param constraint a constraint of this model
     * @param lower the least activity
     * @param upper the greatest activity
     */
    public Model withBounds(Constraint constraint, double lower, double upper) {
        int i = indexOf(constraint);
        return with(
                problem()
                        .withRowBounds(
                                changed(problem().rowLower(), i, Arguments.bound(lower, "lower")),
                                changed(problem().rowUpper(), i, Arguments.bound(upper, "upper"))),
                place -> place.isBound() && place.row() == i);
    }

    /**
     * {@return this model with one constraint stated anew as {@code lower <= expression <= upper}} The bounds mean what
     * they do in {@link ModelBuilder#between}: they hold for the whole expression, with its constant. It copies A.
     *
     * @param constraint a constraint of this model, which keeps its name, position and handle
     * @param lower the lower bound, or negative infinity
     * @param expression the same expression as before, or another
     * @param upper the upper bound, or positive infinity
     */
    public Model withConstraint(Constraint constraint, double lower, Expression expression, double upper) {
        int i = indexOf(constraint);
        Triplets entries = entries();
        for (int j = 0; j < problem().columns(); j++) {
            if (problem().matrix().entry(i, j) != 0) {
                entries.set(i, j, 0);
            }
        }
        Summands<Variable> terms = expression.terms();
        for (int k = 0; k < terms.size(); k++) {
            entries.add(i, indexOf(terms.key(k)), terms.coefficient(k));
        }
        return withBounds(constraint, expression.lessConstant(lower), expression.lessConstant(upper))
                .withEntries(entries, place -> place.row() == i);
    }

    /**
     * {@return this model with one entry of A changed} It copies A, so change many with {@link ModelBuilder#setCoefficient}.
     *
     * @param constraint a constraint of this model
     * @param variable a variable of this model
     * @param coefficient a finite number; zero takes the term out
     */
    public Model withCoefficient(Constraint constraint, Variable variable, double coefficient) {
        Triplets entries = entries();
        entries.set(indexOf(constraint), indexOf(variable), Arguments.finite(coefficient, "coefficient"));
        return withEntries(entries, new Place(indexOf(constraint), indexOf(variable))::equals);
    }

    /**
     * {@return this model with all variables' bounds replaced}
     *
     * @param lower a bound for each variable
     * @param upper a bound for each variable
     */
    public Model withVariableBounds(double[] lower, double[] upper) {
        int n = problem().columns();
        return with(
                problem().withColumnBounds(Arguments.bounds(lower, n, "lower"), Arguments.bounds(upper, n, "upper")),
                place -> place.isBound() && place.column() >= 0);
    }

    /**
     * {@return this model with all constraints' bounds replaced}
     *
     * @param lower a bound for each constraint
     * @param upper a bound for each constraint
     */
    public Model withConstraintBounds(double[] lower, double[] upper) {
        int m = problem().rows();
        return with(
                problem().withRowBounds(Arguments.bounds(lower, m, "lower"), Arguments.bounds(upper, m, "upper")),
                place -> place.isBound() && place.row() >= 0);
    }

    /**
     * {@return this model with A replaced}
     *
     * @param matrix a matrix of the same size
     */
    public Model withMatrix(Matrix matrix) {
        return withMatrix(matrix, Place::isEntry);
    }

    private Model withMatrix(Matrix matrix, Predicate<Place> replaced) {
        Problem p = problem();
        Arguments.require(
                matrix.rows() == p.rows() && matrix.columns() == p.columns(),
                "the matrix must be " + p.rows() + " by " + p.columns());
        return with(
                new Problem(
                        matrix.entries(),
                        p.cost(),
                        p.quadratic(),
                        p.constant(),
                        p.maximise(),
                        p.columnLower(),
                        p.columnUpper(),
                        p.rowLower(),
                        p.rowUpper()),
                replaced);
    }

    /** {@return the whole model in a versioned form that later releases can read} Java serialisation uses it too. */
    public byte[] toBytes() {
        return stored().toBytes();
    }

    /**
     * {@return the model that was stored} It has handles of its own: find them by name or index.
     *
     * @param bytes from {@link #toBytes}
     * @throws IllegalArgumentException if they are damaged, or in a later format
     */
    public static Model fromBytes(byte[] bytes) {
        return new Model(StoredModel.fromBytes(bytes));
    }

    /** {@return this model without the ordering and analysis of earlier solves, as a fair timing needs} */
    public Model withoutAnalysis() {
        return new Model(data, lineage, origin, new PlanCache());
    }

    /**
     * {@return a line with the name and the size, and then the algebra} It shows the first 50 constraints and variables, and
     * the first 20 terms of each sum. {@link Fairway#write(Model, java.io.OutputStream, String)} gives all of them.
     */
    @Override
    public String toString() {
        return Algebra.of(data);
    }

    StoredModel stored() {
        return new StoredModel(data, origin);
    }

    NamedProblem data() {
        return data;
    }

    Problem problem() {
        return data.problem();
    }

    Lineage lineage() {
        return lineage;
    }

    Origin origin() {
        return origin;
    }

    PlanCache plans() {
        return plans;
    }

    Model with(Problem changed) {
        return with(changed, place -> true);
    }

    /** The exact numbers stay, but for those at the places that doubles replace. */
    private Model with(Problem changed, Predicate<Place> replaced) {
        ExactData exact = data.exact();
        return new Model(
                data.withProblem(changed, exact == null ? null : exact.without(replaced)), lineage, origin, plans);
    }

    private Object writeReplace() {
        return new SerialProxy(this);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("a model is read only from its stored form");
    }

    private Model withCheckedCosts(double[] costs, Predicate<Place> replaced) {
        Problem p = problem();
        return with(p.withObjective(costs, p.quadratic(), p.constant(), p.maximise()), replaced);
    }

    private Triplets entries() {
        Triplets entries = new Triplets();
        entries.addBlock(problem().matrix(), 0, 0);
        return entries;
    }

    private Model withEntries(Triplets entries, Predicate<Place> replaced) {
        return withMatrix(
                new Matrix(entries.toMatrix(problem().rows(), problem().columns())), replaced);
    }

    private Variable variableAt(int index) {
        return new Variable(lineage.variables(), index, index, data.columns().get(index));
    }

    private Constraint constraintAt(int index) {
        return new Constraint(lineage.constraints(), index, index, data.rows().get(index));
    }

    private static int find(Names names, String name, String kind) {
        int index = names.find(name);
        if (index < 0) {
            throw new NoSuchElementException("the model has no " + kind + " named '" + name + "'");
        }
        return index;
    }

    private static double[] changed(double[] values, int index, double value) {
        double[] copy = values.clone();
        copy[index] = value;
        return copy;
    }

    private static final class Handles<T> extends AbstractList<T> implements RandomAccess {
        private final int size;
        private final IntFunction<T> handle;

        Handles(int size, IntFunction<T> handle) {
            this.size = size;
            this.handle = handle;
        }

        @Override
        public T get(int index) {
            return handle.apply(Objects.checkIndex(index, size));
        }

        @Override
        public int size() {
            return size;
        }
    }
}
