#include "minimum_degree.h"

#include <amd.h>

#include <climits>
#include <cmath>

namespace fairway {

MinimumDegree::MinimumDegree(int vertices, int entries, const int* start, const int* adjacent)
    : n_(vertices),
      entries_(entries),
      room_(size_t{3} * entries / 2 + size_t{2} * vertices),
      start_(arena.copy(start, vertices + size_t{1})),
      adjacent_(arena.array<int>(room_)),
      order_(arena.array<int>(vertices)) {
    std::copy_n(adjacent, entries, adjacent_);
}

void MinimumDegree::compute(int crowdedDegree) {
    require(room_ <= INT_MAX, TOO_LARGE);
    requirePattern(n_, n_, start_, adjacent_, entries_);
    requireSimpleAndSymmetric();
    if (n_ == 0) return;
    size_t n = n_;
    int* work = arena.array<int>(7 * n);
    int* length = work;
    for (int v = 0; v < n_; v++) length[v] = start_[v + 1] - start_[v];
    double control[AMD_CONTROL];
    amd_defaults(control);
    control[AMD_DENSE] = std::max(0, crowdedDegree) / std::sqrt(n_);
    // amd_order would sort the graph and add its transpose first.
    amd_2(n_, start_, adjacent_, length, static_cast<int>(room_), entries_, work + n, work + 2 * n, order_,
          work + 3 * n, work + 4 * n, work + 5 * n, work + 6 * n, control, nullptr);
}

// AMD would write out of bounds on a loop, a repeated edge or an edge that is stored once. The edges that arrive at
// each vertex from lower ones are listed, and must be the very ones that leave it for lower ones.
void MinimumDegree::requireSimpleAndSymmetric() {
    int* arriving = arena.array<int>(entries_);
    int* end = arena.copy(start_, n_);
    int* seenFrom = arena.filled(n_, -1);
    for (int v = 0; v < n_; v++) {
        int lower = 0;
        for (int p = start_[v]; p < start_[v + 1]; p++) {
            int w = adjacent_[p];
            require(w != v && seenFrom[w] != v && (w < v || end[w] < start_[w + 1]), BAD_INPUT);
            seenFrom[w] = v;
            if (w < v) {
                lower++;
            } else {
                arriving[end[w]++] = v;
            }
        }
        require(lower == end[v] - start_[v], BAD_INPUT);
        for (int p = start_[v]; p < end[v]; p++) require(seenFrom[arriving[p]] == v, BAD_INPUT);
    }
    for (int* scratch : {seenFrom, end, arriving}) arena.release(scratch);
}

}  // namespace fairway
