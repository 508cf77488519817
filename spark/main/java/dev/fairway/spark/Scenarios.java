package dev.fairway.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.struct;

import dev.fairway.Model;
import dev.fairway.Options;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Solves the scenarios of one base model, each on an executor, with the native back end and one thread. Instances are
 * immutable.
 *
 * <pre>{@code Dataset<Row> results = Scenarios.of(model).solve(spark.read().option("header", true).csv("changes.csv"));}</pre>
 */
public final class Scenarios {
    /**
     * The input: a row for each changed number. The field is "cost" with a variable, "lower" or "upper" with a variable or
     * a constraint, or "coefficient" with both. A row with nothing but its scenario changes nothing.
     */
    public static final StructType CHANGES = new StructType()
            .add("scenario", DataTypes.StringType)
            .add("field", DataTypes.StringType)
            .add("constraint", DataTypes.StringType)
            .add("variable", DataTypes.StringType)
            .add("value", DataTypes.DoubleType);

    /** The output: a row for each scenario. What a solve did not produce is null. */
    public static final StructType RESULTS = new StructType()
            .add("scenario", DataTypes.StringType)
            .add("status", DataTypes.StringType, false)
            .add("message", DataTypes.StringType, false)
            .add("objective", DataTypes.DoubleType)
            .add("values", DataTypes.createArrayType(DataTypes.DoubleType, false))
            .add("duals", DataTypes.createArrayType(DataTypes.DoubleType, false))
            .add("iterations", DataTypes.LongType)
            .add("backend", DataTypes.StringType)
            .add("executor", DataTypes.StringType, false)
            .add("result", DataTypes.BinaryType);

    /** Several, so that the cores finish together and a lost task costs little. */
    private static final int TASKS_PER_CORE = 8;

    private final Model base;
    private final Tuning tuning;
    private final boolean whole;
    private final int tasks;

    /** Changes the options on each executor, since {@link Options} may hold a listener, which does not travel. */
    @FunctionalInterface
    public interface Tuning extends UnaryOperator<Options>, Serializable {}

    private Scenarios(Model base, Tuning tuning, boolean whole, int tasks) {
        this.base = Objects.requireNonNull(base);
        this.tuning = Objects.requireNonNull(tuning);
        this.whole = whole;
        this.tasks = tasks;
    }

    /** {@return the scenarios of a model} */
    public static Scenarios of(Model base) {
        return new Scenarios(base, options -> options, false, 0);
    }

    /** {@return these scenarios with other options, such as a time limit} A solve keeps to one thread in any case. */
    public Scenarios withOptions(Tuning change) {
        return new Scenarios(base, change, whole, tasks);
    }

    /** {@return these scenarios with the column "result" filled or not} It holds {@code Result.toBytes()}, model and all. */
    public Scenarios withWholeResults(boolean on) {
        return new Scenarios(base, tuning, on, tasks);
    }

    /** {@return these scenarios spread over so many tasks} The default is eight for each core of the cluster. */
    public Scenarios withTasks(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("the number of tasks must be positive, not " + count);
        }
        return new Scenarios(base, tuning, whole, count);
    }

    /**
     * {@return a row of {@link #RESULTS} for each scenario} A bad scenario has the status "error" and a message. Like any
     * Dataset it is computed anew by each action, unless it is cached.
     *
     * @param changes has the columns of {@link #CHANGES}, in any order of rows; they may all be strings
     */
    public Dataset<Row> solve(Dataset<Row> changes) {
        JavaSparkContext context =
                JavaSparkContext.fromSparkContext(changes.sparkSession().sparkContext());
        Broadcast<SharedModel> shared = context.broadcast(new SharedModel(base));
        Column change = struct(
                text("field"), text("constraint"), text("variable"), text("value"), expr("try_cast(value AS DOUBLE)"));
        // An explicit count, because Spark would judge by bytes and merge these small rows into one task.
        return changes.select(text("scenario").as("scenario"), change.as("change"))
                .repartition(tasks > 0 ? tasks : TASKS_PER_CORE * context.defaultParallelism(), col("scenario"))
                .groupBy("scenario")
                .agg(collect_list("change"))
                .map(new ScenarioSolver(shared, tuning, whole), Encoders.row(RESULTS));
    }

    private static Column text(String column) {
        return col(column).cast(DataTypes.StringType);
    }
}
