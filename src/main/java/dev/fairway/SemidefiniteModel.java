package dev.fairway;

import dev.fairway.io.FormatException;
import dev.fairway.io.SdpaFile;
import dev.fairway.io.SdpaReader;
import dev.fairway.io.Source;
import dev.fairway.model.Origin;
import dev.fairway.model.Semidefinite;
import dev.fairway.model.SemidefiniteEntries;
import dev.fairway.run.Control;
import dev.fairway.solve.Request;
import dev.fairway.sparse.DoubleList;
import dev.fairway.sparse.IntList;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * An immutable semidefinite program in SDPA's form: minimise {@code c'x} over free x such that
 * {@code x1 F1 + ... + xm Fm - F0} is positive semidefinite. Its dual maximises {@code tr(F0 Y)} over positive
 * semidefinite Y with {@code tr(Fi Y) = ci}. All matrices are symmetric, with the same diagonal blocks. Variables, blocks,
 * rows and columns count from 0.
 */
public final class SemidefiniteModel implements Program {
    private final Semidefinite problem;
    private final Origin origin;

    private SemidefiniteModel(Semidefinite problem, Origin origin) {
        this.problem = problem;
        this.origin = origin;
    }

    /** {@return a builder with nothing in it} */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * {@return the program in an SDPA sparse file, which may be compressed}
     *
     * @param file the file
     * @throws ModelFileException if it is malformed or has integer variables
     * @throws TooLargeException if it is over a {@linkplain Options#withReadLimit read limit}, or memory is short
     * @throws IOException if it cannot be read
     */
    public static SemidefiniteModel read(Path file) throws IOException {
        return read(file, Options.defaults());
    }

    /**
     * {@return the program in a file, read within the options' limits}
     *
     * @param file as for {@link #read(Path)}
     * @param options of which the relaxation, the limits on time, memory and text, and the stop signal apply
     * @throws InterruptedIOException if reading is cancelled or runs out of time
     * @throws IOException as for {@link #read(Path)}
     */
    public static SemidefiniteModel read(Path file, Options options) throws IOException {
        return (SemidefiniteModel) Reading.SEMIDEFINITE.read(Source.of(file), options.request());
    }

    /**
     * {@return the program in a stream, which is left open}
     *
     * @param in the bytes of an SDPA sparse file
     * @param name what messages call it
     * @param options of which the relaxation, the limits on time, memory and text, and the stop signal apply
     * @throws IOException as for {@link #read(Path, Options)}
     */
    public static SemidefiniteModel read(InputStream in, String name, Options options) throws IOException {
        return (SemidefiniteModel)
                Reading.SEMIDEFINITE.read(Source.of(Objects.requireNonNull(in), name), options.request());
    }

    /** {@return m, the number of variables} */
    public int variables() {
        return problem.variables();
    }

    /** {@return c, by variable} */
    public double[] costs() {
        return problem.cost().clone();
    }

    /** {@return the number of blocks} */
    public int blocks() {
        return problem.blocks().size();
    }

    /**
     * {@return a block's number of rows}
     *
     * @param block its number
     */
    public int order(int block) {
        return problem.blocks().get(block).order();
    }

    /**
     * {@return whether a block is diagonal, which makes it a list of linear inequalities}
     *
     * @param block its number
     */
    public boolean isDiagonal(int block) {
        return problem.blocks().get(block).diagonal();
    }

    /** {@return the nonzero entries in one triangle of all the matrices} */
    public long nonzeros() {
        long count = 0;
        for (Semidefinite.Block block : problem.blocks()) {
            count += block.value().length;
        }
        return count;
    }

    /** {@return whether this is the continuous relaxation of a file with integer variables} */
    @Override
    public boolean isRelaxation() {
        return origin.relaxed();
    }

    @Override
    public String toString() {
        return "semidefinite program: " + variables() + " variables, " + blocks() + " blocks, " + nonzeros()
                + " nonzeros";
    }

    Semidefinite problem() {
        return problem;
    }

    Origin origin() {
        return origin;
    }

    static SemidefiniteModel parse(Source source, Request request, Control control) throws IOException {
        SdpaFile file = SdpaReader.read(source, control);
        boolean integer = file.integerLine() > 0;
        if (integer && !request.relaxation) {
            throw new FormatException(
                    source.name(),
                    file.integerLine(),
                    "the program has integer variables, and Fairway solves continuous ones only; for the relaxation,"
                            + " pass --relax or Options.withRelaxation(true)");
        }
        return new SemidefiniteModel(
                file.problem(), new Origin(source.name(), control.elapsedNanos(), List.of(), integer));
    }

    /**
     * Collects a program, on one thread at a time. An entry off the diagonal stands for its mirror image too, and entries
     * at one position are added.
     */
    public static final class Builder {
        private final DoubleList costs = new DoubleList();
        private final IntList sizes = new IntList();
        private final SemidefiniteEntries entries = new SemidefiniteEntries();

        private Builder() {}

        /**
         * {@return the number of a new free variable}
         *
         * @param cost its finite entry of c
         */
        public int addVariable(double cost) {
            costs.add(Arguments.finite(cost, "cost"));
            return costs.size() - 1;
        }

        /**
         * {@return the number of a new block that must be positive semidefinite}
         *
         * @param order its number of rows
         */
        public int addBlock(int order) {
            return addSize(order, 1);
        }

        /**
         * {@return the number of a new diagonal block, whose entries must not be negative}
         *
         * @param order its number of rows
         */
        public int addDiagonalBlock(int order) {
            return addSize(order, -1);
        }

        /**
         * {@return this builder, after adding to an entry of a variable's matrix}
         *
         * @param variable the variable's number
         * @param block the block's number
         * @param row the row in the block
         * @param column the column in the block
         * @param value a finite number
         */
        public Builder addCoefficient(int variable, int block, int row, int column, double value) {
            requireBelow(variable, costs.size(), "variable");
            return add(variable + 1, block, row, column, value);
        }

        /**
         * {@return this builder, after adding to an entry of F0, the matrix that is subtracted}
         *
         * @param block the block's number
         * @param row the row in the block
         * @param column the column in the block
         * @param value a finite number
         */
        public Builder addConstant(int block, int row, int column, double value) {
            return add(0, block, row, column, value);
        }

        /** {@return the program so far} The builder can go on. */
        public SemidefiniteModel build() {
            List<Semidefinite.Block> blocks = entries.toBlocks(sizes.toArray(), repeat -> {});
            for (Semidefinite.Block block : blocks) {
                for (double value : block.value()) {
                    Arguments.finite(value, "the sum of the entries at one position");
                }
            }
            return new SemidefiniteModel(new Semidefinite(costs.toArray(), blocks), Origin.BUILT);
        }

        private int addSize(int order, int sign) {
            Arguments.require(order > 0, "the order of a block must be positive");
            sizes.add(sign * order);
            return sizes.size() - 1;
        }

        private Builder add(int matrix, int block, int row, int column, double value) {
            requireBelow(block, sizes.size(), "block");
            requireBelow(row, Math.abs(sizes.get(block)), "row");
            requireBelow(column, Math.abs(sizes.get(block)), "column");
            Arguments.require(
                    sizes.get(block) > 0 || row == column, "a diagonal block has no entries off its diagonal");
            entries.add(matrix, block, row, column, Arguments.finite(value, "value"));
            return this;
        }

        private static void requireBelow(int index, int count, String what) {
            if (index < 0 || index >= count) {
                throw new IllegalArgumentException(what + " is " + index + ", but there are " + count + ", from 0");
            }
        }
    }
}
