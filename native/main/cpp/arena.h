// The one owner of native memory. The linker sends malloc, calloc, realloc and free of SuiteSparse here.
#pragma once

#include <algorithm>
#include <cstddef>

#include "status.h"

namespace fairway {

// Bytes held by all arenas, and by their owners.
long long liveBytes();

// For tests: the calling thread's n-th allocation from now fails, or none for 0.
void failAllocation(long long n);

// Holds the blocks of one factorisation or ordering, and frees what is left of them when it ends. One thread at a time
// allocates. An allocation never returns null: it throws Failure.
class Arena {
public:
    Arena() = default;
    Arena(const Arena&) = delete;
    Arena& operator=(const Arena&) = delete;
    ~Arena();

    void* allocate(size_t bytes);
    void* reallocate(void* memory, size_t bytes);
    void release(void* memory);

    template <class T>
    T* array(size_t count) {
        return static_cast<T*>(allocate(count * sizeof(T)));
    }

    template <class T>
    T* filled(size_t count, T value) {
        T* result = array<T>(count);
        std::fill_n(result, count, value);
        return result;
    }

    template <class T>
    T* copy(const T* source, size_t count) {
        T* result = array<T>(count);
        std::copy_n(source, count, result);
        return result;
    }

    size_t bytes() const { return bytes_; }

    // From now on the last block released is kept for a request of the same size, which spares its page faults.
    void recycle() { recycles_ = true; }

    // While a Scope lives, the thread's calls of malloc go to its arena.
    class Scope {
    public:
        explicit Scope(Arena& arena);
        ~Scope();

    private:
        Arena* outer_;
    };

private:
    struct alignas(16) Block {
        Block* previous;
        Block* next;
        size_t bytes;
    };

    void discard(Block* block);

    Block blocks_{&blocks_, &blocks_, 0};
    Block* spare_ = nullptr;
    size_t bytes_ = 0;
    bool recycles_ = false;
};

// The base of an object that Java holds by handle.
class Owner {
public:
    static void* operator new(size_t bytes);
    static void operator delete(void* memory, size_t bytes);

    Arena arena;
};

// Runs the body of an entry point, and returns its result or the status of its failure.
template <class Body>
long long guarded(Owner& owner, Body body) {
    Arena::Scope scope(owner.arena);
    try {
        return body();
    } catch (const Failure& failure) {
        return failure.status;
    }
}

// Returns the handle of a new object, or the status of the failure. User-space addresses are positive.
template <class T, class... Arguments>
long long create(Arguments... arguments) {
    try {
        return reinterpret_cast<long long>(new T(arguments...));
    } catch (const Failure& failure) {
        return failure.status;
    }
}

}  // namespace fairway
