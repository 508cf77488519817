#include "entry.h"

#include "dense.h"
#include "factor.h"
#include "minimum_degree.h"
#include "openblas.h"

namespace fairway {
namespace {

// Calls back into Java. If that throws, the work stops and Java sees the exception.
class JavaHost final : public Host {
public:
    JavaHost(JNIEnv* env, jobject calls) : env_(env), calls_(calls) {}

    bool mustStop() override { return !call(checkpoint_, "checkpoint", "()V"); }
    bool share(int count) override { return call(share_, "share", "(I)V", count); }

private:
    template <class... Arguments>
    bool call(jmethodID& method, const char* name, const char* signature, Arguments... arguments) {
        if (method == nullptr) method = env_->GetMethodID(env_->GetObjectClass(calls_), name, signature);
        if (method == nullptr) return false;
        env_->CallVoidMethod(calls_, method, arguments...);
        return !env_->ExceptionCheck();
    }

    JNIEnv* env_;
    jobject calls_;
    jmethodID checkpoint_ = nullptr, share_ = nullptr;
};

Factor& at(long long handle) { return *reinterpret_cast<Factor*>(handle); }

MinimumDegree& orderingAt(long long handle) { return *reinterpret_cast<MinimumDegree*>(handle); }

template <class Body>
long long hosted(JNIEnv* env, long long handle, jobject calls, Body body) {
    Factor& factor = at(handle);
    JavaHost host(env, calls);
    factor.team.serve(&host);
    long long result = guarded(factor, [&] { return body(factor); });
    factor.team.serve(nullptr);
    return result;
}

}  // namespace

const char* openBlas(const char* folder) { return openblas::open(folder); }

const char* blasConfiguration() { return openblas::configuration(); }

const char* blasFile() { return openblas::file(); }

long long blasProducts() { return openblas::products(); }

void gemm(bool transposeA, bool transposeB, int m, int n, int k, double alpha, const double* a, int aAt, int lda,
          const double* b, int bAt, int ldb, double beta, double* c, int cAt, int ldc) {
    if (k == 0 || (!transposeA && transposeB)) {
        dense::gemm(m, n, k, alpha, {a + aAt, lda}, {b + bAt, ldb}, beta, {c + cAt, ldc});
    } else {
        openblas::gemm(transposeA, transposeB, m, n, k, alpha, {a + aAt, lda}, {b + bAt, ldb}, beta, {c + cAt, ldc});
    }
}

void syrk(int n, int k, double alpha, const double* a, int aAt, int lda, double beta, double* c, int cAt, int ldc) {
    dense::syrk(n, k, alpha, {a + aAt, lda}, beta, {c + cAt, ldc});
}

void trsm(int m, int n, const double* l, int lAt, int ldl, double* b, int bAt, int ldb) {
    dense::trsm(m, n, {l + lAt, ldl}, {b + bAt, ldb});
}

bool potrf(int n, double* a, int aAt, int lda) { return dense::potrf(n, {a + aAt, lda}, {}) == 0; }

void gemv(bool transpose, int m, int n, double alpha, const double* a, int aAt, int lda, const double* x, int xAt,
          double* y, int yAt) {
    openblas::gemv(transpose, m, n, alpha, {a + aAt, lda}, x + xAt, y + yAt);
}

long long createFactor(int order, int positivePivots, int threads, int panels, int listedRows, const int* vertex,
                       const int* first, const int* height, const int* rowsAt, const int* rows, int columns,
                       const int* productStart, const int* productIndex, const double* productValue,
                       const int* constantStart, const int* constantIndex, const double* constantValue,
                       const int* graphStart, const int* graphAdjacent) {
    PanelLayout layout{panels, listedRows, positivePivots, vertex, first, height, rowsAt, rows};
    Recipe recipe{{columns, productStart, productIndex, productValue},
                  {order, constantStart, constantIndex, constantValue},
                  {order, graphStart, graphAdjacent, nullptr}};
    return create<Factor>(order, layout, recipe, threads);
}

long long analyse(JNIEnv* env, jclass, long long handle, bool byCholmod, jobject host) {
    return hosted(env, handle, host, [=](Factor& factor) { return factor.analyse(byCholmod); });
}

long long allocate(long long handle) {
    return guarded(at(handle), [=] {
        at(handle).allocate();
        return 0;
    });
}

void setValues(long long handle, const double* weights, const double* diagonal) {
    at(handle).assembler.setValues(weights, diagonal);
}

long long assemble(JNIEnv* env, jclass, long long handle, double tolerance, double replacement, double raised,
                   jobject host) {
    return hosted(env, handle, host, [=](Factor& factor) {
        factor.assemble({tolerance, replacement, raised});
        return 0;
    });
}

void runTask(long long handle, int worker, int index) { at(handle).team.runTask(worker, index); }

long long factorByCholmod(JNIEnv* env, jclass, long long handle, jobject host) {
    return hosted(env, handle, host, [](Factor& factor) { return factor.factorByCholmod(); });
}

int supernodesFactored(long long handle) { return at(handle).cholmod.supernodesFactored(); }

int factorPanels(long long handle, int worker, int from, int to) { return at(handle).factorPanels(worker, from, to); }

long long update(long long handle, int worker, int panel, int fromRow, int toRow, int fromUpdate, int toUpdate) {
    const int* start = at(handle).panels.updateStart + panel;
    if (fromUpdate < start[0] || toUpdate > start[1]) return BAD_INPUT;
    at(handle).own.update(worker, panel, fromRow, toRow, fromUpdate, toUpdate);
    return 0;
}

int finish(long long handle, int panel, int fromRow, int toRow) { return at(handle).finish(panel, fromRow, toRow); }

void forward(long long handle, int worker, int from, int to, double* x) {
    at(handle).substitution.forward(worker, from, to, x);
}

void backward(long long handle, int worker, int from, int to, double* x) {
    at(handle).substitution.backward(worker, from, to, x);
}

void forwardTriangle(long long handle, int panel, double* x) { at(handle).substitution.forwardTriangle(panel, x); }

void forwardBelow(long long handle, int worker, int panel, int fromRow, int toRow, double* x) {
    at(handle).substitution.forwardBelow(worker, panel, fromRow, toRow, x);
}

void backwardBelow(long long handle, int worker, int panel, int fromColumn, int toColumn, double* x) {
    at(handle).substitution.backwardBelow(worker, panel, fromColumn, toColumn, x);
}

void backwardTriangle(long long handle, int panel, double* x) { at(handle).substitution.backwardTriangle(panel, x); }

void destroyFactor(long long handle) { delete &at(handle); }

long long createOrdering(int vertices, int entries, const int* start, const int* adjacent) {
    return create<MinimumDegree>(vertices, entries, start, adjacent);
}

long long computeOrdering(long long handle, int crowdedDegree) {
    return guarded(orderingAt(handle), [=] {
        orderingAt(handle).compute(crowdedDegree);
        return 0;
    });
}

void getOrder(long long handle, int* order) { orderingAt(handle).getOrder(order); }

void destroyOrdering(long long handle) { delete &orderingAt(handle); }

}  // namespace fairway
