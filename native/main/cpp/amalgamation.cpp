#include "amalgamation.h"

namespace fairway {

void amalgamate(const Prices& per, int n, int* parent, int* count, int* firstOf) {
    auto cost = [&](double width, double below) {
        return per.supernode + per.row * below + per.entry * width * (below + width / 2) +
               per.scattered * below * below / 2 + per.flop * width * (below * (below + width) + width * width / 3);
    };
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
