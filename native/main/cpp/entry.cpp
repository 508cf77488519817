#include "entry.h"

#include "cholesky.h"
#include "dense.h"
#include "minimum_degree.h"
#include "openblas.h"

namespace fairway {
namespace {

// Asks a BooleanSupplier. If that throws, the work stops and Java sees the exception.
class JavaStopRequest final : public StopRequest {
public:
    JavaStopRequest(JNIEnv* env, jobject supplier) : env_(env), supplier_(supplier) {}

    bool isSet() override {
        if (method_ == nullptr) method_ = env_->GetMethodID(env_->GetObjectClass(supplier_), "getAsBoolean", "()Z");
        if (method_ == nullptr) return true;
        bool answer = env_->CallBooleanMethod(supplier_, method_);
        return env_->ExceptionCheck() || answer;
    }

private:
    JNIEnv* env_;
    jobject supplier_;
    jmethodID method_ = nullptr;
};

Cholesky& at(long long handle) { return *reinterpret_cast<Cholesky*>(handle); }

MinimumDegree& orderingAt(long long handle) { return *reinterpret_cast<MinimumDegree*>(handle); }

template <class Body>
long long stoppable(JNIEnv* env, long long handle, jobject stop, Body body) {
    Cholesky& cholesky = at(handle);
    JavaStopRequest request(env, stop);
    cholesky.team.listenTo(&request);
    long long result = guarded(cholesky, [&] { return body(cholesky); });
    cholesky.team.listenTo(nullptr);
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

bool potrf(int n, double* a, int aAt, int lda) { return dense::potrf(n, {a + aAt, lda}, {nullptr, 1}) == 0; }

void gemv(bool transpose, int m, int n, double alpha, const double* a, int aAt, int lda, const double* x, int xAt,
          double* y, int yAt) {
    openblas::gemv(transpose, m, n, alpha, {a + aAt, lda}, x + xAt, y + yAt);
}

long long createCholesky(int rows, int columns, int entries, const int* start, const int* index, const double* value,
                         const int* order, int threads) {
    return create<Cholesky>(rows, columns, entries, start, index, value, order, threads);
}

long long analyse(JNIEnv* env, jclass, long long handle, double supernode, double row, double entry, double scattered,
                  double flop, jobject stop) {
    Prices prices{supernode, row, entry, scattered, flop};
    return stoppable(env, handle, stop, [&](Cholesky& cholesky) { return cholesky.analyse(prices); });
}

void setValues(long long handle, const double* weights, const double* diagonal) {
    at(handle).setValues(weights, diagonal);
}

long long assemble(JNIEnv* env, jclass, long long handle, jobject stop) {
    return stoppable(env, handle, stop, [](Cholesky& cholesky) {
        cholesky.assemble();
        return 0;
    });
}

long long factor(JNIEnv* env, jclass, long long handle, double tolerance, double replacement, jobject stop) {
    return stoppable(env, handle, stop, [=](Cholesky& cholesky) { return cholesky.factor(tolerance, replacement); });
}

void setVector(long long handle, const double* x) { at(handle).setVector(x); }

long long solve(JNIEnv* env, jclass, long long handle, jobject stop) {
    return stoppable(env, handle, stop, [](Cholesky& cholesky) {
        cholesky.solve();
        return 0;
    });
}

void getVector(long long handle, double* x) { at(handle).getVector(x); }

int supernodesFactored(long long handle) { return at(handle).supernodesFactored(); }

void destroyCholesky(long long handle) { delete &at(handle); }

long long createOrdering(int vertices, int entries, const int* start, const int* adjacent) {
    return create<MinimumDegree>(vertices, entries, start, adjacent);
}

long long computeOrdering(long long handle) {
    return guarded(orderingAt(handle), [=] {
        orderingAt(handle).compute();
        return 0;
    });
}

void getOrder(long long handle, int* order) { orderingAt(handle).getOrder(order); }

void destroyOrdering(long long handle) { delete &orderingAt(handle); }

}  // namespace fairway
