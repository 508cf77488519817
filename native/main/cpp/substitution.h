// Solves with CHOLMOD's supernodal factor. Its own solve makes two BLAS calls for each supernode, however small.
#pragma once

#include "team.h"

namespace fairway {

// Supernode s has the columns from firstColumn[s] and the rows from rows[rowStart[s]], its own columns first. Its
// values are a dense block from values[valueStart[s]].
struct Supernodes {
    int count;
    const int *firstColumn, *rowStart, *valueStart, *rows;
    const double* values;
};

class Substitution {
public:
    void prepare(Arena& arena, const Supernodes& factor);

    // Takes in the diagonal of a new factorisation.
    void refresh();

    // Overwrites x with the solution of L L' z = x.
    void solve(Team& team, double* x);

private:
    Supernodes l_{};
    double* reciprocal_ = nullptr;
    double* gathered_ = nullptr;
};

}  // namespace fairway
