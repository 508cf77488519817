package dev.fairway.newton;

/** The matrix that is factored for a Newton step. */
public enum SystemKind {
    /** ADA', of the order of the rows. */
    NORMAL("normal"),
    /** ADA' of the sparse columns, bordered by the dense and the quadratic ones. */
    AUGMENTED("augmented"),
    /** A'DA, of the order of the columns: the normal equations of the dual, bordered by equations and dense rows. */
    DUAL("dual");

    private final String label;

    SystemKind(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
