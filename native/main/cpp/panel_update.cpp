#include "panel_update.h"

#include "dense.h"

namespace fairway {
namespace {

// A tile of sums in registers has up to VECTORS vectors of LANES rows, in each of STRIP columns.
constexpr int LANES = 4, VECTORS = 3, STRIP = 4, TILE = LANES * VECTORS;

// The rows of a source that meet all the columns before the next ones do, so that they stay in cache.
constexpr int BLOCK_ROWS = 20 * TILE;

// The rows of one call of OpenBLAS.
constexpr int BUFFER_ROWS = 768;

// OpenBLAS repays its copies and the separate scatter from this depth, these columns and this volume.
constexpr int BLAS_DEPTH = 128, BLAS_COLUMNS = 96;
constexpr double BLAS_VOLUME = 4e6;

// Processor cycles: for a product in registers, a scattered entry, a vector added to a window, and a packed entry.
constexpr double PRODUCT = 0.14, SCATTERED = 1.3, WINDOW = 1.5, PACKED = 2;
constexpr int PACKED_COLUMNS = 8;

// C += alpha A B', where A is rows `top` to `end` of the source's block and B its first `columns` rows. Entries above
// the diagonal of C may be written too: the target has room for them, and nothing reads it.
struct Product {
    ConstMatrix l;
    int depth, columns, top, end;
    double alpha;
    const int* rows;
    const Panel& target;

    double* column(int j) const { return &target.block()(0, rows[j] - target.first); }
};

template <int COLUMNS, int COUNT>
FAIRWAY_INLINE void multiply(int depth, ConstMatrix a, ConstMatrix b, Double4 (&sum)[COLUMNS][COUNT]) {
    for (int j = 0; j < COLUMNS; j++) {
        for (int v = 0; v < COUNT; v++) sum[j][v] = load<Double4>(&a(LANES * v, 0)) * b(j, 0);
    }
    for (int p = 1; p < depth; p++) {
        for (int j = 0; j < COLUMNS; j++) {
            for (int v = 0; v < COUNT; v++) sum[j][v] += load<Double4>(&a(LANES * v, p)) * b(j, p);
        }
    }
}

// A strip of columns, from the source as it lies. Sums go to the target one by one, unless the rows are unbroken there.
template <int COLUMNS>
struct Scattered {
    static FAIRWAY_INLINE void strip(const Product& c, int j, int from, int to, const int* place) {
        double* column[COLUMNS];
        for (int k = 0; k < COLUMNS; k++) column[k] = c.column(j + k);
        int i = std::max(from, j);
        for (; i + TILE <= to; i += TILE) tile<VECTORS, true>(c, j, i, TILE, place + i, column);
        if (to - i > 2 * LANES) {
            tile<3, false>(c, j, i, to - i, place + i, column);
        } else if (to - i > LANES) {
            tile<2, false>(c, j, i, to - i, place + i, column);
        } else if (to > i) {
            tile<1, false>(c, j, i, to - i, place + i, column);
        }
    }

    template <int COUNT, bool FULL>
    static FAIRWAY_INLINE void tile(const Product& c, int j, int i, int rows, const int* place, double* const* column) {
        Double4 sum[COLUMNS][COUNT];
        multiply(c.depth, c.l.from(i, 0), c.l.from(j, 0), sum);
        double alpha = c.alpha;
        if (FULL && place[TILE - 1] - place[0] == TILE - 1) {
#pragma GCC unroll 4
            for (int k = 0; k < COLUMNS; k++) {
                double* at = column[k] + place[0];
#pragma GCC unroll 4
                for (int v = 0; v < COUNT; v++)
                    store<Double4>(at + LANES * v, load<Double4>(at + LANES * v) + alpha * sum[k][v]);
            }
            return;
        }
#pragma GCC unroll 4
        for (int v = 0; v < COUNT; v++) {
#pragma GCC unroll 4
            for (int lane = 0; lane < LANES; lane++) {
                if (!FULL && v == COUNT - 1 && lane > 0 && LANES * v + lane >= rows) return;
                int at = place[LANES * v + lane];
#pragma GCC unroll 4
                for (int k = 0; k < COLUMNS; k++) column[k][at] += alpha * sum[k][v][lane];
            }
        }
    }
};

// A strip of columns, from a copy of the source that is padded with zeros to windows of LANES adjacent rows of the
// target.
template <int COLUMNS>
struct Windowed {
    static FAIRWAY_INLINE void strip(const Product& c, int j, int from, int windows, const int* windowAt,
                                     const double* packed) {
        double* column[COLUMNS];
        for (int k = 0; k < COLUMNS; k++) column[k] = c.column(j + k);
        int w = from;
        auto block = [&](int first) { return ConstMatrix{packed + first * LANES * c.depth, TILE}; };
        for (; w + VECTORS <= windows; w += VECTORS) tile<VECTORS>(c, j, block(w), windowAt + w, column);
        if (windows - w == 2) tile<2>(c, j, block(w), windowAt + w, column);
        if (windows - w == 1) tile<1>(c, j, block(w), windowAt + w, column);
    }

    template <int COUNT>
    static FAIRWAY_INLINE void tile(const Product& c, int j, ConstMatrix a, const int* windowAt,
                                    double* const* column) {
        Double4 sum[COLUMNS][COUNT];
        multiply(c.depth, a, c.l.from(j, 0), sum);
        double alpha = c.alpha;
#pragma GCC unroll 4
        for (int v = 0; v < COUNT; v++) {
            int at = windowAt[v];
#pragma GCC unroll 4
            for (int k = 0; k < COLUMNS; k++)
                store<Double4>(column[k] + at, load<Double4>(column[k] + at) + alpha * sum[k][v]);
        }
    }
};

template <template <int> class Way, class... Arguments>
FAIRWAY_INLINE void strip(const Product& c, int j, Arguments... arguments) {
    if (c.columns - j >= STRIP) return Way<STRIP>::strip(c, j, arguments...);
    if (c.columns - j == 3) return Way<3>::strip(c, j, arguments...);
    if (c.columns - j == 2) return Way<2>::strip(c, j, arguments...);
    Way<1>::strip(c, j, arguments...);
}

// Covers rows `from` to `to` with windows, none of which starts beyond `lastStart`. Returns how many it took.
FAIRWAY_INLINE int cover(int from, int to, int depth, int lastStart, const PanelUpdate::Scratch& scratch) {
    int window = -1, start = -LANES;
    for (int i = from; i < to; i++) {
        int place = scratch.place[i];
        bool opens = place >= start + LANES;
        window += opens;
        start = opens ? std::min(place, lastStart) : start;
        scratch.windowAt[window] = start;
        scratch.slot[i - from] = window / VECTORS * TILE * depth + window % VECTORS * LANES + place - start;
    }
    return window + 1;
}

FAIRWAY_KERNEL void addWindowed(const Product& c, int from, int to, int windows, const PanelUpdate::Scratch& scratch) {
    std::fill_n(scratch.buffer, (windows + VECTORS - 1) / VECTORS * TILE * c.depth, 0.0);
    for (int p = 0; p < c.depth; p++) {
        for (int i = from; i < to; i++) scratch.buffer[scratch.slot[i - from] + p * TILE] = c.l(i, p);
    }
    for (int j = 0; j < std::min(c.columns, to); j += STRIP) {
        int first = j > from ? scratch.slot[j - from] / (TILE * c.depth) * VECTORS : 0;
        strip<Windowed>(c, j, first, windows, scratch.windowAt, scratch.buffer);
    }
}

FAIRWAY_INLINE void addInRegisters(const Product& c, int fromRow, int toRow, const PanelUpdate::Scratch& scratch) {
    double products = PRODUCT * c.depth;
    bool mayPack = c.columns >= PACKED_COLUMNS && toRow - fromRow >= LANES && PACKED * c.depth < SCATTERED * c.columns;
    for (int from = c.top; from < c.end; from += BLOCK_ROWS) {
        int to = std::min(c.end, from + BLOCK_ROWS), rows = to - from;
        if (mayPack && rows >= TILE && scratch.place[to - 1] - scratch.place[from] >= rows) {
            int windows = cover(from, to, c.depth, toRow - LANES, scratch);
            double packed = PACKED * rows * c.depth + c.columns * windows * (WINDOW + LANES * products);
            if (packed < c.columns * rows * (SCATTERED + products)) {
                addWindowed(c, from, to, windows, scratch);
                continue;
            }
        }
        for (int j = 0; j < std::min(c.columns, to); j += STRIP) strip<Scattered>(c, j, from, to, scratch.place);
    }
}

// Updates with the same rows, from panels of one supernode, are summed before they are scattered. Rows and columns that
// are unbroken in the target go straight there.
void addByBlas(const Panels& panels, const Product& c, int fromUpdate, int toUpdate,
               const PanelUpdate::Scratch& scratch) {
    const int* place = scratch.place;
    bool columnsUnbroken = c.rows[c.columns - 1] - c.rows[0] == c.columns - 1;
    for (int top = c.top, rows; top < c.end; top += rows) {
        int left = c.end - top, pieces = (left + BUFFER_ROWS - 1) / BUFFER_ROWS;
        rows = top == 0 ? c.columns : std::min(left, ((left + pieces - 1) / pieces + 7) / 8 * 8);
        bool direct = columnsUnbroken && place[top + rows - 1] - place[top] == rows - 1;
        Matrix sum = direct ? Matrix{c.column(0) + place[top], c.target.stride} : Matrix{scratch.buffer, rows};
        for (int u = fromUpdate; u < toUpdate; u++) {
            const Panel& source = panels.panel[panels.update[u].source];
            ConstMatrix l = source.block().from(panels.update[u].row, 0);
            double alpha = -source.sign * c.target.sign, beta = direct || u > fromUpdate ? 1 : 0;
            if (top == 0) {
                dense::syrk(rows, source.width, alpha, l, beta, sum);
            } else {
                dense::gemm(rows, c.columns, source.width, alpha, l.from(top, 0), l, beta, sum);
            }
        }
        for (int j = 0; !direct && j < c.columns; j++) {
            double* column = c.column(j);
#pragma GCC unroll 4
            for (int i = std::max(j, top); i < top + rows; i++) column[place[i]] += sum(i - top, j);
        }
    }
}

FAIRWAY_KERNEL void applyAll(const Panels& panels, const Panel& target, int fromRow, int toRow, const int* placeOfRow,
                             int fromUpdate, int toUpdate, const PanelUpdate::Scratch& scratch) {
    auto rowsOf = [&](int u) { return panels.panel[panels.update[u].source].rows + panels.update[u].row; };
    for (int u = fromUpdate; u < toUpdate; u++) {
        Panels::Update update = panels.update[u];
        const Panel& source = panels.panel[update.source];
        const int* rows = rowsOf(u);
        int top = 0, end = source.height - update.row;
        if (toRow < target.height)
            end = static_cast<int>(std::lower_bound(rows, rows + end, target.rows[toRow]) - rows);
        if (fromRow > 0) top = static_cast<int>(std::lower_bound(rows, rows + end, target.rows[fromRow]) - rows);
        for (int i = top; i < end; i++) scratch.place[i] = placeOfRow[rows[i]];
        Product c{source.block().from(update.row, 0), source.width, update.columns, top, end,
                  -source.sign * target.sign,         rows,         target};
        if (c.depth < BLAS_DEPTH || c.columns < BLAS_COLUMNS || 1.0 * c.depth * c.columns * (end - top) < BLAS_VOLUME) {
            addInRegisters(c, fromRow, toRow, scratch);
            continue;
        }
        int first = u;
        while (u + 1 < toUpdate && rowsOf(u + 1) == rows && panels.continuesSupernode(panels.update[u + 1].source)) u++;
        addByBlas(panels, c, first, u + 1, scratch);
    }
}

// Each of a block's rows may have a window to itself.
size_t bufferEntries(const Panels& panels) {
    size_t packedRows = LANES * std::min(BLOCK_ROWS, panels.tallest) + TILE;
    return panels.widest * std::max<size_t>({packedRows, static_cast<size_t>(panels.widest),
                                             static_cast<size_t>(std::min(BUFFER_ROWS, panels.tallest))});
}

}  // namespace

size_t PanelUpdate::bytes(const Panels& panels) {
    return (panels.tallest + size_t{2} * BLOCK_ROWS) * sizeof(int) + bufferEntries(panels) * sizeof(double);
}

PanelUpdate::PanelUpdate(Arena& arena, const Panels& panels)
    : panels_(&panels),
      scratch_{arena.array<int>(panels.tallest), arena.array<int>(BLOCK_ROWS), arena.array<int>(BLOCK_ROWS),
               arena.array<double>(bufferEntries(panels))} {}

void PanelUpdate::apply(const Panel& target, int fromRow, int toRow, const int* placeOfRow, int fromUpdate,
                        int toUpdate) {
    applyAll(*panels_, target, fromRow, toRow, placeOfRow, fromUpdate, toUpdate, scratch_);
}

}  // namespace fairway
