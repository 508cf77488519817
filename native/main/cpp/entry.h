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

// `host` is a NativeFactor.Calls.
long long createFactor(int order, int positivePivots, int threads, int panels, int listedRows, const int* vertex,
                       const int* first, const int* height, const int* rowsAt, const int* rows, int columns,
                       const int* productStart, const int* productIndex, const double* productValue,
                       const int* constantStart, const int* constantIndex, const double* constantValue,
                       const int* graphStart, const int* graphAdjacent);
long long analyse(JNIEnv* env, jclass, long long handle, bool byCholmod, jobject host);
long long allocate(long long handle);
void setValues(long long handle, const double* weights, const double* diagonal);
long long assemble(JNIEnv* env, jclass, long long handle, double tolerance, double replacement, double raised,
                   jobject host);
void runTask(long long handle, int worker, int index);
long long factorByCholmod(JNIEnv* env, jclass, long long handle, jobject host);
int supernodesFactored(long long handle);
int factorPanels(long long handle, int worker, int from, int to);
long long update(long long handle, int worker, int panel, int fromRow, int toRow, int fromUpdate, int toUpdate);
int finish(long long handle, int panel, int fromRow, int toRow);
void forward(long long handle, int worker, int from, int to, double* x);
void backward(long long handle, int worker, int from, int to, double* x);
void forwardTriangle(long long handle, int panel, double* x);
void forwardBelow(long long handle, int worker, int panel, int fromRow, int toRow, double* x);
void backwardBelow(long long handle, int worker, int panel, int fromColumn, int toColumn, double* x);
void backwardTriangle(long long handle, int panel, double* x);
void destroyFactor(long long handle);

long long createOrdering(int vertices, int entries, const int* start, const int* adjacent);
long long computeOrdering(long long handle, int crowdedDegree);
void getOrder(long long handle, int* order);
void destroyOrdering(long long handle);

}  // namespace fairway
