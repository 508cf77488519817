package dev.fairway.factor.nativelib;

/** The native back end cannot run here. The message gives the reason, in words meant for the user. */
public final class NativeUnavailableException extends Exception {
    private static final long serialVersionUID = 1;

    private final String reason;

    NativeUnavailableException(String reason) {
        super(reason);
        this.reason = reason;
    }

    @Override
    public String getMessage() {
        return reason;
    }
}
