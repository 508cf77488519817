// Our private copy of OpenBLAS. It has no threads, shares no symbol with the host's, and admits few callers at a time.
#pragma once

#include "matrix.h"

namespace fairway::openblas {

// Opens the copy in a folder. Returns null, or what went wrong.
const char* open(const char* folder);

// OpenBLAS's account of its version and kernels.
const char* configuration();

// The file that our dgemm comes from.
const char* file();

// The matrix products that OpenBLAS has computed for us.
long long products();

void gemm(bool transposeA, bool transposeB, int m, int n, int k, double alpha, ConstMatrix a, ConstMatrix b,
          double beta, Matrix c);
void syrk(int n, int k, double alpha, ConstMatrix a, double beta, Matrix c);
void gemv(bool transpose, int m, int n, double alpha, ConstMatrix a, const double* x, double* y);

}  // namespace fairway::openblas
