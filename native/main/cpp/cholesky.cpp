#include "cholesky.h"

#include <cmath>
#include <limits>

#include "hooks.h"

namespace fairway {
namespace {

// Enough work to make the team look at the request to stop.
constexpr double A_WHOLE_PASS = std::numeric_limits<double>::infinity();

// CHOLMOD's integer workspace, for each row.
constexpr size_t WORKSPACE_INTEGERS = 10;

int* integers(void* array) { return static_cast<int*>(array); }

}  // namespace

Cholesky::Cholesky(int rows, int columns, int entries, const int* start, const int* index, const double* value,
                   const int* order, int threads)
    : team(arena, threads),
      b_{rows, columns, arena.copy(start, columns + size_t{1}), arena.copy(index, entries), arena.copy(value, entries)},
      order_(arena.copy(order, rows)),
      weights_(arena.array<double>(columns)),
      diagonal_(arena.array<double>(rows)),
      floor_(arena.filled(rows, 0.0)),
      vector_(arena.array<double>(rows)) {
    requirePattern(rows, columns, b_.start, b_.index, entries);
    double* seen = floor_;
    for (int k = 0; k < rows; k++) require(order_[k] >= 0 && order_[k] < rows && seen[order_[k]]++ == 0, BAD_INPUT);
    startCholmod();
}

// There is no call of cholmod_finish: the arena frees what CHOLMOD holds.
void Cholesky::startCholmod() {
    cholmod_start(&common_);
    common_.print = 0;
    common_.useGPU = 0;
    // The supernodes are those of amalgamate.
    std::fill_n(common_.nrelax, 3, 0);
    std::fill_n(common_.zrelax, 3, 0);
}

void Cholesky::check(bool succeeded) const {
    require(common_.status != CHOLMOD_TOO_LARGE, TOO_LARGE);
    require(common_.status != CHOLMOD_OUT_OF_MEMORY, OUT_OF_MEMORY);
    require(succeeded && common_.status == CHOLMOD_OK, LIBRARY_ERROR);
}

cholmod_sparse Cholesky::lowerTriangle(int xtype) const {
    const Sparse& k = matrix_.lower();
    cholmod_sparse view{};
    view.nrow = view.ncol = k.rows;
    view.nzmax = k.start[k.columns];
    view.p = k.start;
    view.i = k.index;
    view.x = xtype == CHOLMOD_REAL ? k.value : nullptr;
    view.stype = -1;
    view.itype = CHOLMOD_INT;
    view.xtype = xtype;
    view.dtype = CHOLMOD_DOUBLE;
    view.packed = 1;
    return view;
}

long long Cholesky::analyse(const Prices& prices) {
    matrix_.findPattern(arena, team, b_, order_);
    if (b_.rows == 0) return static_cast<long long>(arena.bytes());
    findSupernodes(prices);
    size_t n = b_.rows, reals = factor_->xsize + factor_->maxcsize + 2 * n;
    return static_cast<long long>(arena.bytes() + reals * sizeof(double) + WORKSPACE_INTEGERS * n * sizeof(int));
}

// The steps of cholmod_analyze that remain when the matrix is already in elimination order.
void Cholesky::findSupernodes(const Prices& prices) {
    size_t n = b_.rows;
    int* scratch = arena.array<int>(4 * n);
    int *parent = scratch, *postorder = scratch + n, *first = scratch + 2 * n, *level = scratch + 3 * n;
    cholmod_sparse lower = lowerTriangle(CHOLMOD_PATTERN);
    cholmod_sparse* upper = cholmod_transpose(&lower, 0, &common_);
    check(upper != nullptr);
    team.spend(A_WHOLE_PASS);
    check(cholmod_etree(upper, parent, &common_));
    check(cholmod_postorder(parent, n, nullptr, postorder, &common_) == b_.rows);
    team.spend(A_WHOLE_PASS);
    factor_ = cholmod_allocate_factor(n, &common_);
    check(factor_ != nullptr);
    check(cholmod_rowcolcounts(&lower, nullptr, 0, parent, postorder, nullptr, integers(factor_->ColCount), first,
                               level, &common_));
    team.spend(A_WHOLE_PASS);
    amalgamate(prices, b_.rows, parent, integers(factor_->ColCount), first);
    check(cholmod_super_symbolic(upper, nullptr, parent, factor_, &common_));
    cholmod_free_sparse(&upper, &common_);
    cholmod_free_work(&common_);
    arena.release(scratch);
}

void Cholesky::setValues(const double* weights, const double* diagonal) {
    std::copy_n(weights, b_.columns, weights_);
    for (int k = 0; k < b_.rows; k++) diagonal_[k] = diagonal[order_[k]];
}

void Cholesky::assemble() { matrix_.assemble(team, weights_, diagonal_); }

void Cholesky::allocateFactor() {
    check(cholmod_change_factor(CHOLMOD_REAL, true, true, true, true, factor_, &common_));
    substitution_.prepare(arena, {static_cast<int>(factor_->nsuper), integers(factor_->super), integers(factor_->pi),
                                  integers(factor_->px), integers(factor_->s), static_cast<double*>(factor_->x)});
    // CHOLMOD allocates and frees the space for its updates in every factorisation.
    arena.recycle();
    isAllocated_ = true;
}

int Cholesky::factor(double tolerance, double replacement) {
    if (b_.rows == 0) return 0;
    const Sparse& k = matrix_.lower();
    for (int j = 0; j < k.columns; j++) {
        double magnitude = std::abs(k.value[k.start[j]] - diagonal_[j]) + std::abs(diagonal_[j]);
        floor_[j] = std::max(tolerance * magnitude, std::numeric_limits<double>::min());
    }
    Hooks hooks(team, {floor_, replacement}, static_cast<int>(factor_->nsuper), integers(factor_->px));
    try {
        if (!isAllocated_) allocateFactor();
        cholmod_sparse lower = lowerTriangle(CHOLMOD_REAL);
        double noShift[2] = {0, 0};
        check(cholmod_super_numeric(&lower, nullptr, noShift, factor_, &common_));
    } catch (const Failure&) {
        // CHOLMOD was left in the middle of its work, so its workspace must not be used again.
        startCholmod();
        throw;
    }
    supernodesFactored_ = hooks.factored;
    substitution_.refresh();
    return hooks.repaired;
}

void Cholesky::setVector(const double* x) {
    for (int k = 0; k < b_.rows; k++) vector_[k] = x[order_[k]];
}

void Cholesky::solve() { substitution_.solve(team, vector_); }

void Cholesky::getVector(double* x) const {
    for (int k = 0; k < b_.rows; k++) x[order_[k]] = vector_[k];
}

}  // namespace fairway
