#include "panels.h"

#include <climits>

namespace fairway {

Panels::Panels(Arena& arena, int n, const PanelLayout& layout)
    : order(n), count(layout.count), vertex(arena.copy(layout.vertex, n)), panel(arena.array<Panel>(count)) {
    char* seen = arena.filled<char>(n, 0);
    for (int j = 0; j < n; j++) require(vertex[j] >= 0 && vertex[j] < n && seen[vertex[j]]++ == 0, BAD_INPUT);
    arena.release(seen);
    const int* rows = arena.copy(layout.rows, layout.listedRows);
    require(layout.first[0] == 0 && layout.first[count] == n, BAD_INPUT);
    for (int s = 0; s < count; s++) {
        int first = layout.first[s], end = layout.first[s + 1], height = layout.height[s], at = layout.rowsAt[s];
        require(first < end && end <= n && end - first <= height && at >= 0 && height <= layout.listedRows - at,
                BAD_INPUT);
        panel[s] = {
            nullptr, rows + at, first, end - first, height, height, vertex[first] < layout.positivePivots ? 1.0 : -1.0};
        require(rows[at] == first && rows[at + end - first - 1] == end - 1 && rows[at + height - 1] < n, BAD_INPUT);
        for (int i = at + 1; i < at + height; i++) require(rows[i - 1] < rows[i], BAD_INPUT);
        tallest = std::max(tallest, height);
        widest = std::max(widest, end - first);
    }
}

template <class Visit>
void Panels::forEachUpdate(const int* panelOf, Visit visit) const {
    for (int s = 0; s < count; s++) {
        const Panel& source = panel[s];
        for (int i = source.width; i < source.height;) {
            int target = panelOf[source.rows[i]], beyond = panel[target].first + panel[target].width, row = i;
            while (i < source.height && source.rows[i] < beyond) i++;
            visit(target, Update{s, row, i - row});
        }
    }
}

void Panels::listUpdates(Arena& arena, const int* start, const int* index) {
    int* panelOf = arena.array<int>(order);
    for (int s = 0; s < count; s++) std::fill_n(panelOf + panel[s].first, panel[s].width, s);
    updateStart = arena.filled(count + size_t{2}, 0);
    size_t updates = 0;
    forEachUpdate(panelOf, [&](int target, Update) {
        updateStart[target + 2]++;
        updates++;
    });
    require(updates <= INT_MAX, TOO_LARGE);
    for (int s = 0; s < count; s++) updateStart[s + 2] += updateStart[s + 1];
    update = arena.array<Update>(updates);
    forEachUpdate(panelOf, [&](int target, Update found) { update[updateStart[target + 1]++] = found; });
    requireNested(panelOf, start, index);
    arena.release(panelOf);
}

// If each panel's rows lie among those of the first panel that it updates, they lie among those of all the others.
void Panels::requireNested(int* seenIn, const int* start, const int* index) const {
    std::fill_n(seenIn, order, -1);
    for (int s = 0; s < count; s++) {
        const Panel& target = panel[s];
        for (int i = 0; i < target.height; i++) seenIn[target.rows[i]] = s;
        for (int p = start[target.first]; p < start[target.first + target.width]; p++)
            require(seenIn[index[p]] == s, BAD_INPUT);
        for (int u = updateStart[s]; u < updateStart[s + 1]; u++) {
            const Panel& source = panel[update[u].source];
            if (update[u].row > source.width) continue;
            for (int i = source.width; i < source.height; i++) require(seenIn[source.rows[i]] == s, BAD_INPUT);
        }
    }
}

}  // namespace fairway
