package dev.fairway;

import dev.fairway.solve.Sequel;

/**
 * Solves one linear program after another, each from where the last one ended. Edit a model with its {@code with}
 * methods or its builder, and pass it in again: bounds, costs, coefficients, variables and constraints may all differ.
 * The solver matches variables and constraints by name, and keeps its basis, scaling and factors as far as they still fit.
 *
 * <p>Each result is checked as that of {@link Fairway#solve(Model, Options)} is, and no later solve changes it. Where
 * there are several optima, which one comes back may depend on the models before.
 *
 * <p>A solver is for one thread at a time. It holds only memory on the Java heap, and needs no closing.
 */
public final class Solver {
    private final Sequel sequel = new Sequel();

    /** Makes a solver that has no basis yet. */
    public Solver() {}

    /**
     * {@return the result of solving a model with the default options}
     *
     * @param model any model; the more it is like the last one, the sooner it is solved
     */
    public Result solve(Model model) {
        return solve(model, Options.defaults());
    }

    /**
     * {@return the result of solving a model by simplex from the last basis} If there is none, or that attempt fails, it
     * is solved as {@link Fairway#solve(Model, Options)} would. So it is if it is quadratic, or if the options give a
     * start basis, name an interior method or ask for an interior point. {@link Result#attempts} says what ran.
     *
     * @param model any model; the more it is like the last one, the sooner it is solved
     * @param options for this solve alone; limits count afresh from the call
     */
    public Result solve(Model model, Options options) {
        return Fairway.solve(model, options.request(), sequel);
    }
}
