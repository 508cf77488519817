package dev.fairway.report;

import dev.fairway.Model;
import dev.fairway.Program;
import dev.fairway.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Listens to a solve. It keeps the last step and an even sample of the others, so its size is bounded. */
public final class History implements Consumer<Progress> {
    private static final int MAX_SAMPLES = 256;

    private final boolean planar;
    private final List<Sample> kept = new ArrayList<>();
    private @Nullable Sample last;
    private long heard;
    private long earlierAttempts;
    private long stride = 1;

    /**
     * One step.
     *
     * @param iteration counted over all attempts
     * @param point the iterate, for a model with two variables
     */
    record Sample(long iteration, Progress step, double @Nullable [] point) {}

    public History(Program program) {
        planar = program instanceof Model model && model.variables().size() == 2;
    }

    @Override
    public void accept(Progress step) {
        if (step.iteration() == 0 && last != null) {
            earlierAttempts = last.iteration();
        }
        last = new Sample(
                earlierAttempts + step.iteration(), step, planar ? step.values().orElse(null) : null);
        if (heard++ % stride == 0) {
            kept.add(last);
        }
        if (kept.size() == MAX_SAMPLES) {
            for (int k = 0; k < MAX_SAMPLES / 2; k++) {
                kept.set(k, kept.get(2 * k));
            }
            kept.subList(MAX_SAMPLES / 2, MAX_SAMPLES).clear();
            stride *= 2;
        }
    }

    List<Sample> samples() {
        List<Sample> samples = new ArrayList<>(kept);
        if (last != null && (heard - 1) % stride != 0) {
            samples.add(last);
        }
        return samples;
    }

    List<double[]> iterates() {
        List<double[]> points = new ArrayList<>();
        for (Sample sample : samples()) {
            double[] point = sample.point();
            if (point != null && Double.isFinite(point[0] + point[1])) {
                points.add(point);
            }
        }
        return points;
    }
}
