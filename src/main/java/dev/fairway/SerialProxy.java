package dev.fairway;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;

/** Stands in for a {@link Model} or a {@link Result} in Java serialisation. Old streams name it, so its name is fixed. */
final class SerialProxy implements Serializable {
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

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.write(stored);
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        stored = in.readAllBytes();
    }

    private Object readResolve() throws InvalidObjectException {
        try {
            return isResult ? Result.fromBytes(stored) : Model.fromBytes(stored);
        } catch (IllegalArgumentException e) {
            throw new InvalidObjectException(e.getMessage());
        }
    }
}
