// The lower triangle of K = B diag(w) B' + diag(d), with its rows and columns in elimination order.
#pragma once

#include "dense_columns.h"

namespace fairway {

class NormalMatrix {
public:
    // Finds the pattern. Row order[k] of B becomes row k. The arrays of B are the arena's, and are taken over.
    void findPattern(Arena& arena, Team& team, Sparse b, const int* order);

    // Fills in the values. The diagonal d is in elimination order.
    void assemble(Team& team, const double* weights, const double* diagonal);

    // Each column starts with its diagonal; the other entries are in no particular order.
    const Sparse& lower() const { return k_; }

private:
    // An entry of B as seen from its row: where it lies in b_, and where its column ends.
    struct RowEntry {
        int column, at, end;
    };

    void sortColumns(Arena& arena, Team& team, const int* order);
    void listRows(Arena& arena);
    void collectPattern(Arena& arena, Team& team);
    void assembleColumn(int j, const double* weights, double diagonal, double* sum) const;

    Sparse b_{}, k_{};
    DenseColumns dense_;
    int* rowStart_ = nullptr;
    RowEntry* rowEntries_ = nullptr;
    // Task t assembles the columns from taskStart_[t], up to those of the next.
    int tasks_ = 0;
    int* taskStart_ = nullptr;
    double taskFlops_ = 0;
    // A column of zeros for each worker.
    double* sums_ = nullptr;
};

}  // namespace fairway
