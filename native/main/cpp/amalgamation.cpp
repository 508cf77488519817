#include "amalgamation.h"

namespace fairway {
namespace {

// Rough nanoseconds in one interior-point iteration: a factorisation and some five solves.
constexpr double PER_SUPERNODE = 250;
constexpr double PER_ROW_BELOW = 12;
constexpr double PER_ENTRY = 3.5;
constexpr double PER_SCATTERED_ENTRY = 1;
constexpr double PER_FLOP = 0.04;

double cost(double width, double below) {
    return PER_SUPERNODE + PER_ROW_BELOW * below + PER_ENTRY * width * (below + width / 2) +
           PER_SCATTERED_ENTRY * below * below / 2 + PER_FLOP * width * (below * (below + width) + width * width / 3);
}

}  // namespace

void amalgamate(int n, int* parent, int* count, int* firstOf) {
    // Each column starts a run, which takes in the run before it for as long as that is its child and it pays.
    for (int last = 0; last < n; last++) {
        int first = last, below = count[last] - 1;
        while (first > 0 && parent[first - 1] >= first && parent[first - 1] <= last) {
            int childWidth = first - firstOf[first - 1], width = last + 1 - first;
            if (cost(childWidth + width, below) > cost(childWidth, count[first - 1] - 1) + cost(width, below)) break;
            first -= childWidth;
        }
        firstOf[last] = first;
    }
    // A run becomes a chain, and its children hang from its first column.
    for (int last = n - 1; last >= 0; last = firstOf[last] - 1) {
        if (parent[last] >= 0) parent[last] = firstOf[parent[last]];
        for (int j = last - 1; j >= firstOf[last]; j--) {
            parent[j] = j + 1;
            count[j] = count[j + 1] + 1;
            firstOf[j] = firstOf[last];
        }
    }
}

}  // namespace fairway
