#include "assembler.h"

#include <climits>
#include <cmath>

namespace fairway {
namespace {

// One step of a sparse loop takes about as long as this many dense flops.
constexpr double FLOPS_PER_STEP = 40;

// Starting on an entry of a row takes this many steps.
constexpr int STEPS_PER_ROW_ENTRY = 3;

// About 0.05 ms of assembly.
constexpr double STEPS_PER_SLICE = 1e5;

Sparse copied(Arena& arena, int rows, const Borrowed& from) {
    int entries = from.start[from.columns];
    Sparse copy{rows, from.columns, arena.copy(from.start, from.columns + size_t{1}), arena.copy(from.index, entries),
                from.value == nullptr ? nullptr : arena.copy(from.value, entries)};
    requirePattern(rows, copy.columns, copy.start, copy.index, entries);
    return copy;
}

void release(Arena& arena, Sparse& matrix) {
    for (void* array : std::initializer_list<void*>{matrix.value, matrix.index, matrix.start}) arena.release(array);
    matrix = {matrix.rows, matrix.columns, nullptr, nullptr, nullptr};
}

}  // namespace

Assembler::Assembler(Arena& arena, int order, const Recipe& recipe)
    : b_(copied(arena, order, recipe.product)),
      s_(copied(arena, order, recipe.constant)),
      graph_(copied(arena, order, recipe.graph)),
      weights_(arena.array<double>(b_.columns)),
      diagonal_(arena.array<double>(order)),
      magnitude_(arena.array<double>(order)) {}

void Assembler::findPattern(Arena& arena, Team& team, const int* vertex) {
    vertex_ = vertex;
    int* columnOf = arena.array<int>(b_.rows);
    for (int j = 0; j < b_.rows; j++) columnOf[vertex[j]] = j;
    sortColumns(arena, team);
    collectPattern(arena, team, columnOf);
    release(arena, graph_);
    placeConstant(arena, columnOf);
    arena.release(columnOf);
    dense_.choose(arena, b_);
    short_.choose(arena, b_, dense_);
    listRows(arena, [&](int count) { return !dense_.holdsColumnOf(count); });
    cutSlices(arena);
    short_.list(arena, team, b_, rows_, k_);
    listRows(arena, [&](int count) { return !dense_.holdsColumnOf(count) && !short_.holdsColumnOf(count); });
    bool anyByRows = rows_.start[b_.rows] > 0;
    if (!anyByRows) release(arena, b_);
    if (anyByRows || !dense_.isEmpty()) {
        sums_ = arena.filled(static_cast<size_t>(k_.rows) * team.workersFor(rows_.slices), 0.0);
    }
}

// Renames the rows and sorts each column, by transposing twice.
void Assembler::sortColumns(Arena& arena, Team& team) {
    int entries = b_.start[b_.columns];
    int* rowEnd = arena.filled(b_.rows + size_t{1}, 0);
    for (int p = 0; p < entries; p++) rowEnd[b_.index[p] + 1]++;
    for (int i = 0; i < b_.rows; i++) rowEnd[i + 1] += rowEnd[i];
    int* column = arena.array<int>(entries);
    double* value = arena.array<double>(entries);
    for (int k = 0; k < b_.columns; k++) {
        for (int p = b_.start[k]; p < b_.start[k + 1]; p++) {
            require(p == b_.start[k] || b_.index[p - 1] < b_.index[p], BAD_INPUT);
            int q = rowEnd[b_.index[p]]++;
            column[q] = k;
            value[q] = b_.value[p];
        }
    }
    team.spend(FLOPS_PER_STEP * STEPS_PER_ROW_ENTRY * entries);
    int* next = arena.copy(b_.start, b_.columns);
    for (int j = 0; j < b_.rows; j++) {
        int i = vertex_[j], first = i == 0 ? 0 : rowEnd[i - 1];
        for (int q = first; q < rowEnd[i]; q++) {
            int p = next[column[q]]++;
            b_.index[p] = j;
            b_.value[p] = value[q];
        }
        team.spend(FLOPS_PER_STEP * STEPS_PER_ROW_ENTRY * (rowEnd[i] - first));
    }
    for (void* scratch : std::initializer_list<void*>{next, value, column, rowEnd}) arena.release(scratch);
}

void Assembler::collectPattern(Arena& arena, Team& team, const int* columnOf) {
    int n = b_.rows, size = 0;
    size_t entries = graph_.start[n] / 2 + static_cast<size_t>(n);
    require(entries < INT_MAX, TOO_LARGE);
    k_ = {n, n, arena.filled(n + size_t{1}, 0), arena.array<int>(entries + 1), arena.array<double>(entries)};
    auto append = [&](int i, bool wanted) {
        k_.index[size] = i;
        size += wanted;
        require(static_cast<size_t>(size) <= entries, BAD_INPUT);
    };
    for (int j = 0; j < n; j++) {
        append(j, true);
        for (int p = graph_.start[vertex_[j]], end = graph_.start[vertex_[j] + 1]; p < end; p++) {
            int i = columnOf[graph_.index[p]];
            append(i, i > j);
        }
        k_.start[j + 1] = size;
        team.spend(FLOPS_PER_STEP * STEPS_PER_ROW_ENTRY * k_.count(j));
    }
}

void Assembler::placeConstant(Arena& arena, const int* columnOf) {
    int n = s_.rows, entries = s_.start[n];
    Sparse lower{n, n, arena.filled(n + size_t{2}, 0), arena.array<int>(entries), arena.array<double>(entries)};
    for (int j = 0; j < n; j++) {
        for (int p = s_.start[j]; p < s_.start[j + 1]; p++)
            lower.start[std::min(columnOf[j], columnOf[s_.index[p]]) + 2]++;
    }
    for (int j = 0; j < n; j++) lower.start[j + 2] += lower.start[j + 1];
    for (int j = 0; j < n; j++) {
        for (int p = s_.start[j]; p < s_.start[j + 1]; p++) {
            auto [column, row] = std::minmax(columnOf[j], columnOf[s_.index[p]]);
            int q = lower.start[column + 1]++;
            lower.index[q] = row;
            lower.value[q] = s_.value[p];
        }
    }
    release(arena, s_);
    s_ = lower;
    int* entryOfRow = arena.filled(n, 0);
    for (int j = 0; j < n; j++) {
        if (s_.count(j) == 0) continue;
        for (int p = k_.start[j]; p < k_.start[j + 1]; p++) entryOfRow[k_.index[p]] = p;
        for (int p = s_.start[j]; p < s_.start[j + 1]; p++) s_.index[p] = entryOfRow[s_.index[p]];
    }
    arena.release(entryOfRow);
}

template <class Wanted>
void Assembler::listRows(Arena& arena, Wanted wantsColumnOf) {
    arena.release(rows_.entry);
    arena.release(rows_.start);
    int* start = rows_.start = arena.filled(b_.rows + size_t{2}, 0);
    for (int k = 0; k < b_.columns; k++) {
        if (!wantsColumnOf(b_.count(k))) continue;
        for (int p = b_.start[k]; p < b_.start[k + 1]; p++) start[b_.index[p] + 2]++;
    }
    for (int i = 0; i < b_.rows; i++) start[i + 2] += start[i + 1];
    rows_.entry = arena.array<RowEntry>(start[b_.rows + 1]);
    for (int k = 0; k < b_.columns; k++) {
        if (!wantsColumnOf(b_.count(k))) continue;
        for (int p = b_.start[k]; p < b_.start[k + 1]; p++)
            rows_.entry[start[b_.index[p] + 1]++] = {k, p, b_.start[k + 1]};
    }
}

void Assembler::cutSlices(Arena& arena) {
    rows_.sliceStart = arena.filled(k_.columns + size_t{1}, 0);
    double steps = 0, allSteps = 0;
    for (int j = 0; j < k_.columns; j++) {
        steps += k_.count(j) + STEPS_PER_ROW_ENTRY;
        for (int q = rows_.start[j]; q < rows_.start[j + 1]; q++) {
            steps += rows_.entry[q].end - rows_.entry[q].at + STEPS_PER_ROW_ENTRY;
        }
        if (steps >= STEPS_PER_SLICE || j == k_.columns - 1) {
            rows_.sliceStart[++rows_.slices] = j + 1;
            allSteps += steps;
            steps = 0;
        }
    }
    sliceFlops_ = FLOPS_PER_STEP * allSteps / std::max(1, rows_.slices);
}

void Assembler::setValues(const double* weights, const double* diagonal) {
    std::copy_n(weights, b_.columns, weights_);
    std::copy_n(diagonal, b_.rows, diagonal_);
}

void Assembler::assemble(Team& team) {
    dense_.multiply(team, weights_);
    team.forEach(rows_.slices, sliceFlops_, [&](int worker, int slice) {
        assembleSlice(slice, sums_ == nullptr ? nullptr : sums_ + static_cast<size_t>(worker) * k_.rows);
    });
}

void Assembler::assembleSlice(int slice, double* sum) const {
    int from = rows_.sliceStart[slice], to = rows_.sliceStart[slice + 1];
    std::fill(k_.value + k_.start[from], k_.value + k_.start[to], 0.0);
    for (int p = s_.start[from], end = s_.start[to]; p < end; p++) k_.value[s_.index[p]] = s_.value[p];
    short_.add(slice, weights_, k_.value);
    for (int j = from; j < to; j++) {
        if (sum != nullptr) addLongColumns(j, sum);
        double &pivot = k_.value[k_.start[j]], added = diagonal_[vertex_[j]];
        magnitude_[j] = pivot + std::abs(added);
        pivot += added;
    }
}

void Assembler::addLongColumns(int j, double* sum) const {
    if (rows_.start[j] == rows_.start[j + 1] && !dense_.holdsRow(j)) return;
    const int* index = b_.index;
    const double* value = b_.value;
    for (int q = rows_.start[j]; q < rows_.start[j + 1]; q++) {
        RowEntry entry = rows_.entry[q];
        double factor = weights_[entry.column] * value[entry.at];
        for (int p = entry.at; p < entry.end; p++) sum[index[p]] += factor * value[p];
    }
    dense_.forEachEntry(j, [sum](int i, double product) { sum[i] += product; });
    for (int p = k_.start[j]; p < k_.start[j + 1]; p++) {
        k_.value[p] += sum[k_.index[p]];
        sum[k_.index[p]] = 0;
    }
}

}  // namespace fairway
