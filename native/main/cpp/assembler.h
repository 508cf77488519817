// The lower triangle of K = B diag(w) B' + S + diag(d), with its rows and columns in elimination order.
#pragma once

#include "short_columns.h"

namespace fairway {

// A matrix in compressed-column form, in arrays that are Java's.
struct Borrowed {
    int columns;
    const int *start, *index;
    const double* value;
};

// B, the strict lower triangle of S, and the pattern of K without its diagonal.
struct Recipe {
    Borrowed product, constant, graph;
};

class Assembler {
public:
    // Only copies and checks.
    Assembler(Arena& arena, int order, const Recipe& recipe);

    // Row vertex[j] of the recipe becomes row j.
    void findPattern(Arena& arena, Team& team, const int* vertex);

    void setValues(const double* weights, const double* diagonal);

    void assemble(Team& team);

    // Each column starts with its diagonal; the other entries are in no particular order.
    const Sparse& lower() const { return k_; }

    // For each diagonal entry, the sum of its absolute terms.
    double* magnitude() const { return magnitude_; }

private:
    void sortColumns(Arena& arena, Team& team);
    void collectPattern(Arena& arena, Team& team, const int* columnOf);
    void placeConstant(Arena& arena, const int* columnOf);
    template <class Wanted>
    void listRows(Arena& arena, Wanted wantsColumnOf);
    void cutSlices(Arena& arena);
    void assembleSlice(int slice, double* sum) const;
    void addLongColumns(int j, double* sum) const;

    // Once the pattern is found, s_ is in elimination order, and its indices are positions among the entries of k_.
    Sparse b_, s_, graph_, k_{};
    const int* vertex_ = nullptr;
    double *weights_, *diagonal_, *magnitude_;

    // Each column of B is added in one of three ways. Those that are neither short nor dense go by rows.
    ShortColumns short_;
    DenseColumns dense_;
    RowLists rows_{};
    double sliceFlops_ = 0;

    // A column of zeros for each worker, if any column of B is not short.
    double* sums_ = nullptr;
};

}  // namespace fairway
