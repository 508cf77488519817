package dev.fairway.presolve;

/** One step of presolve, as much of it as is needed to take it back. */
interface Undo {
    /** Turns a solution of the problem after the step into one of the problem before it. */
    void undo(Solution solution, UndoStack stack);
}
