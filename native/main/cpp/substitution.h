// Solves with the factor, in the steps of PanelNumerics.java. CHOLMOD's own solve makes two BLAS calls for each
// supernode, however small, and runs on one thread.
#pragma once

#include "panels.h"

namespace fairway {

class Substitution {
public:
    // `reciprocal` will hold those of the diagonal of L.
    Substitution(Arena& arena, const Panels& panels, const double* reciprocal, int workers);

    void forward(int worker, int from, int to, double* x) const;
    void backward(int worker, int from, int to, double* x) const;

    void forwardTriangle(int s, double* x) const;
    void forwardBelow(int worker, int s, int fromRow, int toRow, double* x) const;
    void backwardBelow(int worker, int s, int fromColumn, int toColumn, double* x) const;
    void backwardTriangle(int s, double* x) const;

private:
    double* gathered(int worker) const { return gathered_ + worker * room_; }

    const Panel* panel_;
    const double* reciprocal_;
    size_t room_;
    double* gathered_;
};

}  // namespace fairway
