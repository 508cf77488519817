#include "substitution.h"

namespace fairway {
namespace {

// The columns that are worked on together.
constexpr int STRIP = 4;

// The doubles of a cache line.
constexpr int LINE = 8;

// The processor does not see the strips of small panels as one stream. So up to PREFETCHED entries are asked for with
// each panel, AHEAD entries further along the pass.
constexpr int AHEAD = 512, PREFETCHED = 1024;

FAIRWAY_INLINE int prefetched(const Panel& panel) {
    return static_cast<int>(std::min<ptrdiff_t>(PREFETCHED, ptrdiff_t{panel.width} * panel.stride));
}

// Solves with the leading triangle of a strip. The result goes to y, and times the sign to x.
template <int COLUMNS>
FAIRWAY_INLINE void solveTriangle(ConstMatrix l, const double* reciprocal, double sign, double* x, double* y) {
    for (int j = 0; j < COLUMNS; j++) {
        double value = x[j];
        for (int p = 0; p < j; p++) value -= l(j, p) * y[p];
        y[j] = value * reciprocal[j];
        x[j] = sign * y[j];
    }
}

// Solves with the transpose of that triangle, after taking off what the rows below have summed.
template <int COLUMNS>
FAIRWAY_INLINE void solveTransposedTriangle(ConstMatrix l, const double* reciprocal, const double* sum, double* x) {
    double y[COLUMNS];
    for (int j = COLUMNS - 1; j >= 0; j--) {
        double value = x[j] - sum[j];
        for (int p = COLUMNS - 1; p > j; p--) value -= l(p, j) * y[p];
        x[j] = y[j] = value * reciprocal[j];
    }
}

template <class Lanes, int COLUMNS>
FAIRWAY_INLINE Lanes rowsTimes(ConstMatrix l, int i, const double* y) {
    Lanes sum = load<Lanes>(&l(i, 0)) * y[0];
    for (int j = 1; j < COLUMNS; j++) sum += load<Lanes>(&l(i, j)) * y[j];
    return sum;
}

// x -= L y in rows `from` to `to`.
template <int COLUMNS>
FAIRWAY_INLINE void subtractColumns(int from, int to, ConstMatrix l, const double* y, double* x) {
    int i = from;
    for (; i + 4 <= to; i += 4) store<Double4>(x + i, load<Double4>(x + i) - rowsTimes<Double4, COLUMNS>(l, i, y));
    for (; i < to; i++) x[i] -= rowsTimes<double, COLUMNS>(l, i, y);
}

// sum = L'x over rows `from` to `to`. It runs upwards, so that a whole pass reads the factor in falling order.
template <int COLUMNS>
FAIRWAY_INLINE void sumColumns(int from, int to, ConstMatrix l, const double* x, double* sum) {
    Double4 lanes[COLUMNS] = {};
    int i = to;
    for (; i - 4 >= from; i -= 4) {
        for (int j = 0; j < COLUMNS; j++) lanes[j] += load<Double4>(&l(i - 4, j)) * load<Double4>(x + i - 4);
    }
    for (int j = 0; j < COLUMNS; j++) sum[j] = (lanes[j][0] + lanes[j][1]) + (lanes[j][2] + lanes[j][3]);
    for (i--; i >= from; i--) {
        for (int j = 0; j < COLUMNS; j++) sum[j] += l(i, j) * x[i];
    }
}

// A panel of one strip works straight on the whole vector.
template <int COLUMNS>
struct ForwardNarrow {
    static FAIRWAY_INLINE void run(const Panel& panel, const double* reciprocal, double* x) {
        double y[COLUMNS];
        ConstMatrix l = panel.block();
        solveTriangle<COLUMNS>(l, reciprocal, panel.sign, x + panel.first, y);
        for (int i = COLUMNS; i < panel.height; i++) x[panel.rows[i]] -= rowsTimes<double, COLUMNS>(l, i, y);
    }
};

template <int COLUMNS>
struct BackwardNarrow {
    static FAIRWAY_INLINE void run(const Panel& panel, const double* reciprocal, double* x) {
        double even[COLUMNS] = {}, odd[COLUMNS] = {};
        ConstMatrix l = panel.block();
        int i = panel.height - 1;
        for (; i > COLUMNS; i -= 2) {
            for (int j = 0; j < COLUMNS; j++) {
                even[j] += l(i, j) * x[panel.rows[i]];
                odd[j] += l(i - 1, j) * x[panel.rows[i - 1]];
            }
        }
        for (int j = 0; j < COLUMNS; j++) even[j] += i == COLUMNS ? odd[j] + l(i, j) * x[panel.rows[i]] : odd[j];
        solveTransposedTriangle<COLUMNS>(l, reciprocal, even, x + panel.first);
    }
};

// The strips of a wider panel work on a vector of its own rows.
template <int COLUMNS>
struct ForwardStrip {
    static FAIRWAY_INLINE void run(int j, int height, const Panel& panel, const double* reciprocal, double* x) {
        double y[COLUMNS];
        solveTriangle<COLUMNS>(panel.block().from(j, j), reciprocal + j, panel.sign, x + j, y);
        subtractColumns<COLUMNS>(j + COLUMNS, height, panel.block().from(0, j), y, x);
    }
};

template <int COLUMNS>
struct BackwardStrip {
    static FAIRWAY_INLINE void run(int j, int height, const Panel& panel, const double* reciprocal, double* x) {
        double sum[COLUMNS];
        sumColumns<COLUMNS>(j + COLUMNS, height, panel.block().from(0, j), x, sum);
        solveTransposedTriangle<COLUMNS>(panel.block().from(j, j), reciprocal + j, sum, x + j);
    }
};

template <int COLUMNS>
struct ForwardBelow {
    static FAIRWAY_INLINE void run(int rows, ConstMatrix l, const double* solved, double* x) {
        double y[COLUMNS];
        std::copy_n(solved, COLUMNS, y);
        subtractColumns<COLUMNS>(0, rows, l, y, x);
    }
};

template <int COLUMNS>
struct BackwardBelow {
    static FAIRWAY_INLINE void run(int rows, ConstMatrix l, const double* solved, double* x) {
        double sum[COLUMNS];
        sumColumns<COLUMNS>(0, rows, l, solved, sum);
        for (int j = 0; j < COLUMNS; j++) x[j] -= sum[j];
    }
};

// Runs a step on a whole strip, or on the columns that are left.
template <template <int> class Step, class... Arguments>
FAIRWAY_INLINE void onStrip(int columns, const Arguments&... arguments) {
    if (columns == 1) return Step<1>::run(arguments...);
    if (columns >= STRIP) return Step<STRIP>::run(arguments...);
    if (columns == 2) return Step<2>::run(arguments...);
    Step<3>::run(arguments...);
}

FAIRWAY_KERNEL void forwardStrips(const Panel& panel, int height, const double* reciprocal, double* x) {
    for (int j = 0; j < panel.width; j += STRIP)
        onStrip<ForwardStrip>(panel.width - j, j, height, panel, reciprocal, x);
}

FAIRWAY_KERNEL void backwardStrips(const Panel& panel, int height, const double* reciprocal, double* x) {
    for (int j = (panel.width - 1) / STRIP * STRIP; j >= 0; j -= STRIP) {
        onStrip<BackwardStrip>(panel.width - j, j, height, panel, reciprocal, x);
    }
}

FAIRWAY_KERNEL void forwardPanels(const Panel* from, const Panel* to, const double* reciprocal, double* x,
                                  double* gathered) {
    for (; from < to; from++) {
        const Panel& panel = *from;
        const double* end = &panel.block()(0, panel.width);
        for (int k = prefetched(panel); k > 0; k -= LINE) __builtin_prefetch(end + (AHEAD - k));
        if (panel.width <= STRIP) {
            onStrip<ForwardNarrow>(panel.width, panel, reciprocal + panel.first, x);
            continue;
        }
        for (int i = 0; i < panel.height; i++) gathered[i] = x[panel.rows[i]];
        forwardStrips(panel, panel.height, reciprocal + panel.first, gathered);
        for (int i = 0; i < panel.height; i++) x[panel.rows[i]] = gathered[i];
    }
}

FAIRWAY_KERNEL void backwardPanels(const Panel* from, const Panel* to, const double* reciprocal, double* x,
                                   double* gathered) {
    while (to > from) {
        const Panel& panel = *--to;
        for (int k = prefetched(panel); k > 0; k -= LINE) __builtin_prefetch(panel.values + (k - AHEAD));
        if (panel.width <= STRIP) {
            onStrip<BackwardNarrow>(panel.width, panel, reciprocal + panel.first, x);
            continue;
        }
        for (int i = 0; i < panel.height; i++) gathered[i] = x[panel.rows[i]];
        backwardStrips(panel, panel.height, reciprocal + panel.first, gathered);
        std::copy_n(gathered, panel.width, x + panel.first);
    }
}

FAIRWAY_KERNEL void subtractBlock(int rows, int columns, ConstMatrix l, const double* solved, double* x) {
    for (int j = 0; j < columns; j += STRIP) onStrip<ForwardBelow>(columns - j, rows, l.from(0, j), solved + j, x);
}

FAIRWAY_KERNEL void subtractTransposedBlock(int rows, int columns, ConstMatrix l, const double* solved, double* x) {
    for (int j = (columns - 1) / STRIP * STRIP; j >= 0; j -= STRIP) {
        onStrip<BackwardBelow>(columns - j, rows, l.from(0, j), solved, x + j);
    }
}

}  // namespace

Substitution::Substitution(Arena& arena, const Panels& panels, const double* reciprocal, int workers)
    : panel_(panels.panel),
      reciprocal_(reciprocal),
      room_(panels.tallest + LINE),
      gathered_(arena.array<double>(room_ * workers)) {}

void Substitution::forward(int worker, int from, int to, double* x) const {
    forwardPanels(panel_ + from, panel_ + to, reciprocal_, x, gathered(worker));
}

void Substitution::backward(int worker, int from, int to, double* x) const {
    backwardPanels(panel_ + from, panel_ + to, reciprocal_, x, gathered(worker));
}

void Substitution::forwardTriangle(int s, double* x) const {
    const Panel& panel = panel_[s];
    forwardStrips(panel, panel.width, reciprocal_ + panel.first, x + panel.first);
}

void Substitution::forwardBelow(int worker, int s, int fromRow, int toRow, double* x) const {
    const Panel& panel = panel_[s];
    double* sum = gathered(worker);
    std::fill_n(sum, toRow - fromRow, 0.0);
    subtractBlock(toRow - fromRow, panel.width, panel.block().from(fromRow, 0), x + panel.first, sum);
    for (int i = fromRow; i < toRow; i++) x[panel.rows[i]] += panel.sign * sum[i - fromRow];
}

void Substitution::backwardBelow(int worker, int s, int fromColumn, int toColumn, double* x) const {
    const Panel& panel = panel_[s];
    double* solved = gathered(worker);
    for (int i = panel.width; i < panel.height; i++) solved[i - panel.width] = x[panel.rows[i]];
    subtractTransposedBlock(panel.height - panel.width, toColumn - fromColumn,
                            panel.block().from(panel.width, fromColumn), solved, x + panel.first + fromColumn);
}

void Substitution::backwardTriangle(int s, double* x) const {
    const Panel& panel = panel_[s];
    backwardStrips(panel, panel.width, reciprocal_ + panel.first, x + panel.first);
}

}  // namespace fairway
