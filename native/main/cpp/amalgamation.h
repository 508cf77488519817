// Chooses CHOLMOD's supernodes by predicted time. Its own rule looks only at the fraction of zeros, and so keeps narrow,
// tall supernodes apart although scattering their updates costs far more than the zeros would.
#pragma once

namespace fairway {

// The times that make up a supernode's cost. They come from Costs.java.
struct Prices {
    double supernode, row, entry, scattered, flop;
};

// Rewrites an elimination tree and its column counts so that each chosen run of columns is a fundamental supernode.
// `firstOf` is scratch space for n integers.
void amalgamate(const Prices& per, int n, int* parent, int* count, int* firstOf);

}  // namespace fairway
