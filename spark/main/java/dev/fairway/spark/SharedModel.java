package dev.fairway.spark;

import dev.fairway.Model;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The base model as it is broadcast: in the stored form under any of Spark's serialisers, and opened once an executor. */
final class SharedModel implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] stored;
    private transient @Nullable Model opened;

    SharedModel(Model model) {
        stored = model.toBytes();
    }

    synchronized Model model() {
        if (opened == null) {
            opened = Model.fromBytes(stored);
        }
        return opened;
    }
}
