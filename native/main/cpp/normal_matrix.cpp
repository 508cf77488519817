#include "normal_matrix.h"

#include <climits>

namespace fairway {
namespace {

// One step of a sparse loop takes about as long as this many dense flops.
constexpr double FLOPS_PER_STEP = 40;
// Starting on an entry of a row takes this many steps.
constexpr int STEPS_PER_ROW_ENTRY = 3;
// About 0.1 ms of assembly.
constexpr double STEPS_PER_TASK = 1e5;

}  // namespace

void NormalMatrix::findPattern(Arena& arena, Team& team, Sparse b, const int* order) {
    b_ = b;
    sortColumns(arena, team, order);
    dense_.choose(arena, b_);
    dense_.multiplyPatterns(team);
    listRows(arena);
    collectPattern(arena, team);
    k_.value = arena.array<double>(k_.start[k_.columns]);
    sums_ = arena.filled(static_cast<size_t>(k_.rows) * team.size(), 0.0);
}

// Renames the rows and sorts each column, by transposing twice.
void NormalMatrix::sortColumns(Arena& arena, Team& team, const int* order) {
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
        team.spend(FLOPS_PER_STEP * STEPS_PER_ROW_ENTRY * b_.count(k));
    }
    int* next = arena.copy(b_.start, b_.columns);
    for (int j = 0; j < b_.rows; j++) {
        int i = order[j], first = i == 0 ? 0 : rowEnd[i - 1];
        for (int q = first; q < rowEnd[i]; q++) {
            int p = next[column[q]]++;
            b_.index[p] = j;
            b_.value[p] = value[q];
        }
        team.spend(FLOPS_PER_STEP * STEPS_PER_ROW_ENTRY * (rowEnd[i] - first));
    }
    for (void* scratch : std::initializer_list<void*>{next, value, column, rowEnd}) arena.release(scratch);
}

void NormalMatrix::listRows(Arena& arena) {
    rowStart_ = arena.filled(b_.rows + size_t{1}, 0);
    for (int k = 0; k < b_.columns; k++) {
        if (dense_.holdsColumnOf(b_.count(k))) continue;
        for (int p = b_.start[k]; p < b_.start[k + 1]; p++) rowStart_[b_.index[p] + 1]++;
    }
    for (int i = 0; i < b_.rows; i++) rowStart_[i + 1] += rowStart_[i];
    rowEntries_ = arena.array<RowEntry>(rowStart_[b_.rows]);
    int* next = arena.copy(rowStart_, b_.rows);
    for (int k = 0; k < b_.columns; k++) {
        if (dense_.holdsColumnOf(b_.count(k))) continue;
        for (int p = b_.start[k]; p < b_.start[k + 1]; p++) rowEntries_[next[b_.index[p]]++] = {k, p, b_.start[k + 1]};
    }
    arena.release(next);
}

// Column j of K is the union of the columns of B that meet row j, from that row down.
void NormalMatrix::collectPattern(Arena& arena, Team& team) {
    int n = b_.rows;
    size_t size = 0, capacity = 0;
    k_ = {n, n, arena.filled(n + size_t{1}, 0), arena.array<int>(0), nullptr};
    taskStart_ = arena.filled(n + size_t{1}, 0);
    int* seenIn = arena.filled(n, -1);
    double taskSteps = 0, allSteps = 0;
    for (int j = 0; j < n; j++) {
        if (size + (n - j) > capacity) {
            capacity = 2 * (size + n);
            k_.index = static_cast<int*>(arena.reallocate(k_.index, capacity * sizeof(int)));
        }
        auto add = [&, index = k_.index](int i, double = 0) {
            if (seenIn[i] != j) index[size++] = i;
            seenIn[i] = j;
        };
        add(j);
        dense_.forEachEntry(j, add);
        double steps = 0;
        for (int q = rowStart_[j]; q < rowStart_[j + 1]; q++) {
            RowEntry entry = rowEntries_[q];
            for (int p = entry.at + 1; p < entry.end; p++) add(b_.index[p]);
            steps += entry.end - entry.at + STEPS_PER_ROW_ENTRY;
        }
        require(size <= INT_MAX, TOO_LARGE);
        k_.start[j + 1] = static_cast<int>(size);
        steps += k_.count(j) + STEPS_PER_ROW_ENTRY;
        team.spend(FLOPS_PER_STEP * steps);
        taskSteps += steps;
        allSteps += steps;
        if (taskSteps >= STEPS_PER_TASK || j == n - 1) {
            taskStart_[++tasks_] = j + 1;
            taskSteps = 0;
        }
    }
    taskFlops_ = FLOPS_PER_STEP * allSteps / std::max(1, tasks_);
    arena.release(seenIn);
}

void NormalMatrix::assemble(Team& team, const double* weights, const double* diagonal) {
    dense_.multiply(team, weights);
    team.forEach(tasks_, taskFlops_, [&](int worker, int task) {
        double* sum = sums_ + static_cast<size_t>(worker) * k_.rows;
        for (int j = taskStart_[task]; j < taskStart_[task + 1]; j++) assembleColumn(j, weights, diagonal[j], sum);
    });
}

inline void NormalMatrix::assembleColumn(int j, const double* weights, double diagonal, double* sum) const {
    const int* index = b_.index;
    const double* value = b_.value;
    for (int q = rowStart_[j]; q < rowStart_[j + 1]; q++) {
        RowEntry entry = rowEntries_[q];
        double factor = weights[entry.column] * value[entry.at];
        diagonal += factor * value[entry.at];
        for (int p = entry.at + 1; p < entry.end; p++) sum[index[p]] += factor * value[p];
    }
    sum[j] = diagonal;
    dense_.forEachEntry(j, [sum](int i, double product) { sum[i] += product; });
    for (int p = k_.start[j]; p < k_.start[j + 1]; p++) {
        k_.value[p] = sum[k_.index[p]];
        sum[k_.index[p]] = 0;
    }
}

}  // namespace fairway
