package dev.fairway.spark;

import dev.fairway.Backend;
import dev.fairway.Fairway;
import dev.fairway.Model;
import dev.fairway.Options;
import dev.fairway.Result;
import dev.fairway.Status;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** On an executor: from a scenario's name and list of changes to its row of {@link Scenarios#RESULTS}. */
final class ScenarioSolver implements MapFunction<Row, Row> {
    private static final long serialVersionUID = 1;

    private final Broadcast<SharedModel> base;
    private final Scenarios.Tuning tuning;
    private final boolean whole;

    ScenarioSolver(Broadcast<SharedModel> base, Scenarios.Tuning tuning, boolean whole) {
        this.base = base;
        this.tuning = tuning;
        this.whole = whole;
    }

    @Override
    public Row call(Row scenario) {
        String name = scenario.getString(0);
        String executor = SparkEnv.get().executorId();
        Model unchanged = base.value().model();
        Model model;
        try {
            if (name == null) {
                throw new IllegalArgumentException("some changes name no scenario");
            }
            model = Changes.apply(unchanged, scenario.getList(1));
        } catch (IllegalArgumentException | NoSuchElementException e) {
            return RowFactory.create(
                    name, Status.ERROR.toString(), e.getMessage(), null, null, null, null, null, executor, null);
        }
        Result result = solve(model);
        return RowFactory.create(
                name,
                result.status().toString(),
                result.message(),
                Double.isNaN(result.objective()) ? null : result.objective(),
                result.hasValues() ? result.values() : null,
                result.hasDuals() ? result.duals() : null,
                result.iterations(),
                result.backend().toString(),
                executor,
                whole ? result.toBytes() : null);
    }

    /** Spark kills a task by raising a flag. The solve stops at it, and the task then ends without a row. */
    private Result solve(Model model) {
        TaskContext task = TaskContext.get();
        CompletableFuture<Void> killed = new CompletableFuture<>() {
            @Override
            public boolean isDone() {
                return task.isInterrupted();
            }
        };
        Options options = tuning.apply(Options.defaults().withBackend(Backend.NATIVE));
        Result result = Fairway.solve(model, options.withThreads(1).withStopSignal(killed));
        task.killTaskIfInterrupted();
        return result;
    }
}
