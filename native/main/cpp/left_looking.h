// Our own left-looking factorisation (Ng and Peyton, 1993), in the steps of PanelNumerics.java. Pipeline.java deals
// them out to threads. Until a panel is factored it holds its columns of K times their sign.
#pragma once

#include "dense_columns.h"
#include "dense.h"
#include "panel_update.h"

namespace fairway {

class LeftLooking {
public:
    LeftLooking(Panels& panels, const Sparse& lower, double* magnitude)
        : panels_(panels), k_(lower), magnitude_(magnitude) {}

    // The bytes that allocate will take.
    size_t bytes(int workers) const;

    void allocate(Arena& arena, int workers);

    // Applies a range of updates to a range of a panel's rows, which are first loaded from K if no update came before.
    void update(int worker, int s, int fromRow, int toRow, int fromUpdate, int toUpdate);

    // Factors those rows. Returns the number of repaired pivots.
    int finish(int s, int fromRow, int toRow, dense::Pivots pivots);

private:
    struct alignas(16) Scratch {
        int* placeOfRow;
        int mapped;
        PanelUpdate update;
        // Keeps the workers' fields in different cache lines.
        char gap[64];
    };

    size_t entries() const;
    void load(const Panel& target, int fromRow, int toRow) const;
    void raiseMagnitudes(const Panels::Update& update) const;

    Panels& panels_;
    const Sparse& k_;
    double* magnitude_;
    Scratch* scratch_ = nullptr;
    // Where each entry of K lies in its panel.
    int* offset_ = nullptr;
};

}  // namespace fairway
