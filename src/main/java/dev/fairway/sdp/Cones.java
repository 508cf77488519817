package dev.fairway.sdp;

import dev.fairway.factor.DenseAlgebra;
import dev.fairway.model.Semidefinite;
import dev.fairway.model.Semidefinite.Block;
import dev.fairway.run.Control;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** All the blocks of the iterate. Threads share each large block, and take small blocks whole. */
final class Cones {
    /** Small blocks go to a thread in batches whose orders cubed sum to this, which repays waking it. */
    private static final double BATCH_WORK = 1e5;

    /** What a block costs besides its order cubed. */
    private static final double BLOCK_OVERHEAD = 200;

    final Cone[] all;

    /** The sum of the orders. */
    final double order;

    private final Control control;
    private final List<Cone> large = new ArrayList<>();
    private final List<List<Cone>> batches = new ArrayList<>();

    Cones(Semidefinite problem, DenseAlgebra algebra, Control control) {
        this.control = control;
        all = new Cone[problem.blocks().size()];
        DenseAlgebra serial = algebra.serial();
        double orders = 0;
        double batchWork = BATCH_WORK;
        for (int b = 0; b < all.length; b++) {
            control.checkpoint();
            Block block = problem.blocks().get(b);
            double n = block.order();
            boolean isLarge = !block.diagonal() && n >= DenseAlgebra.PARALLEL_ORDER;
            all[b] = block.diagonal()
                    ? new DiagonalCone(new Terms(block), problem.variables(), serial)
                    : new MatrixCone(new Terms(block), isLarge ? algebra : serial);
            orders += n;
            if (isLarge) {
                large.add(all[b]);
                continue;
            }
            if (batchWork >= BATCH_WORK) {
                batches.add(new ArrayList<>());
                batchWork = 0;
            }
            batches.get(batches.size() - 1).add(all[b]);
            batchWork += BLOCK_OVERHEAD + (block.diagonal() ? n : n * n * n);
        }
        order = orders;
    }

    void forEach(Consumer<Cone> action) {
        for (Cone cone : large) {
            action.accept(cone);
        }
        control.workers().forEach(batches.size(), (worker, batch) -> {
            control.checkpoint();
            for (Cone cone : batches.get(batch)) {
                action.accept(cone);
            }
        });
    }

    /** Sets {@code traces[i]} to Fi.W, where W is what the last operation sampled. */
    void traces(double[] traces) {
        Arrays.fill(traces, 0);
        for (Cone cone : all) {
            cone.pattern.addTraces(cone.sample, traces);
        }
    }

    /** The blocks in groups that are each worth a task. */
    List<List<Cone>> groups() {
        List<List<Cone>> groups = new ArrayList<>();
        for (Cone cone : large) {
            groups.add(List.of(cone));
        }
        groups.addAll(batches);
        return groups;
    }

    /** The blocks of Y themselves, not copies. */
    double[][] duals() {
        double[][] y = new double[all.length][];
        for (int b = 0; b < y.length; b++) {
            y[b] = all[b].y;
        }
        return y;
    }
}
