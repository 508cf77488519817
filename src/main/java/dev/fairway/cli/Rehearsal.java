package dev.fairway.cli;

import dev.fairway.Expression;
import dev.fairway.Fairway;
import dev.fairway.Method;
import dev.fairway.Model;
import dev.fairway.ModelBuilder;
import dev.fairway.Variable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;

/** Runs the usual commands on a small model, so that the launcher can record which classes to keep in its archive. */
public final class Rehearsal {
    private static final int ROWS = 120;
    private static final int COLUMNS = 200;

    private Rehearsal() {}

    /**
     * Rehearses, in silence.
     *
     * @param words an empty folder to work in
     * @throws IOException if that cannot be written
     */
    public static void main(String[] words) throws IOException {
        String mps = Path.of(words[0], "model.mps.gz").toString();
        String lp = Path.of(words[0], "model.lp").toString();
        String answer = Path.of(words[0], "answer.json").toString();
        Fairway.write(coveringModel(), Path.of(mps));
        run("convert", mps, lp);
        run("info", lp);
        run("solve", mps, "--json", "--values", "--time-limit=60", "--solution", answer);
        run("check", mps, answer);
        run("solve", lp, "--relax");
        run("solve", mps, "--backend=native", "--factoriser=cholmod");
        run("solve", mps, "--backend=native", "--factoriser=own");
        for (Method method : Method.values()) {
            run("solve", mps, "--iteration-limit=20", "--method=" + method);
        }
        Main.main(new String[] {"--version"});
    }

    private static void run(String... words) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        Main.run(
                List.of(words),
                new Terminal(InputStream.nullInputStream(), nowhere, nowhere, new CompletableFuture<>(), false));
    }

    /** Feasible at x = 1. It has short rows and longer ones, so that presolve has some work and leaves some. */
    private static Model coveringModel() {
        Random random = new Random(1);
        ModelBuilder builder = Model.builder();
        List<Variable> columns = new ArrayList<>();
        for (int j = 0; j < COLUMNS; j++) {
            columns.add(builder.variable("x" + j, 0, j % 2 == 0 ? 10 : Double.POSITIVE_INFINITY));
            builder.addToObjective(columns.get(j).times(j % 5));
        }
        for (int i = 0; i < ROWS; i++) {
            Expression sum = columns.get(i);
            double activity = 1;
            for (int k = 0; k < i % 12; k++) {
                double coefficient = 1 + random.nextInt(9);
                sum = sum.plus(coefficient, columns.get(random.nextInt(COLUMNS)));
                activity += coefficient;
            }
            builder.between("r" + i, activity, sum, i % 3 == 1 ? activity : Double.POSITIVE_INFINITY);
        }
        return builder.build();
    }
}
