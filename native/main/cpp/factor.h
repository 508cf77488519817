// The numbers of K = B diag(w) B' + S + diag(d) and of its factor, which either CHOLMOD or our own code computes.
#pragma once

#include "assembler.h"
#include "cholmod_factor.h"
#include "left_looking.h"
#include "substitution.h"

namespace fairway {

// NativeFactor.java sees to the order of the calls and to the ranges of their arguments.
class Factor : public Owner {
public:
    // Only copies and checks.
    Factor(int order, const PanelLayout& layout, const Recipe& recipe, int threads);

    // Finds the pattern of K. Returns the bytes that will be held after allocate.
    long long analyse(bool byCholmod);

    void allocate();

    // Forms K from the values that the assembler was given. The rule says how pivots will be repaired.
    void assemble(dense::RepairRule rule);

    // These return the number of repaired pivots.
    int factorByCholmod() { return cholmod.factor(team, assembler.lower(), pivots()); }
    int factorPanels(int worker, int from, int to);
    int finish(int s, int fromRow, int toRow) { return own.finish(s, fromRow, toRow, pivots()); }

    Team team;
    Panels panels;
    Assembler assembler;

private:
    dense::Pivots pivots() const { return {assembler.magnitude(), reciprocal_, &rule_}; }

    double* reciprocal_;
    dense::RepairRule rule_{};
    bool byCholmod_ = false;

public:
    CholmodFactor cholmod;
    LeftLooking own;
    Substitution substitution;
};

}  // namespace fairway
