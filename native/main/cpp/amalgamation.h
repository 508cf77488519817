// Chooses CHOLMOD's supernodes by predicted time. Its own rule looks only at the share of zeros, and so keeps narrow,
// tall supernodes apart although scattering their updates costs far more than the zeros would.
#pragma once

namespace fairway {

// Rewrites an elimination tree and its column counts so that each chosen run of columns is a fundamental supernode.
// `firstOf` is scratch space for n integers.
void amalgamate(int n, int* parent, int* count, int* firstOf);

}  // namespace fairway
