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
constexpr double STEPS_PER_TASK = 5e4;

Sparse copied(Arena& arena, int rows, const Borrowed& from) {
    int entries = from.start[from.columns];
    Sparse copy{rows, from.columns, arena.copy(from.start, from.columns + size_t{1}), arena.copy(from.index, entries),
                from.value == nullptr ? nullptr : arena.copy(from.value, entries)};
    requirePattern(rows, copy.columns, copy.start, copy.index, entries);
    return copy;
}

void release(Arena& arena, const Sparse& matrix) {
    for (void* array : std::initializer_list<void*>{matrix.value, matrix.index, matrix.start}) arena.release(array);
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
    permuteConstant(arena, columnOf);
    collectPattern(arena, team, columnOf);
    arena.release(columnOf);
    release(arena, graph_);
    dense_.choose(arena, b_);
    listRows(arena);
    cutTasks(arena);
    sums_ = arena.filled(static_cast<size_t>(k_.rows) * (tasks_ > 1 ? team.size() : 1), 0.0);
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

void Assembler::permuteConstant(Arena& arena, const int* columnOf) {
    int n = s_.rows, entries = s_.start[n];
    Sparse lower{n, n, arena.filled(n + size_t{2}, 0), arena.array<int>(entries), arena.array<double>(entries)};
    for (int j = 0; j < n; j++) {
        for (int p = s_.start[j]; p < s_.start[j + 1]; p++) lower.start[std::min(columnOf[j], columnOf[s_.index[p]]) + 2]++;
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
}

// An entry of S can meet one of B B' only if B has entries in both its row and its column.
void Assembler::collectPattern(Arena& arena, Team& team, const int* columnOf) {
    int n = b_.rows, size = 0, kept = 0;
    size_t entries = graph_.start[n] / 2 + static_cast<size_t>(n);
    require(entries < INT_MAX, TOO_LARGE);
    k_ = {n, n, arena.filled(n + size_t{1}, 0), arena.array<int>(entries + 1), arena.array<double>(entries)};
    fixedAt_ = arena.array<int>(n);
    char* inProduct = arena.filled<char>(n, false);
    for (int p = 0; p < b_.start[b_.columns]; p++) inProduct[b_.index[p]] = true;
    int* fixedIn = arena.filled(n, -1);
    auto append = [&](int i, bool wanted) {
        k_.index[size] = i;
        size += wanted;
        require(static_cast<size_t>(size) <= entries, BAD_INPUT);
    };
    for (int j = 0, from = 0; j < n; j++) {
        int to = s_.start[j + 1];
        for (int p = from; p < to; p++) {
            if (!inProduct[j] || !inProduct[s_.index[p]]) fixedIn[s_.index[p]] = j;
        }
        append(j, true);
        for (int p = graph_.start[vertex_[j]], end = graph_.start[vertex_[j] + 1]; inProduct[j] && p < end; p++) {
            int i = columnOf[graph_.index[p]];
            append(i, (i > j) & (fixedIn[i] != j));
        }
        fixedAt_[j] = size;
        for (; from < to; from++) {
            if (fixedIn[s_.index[from]] == j) {
                append(s_.index[from], true);
                k_.value[size - 1] = s_.value[from];
            } else {
                s_.index[kept] = s_.index[from];
                s_.value[kept++] = s_.value[from];
            }
        }
        s_.start[j + 1] = kept;
        k_.start[j + 1] = size;
        team.spend(FLOPS_PER_STEP * STEPS_PER_ROW_ENTRY * k_.count(j));
    }
    Sparse all = s_;
    s_ = {n, n, arena.copy(all.start, n + size_t{1}), arena.copy(all.index, kept), arena.copy(all.value, kept)};
    release(arena, all);
    arena.release(fixedIn);
    arena.release(inProduct);
}

void Assembler::listRows(Arena& arena) {
    rowStart_ = arena.filled(b_.rows + size_t{2}, 0);
    for (int k = 0; k < b_.columns; k++) {
        if (dense_.holdsColumnOf(b_.count(k))) continue;
        for (int p = b_.start[k]; p < b_.start[k + 1]; p++) rowStart_[b_.index[p] + 2]++;
    }
    for (int i = 0; i < b_.rows; i++) rowStart_[i + 2] += rowStart_[i + 1];
    rowEntries_ = arena.array<RowEntry>(rowStart_[b_.rows + 1]);
    for (int k = 0; k < b_.columns; k++) {
        if (dense_.holdsColumnOf(b_.count(k))) continue;
        for (int p = b_.start[k]; p < b_.start[k + 1]; p++) rowEntries_[rowStart_[b_.index[p] + 1]++] = {k, p, b_.start[k + 1]};
    }
}

void Assembler::cutTasks(Arena& arena) {
    taskStart_ = arena.filled(k_.columns + size_t{1}, 0);
    double taskSteps = 0, allSteps = 0;
    for (int j = 0; j < k_.columns; j++) {
        taskSteps += fixedAt_[j] - k_.start[j] + STEPS_PER_ROW_ENTRY;
        for (int q = rowStart_[j]; q < rowStart_[j + 1]; q++) {
            taskSteps += rowEntries_[q].end - rowEntries_[q].at + STEPS_PER_ROW_ENTRY;
        }
        if (taskSteps >= STEPS_PER_TASK || j == k_.columns - 1) {
            taskStart_[++tasks_] = j + 1;
            allSteps += taskSteps;
            taskSteps = 0;
        }
    }
    taskFlops_ = FLOPS_PER_STEP * allSteps / std::max(1, tasks_);
}

void Assembler::setValues(const double* weights, const double* diagonal) {
    std::copy_n(weights, b_.columns, weights_);
    std::copy_n(diagonal, b_.rows, diagonal_);
}

void Assembler::assemble(Team& team) {
    dense_.multiply(team, weights_);
    team.forEach(tasks_, taskFlops_, [&](int worker, int task) {
        double* sum = sums_ + static_cast<size_t>(worker) * k_.rows;
        for (int j = taskStart_[task]; j < taskStart_[task + 1]; j++) assembleColumn(j, sum);
    });
}

inline void Assembler::assembleColumn(int j, double* sum) const {
    const int* index = b_.index;
    const double* value = b_.value;
    double squares = 0;
    for (int q = rowStart_[j]; q < rowStart_[j + 1]; q++) {
        RowEntry entry = rowEntries_[q];
        double factor = weights_[entry.column] * value[entry.at];
        squares += factor * value[entry.at];
        for (int p = entry.at + 1; p < entry.end; p++) sum[index[p]] += factor * value[p];
    }
    sum[j] = squares;
    dense_.forEachEntry(j, [sum](int i, double product) { sum[i] += product; });
    for (int p = s_.start[j]; p < s_.start[j + 1]; p++) sum[s_.index[p]] += s_.value[p];
    magnitude_[j] = sum[j] + std::abs(diagonal_[vertex_[j]]);
    sum[j] += diagonal_[vertex_[j]];
    for (int p = k_.start[j]; p < fixedAt_[j]; p++) {
        k_.value[p] = sum[k_.index[p]];
        sum[k_.index[p]] = 0;
    }
}

}  // namespace fairway
