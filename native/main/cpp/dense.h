// Dense operations on the calling thread. Small ones run in registers here; the bulk of large ones goes to OpenBLAS.
#pragma once

#include "matrix.h"

namespace fairway::dense {

// C = alpha A B' + beta C, where C is m by n. With beta = 0, C is not read.
void gemm(int m, int n, int k, double alpha, ConstMatrix a, ConstMatrix b, double beta, Matrix c);

// The lower triangle of C = alpha A A' + beta C, where A is n by k.
void syrk(int n, int k, double alpha, ConstMatrix a, double beta, Matrix c);

// B = B inverse(L'), where B is m by n and L is lower triangular.
void trsm(int m, int n, ConstMatrix l, Matrix b);

// Pivot j is replaced if it is not above floor[j], or not above zero where there is no such array.
struct Repair {
    const double* floor;
    double replacement;

    Repair from(int j) const { return {floor == nullptr ? nullptr : floor + j, replacement}; }
};

// Overwrites the lower triangle of A with its Cholesky factor. Returns the number of replaced pivots.
int potrf(int n, Matrix a, Repair repair);

}  // namespace fairway::dense
