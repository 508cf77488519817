// Views of dense column-major matrices, and the vector types of our own kernels.
#pragma once

#include <cstddef>

namespace fairway {

template <class T>
struct View {
    T* data;
    ptrdiff_t stride;

    T& operator()(ptrdiff_t i, ptrdiff_t j) const { return data[i + j * stride]; }
    View from(ptrdiff_t i, ptrdiff_t j) const { return {data + i + j * stride, stride}; }
    operator View<const T>() const { return {data, stride}; }
};

using Matrix = View<double>;
using ConstMatrix = View<const double>;

// A kernel is compiled twice, and the dynamic loader picks the AVX and FMA version where the processor has them.
#define FAIRWAY_KERNEL __attribute__((target_clones("fma", "default")))
// A part of a kernel, to be compiled into each version.
#define FAIRWAY_INLINE inline __attribute__((always_inline))

typedef double Double2 __attribute__((vector_size(16)));
typedef double Double4 __attribute__((vector_size(32)));

template <class Lanes>
struct __attribute__((packed, may_alias)) Unaligned {
    Lanes value;
};

template <class Lanes>
constexpr int WIDTH = sizeof(Lanes) / sizeof(double);

template <class Lanes>
FAIRWAY_INLINE Lanes load(const double* from) {
    return reinterpret_cast<const Unaligned<Lanes>*>(from)->value;
}

template <class Lanes>
FAIRWAY_INLINE void store(double* to, const Lanes& value) {
    reinterpret_cast<Unaligned<Lanes>*>(to)->value = value;
}

}  // namespace fairway
