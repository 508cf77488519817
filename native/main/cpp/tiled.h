// The operations of dense.h, cut into tiles for a team. The cuts depend on the sizes and the number of threads alone,
// and no tile runs for more than some milliseconds, so a request to stop is soon seen.
#pragma once

#include "dense.h"
#include "team.h"

namespace fairway::tiled {

void gemm(Team& team, int m, int n, int k, double alpha, ConstMatrix a, ConstMatrix b, double beta, Matrix c);
void syrk(Team& team, int n, int k, double alpha, ConstMatrix a, double beta, Matrix c);
void trsm(Team& team, int m, int n, ConstMatrix l, Matrix b);
int potrf(Team& team, int n, Matrix a, dense::Pivots pivots);

}  // namespace fairway::tiled
