// The functions that Binding.java binds. A negative result is a Status. Java has checked every array's length.
#pragma once

#include <jni.h>

#include "arena.h"

namespace fairway {

const char* openBlas(const char* folder);
const char* blasConfiguration();
const char* blasFile();
long long blasProducts();

void gemm(bool transposeA, bool transposeB, int m, int n, int k, double alpha, const double* a, int aAt, int lda,
          const double* b, int bAt, int ldb, double beta, double* c, int cAt, int ldc);
void syrk(int n, int k, double alpha, const double* a, int aAt, int lda, double beta, double* c, int cAt, int ldc);
void trsm(int m, int n, const double* l, int lAt, int ldl, double* b, int bAt, int ldb);
bool potrf(int n, double* a, int aAt, int lda);
void gemv(bool transpose, int m, int n, double alpha, const double* a, int aAt, int lda, const double* x, int xAt,
          double* y, int yAt);

// `stop` is a java.util.function.BooleanSupplier.
long long createCholesky(int rows, int columns, int entries, const int* start, const int* index, const double* value,
                         const int* order, int threads);
long long analyse(JNIEnv* env, jclass, long long handle, double supernode, double row, double entry, double scattered,
                  double flop, jobject stop);
void setValues(long long handle, const double* weights, const double* diagonal);
long long assemble(JNIEnv* env, jclass, long long handle, jobject stop);
long long factor(JNIEnv* env, jclass, long long handle, double tolerance, double replacement, jobject stop);
void setVector(long long handle, const double* x);
long long solve(JNIEnv* env, jclass, long long handle, jobject stop);
void getVector(long long handle, double* x);
int supernodesFactored(long long handle);
void destroyCholesky(long long handle);

long long createOrdering(int vertices, int entries, const int* start, const int* adjacent);
long long computeOrdering(long long handle);
void getOrder(long long handle, int* order);
void destroyOrdering(long long handle);

}  // namespace fairway
