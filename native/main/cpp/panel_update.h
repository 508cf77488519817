// Subtracts from a panel the products of the factored panels that reach it. Each worker has one.
#pragma once

#include "panels.h"

namespace fairway {

class PanelUpdate {
public:
    // The kernels read whole vectors, and so up to this many entries beyond the last panel.
    static constexpr int OVERRUN = 4;

    static size_t bytes(const Panels& panels);

    PanelUpdate(Arena& arena, const Panels& panels);

    // Applies a range of the target's updates to a range of its rows.
    void apply(const Panel& target, int fromRow, int toRow, const int* placeOfRow, int fromUpdate, int toUpdate);

    struct Scratch {
        // For each row of a source: where it lies in the target, and where in the packed block.
        int *place, *slot;
        // The first row of each window.
        int* windowAt;
        double* buffer;
    };

private:
    const Panels* panels_;
    Scratch scratch_;
};

}  // namespace fairway
