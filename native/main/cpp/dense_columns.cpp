#include "dense_columns.h"

#include <cmath>

#include "tiled.h"

namespace fairway {
namespace {

constexpr int SHORTEST = 8;
// A long column has at least this fraction of the entries of the longest.
constexpr int LENGTH_RATIO = 4;
// A product of sparse columns costs this many dense ones,
constexpr double SPARSE_COST = 12;
// and an entry of the dense result this many, to be carried over.
constexpr double CARRY_COST = 40;
// The columns that are weighted and multiplied at a time.
constexpr int PANEL = 256;

}  // namespace

void DenseColumns::choose(Arena& arena, const Sparse& b) {
    int longest = 0;
    for (int k = 0; k < b.columns; k++) longest = std::max(longest, b.count(k));
    if (longest < SHORTEST) return;
    int leastCount = std::max(SHORTEST, longest / LENGTH_RATIO), rows = 0, columns = 0;
    int* place = arena.filled(b.rows, -1);
    double sparseProducts = 0;
    for (int k = 0; k < b.columns; k++) {
        if (b.count(k) < leastCount) continue;
        columns++;
        sparseProducts += 1.0 * b.count(k) * b.count(k);
        for (int p = b.start[k]; p < b.start[k + 1]; p++) place[b.index[p]] = 0;
    }
    for (int i = 0; i < b.rows; i++) place[i] = place[i] == 0 ? rows++ : -1;
    if (1.0 * rows * rows * (columns + CARRY_COST) >= SPARSE_COST * sparseProducts) return arena.release(place);

    leastCount_ = leastCount;
    rows_ = rows;
    place_ = place;
    row_ = arena.array<int>(rows);
    column_ = arena.array<int>(columns);
    size_t height = rows;
    block_ = {arena.filled(height * columns, 0.0), rows};
    panel_ = {arena.array<double>(height * std::min(PANEL, columns)), rows};
    product_ = {arena.array<double>(height * rows), rows};
    for (int i = 0; i < b.rows; i++) {
        if (place[i] >= 0) row_[place[i]] = i;
    }
    for (int k = 0; k < b.columns; k++) {
        if (b.count(k) < leastCount) continue;
        for (int p = b.start[k]; p < b.start[k + 1]; p++) block_(place[b.index[p]], columns_) = b.value[p];
        column_[columns_++] = k;
    }
}

void DenseColumns::multiply(Team& team, const double* weights) {
    for (int first = 0; first < columns_; first += PANEL) {
        int width = std::min(PANEL, columns_ - first);
        for (int s = 0; s < width; s++) {
            double root = std::sqrt(weights[column_[first + s]]);
            for (int r = 0; r < rows_; r++) panel_(r, s) = root * block_(r, first + s);
        }
        tiled::syrk(team, rows_, width, 1, panel_, first == 0 ? 0 : 1, product_);
    }
}

}  // namespace fairway
