// What CHOLMOD's supernodal factorisation calls in place of BLAS, LAPACK and OpenMP.
#pragma once

#include "dense.h"
#include "team.h"

namespace fairway {

// While this lives, the thread's calls from CHOLMOD run on the team, with pivot repair. It follows CHOLMOD's progress
// by counting: there is one dpotrf for each supernode, in order.
struct Hooks {
    Hooks(Team& team, dense::Pivots pivots, int supernodes, const int* valueStart);
    ~Hooks();

    Team& team;
    dense::Pivots pivots;
    const int supernodes;
    const int* const valueStart;

    int factored = 0;
    int repaired = 0;
    // The entries that CHOLMOD's next loops will touch: those of a new supernode, or of the last update.
    double loopEntries = 0;
};

}  // namespace fairway
