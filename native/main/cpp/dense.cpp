#include "dense.h"

#include <algorithm>
#include <cfloat>
#include <cmath>

#include "openblas.h"

namespace fairway::dense {
namespace {

// Triangles up to this order are handled without recursion.
constexpr int LEAF = 16;
// Blocks of up to this many entries stay in cache, and are factored strip by strip.
constexpr int CACHED_ENTRIES = 16384;
// The columns of C that are held in registers at once.
constexpr int STRIP = 4;

// OpenBLAS first copies its operands, which pays only if each entry is then used many times.
bool isSmall(int m, int n, int k) {
    constexpr int THIN = 8, SHALLOW = 64;
    constexpr double SMALL_VOLUME = 64 * 64 * 32;
    return k <= THIN || (std::min(m, n) <= THIN && k <= SHALLOW) || static_cast<double>(m) * n * k <= SMALL_VOLUME;
}

// Splits an order near its middle, at a multiple of the vector width.
int firstHalf(int n) { return (n / 2 + 7) / 8 * 8; }

// Covers rows 0 to m - 1 with register blocks, widest first.
template <class Blocks>
FAIRWAY_INLINE void coverRows(int m, const Blocks& blocks) {
    int i = 0;
    for (; i + 12 <= m; i += 12) blocks.template at<Double4, 3>(i);
    if (i + 8 <= m) {
        blocks.template at<Double4, 2>(i);
        i += 8;
    } else if (i + 4 <= m) {
        blocks.template at<Double4, 1>(i);
        i += 4;
    }
    if (i + 2 <= m) {
        blocks.template at<Double2, 1>(i);
        i += 2;
    }
    if (i < m) blocks.template at<double, 1>(i);
}

template <int COLUMNS>
struct ProductBlocks {
    int k;
    double alpha;
    ConstMatrix a, b;
    double beta;
    Matrix c;

    template <class Lanes, int VECTORS>
    FAIRWAY_INLINE void at(int row) const {
        Lanes sum[COLUMNS][VECTORS] = {};
        for (int p = 0; p < k; p++) {
            for (int j = 0; j < COLUMNS; j++) {
                for (int v = 0; v < VECTORS; v++) sum[j][v] += load<Lanes>(&a(row, p) + v * WIDTH<Lanes>) * b(j, p);
            }
        }
#pragma GCC unroll 4
        for (int j = 0; j < COLUMNS; j++) {
#pragma GCC unroll 4
            for (int v = 0; v < VECTORS; v++) {
                double* target = &c(row, j) + v * WIDTH<Lanes>;
                store<Lanes>(target, beta == 0 ? alpha * sum[j][v] : alpha * sum[j][v] + beta * load<Lanes>(target));
            }
        }
    }
};

FAIRWAY_KERNEL void smallGemm(int m, int n, int k, double alpha, ConstMatrix a, ConstMatrix b, double beta, Matrix c) {
    int j = 0;
    for (; j + STRIP <= n; j += STRIP) {
        coverRows(m, ProductBlocks<STRIP>{k, alpha, a, b.from(j, 0), beta, c.from(0, j)});
    }
    if (n - j == 3) coverRows(m, ProductBlocks<3>{k, alpha, a, b.from(j, 0), beta, c.from(0, j)});
    if (n - j == 2) coverRows(m, ProductBlocks<2>{k, alpha, a, b.from(j, 0), beta, c.from(0, j)});
    if (n - j == 1) coverRows(m, ProductBlocks<1>{k, alpha, a, b.from(j, 0), beta, c.from(0, j)});
}

template <int ORDER>
FAIRWAY_INLINE void triangleProduct(int k, double alpha, ConstMatrix a, double beta, Matrix c) {
    double sum[ORDER][ORDER] = {};
    for (int p = 0; p < k; p++) {
        for (int j = 0; j < ORDER; j++) {
            for (int i = j; i < ORDER; i++) sum[j][i] += a(i, p) * a(j, p);
        }
    }
    for (int j = 0; j < ORDER; j++) {
        for (int i = j; i < ORDER; i++) c(i, j) = beta == 0 ? alpha * sum[j][i] : alpha * sum[j][i] + beta * c(i, j);
    }
}

FAIRWAY_KERNEL void smallSyrk(int n, int k, double alpha, ConstMatrix a, double beta, Matrix c) {
    int j = 0;
    for (; j + STRIP <= n; j += STRIP) {
        triangleProduct<STRIP>(k, alpha, a.from(j, 0), beta, c.from(j, j));
        int below = j + STRIP;
        coverRows(n - below, ProductBlocks<STRIP>{k, alpha, a.from(below, 0), a.from(j, 0), beta, c.from(below, j)});
    }
    if (n - j == 3) triangleProduct<3>(k, alpha, a.from(j, 0), beta, c.from(j, j));
    if (n - j == 2) triangleProduct<2>(k, alpha, a.from(j, 0), beta, c.from(j, j));
    if (n - j == 1) triangleProduct<1>(k, alpha, a.from(j, 0), beta, c.from(j, j));
}

struct SubstitutionBlocks {
    int n;
    ConstMatrix l;
    const double* reciprocal;
    Matrix b;

    template <class Lanes, int VECTORS>
    FAIRWAY_INLINE void at(int row) const {
        for (int j = 0; j < n; j++) {
            Lanes x[VECTORS];
            for (int v = 0; v < VECTORS; v++) x[v] = load<Lanes>(&b(row, j) + v * WIDTH<Lanes>);
            for (int p = 0; p < j; p++) {
                for (int v = 0; v < VECTORS; v++) x[v] -= load<Lanes>(&b(row, p) + v * WIDTH<Lanes>) * l(j, p);
            }
            for (int v = 0; v < VECTORS; v++) store<Lanes>(&b(row, j) + v * WIDTH<Lanes>, x[v] * reciprocal[j]);
        }
    }
};

FAIRWAY_KERNEL void leafTrsm(int m, int n, ConstMatrix l, Matrix b) {
    double reciprocal[LEAF];
    for (int j = 0; j < n; j++) reciprocal[j] = 1 / l(j, j);
    coverRows(m, SubstitutionBlocks{n, l, reciprocal, b});
}

FAIRWAY_INLINE bool isRounding(double pivot, const Pivots& pivots, int j) {
    return !(pivot > (pivots.rule == nullptr ? 0 : std::max(pivots.rule->tolerance * pivots.magnitude[j], DBL_MIN)));
}

double repaired(double pivot, const Pivots& pivots, int j) {
    if (pivots.rule == nullptr) return 1;
    double raised = std::max(-pivot, pivots.rule->raised * pivots.magnitude[j]);
    return pivots.rule->raised > 0 && raised > DBL_MIN ? raised : pivots.rule->replacement;
}

// B = B inverse(L') for a strip, whose triangle L is held in registers.
template <int COLUMNS>
struct StripBlocks {
    const double (&l)[COLUMNS][COLUMNS];
    const double (&reciprocal)[COLUMNS];
    Matrix b;

    template <class Lanes, int VECTORS>
    FAIRWAY_INLINE void at(int row) const {
        for (int v = 0; v < VECTORS; v++) {
            Lanes x[COLUMNS];
#pragma GCC unroll 4
            for (int j = 0; j < COLUMNS; j++) {
                x[j] = load<Lanes>(&b(row, j) + v * WIDTH<Lanes>);
                for (int p = 0; p < j; p++) x[j] -= x[p] * l[j][p];
                x[j] *= reciprocal[j];
                store<Lanes>(&b(row, j) + v * WIDTH<Lanes>, x[j]);
            }
        }
    }
};

// Factors the strip of m rows that starts at column `first`, after taking off the columns before it.
template <int COLUMNS>
FAIRWAY_INLINE int factorStrip(int m, int first, Matrix whole, const Pivots& pivots) {
    Matrix a = whole.from(first, first), below = a.from(COLUMNS, 0);
    if (first > 0) {
        ConstMatrix left = whole.from(first, 0);
        triangleProduct<COLUMNS>(first, -1, left, 1, a);
        coverRows(m - COLUMNS, ProductBlocks<COLUMNS>{first, -1, left.from(COLUMNS, 0), left, 1, below});
    }
    double l[COLUMNS][COLUMNS] = {}, reciprocal[COLUMNS] = {};
    int count = 0;
#pragma GCC unroll 4
    for (int j = 0; j < COLUMNS; j++) {
        for (int i = j; i < COLUMNS; i++) {
            l[i][j] = a(i, j);
            for (int p = 0; p < j; p++) l[i][j] -= l[i][p] * l[j][p];
        }
        if (isRounding(l[j][j], pivots, first + j)) {
            l[j][j] = repaired(l[j][j], pivots, first + j);
            count++;
        }
        a(j, j) = std::sqrt(l[j][j]);
        reciprocal[j] = 1 / a(j, j);
        if (pivots.rule != nullptr) pivots.reciprocal[first + j] = reciprocal[j];
        for (int i = j + 1; i < COLUMNS; i++) a(i, j) = l[i][j] *= reciprocal[j];
    }
    coverRows(m - COLUMNS, StripBlocks<COLUMNS>{l, reciprocal, below});
    return count;
}

FAIRWAY_KERNEL int leafPotrf(int m, int n, Matrix a, Pivots pivots) {
    int count = 0, j = 0;
    for (; j + STRIP <= n; j += STRIP) count += factorStrip<STRIP>(m - j, j, a, pivots);
    if (n - j == 3) count += factorStrip<3>(m - j, j, a, pivots);
    if (n - j == 2) count += factorStrip<2>(m - j, j, a, pivots);
    if (n - j == 1) count += factorStrip<1>(m - j, j, a, pivots);
    return count;
}

}  // namespace

void gemm(int m, int n, int k, double alpha, ConstMatrix a, ConstMatrix b, double beta, Matrix c) {
    if (isSmall(m, n, k)) {
        smallGemm(m, n, k, alpha, a, b, beta, c);
    } else {
        openblas::gemm(false, true, m, n, k, alpha, a, b, beta, c);
    }
}

void syrk(int n, int k, double alpha, ConstMatrix a, double beta, Matrix c) {
    if (isSmall(n, n / 2, k)) {
        smallSyrk(n, k, alpha, a, beta, c);
    } else {
        openblas::syrk(n, k, alpha, a, beta, c);
    }
}

// Halving turns nearly all the work into products, which OpenBLAS runs faster than its own dtrsm.
void trsm(int m, int n, ConstMatrix l, Matrix b) {
    if (n <= LEAF) return leafTrsm(m, n, l, b);
    int half = firstHalf(n);
    trsm(m, half, l, b);
    gemm(m, n - half, half, -1, b, l.from(half, 0), 1, b.from(0, half));
    trsm(m, n - half, l.from(half, half), b.from(0, half));
}

int potrf(int n, Matrix a, Pivots pivots) {
    if (1LL * n * n <= CACHED_ENTRIES) return leafPotrf(n, n, a, pivots);
    int half = firstHalf(n);
    int repaired = potrf(half, a, pivots);
    trsm(n - half, half, a, a.from(half, 0));
    syrk(n - half, half, -1, a.from(half, 0), 1, a.from(half, half));
    return repaired + potrf(n - half, a.from(half, half), pivots.from(half));
}

int potrfTall(int m, int n, Matrix a, Pivots pivots) {
    if (n <= STRIP || 1LL * m * n <= CACHED_ENTRIES) return leafPotrf(m, n, a, pivots);
    int count = potrf(n, a, pivots);
    trsm(m - n, n, a, a.from(n, 0));
    return count;
}

}  // namespace fairway::dense
