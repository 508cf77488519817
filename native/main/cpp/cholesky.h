// CHOLMOD's supernodal Cholesky factorisation of B diag(w) B' + diag(d), in a given elimination order.
#pragma once

#include <cholmod.h>

#include "amalgamation.h"
#include "normal_matrix.h"
#include "substitution.h"

namespace fairway {

// The methods are called in the order in which they stand; Cholmod.java sees to that. Those that take arrays only copy.
class Cholesky : public Owner {
public:
    Cholesky(int rows, int columns, int entries, const int* start, const int* index, const double* value,
             const int* order, int threads);

    // Finds the patterns of the matrix and the factor. Returns the bytes that will be held once it is factored.
    long long analyse(const Prices& prices);

    void setValues(const double* weights, const double* diagonal);
    void assemble();

    // Replaces each pivot at or below tolerance times its diagonal. Returns how many there were.
    int factor(double tolerance, double replacement);

    void setVector(const double* x);
    void solve();
    void getVector(double* x) const;

    // The supernodes that CHOLMOD's numerical code factored in the last call.
    int supernodesFactored() const { return supernodesFactored_; }

    Team team;

private:
    void startCholmod();
    void check(bool succeeded) const;
    void findSupernodes(const Prices& prices);
    void allocateFactor();
    cholmod_sparse lowerTriangle(int xtype) const;

    Sparse b_;
    int* order_;
    double *weights_, *diagonal_, *floor_, *vector_;
    NormalMatrix matrix_;
    Substitution substitution_;
    cholmod_common common_;
    cholmod_factor* factor_ = nullptr;
    bool isAllocated_ = false;
    int supernodesFactored_ = 0;
};

}  // namespace fairway
