package dev.fairway;

import dev.fairway.classic.Choices;
import dev.fairway.classic.ClassicMethod;
import dev.fairway.model.Ending;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.run.Stopped;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Checks how the user wants a classic method to start and step. What cannot be done throws {@link Stopped}. */
final class Start {
    /** A start may miss an equation by this share of its terms. */
    private static final double ROUNDING = 1e-9;

    private Start() {}

    static Choices choices(NamedProblem model, Settings settings) {
        Map<String, Double> start = settings.startPoint;
        if (start != null) {
            require(settings.method, ClassicMethod::takesStart, "starting point");
        }
        if (!Double.isNaN(settings.stepFraction)) {
            require(settings.method, ClassicMethod::takesStepFraction, "step fraction");
        }
        if (settings.twoPhase) {
            require(settings.method, ClassicMethod::takesTwoPhases, "two-phase start");
        }
        double[] point = start == null ? null : interiorPoint(model, start);
        return new Choices(settings.tolerance, point, settings.stepFraction, settings.twoPhase);
    }

    private static void require(Method chosen, Predicate<ClassicMethod> takes, String what) {
        List<String> takers = new ArrayList<>();
        for (Method method : Method.values()) {
            if (method.isClassic() && takes.test(method.classic())) {
                takers.add(method.toString());
            }
        }
        if (!takers.contains(chosen.toString())) {
            throw refusal("the method " + chosen + " takes no " + what + "; these do: " + String.join(", ", takers));
        }
    }

    private static double[] interiorPoint(NamedProblem model, Map<String, Double> start) {
        for (String name : start.keySet()) {
            if (model.columns().find(name) < 0) {
                throw refusal("the starting point names '" + name + "', which is not a variable of the model");
            }
        }
        Problem problem = model.problem();
        double[] x = new double[problem.columns()];
        double[] terms = new double[problem.rows()];
        for (int j = 0; j < x.length; j++) {
            String name = model.columns().get(j);
            Double value = start.get(name);
            if (value == null && problem.columnLower()[j] < problem.columnUpper()[j]) {
                throw refusal("the starting point has no value for '" + name + "'");
            }
            x[j] = value == null ? problem.columnLower()[j] : value;
            requireInside("variable '" + name, x[j], problem.columnLower()[j], problem.columnUpper()[j], x[j]);
            for (int p = problem.matrix().start()[j]; p < problem.matrix().start()[j + 1]; p++) {
                terms[problem.matrix().index()[p]] += Math.abs(problem.matrix().value()[p] * x[j]);
            }
        }
        double[] activity = problem.matrix().times(x);
        for (int i = 0; i < activity.length; i++) {
            String row = "row '" + model.rows().get(i);
            requireInside(row, activity[i], problem.rowLower()[i], problem.rowUpper()[i], terms[i]);
        }
        return x;
    }

    private static void requireInside(String what, double value, double lower, double upper, double size) {
        boolean equation = lower == upper;
        if (equation ? Math.abs(value - lower) <= ROUNDING * (1 + Math.abs(size)) : lower < value && value < upper) {
            return;
        }
        String need = equation ? "equal " + lower : value > lower ? "be below " + upper : "be above " + lower;
        throw refusal("the starting point is not interior: " + what + "' is " + value + " there, but must " + need);
    }

    private static Stopped refusal(String reason) {
        return new Stopped(Ending.REFUSED, reason);
    }
}
