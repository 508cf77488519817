package dev.fairway.order;

/** A binary heap of vertices with the largest gain on top. */
final class GainHeap {
    private final int[] vertex;
    private final int[] gain;
    /** Counts from one; zero for a vertex that is not in the heap. */
    private final int[] slotOf;

    private int size;

    GainHeap(int vertices) {
        vertex = new int[vertices + 1];
        gain = new int[vertices + 1];
        slotOf = new int[vertices];
    }

    boolean isEmpty() {
        return size == 0;
    }

    void clear() {
        for (; size > 0; size--) {
            slotOf[vertex[size]] = 0;
        }
    }

    void add(int v, int itsGain) {
        siftUp(++size, v, itsGain);
    }

    /** Raises the gain of a vertex if it is in the heap. */
    void raise(int v, int amount) {
        int slot = slotOf[v];
        if (slot != 0) {
            siftUp(slot, v, gain[slot] + amount);
        }
    }

    int poll() {
        int top = vertex[1];
        int last = vertex[size];
        int lastGain = gain[size--];
        int slot = 1;
        for (int child = 2; child <= size; child = 2 * slot) {
            if (child < size && gain[child + 1] > gain[child]) {
                child++;
            }
            if (gain[child] <= lastGain) {
                break;
            }
            place(slot, vertex[child], gain[child]);
            slot = child;
        }
        place(slot, last, lastGain);
        slotOf[top] = 0;
        return top;
    }

    private void siftUp(int from, int v, int itsGain) {
        int slot = from;
        for (; slot > 1 && gain[slot / 2] < itsGain; slot /= 2) {
            place(slot, vertex[slot / 2], gain[slot / 2]);
        }
        place(slot, v, itsGain);
    }

    private void place(int slot, int v, int itsGain) {
        vertex[slot] = v;
        gain[slot] = itsGain;
        slotOf[v] = slot;
    }
}
