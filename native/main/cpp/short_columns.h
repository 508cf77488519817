// The short columns of B, whose part of B W B' is added from lists that are made once. A loop over the rows of B would
// spend most of its time on mispredicted branches.
#pragma once

#include <cstdint>

#include "dense_columns.h"

namespace fairway {

// An entry of B as seen from its row: where it lies in B, and where its column ends.
struct RowEntry {
    int column, at, end;
};

// B by rows, in slices of rows that are assembled independently.
struct RowLists {
    int* start;
    RowEntry* entry;
    int slices;
    int* sliceStart;
};

class ShortColumns {
public:
    // Takes the shortest columns that the dense ones leave, as far as their lists stay in proportion to B.
    void choose(Arena& arena, const Sparse& b, const DenseColumns& dense);

    bool holdsColumnOf(int count) const { return count <= longest_; }

    // Finds where each product goes among the entries of K.
    void list(Arena& arena, Team& team, const Sparse& b, const RowLists& rows, const Sparse& k);

    // Adds the products that fall in the columns of one slice.
    void add(int slice, const double* weights, double* k) const;

private:
    // A column of B from its first entry in a slice, where it has `own` entries, to its end.
    struct Piece {
        int column;
        uint16_t length, own;
    };

    // Where a slice starts in each list.
    struct Offsets {
        size_t piece, value, term;
    };

    template <class Visit>
    void forEachPiece(const Sparse& b, const RowLists& rows, int slice, Visit visit) const;
    void listPieces(const Sparse& b, const RowLists& rows, int slice, size_t* termOfEntry);
    void listTerms(const Sparse& b, const RowLists& rows, const Sparse& k, int j, const size_t* termOfEntry,
                   int* entryOfRow);

    int longest_ = 0;
    Offsets* offsets_ = nullptr;
    Piece* piece_ = nullptr;
    double* value_ = nullptr;
    int* termAt_ = nullptr;
};

}  // namespace fairway
