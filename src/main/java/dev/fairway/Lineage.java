package dev.fairway;

import org.jspecify.annotations.Nullable;

/**
 * The identity of the builder that added some variables and constraints, linked to those it continues. A handle belongs
 * to every model whose lineage credits the handle's position to the handle's own builder.
 */
final class Lineage {
    private final @Nullable Lineage parent;
    private final int firstVariable;
    private final int firstConstraint;

    Lineage() {
        this(null, 0, 0);
    }

    Lineage(@Nullable Lineage parent, int firstVariable, int firstConstraint) {
        this.parent = parent;
        this.firstVariable = firstVariable;
        this.firstConstraint = firstConstraint;
    }

    Lineage ofVariable(int index) {
        Lineage owner = this;
        while (index < owner.firstVariable && owner.parent != null) {
            owner = owner.parent;
        }
        return owner;
    }

    Lineage ofConstraint(int index) {
        Lineage owner = this;
        while (index < owner.firstConstraint && owner.parent != null) {
            owner = owner.parent;
        }
        return owner;
    }

    int indexOf(Variable variable, int count) {
        if (variable.index() >= count || ofVariable(variable.index()) != variable.owner()) {
            throw new IllegalArgumentException("variable '" + variable.name() + "' belongs to another model");
        }
        return variable.index();
    }

    int indexOf(Constraint constraint, int count) {
        if (constraint.index() >= count || ofConstraint(constraint.index()) != constraint.owner()) {
            throw new IllegalArgumentException("constraint '" + constraint.name() + "' belongs to another model");
        }
        return constraint.index();
    }
}
