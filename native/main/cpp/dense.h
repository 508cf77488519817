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

// A pivot at or below `tolerance` times its magnitude is only rounding. It is raised to `raised` times that magnitude,
// or to its own size if that is larger. Where `raised` is zero, or there is nothing to raise, it becomes `replacement`.
struct RepairRule {
    double tolerance, replacement, raised;
};

// For each pivot, the sum of the terms that raised it, and room for the reciprocal of its root.
struct Pivots {
    const double* magnitude;
    double* reciprocal;
    const RepairRule* rule;

    Pivots from(int j) const { return rule == nullptr ? *this : Pivots{magnitude + j, reciprocal + j, rule}; }
};

// Overwrites the lower triangle of A with its Cholesky factor. Returns the number of repaired pivots. Without a rule,
// it counts those that are not positive.
int potrf(int n, Matrix a, Pivots pivots);

// The same for the first n columns of a matrix of order m.
int potrfTall(int m, int n, Matrix a, Pivots pivots);

}  // namespace fairway::dense
