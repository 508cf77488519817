package dev.fairway.spark;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The program behind spark/run: the same study on two executor processes, undisturbed and with one of them killed. */
final class Trial {
    private static final int SCENARIOS = 1000;
    private static final int TASKS = 20;

    /** Two workers in this process, each of which starts an executor process with one core and 1 GB. */
    private static final String CLUSTER = "local-cluster[2,1,1024]";

    private Trial() {}

    public static void main(String[] arguments) throws TimeoutException {
        if (arguments.length > 0) {
            System.err.println("spark/run takes no arguments. docs/scaling-out.md says what it does.");
            System.exit(2);
        }
        Shipping study = new Shipping(SCENARIOS);
        System.out.println("Solved " + SCENARIOS + " scenarios serially, of " + study.base);
        boolean passed;
        try (SparkSession spark = onLoopback(CLUSTER)
                .config("spark.scheduler.minRegisteredResourcesRatio", 1.0)
                .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "120s")
                .getOrCreate()) {
            passed = matchesSerial("Undisturbed", spark, study);
            Killer killer = new Killer();
            spark.sparkContext().addSparkListener(killer);
            passed &= matchesSerial("With one executor killed", spark, study);
            spark.sparkContext().listenerBus().waitUntilEmpty();
            System.out.println("Tasks lost with the executor and run again: " + killer.lost);
            passed &= killer.lost.get() > 0;
        }
        System.out.println(passed ? "Passed." : "FAILED.");
        System.exit(passed ? 0 : 1);
    }

    /** The executors take their address from SPARK_LOCAL_IP. */
    static SparkSession.Builder onLoopback(String master) {
        return SparkSession.builder()
                .appName("fairway")
                .master(master)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.driver.bindAddress", "127.0.0.1")
                .config("spark.ui.enabled", false);
    }

    private static boolean matchesSerial(String title, SparkSession spark, Shipping study) {
        List<Row> rows = Scenarios.of(study.base)
                .withTasks(TASKS)
                .solve(spark.createDataFrame(study.changes, Scenarios.CHANGES))
                .collectAsList();
        Set<String> wrong = study.mismatches(rows);
        System.out.println(title + ": " + tally(rows, "status") + " on " + tally(rows, "backend") + ", by executor "
                + tally(rows, "executor") + "; differing from serial: " + (wrong.isEmpty() ? "none" : wrong));
        return wrong.isEmpty() && tally(rows, "executor").size() >= 2;
    }

    private static Map<String, Long> tally(List<Row> rows, String column) {
        return rows.stream()
                .collect(Collectors.groupingBy(
                        row -> String.valueOf(row.<Object>getAs(column)), TreeMap::new, Collectors.counting()));
    }

    /** Kills one of this process's own executors once half of the solving tasks have ended. */
    private static final class Killer extends SparkListener {
        private final AtomicInteger ended = new AtomicInteger();
        final AtomicInteger lost = new AtomicInteger();

        @Override
        public void onTaskEnd(SparkListenerTaskEnd end) {
            if (end.reason() instanceof ExecutorLostFailure) {
                lost.incrementAndGet();
            } else if (end.taskType().equals("ResultTask") && ended.incrementAndGet() == TASKS / 2) {
                ProcessHandle executor = ProcessHandle.current()
                        .children()
                        .filter(child -> child.info().command().orElse("").endsWith("java"))
                        .findFirst()
                        .orElseThrow();
                executor.destroyForcibly();
                System.out.println(
                        "Killed executor process " + executor.pid() + " after " + ended + " of " + TASKS + " tasks.");
            }
        }
    }
}
