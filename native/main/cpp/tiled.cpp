#include "tiled.h"

#include <algorithm>
#include <cmath>

namespace fairway::tiled {
namespace {

// Less work than this is done before a helper has woken.
constexpr double LEAST_TILE_FLOPS = 2e6;
// Enough tiles to even out the load, few enough that copying their operands stays cheap.
constexpr int TILES_PER_THREAD = 4;
// The largest tile is LONGEST_SIDE squared, by DEEPEST.
constexpr int LONGEST_SIDE = 768;
constexpr int DEEPEST = 512;
// The block of a Cholesky factorisation or triangular solve.
constexpr int PANEL = 256;
// Tiles start at multiples of the kernels' register blocks.
constexpr int ALIGNMENT = 24;

int dividedUp(int a, int b) { return (a + b - 1) / b; }

// A length cut into about the wanted number of pieces.
struct Cut {
    int length, step, pieces;

    Cut(int total, int wanted)
        : length(total),
          step(std::min(LONGEST_SIDE, dividedUp(dividedUp(total, wanted), ALIGNMENT) * ALIGNMENT)),
          pieces(dividedUp(total, step)) {}

    int start(int piece) const { return piece * step; }
    int size(int piece) const { return std::min(step, length - piece * step); }
};

bool isOneTile(double flops) { return flops < 2 * LEAST_TILE_FLOPS; }

int tilesFor(const Team& team, double flops) {
    double most = team.size() == 1 ? 1 : 1.0 * TILES_PER_THREAD * team.size();
    return static_cast<int>(std::clamp(flops / LEAST_TILE_FLOPS, 1.0, most));
}

void gemmLayer(Team& team, int m, int n, int k, double alpha, ConstMatrix a, ConstMatrix b, double beta, Matrix c) {
    double flops = 2.0 * m * n * k;
    int down = 1, across = 1;
    for (int tiles = 2; tiles <= tilesFor(team, flops); tiles *= 2) (m / down >= n / across ? down : across) *= 2;
    Cut rows(m, down), columns(n, across);
    int tiles = rows.pieces * columns.pieces;
    team.forEach(tiles, flops / tiles, [&](int, int tile) {
        int r = tile % rows.pieces, s = tile / rows.pieces, i = rows.start(r), j = columns.start(s);
        dense::gemm(rows.size(r), columns.size(s), k, alpha, a.from(i, 0), b.from(j, 0), beta, c.from(i, j));
    });
}

// Diagonal by diagonal from the bottom left corner, so that the half-sized tiles come last.
void syrkLayer(Team& team, int n, int k, double alpha, ConstMatrix a, double beta, Matrix c) {
    double flops = 1.0 * n * n * k;
    Cut cut(n, static_cast<int>(std::sqrt(2.0 * tilesFor(team, flops))));
    int tiles = cut.pieces * (cut.pieces + 1) / 2;
    team.forEach(tiles, flops / tiles, [&](int, int tile) {
        int length = 1;
        for (; tile >= length; length++) tile -= length;
        int s = tile, r = tile + cut.pieces - length, i = cut.start(r), j = cut.start(s);
        if (r == s) {
            dense::syrk(cut.size(r), k, alpha, a.from(i, 0), beta, c.from(i, i));
        } else {
            dense::gemm(cut.size(r), cut.size(s), k, alpha, a.from(i, 0), a.from(j, 0), beta, c.from(i, j));
        }
    });
}

}  // namespace

void gemm(Team& team, int m, int n, int k, double alpha, ConstMatrix a, ConstMatrix b, double beta, Matrix c) {
    double flops = 2.0 * m * n * k;
    if (isOneTile(flops)) {
        dense::gemm(m, n, k, alpha, a, b, beta, c);
        return team.spend(flops);
    }
    for (int p = 0; p < k; p += DEEPEST) {
        gemmLayer(team, m, n, std::min(DEEPEST, k - p), alpha, a.from(0, p), b.from(0, p), p == 0 ? beta : 1, c);
    }
}

void syrk(Team& team, int n, int k, double alpha, ConstMatrix a, double beta, Matrix c) {
    double flops = 1.0 * n * n * k;
    if (isOneTile(flops)) {
        dense::syrk(n, k, alpha, a, beta, c);
        return team.spend(flops);
    }
    for (int p = 0; p < k; p += DEEPEST) {
        syrkLayer(team, n, std::min(DEEPEST, k - p), alpha, a.from(0, p), p == 0 ? beta : 1, c);
    }
}

void trsm(Team& team, int m, int n, ConstMatrix l, Matrix b) {
    if (isOneTile(1.0 * m * n * n)) {
        dense::trsm(m, n, l, b);
        return team.spend(1.0 * m * n * n);
    }
    for (int j = 0; j < n; j += PANEL) {
        int width = std::min(PANEL, n - j), next = j + width;
        double flops = 1.0 * m * width * width;
        Cut rows(m, tilesFor(team, flops));
        team.forEach(rows.pieces, flops / rows.pieces,
                     [&](int, int r) { dense::trsm(rows.size(r), width, l.from(j, j), b.from(rows.start(r), j)); });
        if (next < n) gemm(team, m, n - next, width, -1, b.from(0, j), l.from(next, j), 1, b.from(0, next));
    }
}

int potrf(Team& team, int n, Matrix a, dense::Pivots pivots) {
    int repaired = 0;
    for (int j = 0; j < n; j += PANEL) {
        int width = std::min(PANEL, n - j), next = j + width;
        repaired += dense::potrf(width, a.from(j, j), pivots.from(j));
        team.spend(1.0 * width * width * width / 3);
        if (next == n) break;
        trsm(team, n - next, width, a.from(j, j), a.from(next, j));
        syrk(team, n - next, width, -1, a.from(next, j), 1, a.from(next, next));
    }
    return repaired;
}

}  // namespace fairway::tiled
