package dev.fairway.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPSolverParameters.IntegerParam;
import com.google.ortools.linearsolver.MPVariable;
import dev.fairway.Constraint;
import dev.fairway.Expression;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Result;
import dev.fairway.Solver;
import dev.fairway.Status;
import dev.fairway.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A minimisation that is edited and solved again, through the API that a user of each solver would call. */
interface EditedProgram extends AutoCloseable {

    /** One of fairway, glop, and glop-warm, which goes without presolve so that it keeps its basis. */
    static EditedProgram of(String solver) {
        return switch (solver) {
            case "fairway" -> new InFairway();
            case "glop" -> new InGlop(false);
            case "glop-warm" -> new InGlop(true);
            default -> throw new IllegalArgumentException("there is no solver named " + solver);
        };
    }

    /** Adds a variable, with an entry for each row so far. */
    void addColumn(double cost, double lower, double upper, double[] entries);

    /** Adds a constraint, with an entry for each column so far. */
    void addRow(double lower, double[] entries, double upper);

    /** Comes after all rows and columns. */
    void setBounds(int column, double lower, double upper);

    /** Returns the optimal objective. */
    double solve();

    /** The same, with nothing kept from earlier solves. */
    double solveCold();

    double[] values();

    double[] duals();

    @Override
    void close();

    /** With a builder, {@code withBounds} and a {@link Solver}. */
    final class InFairway implements EditedProgram {
        private final ModelBuilder builder = Model.builder();
        private final List<Variable> columns = new ArrayList<>();
        private final List<Constraint> rows = new ArrayList<>();
        private final Solver solver = new Solver();
        private @Nullable Model model;
        private @Nullable Result result;

        @Override
        public void addColumn(double cost, double lower, double upper, double[] entries) {
            Variable column = builder.variable("x" + columns.size(), lower, upper);
            builder.addToObjective(column.times(cost));
            for (int i = 0; i < entries.length; i++) {
                if (entries[i] != 0) {
                    builder.addTerm(rows.get(i), entries[i], column);
                }
            }
            columns.add(column);
            model = null;
        }

        @Override
        public void addRow(double lower, double[] entries, double upper) {
            rows.add(builder.between("r" + rows.size(), lower, Expression.dot(entries, columns), upper));
            model = null;
        }

        @Override
        public void setBounds(int column, double lower, double upper) {
            model = model().withBounds(columns.get(column), lower, upper);
        }

        @Override
        public double solve() {
            return objective(solver.solve(model()));
        }

        @Override
        public double solveCold() {
            return objective(Fairway.solve(model().withoutAnalysis()));
        }

        @Override
        public double[] values() {
            return Objects.requireNonNull(result).values();
        }

        @Override
        public double[] duals() {
            return Objects.requireNonNull(result).duals();
        }

        @Override
        public void close() {}

        private Model model() {
            model = model == null ? builder.build() : model;
            return model;
        }

        private double objective(Result solved) {
            if (solved.status() != Status.OPTIMAL) {
                throw new IllegalStateException(solved.toString());
            }
            result = solved;
            return solved.objective();
        }
    }

    /** With one MPSolver. Without presolve it runs dual simplex, unless its last edit added a column. */
    final class InGlop implements EditedProgram {
        static {
            Loader.loadNativeLibraries();
        }

        private final MPSolver solver = MPSolver.createSolver("GLOP");
        private final MPSolverParameters parameters = new MPSolverParameters();
        private final List<MPVariable> columns = new ArrayList<>();
        private final List<MPConstraint> rows = new ArrayList<>();
        private final boolean warm;

        InGlop(boolean warm) {
            this.warm = warm;
            if (warm) {
                parameters.setIntegerParam(
                        IntegerParam.PRESOLVE, MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
            }
        }

        @Override
        public void addColumn(double cost, double lower, double upper, double[] entries) {
            MPVariable column = solver.makeNumVar(lower, upper, "x" + columns.size());
            solver.objective().setCoefficient(column, cost);
            for (int i = 0; i < entries.length; i++) {
                if (entries[i] != 0) {
                    rows.get(i).setCoefficient(column, entries[i]);
                }
            }
            columns.add(column);
            prefer(MPSolverParameters.LpAlgorithmValues.PRIMAL);
        }

        @Override
        public void addRow(double lower, double[] entries, double upper) {
            MPConstraint row = solver.makeConstraint(lower, upper, "r" + rows.size());
            for (int j = 0; j < entries.length; j++) {
                if (entries[j] != 0) {
                    row.setCoefficient(columns.get(j), entries[j]);
                }
            }
            rows.add(row);
            prefer(MPSolverParameters.LpAlgorithmValues.DUAL);
        }

        @Override
        public void setBounds(int column, double lower, double upper) {
            columns.get(column).setBounds(lower, upper);
        }

        @Override
        public double solve() {
            MPSolver.ResultStatus status = solver.solve(parameters);
            if (status != MPSolver.ResultStatus.OPTIMAL) {
                throw new IllegalStateException("Glop ended " + status);
            }
            return solver.objective().value();
        }

        @Override
        public double solveCold() {
            solver.reset();
            return solve();
        }

        @Override
        public double[] values() {
            return columns.stream().mapToDouble(MPVariable::solutionValue).toArray();
        }

        @Override
        public double[] duals() {
            return rows.stream().mapToDouble(MPConstraint::dualValue).toArray();
        }

        @Override
        public void close() {
            solver.delete();
            parameters.delete();
        }

        private void prefer(MPSolverParameters.LpAlgorithmValues method) {
            if (warm) {
                parameters.setIntegerParam(IntegerParam.LP_ALGORITHM, method.swigValue());
            }
        }
    }
}
