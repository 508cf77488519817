#include "left_looking.h"

#include <climits>

namespace fairway {

size_t LeftLooking::entries() const {
    size_t entries = PanelUpdate::OVERRUN;
    for (int s = 0; s < panels_.count; s++)
        entries += static_cast<size_t>(panels_.panel[s].width) * panels_.panel[s].height;
    return entries;
}

size_t LeftLooking::bytes(int workers) const {
    return entries() * sizeof(double) + k_.start[k_.columns] * sizeof(int) +
           workers * (panels_.order * sizeof(int) + PanelUpdate::bytes(panels_));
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
    offset_ = arena.array<int>(k_.start[k_.columns]);
    int* placeOfRow = scratch_[0].placeOfRow;
    for (int s = 0; s < panels_.count; s++) {
        const Panel& panel = panels_.panel[s];
        require(1LL * panel.width * panel.height <= INT_MAX, TOO_LARGE);
        panels_.mapRows(s, placeOfRow);
        for (int j = 0; j < panel.width; j++) {
            for (int p = k_.start[panel.first + j]; p < k_.start[panel.first + j + 1]; p++) {
                offset_[p] = j * panel.height + placeOfRow[k_.index[p]];
            }
        }
    }
}

inline void LeftLooking::load(const Panel& target, int fromRow, int toRow) const {
    const int* start = k_.start + target.first;
    double *values = target.values, sign = target.sign;
    if (toRow - fromRow == target.height) {
        std::fill_n(values, target.width * target.height, 0.0);
        for (int p = start[0], end = start[target.width]; p < end; p++) values[offset_[p]] = sign * k_.value[p];
        return;
    }
    for (int j = 0; j < target.width; j++) {
        int from = j * target.height + fromRow, to = j * target.height + toRow;
        std::fill(values + from, values + to, 0.0);
        for (int p = start[j]; p < start[j + 1]; p++) {
            if (offset_[p] >= from && offset_[p] < to) values[offset_[p]] = sign * k_.value[p];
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
    if (fromUpdate == panels_.updateStart[s]) load(target, fromRow, toRow);
    if (fromUpdate == toUpdate) return;
    if (scratch.mapped != s) panels_.mapRows(scratch.mapped = s, scratch.placeOfRow);
    for (int u = fromUpdate; fromRow == 0 && u < toUpdate; u++) {
        if (panels_.panel[panels_.update[u].source].sign != target.sign) raiseMagnitudes(panels_.update[u]);
    }
    scratch.update.apply(target, fromRow, toRow, scratch.placeOfRow, fromUpdate, toUpdate);
}

int LeftLooking::finish(int s, int fromRow, int toRow, dense::Pivots pivots) {
    const Panel& panel = panels_.panel[s];
    if (fromRow == 0) return dense::potrfTall(toRow, panel.width, panel.block(), pivots.from(panel.first));
    dense::trsm(toRow - fromRow, panel.width, panel.block(), panel.block().from(fromRow, 0));
    return 0;
}

}  // namespace fairway
