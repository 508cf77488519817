package dev.fairway;

import dev.fairway.stored.StoredOptions;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;

/** Stands in for a {@link Model} or a {@link Result} in Java serialisation. Old streams name it, so its name is fixed. */
sealed class SerialProxy implements Serializable {
    private static final long serialVersionUID = 1;

    private final boolean isResult;

    /** Not a serial field, because a stream allocates an array by its claimed length before reading it. */
    private transient byte[] stored;

    SerialProxy(Model model) {
        isResult = false;
        stored = model.toBytes();
    }

    SerialProxy(Result result) {
        isResult = true;
        stored = result.toBytes();
    }

    private SerialProxy(byte[] stored) {
        isResult = false;
        this.stored = stored;
    }

    /** Stands in for {@link Options}. Its name is fixed too. */
    static final class OfOptions extends SerialProxy {
        private static final long serialVersionUID = 1;

        OfOptions(Options options) {
            super(StoredOptions.toBytes(options.request()));
        }

        @Override
        Object restore(byte[] bytes) {
            return new Options(StoredOptions.fromBytes(bytes));
        }
    }

    Object restore(byte[] bytes) {
        return isResult ? Result.fromBytes(bytes) : Model.fromBytes(bytes);
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.write(stored);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        stored = in.readAllBytes();
    }

    final Object readResolve() throws InvalidObjectException {
        try {
            return restore(stored);
        } catch (IllegalArgumentException e) {
            throw new InvalidObjectException(e.getMessage());
        }
    }
}
