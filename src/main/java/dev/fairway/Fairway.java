package dev.fairway;

import dev.fairway.io.ModelWriter;
import dev.fairway.io.Source;
import dev.fairway.solve.ComplementaritySolve;
import dev.fairway.solve.ConflictSearch;
import dev.fairway.solve.ExactSolve;
import dev.fairway.solve.LinearSolve;
import dev.fairway.solve.Outcome;
import dev.fairway.solve.Request;
import dev.fairway.solve.SemidefiniteSolve;
import dev.fairway.solve.Sequel;
import dev.fairway.solve.Solved;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The front door: reads, writes and solves models. Every method may be called from any number of threads at once. */
public final class Fairway {
    private Fairway() {}

    /**
     * {@return the result of solving a model with the default options}
     *
     * @param model the model
     */
    public static Result solve(Model model) {
        return solve(model, Options.defaults());
    }

    /**
     * {@return the result of solving a model on the calling thread} Limits, cancellation, lack of memory and refusals
     * all come back as a {@link Status}, not as an exception. All threads and native memory are released on return.
     *
     * @param model the model
     * @param options how to solve it
     */
    public static Result solve(Model model, Options options) {
        return solve(model, options.request(), null);
    }

    static Result solve(Model model, Request request, @Nullable Sequel sequel) {
        Solved<LinearSolve.Ranged> solved = request.exact
                ? ExactSolve.run(model.data(), model.origin(), model.plans(), request)
                : LinearSolve.run(model.data(), model.plans(), request, sequel);
        return new Result(model, solved.outcome().outcome(), solved.outcome().ranging(), solved.summary());
    }

    /**
     * {@return a solve that runs on an executor} Cancelling the future, or completing it as {@code orTimeout} does,
     * stops the solve. To stop it and still get its last point, use {@link Options#withStopSignal}.
     *
     * @param model the model
     * @param options how to solve it; the time limit counts from when the executor starts the solve
     * @param executor lends the solving thread
     */
    public static CompletableFuture<Result> solveAsync(Model model, Options options, Executor executor) {
        Objects.requireNonNull(model);
        CompletableFuture<Result> future = new CompletableFuture<>();
        Request request = options.request().copy();
        request.awaited = future;
        return future.completeAsync(() -> solve(model, request, null), executor);
    }

    /**
     * {@return an irreducible set of constraints and bounds that cannot all hold, if the model is infeasible} The
     * objective plays no part. It ends as {@link #solve(Model, Options)} does, and a stop keeps the smallest set so far.
     *
     * @param model the model
     * @param options how to solve it first; the limits and the stop signal cover the whole search
     */
    public static Conflict explain(Model model, Options options) {
        return new Conflict(ConflictSearch.run(model.data(), model.plans(), options.request()));
    }

    /**
     * {@return the point of a linear model's central path for one barrier weight} In a minimisation it minimises {@code
     * c'x - mu sum log(distance)}, summed over every finite bound of a variable or constraint that is not fixed; a
     * maximisation adds the sum. It nears an optimum as mu falls. The model is never presolved, since that moves the path.
     *
     * @param model the model; the path exists if it has an interior and a bounded set of optima
     * @param mu positive and finite, in the units of the objective
     * @param options of which the back end, threads, tolerance, limits and stop signal apply
     */
    public static CentralPoint centralPoint(Model model, double mu, Options options) {
        Arguments.require(mu > 0 && Double.isFinite(mu), "mu must be positive and finite");
        return new CentralPoint(model, mu, options);
    }

    /**
     * {@return the feasible point with the largest product of distances to the bounds} The central path starts there.
     *
     * @param model the model, whose objective plays no part; the centre exists if its region is bounded and has an interior
     * @param options as for {@link #centralPoint}
     */
    public static CentralPoint analyticCentre(Model model, Options options) {
        return new CentralPoint(model, Double.POSITIVE_INFINITY, options);
    }

    /**
     * {@return the model in an MPS, QPS or CPLEX LP file, which may be compressed}
     *
     * @param file the file; its content decides the format where its extension does not
     * @throws ModelFileException if it is malformed or has integer variables
     * @throws TooLargeException if it is over a {@linkplain Options#withReadLimit read limit}, or memory is short
     * @throws IOException if it cannot be read
     */
    public static Model read(Path file) throws IOException {
        return read(file, Options.defaults());
    }

    /**
     * {@return the model in a file, read within the options' limits}
     *
     * @param file as for {@link #read(Path)}
     * @param options of which the relaxation, exactness, the limits on time, memory and text, and the stop signal apply
     * @throws InterruptedIOException if reading is cancelled or runs out of time
     * @throws IOException as for {@link #read(Path)}
     */
    public static Model read(Path file, Options options) throws IOException {
        return (Model) Reading.LINEAR_OR_QUADRATIC.read(Source.of(file), options.request());
    }

    /**
     * {@return the model in a stream, which is left open}
     *
     * @param in the bytes of a model file
     * @param name what messages call it
     * @param options of which the relaxation, exactness, the limits on time, memory and text, and the stop signal apply
     * @throws IOException as for {@link #read(Path, Options)}
     */
    public static Model read(InputStream in, String name, Options options) throws IOException {
        return (Model) Reading.LINEAR_OR_QUADRATIC.read(Source.of(Objects.requireNonNull(in), name), options.request());
    }

    /**
     * {@return what a file holds: a {@link Model}, or a {@link SemidefiniteModel} if it is in SDPA format}
     *
     * @param file the file, which may be compressed
     * @param options of which the relaxation, exactness, the limits on time, memory and text, and the stop signal apply
     * @throws IOException as for {@link #read(Path, Options)}
     */
    public static Program readAny(Path file, Options options) throws IOException {
        return Reading.ANY.read(Source.of(file), options.request());
    }

    /**
     * {@return what a stream holds, as for {@link #readAny(Path, Options)}} The stream is left open.
     *
     * @param in the bytes of a model file
     * @param name what messages call it
     * @param options of which the relaxation, exactness, the limits on time, memory and text, and the stop signal apply
     * @throws IOException as for {@link #read(Path, Options)}
     */
    public static Program readAny(InputStream in, String name, Options options) throws IOException {
        return Reading.ANY.read(Source.of(Objects.requireNonNull(in), name), options.request());
    }

    /**
     * Writes a model with every digit, whole or not at all.
     *
     * @param model the model
     * @param file ends in .mps, .qps or .lp, and then perhaps in .gz or .bz2
     * @return what the format could not keep, such as names that had to change
     * @throws IOException if the extension names no format, or writing fails
     */
    public static List<String> write(Model model, Path file) throws IOException {
        return List.copyOf(ModelWriter.write(model.data(), file));
    }

    /**
     * Writes a model to a stream, with the bytes that {@link #write(Model, Path)} gives a file. The stream is flushed and left
     * open.
     *
     * @param model the model
     * @param out where to write
     * @param format {@code mps}, {@code qps} or {@code lp}, and then perhaps {@code .gz} or {@code .bz2}; or a file name that
     *     ends so
     * @return what the format could not keep, such as names that had to change
     * @throws IllegalArgumentException if there is no such format; nothing has been written then
     * @throws IOException if the stream fails, which may leave part of the model in it
     */
    public static List<String> write(Model model, OutputStream out, String format) throws IOException {
        return ModelWriter.write(model.data(), Objects.requireNonNull(out), Objects.requireNonNull(format));
    }

    /**
     * {@return the result of solving a semidefinite program with the default options}
     *
     * @param model the program
     */
    public static SemidefiniteResult solve(SemidefiniteModel model) {
        return solve(model, Options.defaults());
    }

    /**
     * {@return the result of solving a semidefinite program} It ends as {@link #solve(Model, Options)} does.
     *
     * @param model the program
     * @param options how to solve it; the method must be automatic or Mehrotra's
     */
    public static SemidefiniteResult solve(SemidefiniteModel model, Options options) {
        Solved<SemidefiniteSolve.Checked> solved = SemidefiniteSolve.run(model.problem(), options.request());
        return new SemidefiniteResult(
                model, solved.outcome().answer(), solved.outcome().finding(), solved.summary());
    }

    /**
     * {@return the result of solving a monotone linear complementarity problem with the default options}
     *
     * @param model the problem
     */
    public static ComplementarityResult solve(ComplementarityModel model) {
        return solve(model, Options.defaults());
    }

    /**
     * {@return the result of solving a monotone linear complementarity problem} It ends as {@link #solve(Model, Options)}
     * does; a matrix that is not positive semidefinite is refused.
     *
     * @param model the problem
     * @param options how to solve it; the method must be one that takes a quadratic objective
     */
    public static ComplementarityResult solve(ComplementarityModel model, Options options) {
        Solved<Outcome> solved = ComplementaritySolve.run(model.problem(), options.request());
        return new ComplementarityResult(model, solved.outcome(), solved.summary());
    }
}
