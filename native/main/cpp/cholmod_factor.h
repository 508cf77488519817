// CHOLMOD's supernodal Cholesky factorisation (Chen, Davis, Hager and Rajamanickam, 2008), on the supernodes of our
// analysis.
#pragma once

#include <cholmod.h>

#include "dense.h"
#include "dense_columns.h"
#include "panels.h"

namespace fairway {

class CholmodFactor {
public:
    // Hands over the supernodes. Returns the bytes that allocate and factor will take.
    size_t analyse(Arena& arena, const Panels& panels);

    // Allocates CHOLMOD's factor, and makes the panels views of it.
    void allocate(Arena& arena, Panels& panels);

    // Factors the matrix with this lower triangle. Returns the number of repaired pivots.
    int factor(Team& team, const Sparse& lower, dense::Pivots pivots);

    // The supernodes that CHOLMOD's numerical code factored in the last call.
    int supernodesFactored() const { return supernodesFactored_; }

private:
    void start();
    void check(bool succeeded) const;

    cholmod_common common_;
    cholmod_factor* factor_ = nullptr;
    int supernodesFactored_ = 0;
};

}  // namespace fairway
