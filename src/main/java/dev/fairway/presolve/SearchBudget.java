package dev.fairway.presolve;

/**
 * The work that a search may still do. It earns a little for each entry that it passes and much more for each that it
 * removes, so a search that finds nothing only samples the matrix, and one that pays goes on.
 */
final class SearchBudget {
    private static final double PER_ENTRY_PASSED = 0.25;

    /** Less than the passes that an interior solve would have made over the entry. */
    private static final int PER_ENTRY_REMOVED = 150;

    /** A line costs a solve as much as this many entries. */
    private static final int ENTRIES_PER_LINE = 5;

    private static final int AT_FIRST = 2000;

    private final Draft draft;
    private double balance = AT_FIRST;

    SearchBudget(Draft draft) {
        this.draft = draft;
    }

    /** Comes to a line, and says whether it may be searched. */
    boolean admits(int length) {
        balance += PER_ENTRY_PASSED * length;
        return balance > 0 && draft.isOpen();
    }

    void spend(int work) {
        balance -= work;
        draft.spend(work);
    }

    void removedEntries(int count) {
        balance += (double) PER_ENTRY_REMOVED * count;
    }

    void removedLine(int length) {
        removedEntries(length + ENTRIES_PER_LINE);
    }
}
