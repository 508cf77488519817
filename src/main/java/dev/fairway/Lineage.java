package dev.fairway;

/** Which handles a model accepts, and where they stand in it. */
record Lineage(Numbering variables, Numbering constraints) {
    /** For a model that continues no other. */
    Lineage() {
        this(new Numbering("variable"), new Numbering("constraint"));
    }

    int indexOf(Variable variable, int count) {
        return variables.position(variable.owner(), variable.serial(), variable.name(), count);
    }

    int indexOf(Constraint constraint, int count) {
        return constraints.position(constraint.owner(), constraint.serial(), constraint.name(), count);
    }
}
