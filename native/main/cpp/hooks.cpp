#include "hooks.h"

#include <algorithm>

#include "tiled.h"

namespace fairway {
namespace {

// Clearing or scattering one entry takes about as long as this many dense flops.
constexpr double FLOPS_PER_ENTRY = 30;
// CHOLMOD's loops are cut into parts of at least this many entries.
constexpr double LOOP_PART = 5e4;
constexpr double MOST_LOOP_PARTS = 256;
constexpr double FLOPS_PER_SUPERNODE = 3e3;

thread_local Hooks* active = nullptr;
thread_local int loopPart = 0, loopParts = 1;

}  // namespace

Hooks::Hooks(Team& workers, dense::Pivots first, int count, const int* starts)
    : team(workers), pivots(first), supernodes(count), valueStart(starts), loopEntries(count > 0 ? starts[1] : 0) {
    active = this;
}

Hooks::~Hooks() { active = nullptr; }

}  // namespace fairway

using namespace fairway;

// CHOLMOD always passes the same option letters: those of the operations in dense.h.
extern "C" {

void dsyrk_(const char*, const char*, const int* n, const int* k, const double* alpha, const double* a, const int* lda,
            const double* beta, double* c, const int* ldc) {
    Hooks& hooks = *active;
    hooks.loopEntries = 1.0 * *n * *ldc;
    tiled::syrk(hooks.team, *n, *k, *alpha, {a, *lda}, *beta, {c, *ldc});
}

void dgemm_(const char*, const char*, const int* m, const int* n, const int* k, const double* alpha, const double* a,
            const int* lda, const double* b, const int* ldb, const double* beta, double* c, const int* ldc) {
    tiled::gemm(active->team, *m, *n, *k, *alpha, {a, *lda}, {b, *ldb}, *beta, {c, *ldc});
}

void dtrsm_(const char*, const char*, const char*, const char*, const int* m, const int* n, const double*,
            const double* l, const int* ldl, double* b, const int* ldb) {
    tiled::trsm(active->team, *m, *n, {l, *ldl}, {b, *ldb});
}

void dpotrf_(const char*, const int* n, double* a, const int* lda, int* info) {
    Hooks& hooks = *active;
    hooks.repaired += tiled::potrf(hooks.team, *n, {a, *lda}, hooks.pivots);
    hooks.pivots = hooks.pivots.from(*n);
    int next = ++hooks.factored;
    hooks.loopEntries = next < hooks.supernodes ? hooks.valueStart[next + 1] - hooks.valueStart[next] : 0;
    hooks.team.spend(FLOPS_PER_SUPERNODE);
    *info = 0;
}

// Each of CHOLMOD's parallel regions is one loop with a static schedule and independent passes. It can therefore be run
// as any number of "threads", one after the other or at once.
void GOMP_parallel(void (*body)(void*), void* state, unsigned, unsigned) {
    Hooks* hooks = active;
    if (hooks == nullptr || hooks->loopEntries < 2 * LOOP_PART) return body(state);
    int parts = static_cast<int>(std::min(hooks->loopEntries / LOOP_PART, MOST_LOOP_PARTS));
    hooks->team.forEach(parts, hooks->loopEntries * FLOPS_PER_ENTRY / parts, [=](int, int part) {
        loopPart = part;
        loopParts = parts;
        body(state);
        loopPart = 0;
        loopParts = 1;
    });
}

int omp_get_num_threads() { return loopParts; }
int omp_get_thread_num() { return loopPart; }
int omp_get_max_threads() { return 1; }

// CHOLMOD would read the clock twice around every BLAS call.
double __wrap_SuiteSparse_time() { return 0; }
double omp_get_wtime() { return 0; }

// Complex and single-precision matrices never reach CHOLMOD.
#define FAIRWAY_UNUSED_BLAS(name) \
    void name() { throw Failure{LIBRARY_ERROR}; }
FAIRWAY_UNUSED_BLAS(zherk_) FAIRWAY_UNUSED_BLAS(zgemm_) FAIRWAY_UNUSED_BLAS(ztrsm_) FAIRWAY_UNUSED_BLAS(zpotrf_)
FAIRWAY_UNUSED_BLAS(cherk_) FAIRWAY_UNUSED_BLAS(cgemm_) FAIRWAY_UNUSED_BLAS(ctrsm_) FAIRWAY_UNUSED_BLAS(cpotrf_)
FAIRWAY_UNUSED_BLAS(ssyrk_) FAIRWAY_UNUSED_BLAS(sgemm_) FAIRWAY_UNUSED_BLAS(strsm_) FAIRWAY_UNUSED_BLAS(spotrf_)
}
