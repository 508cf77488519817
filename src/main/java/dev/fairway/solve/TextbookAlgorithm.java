package dev.fairway.solve;

import dev.fairway.classic.Choices;
import dev.fairway.classic.ClassicMethod;
import dev.fairway.model.NamedProblem;
import dev.fairway.model.Problem;
import dev.fairway.newton.Engine;
import dev.fairway.run.Stopped;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A method of the lectures, with the user's choice of its start and its steps. */
public record TextbookAlgorithm(ClassicMethod method) implements Algorithm {
    /** A start may miss an equation by this fraction of its terms. */
    private static final double ROUNDING = 1e-9;

    @Override
    public String name() {
        return method.name();
    }

    @Override
    public Prepared prepare(Stage stage, Request request, Engine engine) {
        double[] start = request.startPoint == null ? null : interiorPoint(stage.model(), request.startPoint);
        Choices choices = new Choices(request.tolerance, start, request.stepFraction, request.twoPhase);
        return journal -> method.solve(stage.problem(), choices, stage, engine, journal);
    }

    /** Throws {@link Stopped} if the request's method cannot start or step as it says. */
    static void checkChoices(NamedProblem model, Request request) {
        if (request.startPoint != null) {
            require(request, ClassicMethod::takesStart, "starting point");
            interiorPoint(model, request.startPoint);
        }
        if (!Double.isNaN(request.stepFraction)) {
            require(request, ClassicMethod::takesStepFraction, "step fraction");
        }
        if (request.twoPhase) {
            require(request, ClassicMethod::takesTwoPhases, "two-phase start");
        }
    }

    private static void require(Request request, Predicate<ClassicMethod> takes, String what) {
        List<String> takers = Stream.of(ClassicMethod.values())
                .filter(takes)
                .map(method -> new TextbookAlgorithm(method).label())
                .toList();
        String chosen = request.methodLabel();
        if (!takers.contains(chosen)) {
            throw Stopped.refusal(
                    "the method " + chosen + " takes no " + what + "; these do: " + String.join(", ", takers));
        }
    }

    private static double[] interiorPoint(NamedProblem model, Map<String, Double> start) {
        for (String name : start.keySet()) {
            if (model.columns().find(name) < 0) {
                throw Stopped.refusal("the starting point names '" + name + "', which is not a variable of the model");
            }
        }
        Problem problem = model.problem();
        double[] x = new double[problem.columns()];
        for (int j = 0; j < x.length; j++) {
            String name = model.columns().get(j);
            Double value = start.get(name);
            if (value == null && problem.columnLower()[j] < problem.columnUpper()[j]) {
                throw Stopped.refusal("the starting point has no value for '" + name + "'");
            }
            x[j] = value == null ? problem.columnLower()[j] : value;
            requireInside("variable '" + name, x[j], problem.columnLower()[j], problem.columnUpper()[j], x[j]);
        }
        double[] terms = problem.matrix().absoluteTimes(x);
        double[] activity = problem.matrix().times(x);
        for (int i = 0; i < activity.length; i++) {
            String row = "row '" + model.rows().get(i);
            requireInside(row, activity[i], problem.rowLower()[i], problem.rowUpper()[i], terms[i]);
        }
        return x;
    }

    private static void requireInside(String what, double value, double lower, double upper, double size) {
        boolean equation = lower == upper;
        if (equation ? Math.abs(value - lower) <= ROUNDING * Math.abs(size) : lower < value && value < upper) {
            return;
        }
        String need = equation ? "equal " + lower : value > lower ? "be below " + upper : "be above " + lower;
        throw Stopped.refusal(
                "the starting point is not interior: " + what + "' is " + value + " there, but must " + need);
    }
}
