package dev.fairway;

import dev.fairway.json.JsonWriter;
import dev.fairway.model.Semidefinite.Block;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** An immutable dense symmetric matrix with the blocks of a {@link SemidefiniteModel}. */
public final class BlockMatrix {
    private final List<Block> shape;
    private final double[][] entries;

    BlockMatrix(SemidefiniteModel model, double[][] entries) {
        this.shape = model.problem().blocks();
        this.entries = entries;
    }

    /**
     * {@return the matrix with the given blocks}
     *
     * @param model whose blocks it has
     * @param blocks finite entries for each block: all its rows one after the other, or for a diagonal block its diagonal
     * @throws IllegalArgumentException if a block has the wrong length or is not symmetric
     */
    public static BlockMatrix of(SemidefiniteModel model, double[]... blocks) {
        Arguments.length(blocks.length, model.blocks(), "the list of blocks");
        double[][] entries = new double[blocks.length][];
        for (int b = 0; b < blocks.length; b++) {
            Block block = model.problem().blocks().get(b);
            int length = (int) Math.min(block.denseLength(), Integer.MAX_VALUE);
            entries[b] = Arguments.finite(blocks[b], length, "blocks[" + b + "]");
            for (int j = 0; j < block.order() && !block.diagonal(); j++) {
                for (int i = 0; i < j; i++) {
                    if (entries[b][block.at(i, j)] != entries[b][block.at(j, i)]) {
                        throw new IllegalArgumentException(
                                "blocks[" + b + "] is not symmetric at (" + i + ", " + j + ")");
                    }
                }
            }
        }
        return new BlockMatrix(model, entries);
    }

    /**
     * {@return one entry}
     *
     * @param block the block's number
     * @param row the row in the block
     * @param column the column in the block
     */
    public double get(int block, int row, int column) {
        Block part = shape.get(block);
        Objects.checkIndex(row, part.order());
        Objects.checkIndex(column, part.order());
        return part.diagonal() && row != column ? 0 : entries[block][part.at(row, column)];
    }

    /**
     * {@return a block's rows one after the other, or for a diagonal block its diagonal}
     *
     * @param block the block's number
     */
    public double[] block(int block) {
        return entries[block].clone();
    }

    @Override
    public String toString() {
        return "symmetric matrix with " + entries.length + " blocks";
    }

    /** The blocks, after making sure that they are the model's in shape. */
    double[][] entriesFor(SemidefiniteModel model) {
        Arguments.length(shape.size(), model.blocks(), "the list of blocks");
        for (int b = 0; b < entries.length; b++) {
            Arguments.require(
                    shape.get(b).order() == model.order(b) && shape.get(b).diagonal() == model.isDiagonal(b),
                    "the matrix does not have the model's blocks");
        }
        return entries;
    }

    /** A list with, for each block, the list of its rows or its diagonal. */
    void write(JsonWriter json) throws IOException {
        json.beginArray();
        for (int b = 0; b < entries.length; b++) {
            if (shape.get(b).diagonal()) {
                json.values(entries[b]);
                continue;
            }
            int n = shape.get(b).order();
            json.beginArray();
            for (int i = 0; i < n; i++) {
                json.values(Arrays.copyOfRange(entries[b], i * n, (i + 1) * n));
            }
            json.endArray();
        }
        json.endArray();
    }
}
