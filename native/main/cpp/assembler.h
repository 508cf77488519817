// The lower triangle of K = B diag(w) B' + S + diag(d), with its rows and columns in elimination order.
#pragma once

#include "dense_columns.h"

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
    // An entry of B as seen from its row: where it lies in b_, and where its column ends.
    struct RowEntry {
        int column, at, end;
    };

    void sortColumns(Arena& arena, Team& team);
    void permuteConstant(Arena& arena, const int* columnOf);
    void collectPattern(Arena& arena, Team& team, const int* columnOf);
    void listRows(Arena& arena);
    void cutTasks(Arena& arena);
    void assembleColumn(int j, double* sum) const;

    Sparse b_, s_, graph_, k_{};
    const int* vertex_ = nullptr;
    double *weights_, *diagonal_, *magnitude_;
    DenseColumns dense_;
    int* rowStart_ = nullptr;
    RowEntry* rowEntries_ = nullptr;

    // The entries of column j from fixedAt_[j] on come from S alone, and are written once. s_ keeps the others of S.
    int* fixedAt_ = nullptr;

    // Task t assembles the columns from taskStart_[t], up to those of the next.
    int tasks_ = 0;
    int* taskStart_ = nullptr;
    double taskFlops_ = 0;

    // A column of zeros for each worker.
    double* sums_ = nullptr;
};

}  // namespace fairway
