// The approximate minimum degree ordering, by SuiteSparse's AMD.
#pragma once

#include "arena.h"

namespace fairway {

class MinimumDegree : public Owner {
public:
    // Only copies the graph.
    MinimumDegree(int vertices, int entries, const int* start, const int* adjacent);

    void compute(int crowdedDegree);
    void getOrder(int* order) const { std::copy_n(order_, n_, order); }

private:
    void requireSimpleAndSymmetric();

    int n_, entries_;
    // AMD works in the adjacency lists, and compacts them less often the more room they have.
    size_t room_;
    int *start_, *adjacent_, *order_;
};

}  // namespace fairway
