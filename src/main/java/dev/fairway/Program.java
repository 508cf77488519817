package dev.fairway;

/** Whatever a model file can hold; see {@link Fairway#readAny(java.nio.file.Path, Options)}. */
public sealed interface Program permits Model, SemidefiniteModel {

    /** {@return whether this is the continuous relaxation of a file with integer variables} */
    boolean isRelaxation();
}
