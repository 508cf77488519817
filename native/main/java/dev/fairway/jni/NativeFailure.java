package dev.fairway.jni;

/** A native call that did not finish. The object it was made on can still be closed, and leaks nothing. */
public final class NativeFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The statuses of status.h, from -1 downwards. */
    public enum Kind {
        STOPPED,
        OUT_OF_MEMORY,
        TOO_LARGE,
        BAD_INPUT,
        LIBRARY_ERROR
    }

    private final Kind kind;

    private NativeFailure(Kind kind) {
        super(kind.name());
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    /** Passes a native result on, unless it is a status. */
    static long check(long result) {
        if (result < 0) {
            throw new NativeFailure(Kind.values()[(int) (-result - 1)]);
        }
        return result;
    }

    /** Refuses arguments before they reach native code. */
    static void require(boolean argumentsFit) {
        if (!argumentsFit) {
            throw new NativeFailure(Kind.BAD_INPUT);
        }
    }
}
