#include "short_columns.h"

namespace fairway {
namespace {

// No longer column gains from a list.
constexpr int LONGEST = 255;

// The lists may hold this many products for each entry of B.
constexpr double TERMS_PER_ENTRY = 12;

// Pieces are sorted by their lengths and own entries, up to this, so that like loops follow each other.
constexpr int SHAPES = 24;

// Listing an entry of B takes about as long as this many dense flops.
constexpr double FLOPS_PER_ENTRY = 600;

size_t terms(size_t length, size_t own) { return own * length - own * (own - 1) / 2; }

int shape(int length, int own) { return std::min(length, SHAPES) * SHAPES + std::min(own, SHAPES) - SHAPES - 1; }

}  // namespace

void ShortColumns::choose(Arena& arena, const Sparse& b, const DenseColumns& dense) {
    int* withCount = arena.filled(LONGEST + 2, 0);
    for (int k = 0; k < b.columns; k++) withCount[std::min(b.count(k), LONGEST + 1)]++;
    double room = TERMS_PER_ENTRY * b.start[b.columns];
    for (int count = 1; count <= LONGEST && !dense.holdsColumnOf(count); count++) {
        room -= 1.0 * withCount[count] * terms(count, count);
        if (room >= 0) longest_ = count;
    }
    arena.release(withCount);
}

template <class Visit>
void ShortColumns::forEachPiece(const Sparse& b, const RowLists& rows, int slice, Visit visit) const {
    int first = rows.sliceStart[slice], beyond = rows.sliceStart[slice + 1];
    for (int q = rows.start[first]; q < rows.start[beyond]; q++) {
        RowEntry entry = rows.entry[q];
        int begin = b.start[entry.column], own = 1;
        if (!holdsColumnOf(entry.end - begin) || (entry.at > begin && b.index[entry.at - 1] >= first)) continue;
        while (entry.at + own < entry.end && b.index[entry.at + own] < beyond) own++;
        visit(entry, entry.end - entry.at, own);
    }
}

void ShortColumns::list(Arena& arena, Team& team, const Sparse& b, const RowLists& rows, const Sparse& k) {
    double flops = FLOPS_PER_ENTRY * b.start[b.columns] / std::max(1, rows.slices);
    offsets_ = arena.filled(rows.slices + size_t{1}, Offsets{});
    team.forEach(rows.slices, flops, [&](int, int slice) {
        Offsets sum{};
        forEachPiece(b, rows, slice, [&](RowEntry, int length, int own) {
            sum = {sum.piece + 1, sum.value + length, sum.term + terms(length, own)};
        });
        offsets_[slice + 1] = sum;
    });
    for (int slice = 0; slice < rows.slices; slice++) {
        Offsets before = offsets_[slice], &after = offsets_[slice + 1];
        after = {before.piece + after.piece, before.value + after.value, before.term + after.term};
    }
    piece_ = arena.array<Piece>(offsets_[rows.slices].piece);
    value_ = arena.array<double>(offsets_[rows.slices].value);
    termAt_ = arena.array<int>(offsets_[rows.slices].term);
    size_t* termOfEntry = arena.array<size_t>(b.start[b.columns]);
    int* entryOfRow = arena.filled(static_cast<size_t>(k.rows) * team.workersFor(rows.slices), 0);
    team.forEach(rows.slices, flops, [&](int worker, int slice) {
        listPieces(b, rows, slice, termOfEntry);
        for (int j = rows.sliceStart[slice]; j < rows.sliceStart[slice + 1]; j++) {
            listTerms(b, rows, k, j, termOfEntry, entryOfRow + static_cast<size_t>(worker) * k.rows);
        }
    });
    arena.release(entryOfRow);
    arena.release(termOfEntry);
}

void ShortColumns::listPieces(const Sparse& b, const RowLists& rows, int slice, size_t* termOfEntry) {
    int next[SHAPES * SHAPES + 1] = {};
    forEachPiece(b, rows, slice, [&](RowEntry, int length, int own) { next[shape(length, own) + 1]++; });
    for (int s = 0; s < SHAPES * SHAPES; s++) next[s + 1] += next[s];
    Offsets at = offsets_[slice];
    forEachPiece(b, rows, slice, [&](RowEntry entry, int length, int own) {
        piece_[at.piece + next[shape(length, own)]++] = {entry.column, static_cast<uint16_t>(length),
                                                         static_cast<uint16_t>(own)};
    });
    for (; at.piece < offsets_[slice + 1].piece; at.piece++) {
        Piece piece = piece_[at.piece];
        int from = b.start[piece.column + 1] - piece.length;
        for (int p = 0; p < piece.length; p++) value_[at.value++] = b.value[from + p];
        for (int p = 0; p < piece.own; p++) {
            termOfEntry[from + p] = at.term;
            at.term += piece.length - p;
        }
    }
}

void ShortColumns::listTerms(const Sparse& b, const RowLists& rows, const Sparse& k, int j, const size_t* termOfEntry,
                             int* entryOfRow) {
    for (int p = k.start[j]; p < k.start[j + 1]; p++) entryOfRow[k.index[p]] = p;
    for (int q = rows.start[j]; q < rows.start[j + 1]; q++) {
        RowEntry entry = rows.entry[q];
        if (!holdsColumnOf(b.count(entry.column))) continue;
        int* term = termAt_ + termOfEntry[entry.at];
        for (int p = entry.at; p < entry.end; p++) *term++ = entryOfRow[b.index[p]];
    }
}

void ShortColumns::add(int slice, const double* weights, double* k) const {
    const double* value = value_ + offsets_[slice].value;
    const int* term = termAt_ + offsets_[slice].term;
    for (const Piece *piece = piece_ + offsets_[slice].piece, *end = piece_ + offsets_[slice + 1].piece; piece < end;
         piece++) {
        double weight = weights[piece->column];
        size_t length = piece->length;
        for (size_t a = 0, own = piece->own; a < own; a++) {
            double factor = weight * value[a];
            for (size_t p = a; p < length; p++) k[*term++] += factor * value[p];
        }
        value += length;
    }
}

}  // namespace fairway
