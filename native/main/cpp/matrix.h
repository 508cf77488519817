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

// On x86-64 a kernel is compiled twice, and the dynamic loader picks the AVX and FMA version where the processor has
// them. Every arm64 processor has NEON and FMA.
#ifdef __x86_64__
#define FAIRWAY_KERNEL __attribute__((target_clones("fma", "default")))
#else
#define FAIRWAY_KERNEL
#endif
// A part of a kernel, to be compiled into each version.
#define FAIRWAY_INLINE inline __attribute__((always_inline))

typedef double Double2 __attribute__((vector_size(16)));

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

#ifdef __x86_64__
typedef double Double4 __attribute__((vector_size(32)));
#else
// GCC keeps a vector that is wider than the registers in memory, but the members of a struct in registers.
struct Double4 {
    Double2 low, high;

    FAIRWAY_INLINE double operator[](int lane) const { return lane < 2 ? low[lane & 1] : high[lane & 1]; }
    FAIRWAY_INLINE Double4 operator+(const Double4& b) const { return {low + b.low, high + b.high}; }
    FAIRWAY_INLINE Double4 operator-(const Double4& b) const { return {low - b.low, high - b.high}; }
    FAIRWAY_INLINE Double4 operator*(const Double4& b) const { return {low * b.low, high * b.high}; }
    FAIRWAY_INLINE Double4 operator*(double b) const { return {low * b, high * b}; }
    FAIRWAY_INLINE friend Double4 operator*(double a, const Double4& b) { return b * a; }
    FAIRWAY_INLINE void operator+=(const Double4& b) { *this = *this + b; }
    FAIRWAY_INLINE void operator-=(const Double4& b) { *this = *this - b; }
    FAIRWAY_INLINE void operator*=(double b) { *this = *this * b; }
};

template <>
FAIRWAY_INLINE Double4 load(const double* from) {
    return {load<Double2>(from), load<Double2>(from + 2)};
}

template <>
FAIRWAY_INLINE void store(double* to, const Double4& value) {
    store(to, value.low);
    store(to + 2, value.high);
}
#endif

}  // namespace fairway
