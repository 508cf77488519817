#include "arena.h"

#include <sys/mman.h>

#include <atomic>
#include <cstdint>
#include <cstring>

extern "C" void* __real_malloc(size_t bytes);
extern "C" void __real_free(void* memory);

namespace fairway {
namespace {

constexpr uintptr_t HUGE_PAGE = 2 << 20;
// Blocks this large come straight from the kernel. Freed to malloc, they would stay resident beside the factor.
[[maybe_unused]] constexpr size_t MAPPED_BYTES = 1 << 20;
constexpr size_t LARGEST_REQUEST = SIZE_MAX / 4;

std::atomic<long long> live{0};
thread_local long long untilFailure = 0;
thread_local Arena* current = nullptr;

// A factor in huge pages takes 512 times fewer page faults and TLB entries. The kernel is free to ignore the advice.
void preferHugePages(void* memory, size_t bytes) {
    uintptr_t address = reinterpret_cast<uintptr_t>(memory);
    uintptr_t from = (address + HUGE_PAGE - 1) & ~(HUGE_PAGE - 1);
    uintptr_t to = (address + bytes) & ~(HUGE_PAGE - 1);
    if (from < to) madvise(reinterpret_cast<void*>(from), to - from, MADV_HUGEPAGE);
}

// AddressSanitizer guards only what comes from malloc.
bool isMapped([[maybe_unused]] size_t bytes) {
#ifdef __SANITIZE_ADDRESS__
    return false;
#else
    return bytes >= MAPPED_BYTES;
#endif
}

void* take(size_t bytes) {
    require(untilFailure == 0 || --untilFailure > 0, OUT_OF_MEMORY);
    void* memory = isMapped(bytes) ? mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                                   : __real_malloc(bytes);
    require(memory != nullptr && memory != MAP_FAILED, OUT_OF_MEMORY);
    live.fetch_add(static_cast<long long>(bytes), std::memory_order_relaxed);
    preferHugePages(memory, bytes);
    return memory;
}

void giveBack(void* memory, size_t bytes) {
    if (isMapped(bytes)) {
        munmap(memory, bytes);
    } else {
        __real_free(memory);
    }
    live.fetch_sub(static_cast<long long>(bytes), std::memory_order_relaxed);
}

Arena& currentArena() {
    require(current != nullptr, LIBRARY_ERROR);
    return *current;
}

}  // namespace

long long liveBytes() { return live; }

void failAllocation(long long n) { untilFailure = n; }

Arena::~Arena() {
    while (blocks_.next != &blocks_) discard(blocks_.next);
}

void* Arena::allocate(size_t bytes) {
    require(bytes <= LARGEST_REQUEST, OUT_OF_MEMORY);
    Block* block = spare_;
    if (block != nullptr && block->bytes == bytes) {
        spare_ = nullptr;
        return block + 1;
    }
    block = static_cast<Block*>(take(sizeof(Block) + bytes));
    *block = {&blocks_, blocks_.next, bytes};
    block->next->previous = block;
    blocks_.next = block;
    bytes_ += bytes;
    return block + 1;
}

void* Arena::reallocate(void* memory, size_t bytes) {
    if (memory == nullptr) return allocate(bytes);
    size_t held = (static_cast<Block*>(memory) - 1)->bytes;
    if (bytes <= held) return memory;
    void* larger = std::memcpy(allocate(bytes), memory, held);
    release(memory);
    return larger;
}

void Arena::release(void* memory) {
    if (memory == nullptr) return;
    Block* block = static_cast<Block*>(memory) - 1;
    if (recycles_) std::swap(block, spare_);
    if (block != nullptr) discard(block);
}

void Arena::discard(Block* block) {
    block->previous->next = block->next;
    block->next->previous = block->previous;
    bytes_ -= block->bytes;
    giveBack(block, sizeof(Block) + block->bytes);
}

Arena::Scope::Scope(Arena& arena) : outer_(current) { current = &arena; }

Arena::Scope::~Scope() { current = outer_; }

void* Owner::operator new(size_t bytes) { return take(bytes); }

void Owner::operator delete(void* memory, size_t bytes) { giveBack(memory, bytes); }

}  // namespace fairway

extern "C" {

void* __wrap_malloc(size_t bytes) { return fairway::currentArena().allocate(bytes); }

void* __wrap_calloc(size_t count, size_t size) {
    size_t bytes;
    fairway::require(!__builtin_mul_overflow(count, size, &bytes), fairway::OUT_OF_MEMORY);
    return std::memset(__wrap_malloc(bytes), 0, bytes);
}

void* __wrap_realloc(void* memory, size_t bytes) { return fairway::currentArena().reallocate(memory, bytes); }

void __wrap_free(void* memory) { fairway::currentArena().release(memory); }

// Debian's archives refer to these in a way that cannot be linked into a shared library. Nothing we call prints.
void* __wrap_stdout = nullptr;
void* __wrap_stderr = nullptr;
}
