#include "cholmod_factor.h"

#include <climits>

#include "hooks.h"

namespace fairway {
namespace {

// CHOLMOD's integer workspace, for each row.
constexpr size_t WORKSPACE_INTEGERS = 10;

int* integers(void* array) { return static_cast<int*>(array); }

// The entries of the largest update of one supernode by another.
size_t largestUpdate(Arena& arena, const cholmod_factor& l) {
    const int *first = integers(l.super), *rowStart = integers(l.pi), *rows = integers(l.s);
    int* endOfSupernode = arena.array<int>(l.n);
    for (size_t s = 0; s < l.nsuper; s++)
        std::fill(endOfSupernode + first[s], endOfSupernode + first[s + 1], first[s + 1]);
    size_t largest = 1;
    for (size_t s = 0; s < l.nsuper; s++) {
        for (int p = rowStart[s] + first[s + 1] - first[s], end = rowStart[s + 1]; p < end;) {
            int from = p;
            while (p < end && rows[p] < endOfSupernode[rows[from]]) p++;
            largest = std::max(largest, static_cast<size_t>(p - from) * (end - from));
        }
    }
    arena.release(endOfSupernode);
    return largest;
}

}  // namespace

// There is no call of cholmod_finish: the arena frees what CHOLMOD holds.
void CholmodFactor::start() {
    cholmod_start(&common_);
    common_.print = 0;
    common_.useGPU = 0;
}

void CholmodFactor::check(bool succeeded) const {
    require(common_.status != CHOLMOD_TOO_LARGE, TOO_LARGE);
    require(common_.status != CHOLMOD_OUT_OF_MEMORY, OUT_OF_MEMORY);
    require(succeeded && common_.status == CHOLMOD_OK, LIBRARY_ERROR);
}

// Fills in what cholmod_super_symbolic would. The matrix is already in elimination order.
size_t CholmodFactor::analyse(Arena& arena, const Panels& panels) {
    start();
    factor_ = cholmod_allocate_factor(panels.order, &common_);
    check(factor_ != nullptr);
    size_t limit = panels.count + size_t{1}, count = 0, entries = 0, listed = 0;
    int *first = arena.filled(limit, 0), *rowStart = arena.filled(limit, 0), *valueStart = arena.filled(limit, 0);
    for (int s = 0, height = 0; s < panels.count; s++) {
        const Panel& panel = panels.panel[s];
        require(panel.sign > 0, BAD_INPUT);
        if (!panels.continuesSupernode(s)) {
            count++;
            height = panel.height;
            listed += height;
        }
        entries += static_cast<size_t>(panel.width) * height;
        require(entries <= INT_MAX, TOO_LARGE);
        first[count] = panel.first + panel.width;
        rowStart[count] = static_cast<int>(listed);
        valueStart[count] = static_cast<int>(entries);
    }
    int* rows = arena.array<int>(listed);
    for (int s = 0, at = 0; s < panels.count; s++) {
        if (panels.continuesSupernode(s)) continue;
        std::copy_n(panels.panel[s].rows, panels.panel[s].height, rows + at);
        at += panels.panel[s].height;
    }
    factor_->is_ll = factor_->is_super = true;
    factor_->nsuper = count;
    factor_->super = first;
    factor_->pi = rowStart;
    factor_->px = valueStart;
    factor_->s = rows;
    factor_->ssize = listed;
    factor_->xsize = std::max(entries, size_t{1});
    factor_->maxesize = panels.tallest;
    factor_->maxcsize = largestUpdate(arena, *factor_);
    require(factor_->maxcsize <= INT_MAX, TOO_LARGE);
    return (entries + factor_->maxcsize) * sizeof(double) + WORKSPACE_INTEGERS * panels.order * sizeof(int);
}

void CholmodFactor::allocate(Arena& arena, Panels& panels) {
    check(cholmod_change_factor(CHOLMOD_REAL, true, true, true, true, factor_, &common_));
    for (int s = 0, supernode = 0; s < panels.count; s++) {
        Panel& panel = panels.panel[s];
        if (panels.continuesSupernode(s)) {
            const Panel& before = panels.panel[s - 1];
            panel.values = &before.block()(before.width, before.width);
            panel.stride = before.stride;
        } else {
            panel.values = static_cast<double*>(factor_->x) + integers(factor_->px)[supernode++];
        }
    }
    // CHOLMOD allocates and frees the space for its updates in every factorisation.
    arena.recycle();
}

int CholmodFactor::factor(Team& team, const Sparse& lower, dense::Pivots pivots) {
    if (lower.rows == 0) return 0;
    cholmod_sparse view{};
    view.nrow = view.ncol = lower.rows;
    view.nzmax = lower.start[lower.columns];
    view.p = lower.start;
    view.i = lower.index;
    view.x = lower.value;
    view.stype = -1;
    view.itype = CHOLMOD_INT;
    view.xtype = CHOLMOD_REAL;
    view.dtype = CHOLMOD_DOUBLE;
    view.packed = 1;
    Hooks hooks(team, pivots, static_cast<int>(factor_->nsuper), integers(factor_->px));
    try {
        double noShift[2] = {0, 0};
        check(cholmod_super_numeric(&view, nullptr, noShift, factor_, &common_));
    } catch (const Failure&) {
        // CHOLMOD was left in the middle of its work, so its workspace must not be used again.
        start();
        throw;
    }
    supernodesFactored_ = hooks.factored;
    return hooks.repaired;
}

}  // namespace fairway
