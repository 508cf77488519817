#include "substitution.h"

#include "matrix.h"

namespace fairway {
namespace {

// The columns that are worked on together.
constexpr int STRIP = 4;
// Reading an entry of the factor from memory takes about as long as this many dense flops.
constexpr double FLOPS_PER_ENTRY = 20;
// The supernodes between two looks at the request to stop.
constexpr int BATCH = 64;

// Solves with the leading triangle of a strip, in place, and copies the result to y.
template <int COLUMNS>
FAIRWAY_INLINE void forwardTriangle(ConstMatrix l, const double* reciprocal, double* x, double* y) {
    for (int j = 0; j < COLUMNS; j++) {
        double value = x[j];
        for (int p = 0; p < j; p++) value -= l(j, p) * y[p];
        x[j] = y[j] = value * reciprocal[j];
    }
}

// Solves with the transpose of that triangle, after taking off what the rows below have summed.
template <int COLUMNS>
FAIRWAY_INLINE void backwardTriangle(ConstMatrix l, const double* reciprocal, const double* sum, double* x) {
    for (int j = COLUMNS - 1; j >= 0; j--) {
        double value = x[j] - sum[j];
        for (int p = j + 1; p < COLUMNS; p++) value -= l(p, j) * x[p];
        x[j] = value * reciprocal[j];
    }
}

template <class Lanes, int COLUMNS>
FAIRWAY_INLINE Lanes rowsTimes(ConstMatrix l, int i, const double* y) {
    Lanes sum = load<Lanes>(&l(i, 0)) * y[0];
    for (int j = 1; j < COLUMNS; j++) sum += load<Lanes>(&l(i, j)) * y[j];
    return sum;
}

// One strip of columns, from its diagonal down. With `rows`, x is the whole vector; without, it holds the strip's rows.
template <int COLUMNS>
struct Forward {
    static FAIRWAY_INLINE void scattered(int height, ConstMatrix l, const double* reciprocal, const int* rows,
                                         double* x) {
        double y[COLUMNS];
        forwardTriangle<COLUMNS>(l, reciprocal, x + rows[0], y);
        for (int i = COLUMNS; i < height; i++) x[rows[i]] -= rowsTimes<double, COLUMNS>(l, i, y);
    }

    static FAIRWAY_INLINE void gathered(int height, ConstMatrix l, const double* reciprocal, double* x) {
        double y[COLUMNS];
        forwardTriangle<COLUMNS>(l, reciprocal, x, y);
        int i = COLUMNS;
        for (; i + 4 <= height; i += 4) {
            store<Double4>(x + i, load<Double4>(x + i) - rowsTimes<Double4, COLUMNS>(l, i, y));
        }
        for (; i < height; i++) x[i] -= rowsTimes<double, COLUMNS>(l, i, y);
    }
};

template <int COLUMNS>
struct Backward {
    static FAIRWAY_INLINE void scattered(int height, ConstMatrix l, const double* reciprocal, const int* rows,
                                         double* x) {
        double sum[COLUMNS] = {};
        for (int i = height - 1; i >= COLUMNS; i--) {
            for (int j = 0; j < COLUMNS; j++) sum[j] += l(i, j) * x[rows[i]];
        }
        backwardTriangle<COLUMNS>(l, reciprocal, sum, x + rows[0]);
    }

    static FAIRWAY_INLINE void gathered(int height, ConstMatrix l, const double* reciprocal, double* x) {
        Double4 lanes[COLUMNS] = {};
        int i = height;
        // Upwards, so that the whole pass reads the factor in falling order.
        for (; i - 4 >= COLUMNS; i -= 4) {
            for (int j = 0; j < COLUMNS; j++) lanes[j] += load<Double4>(&l(i - 4, j)) * load<Double4>(x + i - 4);
        }
        double sum[COLUMNS];
        for (int j = 0; j < COLUMNS; j++) sum[j] = (lanes[j][0] + lanes[j][1]) + (lanes[j][2] + lanes[j][3]);
        for (i--; i >= COLUMNS; i--) {
            for (int j = 0; j < COLUMNS; j++) sum[j] += l(i, j) * x[i];
        }
        backwardTriangle<COLUMNS>(l, reciprocal, sum, x);
    }
};

struct Supernode {
    int width, height;
    ConstMatrix l;
    const double* reciprocal;
    const int* rows;

    FAIRWAY_INLINE Supernode(const Supernodes& factor, const double* reciprocals, int s)
        : width(factor.firstColumn[s + 1] - factor.firstColumn[s]),
          height(factor.rowStart[s + 1] - factor.rowStart[s]),
          l{factor.values + factor.valueStart[s], height},
          reciprocal(reciprocals + factor.firstColumn[s]),
          rows(factor.rows + factor.rowStart[s]) {}

    // A supernode of one strip works straight on the vector.
    template <template <int> class Pass>
    FAIRWAY_INLINE void narrow(double* x) const {
        if (width == 1) return Pass<1>::scattered(height, l, reciprocal, rows, x);
        if (width == 2) return Pass<2>::scattered(height, l, reciprocal, rows, x);
        if (width == 3) return Pass<3>::scattered(height, l, reciprocal, rows, x);
        Pass<STRIP>::scattered(height, l, reciprocal, rows, x);
    }

    template <template <int> class Pass>
    FAIRWAY_INLINE void strip(int j, double* gathered) const {
        if (width - j >= STRIP) return Pass<STRIP>::gathered(height - j, l.from(j, j), reciprocal + j, gathered + j);
        if (width - j == 3) return Pass<3>::gathered(height - j, l.from(j, j), reciprocal + j, gathered + j);
        if (width - j == 2) return Pass<2>::gathered(height - j, l.from(j, j), reciprocal + j, gathered + j);
        Pass<1>::gathered(height - j, l.from(j, j), reciprocal + j, gathered + j);
    }
};

FAIRWAY_KERNEL void forward(const Supernodes& factor, const double* reciprocals, int from, int to, double* x,
                            double* gathered) {
    for (int s = from; s < to; s++) {
        Supernode node(factor, reciprocals, s);
        if (node.width <= STRIP) {
            node.narrow<Forward>(x);
            continue;
        }
        for (int i = 0; i < node.height; i++) gathered[i] = x[node.rows[i]];
        for (int j = 0; j < node.width; j += STRIP) node.strip<Forward>(j, gathered);
        for (int i = 0; i < node.height; i++) x[node.rows[i]] = gathered[i];
    }
}

FAIRWAY_KERNEL void backward(const Supernodes& factor, const double* reciprocals, int from, int to, double* x,
                             double* gathered) {
    for (int s = to - 1; s >= from; s--) {
        Supernode node(factor, reciprocals, s);
        if (node.width <= STRIP) {
            node.narrow<Backward>(x);
            continue;
        }
        for (int i = 0; i < node.height; i++) gathered[i] = x[node.rows[i]];
        for (int j = (node.width - 1) / STRIP * STRIP; j >= 0; j -= STRIP) node.strip<Backward>(j, gathered);
        std::copy_n(gathered, node.width, x + node.rows[0]);
    }
}

}  // namespace

void Substitution::prepare(Arena& arena, const Supernodes& factor) {
    l_ = factor;
    reciprocal_ = arena.array<double>(l_.firstColumn[l_.count]);
    gathered_ = arena.array<double>(l_.firstColumn[l_.count]);
}

void Substitution::refresh() {
    for (int s = 0; s < l_.count; s++) {
        Supernode node(l_, reciprocal_, s);
        for (int j = 0; j < node.width; j++) reciprocal_[l_.firstColumn[s] + j] = 1 / node.l(j, j);
    }
}

void Substitution::solve(Team& team, double* x) {
    for (int from = 0; from < l_.count; from += BATCH) {
        int to = std::min(l_.count, from + BATCH);
        forward(l_, reciprocal_, from, to, x, gathered_);
        team.spend(FLOPS_PER_ENTRY * (l_.valueStart[to] - l_.valueStart[from]));
    }
    for (int to = l_.count; to > 0; to -= BATCH) {
        int from = std::max(0, to - BATCH);
        backward(l_, reciprocal_, from, to, x, gathered_);
        team.spend(FLOPS_PER_ENTRY * (l_.valueStart[to] - l_.valueStart[from]));
    }
}

}  // namespace fairway
