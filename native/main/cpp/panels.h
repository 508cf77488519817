// The factor L of P K P' = L E L', in the panels that Panels.java laid out. E holds the signs of the pivots.
#pragma once

#include "arena.h"
#include "matrix.h"

namespace fairway {

// A dense block of the factor whose pivots share a sign. Its rows rise, and the first of them are its own columns.
struct Panel {
    double* values;
    const int* rows;
    int first, width, height, stride;
    double sign;

    Matrix block() const { return {values, stride}; }
};

// The arrays of Panels.java.
struct PanelLayout {
    int count, listedRows, positivePivots;
    const int *vertex, *first, *height, *rowsAt, *rows;
};

class Panels {
public:
    // The rows of `source` from `row` on, of which the first `columns` are columns of the panel that is updated.
    struct Update {
        int source, row, columns;
    };

    // Copies the layout, and checks that each panel is well formed.
    Panels(Arena& arena, int order, const PanelLayout& layout);

    // Lists the updates, and checks that they and the lower triangle of K, in elimination order, fit their panels.
    void listUpdates(Arena& arena, const int* start, const int* index);

    // Whether a panel holds further columns of the supernode before it.
    bool continuesSupernode(int s) const {
        return s > 0 && panel[s - 1].height > panel[s - 1].width &&
               panel[s].rows == panel[s - 1].rows + panel[s - 1].width &&
               panel[s].height == panel[s - 1].height - panel[s - 1].width;
    }

    // Notes where each of a panel's rows lies within it.
    void mapRows(int s, int* placeOfRow) const {
        for (int i = 0, height = panel[s].height; i < height; i++) placeOfRow[panel[s].rows[i]] = i;
    }

    const int order, count;
    int* const vertex;
    Panel* const panel;
    int tallest = 0, widest = 0;

    // Panel s takes the updates from updateStart[s], by rising source. They are numbered as in Panels.java.
    int* updateStart = nullptr;
    Update* update = nullptr;

private:
    template <class Visit>
    void forEachUpdate(const int* panelOf, Visit visit) const;
    void requireNested(int* seenIn, const int* start, const int* index) const;
};

}  // namespace fairway
