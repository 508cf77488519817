// Fill-reducing orderings: approximate minimum degree by SuiteSparse's AMD, nested dissection by Scotch.
#include "order/entry.h"

#include <amd.h>

#include <climits>
#include <cstdint>
#include <cstdio>
// scotch.h needs the two above.
#include <scotch.h>

static_assert(sizeof(SCOTCH_Num) == sizeof(int), "Scotch must be built with 32-bit integers");

namespace fairway {
namespace {

constexpr int SEED = 1;
// How much the two sides of a separator may differ.
constexpr double IMBALANCE = 0.2;

class Ordering : public Owner {
public:
    Ordering(int vertices, int entries, const int* start, const int* adjacent)
        : n_(vertices),
          entries_(entries),
          start_(arena.copy(start, vertices + size_t{1})),
          adjacent_(arena.copy(adjacent, entries)),
          order_(arena.array<int>(vertices)) {}

    void minimumDegree() {
        if (!needsOrdering()) return;
        // AMD works in a copy of the graph, and compacts it less often the more room it has.
        size_t n = n_, room = size_t{1} * entries_ + entries_ / 2 + 2 * n;
        require(room <= INT_MAX, TOO_LARGE);
        int* lists = arena.array<int>(room);
        std::copy_n(adjacent_, entries_, lists);
        int* work = arena.array<int>(8 * n);
        int *first = work, *length = work + n;
        for (int v = 0; v < n_; v++) {
            first[v] = start_[v];
            length[v] = start_[v + 1] - start_[v];
        }
        amd_2(n_, first, lists, length, static_cast<int>(room), entries_, work + 2 * n, work + 3 * n, order_,
              work + 4 * n, work + 5 * n, work + 6 * n, work + 7 * n, nullptr, nullptr);
    }

    // A context of its own gives the call one thread and a private generator. The arena frees what Scotch holds.
    void nestedDissection() {
        if (!needsOrdering()) return;
        SCOTCH_Context context;
        SCOTCH_Graph graph, bound;
        SCOTCH_Strat strategy;
        check(SCOTCH_contextInit(&context));
        check(SCOTCH_contextRandomClone(&context));
        SCOTCH_contextRandomSeed(&context, SEED);
        check(SCOTCH_contextThreadSpawn(&context, 1, nullptr));
        check(SCOTCH_graphInit(&graph));
        check(SCOTCH_graphBuild(&graph, 0, n_, start_, nullptr, nullptr, nullptr, entries_, adjacent_, nullptr));
        check(SCOTCH_graphInit(&bound));
        check(SCOTCH_contextBindGraph(&context, &graph, &bound));
        check(SCOTCH_stratInit(&strategy));
        check(SCOTCH_stratGraphOrderBuild(&strategy, SCOTCH_STRATDEFAULT, 0, IMBALANCE));
        check(SCOTCH_graphOrder(&bound, &strategy, nullptr, order_, nullptr, nullptr, nullptr));
    }

    void getOrder(int* order) const { std::copy_n(order_, n_, order); }

private:
    static void check(int scotchResult) { require(scotchResult == 0, LIBRARY_ERROR); }

    // Checks the graph. Without edges any order will do.
    bool needsOrdering() {
        requirePattern(n_, n_, start_, adjacent_, entries_);
        requireSimpleAndSymmetric();
        for (int v = 0; v < n_; v++) order_[v] = v;
        return entries_ > 0;
    }

    // Both libraries would write out of bounds on a loop, a repeated edge or an edge that is stored once. The edges that
    // arrive at each vertex from lower ones are listed, and must be the very ones that leave it for lower ones.
    void requireSimpleAndSymmetric() {
        int* arriving = arena.array<int>(entries_);
        int* end = arena.copy(start_, n_);
        int* seenFrom = arena.filled(n_, -1);
        for (int v = 0; v < n_; v++) {
            int lower = 0;
            for (int p = start_[v]; p < start_[v + 1]; p++) {
                int w = adjacent_[p];
                require(w != v && seenFrom[w] != v && (w < v || end[w] < start_[w + 1]), BAD_INPUT);
                seenFrom[w] = v;
                if (w < v) {
                    lower++;
                } else {
                    arriving[end[w]++] = v;
                }
            }
            require(lower == end[v] - start_[v], BAD_INPUT);
            for (int p = start_[v]; p < end[v]; p++) require(seenFrom[arriving[p]] == v, BAD_INPUT);
        }
        for (int* scratch : {seenFrom, end, arriving}) arena.release(scratch);
    }

    int n_, entries_;
    int *start_, *adjacent_, *order_;
};

Ordering& at(long long handle) { return *reinterpret_cast<Ordering*>(handle); }

long long run(long long handle, void (Ordering::*method)()) {
    return guarded(at(handle), [=] {
        (at(handle).*method)();
        return 0;
    });
}

}  // namespace

long long createOrdering(int vertices, int entries, const int* start, const int* adjacent) {
    return create<Ordering>(vertices, entries, start, adjacent);
}

long long minimumDegree(long long handle) { return run(handle, &Ordering::minimumDegree); }

long long nestedDissection(long long handle) { return run(handle, &Ordering::nestedDissection); }

void stopOrdering(long long handle) { at(handle).arena.stop(); }

void getOrder(long long handle, int* order) { at(handle).getOrder(order); }

void destroyOrdering(long long handle) { delete &at(handle); }

}  // namespace fairway

// Scotch reports through these, and then returns a failure. The library never prints.
extern "C" void SCOTCH_errorPrint(const char*, ...) {}
extern "C" void SCOTCH_errorPrintW(const char*, ...) {}
