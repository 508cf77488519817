// The long columns of B, where they share so many rows that their part of B W B' is best formed as a dense product.
#pragma once

#include "arena.h"
#include "matrix.h"
#include "team.h"

namespace fairway {

// A matrix in compressed-column form.
struct Sparse {
    int rows, columns;
    int* start;
    int* index;
    double* value;

    int count(int column) const { return start[column + 1] - start[column]; }
};

class DenseColumns {
public:
    // Takes the long columns of B if that pays, and none otherwise.
    void choose(Arena& arena, const Sparse& b);

    bool isEmpty() const { return columns_ == 0; }

    bool holdsRow(int i) const { return !isEmpty() && place_[i] >= 0; }

    bool holdsColumnOf(int count) const { return count >= leastCount_; }

    // Forms the product for these weights, one for each column of B.
    void multiply(Team& team, const double* weights);

    // Calls visit(i, value) for the nonzeros of column j of the product, from the diagonal down.
    template <class Visit>
    void forEachEntry(int j, Visit visit) const {
        if (!holdsRow(j)) return;
        int s = place_[j];
        for (int r = s; r < rows_; r++) {
            if (product_(r, s) != 0) visit(row_[r], product_(r, s));
        }
    }

private:
    int leastCount_ = __INT_MAX__;
    int rows_ = 0, columns_ = 0;
    // The rows and columns of B that the block holds, rising; and for each row of B its place in the block, or -1.
    int *row_ = nullptr, *column_ = nullptr, *place_ = nullptr;
    Matrix block_{}, panel_{}, product_{};
};

}  // namespace fairway
