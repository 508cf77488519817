#include "left_looking.h"

namespace fairway {

size_t LeftLooking::entries() const {
    size_t entries = PanelUpdate::OVERRUN;
    for (int s = 0; s < panels_.count; s++) entries += static_cast<size_t>(panels_.panel[s].width) * panels_.panel[s].height;
    return entries;
}

size_t LeftLooking::bytes(int workers) const {
    return entries() * sizeof(double) + workers * (panels_.order * sizeof(int) + PanelUpdate::bytes(panels_));
}

void LeftLooking::allocate(Arena& arena, int workers) {
    double* values = arena.array<double>(entries());
    for (int s = 0; s < panels_.count; s++) {
        panels_.panel[s].values = values;
        values += static_cast<size_t>(panels_.panel[s].width) * panels_.panel[s].height;
    }
    scratch_ = arena.array<Scratch>(workers);
    for (int worker = 0; worker < workers; worker++) {
        scratch_[worker] = {arena.array<int>(panels_.order), -1, PanelUpdate(arena, panels_), {}};
    }
}

inline void LeftLooking::load(const Panel& target, int fromRow, int toRow, const int* placeOfRow) const {
    bool whole = toRow - fromRow == target.height;
    if (whole) std::fill_n(target.values, static_cast<size_t>(target.width) * target.height, 0.0);
    for (int j = 0; j < target.width; j++) {
        double* column = &target.block()(0, j);
        if (!whole) std::fill(column + fromRow, column + toRow, 0.0);
        for (int p = k_.start[target.first + j], end = k_.start[target.first + j + 1]; p < end; p++) {
            int i = placeOfRow[k_.index[p]];
            if (whole || (i >= fromRow && i < toRow)) column[i] = target.sign * k_.value[p];
        }
    }
}

// An update from pivots of the other sign adds to the diagonal, and so to its rounding error.
void LeftLooking::raiseMagnitudes(const Panels::Update& update) const {
    const Panel& source = panels_.panel[update.source];
    for (int i = update.row; i < update.row + update.columns; i++) {
        double sum = 0;
        for (int p = 0; p < source.width; p++) sum += source.block()(i, p) * source.block()(i, p);
        magnitude_[source.rows[i]] += sum;
    }
}

void LeftLooking::update(int worker, int s, int fromRow, int toRow, int fromUpdate, int toUpdate) {
    Scratch& scratch = scratch_[worker];
    const Panel& target = panels_.panel[s];
    if (scratch.mapped != s) panels_.mapRows(scratch.mapped = s, scratch.placeOfRow);
    if (fromUpdate == panels_.updateStart[s]) load(target, fromRow, toRow, scratch.placeOfRow);
    if (fromUpdate == toUpdate) return;
    for (int u = fromUpdate; fromRow == 0 && u < toUpdate; u++) {
        if (panels_.panel[panels_.update[u].source].sign != target.sign) raiseMagnitudes(panels_.update[u]);
    }
    scratch.update.apply(target, fromRow, toRow, scratch.placeOfRow, fromUpdate, toUpdate);
}

int LeftLooking::finish(int s, int fromRow, int toRow, dense::Pivots pivots) {
    const Panel& panel = panels_.panel[s];
    int repaired = fromRow == 0 ? dense::potrf(panel.width, panel.block(), pivots.from(panel.first)) : 0;
    int top = std::max(fromRow, panel.width);
    if (top < toRow) dense::trsm(toRow - top, panel.width, panel.block(), panel.block().from(top, 0));
    return repaired;
}

}  // namespace fairway
