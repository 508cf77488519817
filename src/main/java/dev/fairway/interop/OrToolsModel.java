package dev.fairway.interop;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPGeneralConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPQuadraticObjective;
import com.google.ortools.linearsolver.MPVariableProto;
import dev.fairway.Constraint;
import dev.fairway.Expression;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Sense;
import dev.fairway.Variable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** An OR-Tools model in Fairway's terms. Variables and constraints keep their index. */
final class OrToolsModel {
    private final ModelBuilder builder = Model.builder();
    private final Variable[] variables;
    private final Set<String> variableNames = new HashSet<>();
    private final Set<String> rowNames = new HashSet<>();

    /** The last row that named each variable. */
    private final int[] lastRow;

    /** The part of a model that a refusal names. */
    private record Part(String kind, int index, String name) {
        IllegalArgumentException refusal(String fault) {
            String label = index < 0 ? kind : kind + " " + index + (name.isEmpty() ? "" : " ('" + name + "')");
            return new IllegalArgumentException(label + " " + fault);
        }

        double finite(double value, String what) {
            if (!Double.isFinite(value)) {
                throw refusal("has " + what + " of " + value);
            }
            return value;
        }

        void checkBounds(double lower, double upper) {
            if (Double.isNaN(lower) || Double.isNaN(upper)) {
                throw refusal("has a bound of NaN");
            }
        }

        /** OR-Tools lets a name be empty or repeated, and Fairway does not. It shows only in messages. */
        String uniqueName(Set<String> taken) {
            String unique = new String(name.getBytes(StandardCharsets.UTF_8), StandardCharsets.UTF_8);
            while (unique.isEmpty() || !taken.add(unique)) {
                unique += "#" + index;
            }
            return unique;
        }
    }

    private OrToolsModel(int variableCount) {
        variables = new Variable[variableCount];
        lastRow = new int[variableCount];
        Arrays.fill(lastRow, -1);
    }

    /** Throws {@link IllegalArgumentException} for a model that is malformed, or not continuous with linear rows. */
    static Model convert(MPModelProto source) {
        if (source.getGeneralConstraintCount() > 0) {
            MPGeneralConstraintProto first = source.getGeneralConstraint(0);
            String kind = first.getGeneralConstraintCase().name().toLowerCase(Locale.ROOT);
            throw new Part("general constraint", 0, first.getName())
                    .refusal("is of the kind " + kind + ", and Fairway takes linear constraints only");
        }
        OrToolsModel model = new OrToolsModel(source.getVariableCount());
        for (int j = 0; j < source.getVariableCount(); j++) {
            model.addVariable(j, source.getVariable(j));
        }
        for (int i = 0; i < source.getConstraintCount(); i++) {
            model.addRow(i, source.getConstraint(i));
        }
        model.addQuadratic(source.getQuadraticObjective());
        double offset = new Part("the objective", -1, "").finite(source.getObjectiveOffset(), "an offset");
        return model.builder
                .name(source.getName())
                .addToObjective(Expression.zero().plus(offset))
                .sense(source.getMaximize() ? Sense.MAXIMISE : Sense.MINIMISE)
                .build();
    }

    private void addVariable(int j, MPVariableProto source) {
        Part part = new Part("variable", j, source.getName());
        if (source.getIsInteger()) {
            throw part.refusal("is integer, and Fairway solves continuous models only");
        }
        part.checkBounds(source.getLowerBound(), source.getUpperBound());
        double cost = part.finite(source.getObjectiveCoefficient(), "an objective coefficient");
        variables[j] = builder.variable(part.uniqueName(variableNames), source.getLowerBound(), source.getUpperBound());
        builder.addToObjective(Expression.zero().plus(cost, variables[j]));
    }

    private void addRow(int i, MPConstraintProto source) {
        Part part = new Part("constraint", i, source.getName());
        part.checkBounds(source.getLowerBound(), source.getUpperBound());
        int count = source.getCoefficientCount();
        if (source.getVarIndexCount() != count) {
            throw part.refusal("has " + source.getVarIndexCount() + " variable indices and " + count + " coefficients");
        }
        Constraint row = builder.between(
                part.uniqueName(rowNames), source.getLowerBound(), Expression.zero(), source.getUpperBound());
        for (int k = 0; k < count; k++) {
            int j = source.getVarIndex(k);
            Variable variable = variable(j, part);
            if (lastRow[j] == i) {
                throw part.refusal("has the variable index " + j + " twice");
            }
            lastRow[j] = i;
            builder.addTerm(row, part.finite(source.getCoefficient(k), "a coefficient"), variable);
        }
    }

    /** Each entry is the term {@code coefficient * x[first] * x[second]}, with no half. Repeated ones add up. */
    private void addQuadratic(MPQuadraticObjective source) {
        Part part = new Part("the quadratic objective", -1, "");
        int count = source.getCoefficientCount();
        if (source.getQvar1IndexCount() != count || source.getQvar2IndexCount() != count) {
            throw part.refusal("has " + source.getQvar1IndexCount() + " first indices, " + source.getQvar2IndexCount()
                    + " second indices and " + count + " coefficients");
        }
        for (int k = 0; k < count; k++) {
            builder.addToObjective(
                    part.finite(source.getCoefficient(k), "a coefficient"),
                    variable(source.getQvar1Index(k), part),
                    variable(source.getQvar2Index(k), part));
        }
    }

    private Variable variable(int index, Part user) {
        if (index < 0 || index >= variables.length) {
            throw user.refusal(
                    "has the variable index " + index + ", in a model of " + variables.length + " variables");
        }
        return variables[index];
    }
}
