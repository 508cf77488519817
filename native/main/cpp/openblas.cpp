#include "openblas.h"

#include <dlfcn.h>
#include <limits.h>
#include <sched.h>
#include <semaphore.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cstdio>

namespace fairway::openblas {
namespace {

// Each caller takes one of OpenBLAS's work buffers. Every build has 50 or more, and may end the process beyond them.
constexpr long MOST_CALLERS = 48;
constexpr long FEWEST_CALLERS = 4;

// DEEPBIND keeps the copy to its own symbols even if the host's OpenBLAS is global. AddressSanitizer forbids it.
#ifdef __SANITIZE_ADDRESS__
constexpr int PRIVATE = RTLD_LAZY | RTLD_LOCAL;
#else
constexpr int PRIVATE = RTLD_LAZY | RTLD_LOCAL | RTLD_DEEPBIND;
#endif

// The names that Unpacker gives to libquadmath, libgfortran and libopenblas. Each needs the one before.
constexpr const char* LIBRARIES[] = {
#ifdef __x86_64__
    "libfairquad.so.0",
#endif
    "libfairfort.so.5", "libfairblas.so.0"};

// The constants of the CBLAS interface.
constexpr int COLUMN_MAJOR = 102, PLAIN = 111, TRANSPOSED = 112, LOWER = 122;

void (*dgemm)(int, int, int, int, int, int, double, const double*, int, const double*, int, double, double*, int);
void (*dsyrk)(int, int, int, int, int, double, const double*, int, double, double*, int);
void (*dgemv)(int, int, int, int, double, const double*, int, const double*, int, double, double*, int);
const char* (*getConfiguration)();

bool isOpen = false;
sem_t permits;
std::atomic<long long> productCount{0};

struct Permit {
    Permit() {
        while (sem_wait(&permits) != 0) {
            // Interrupted by a signal.
        }
    }
    ~Permit() { sem_post(&permits); }
};

// OpenBLAS starts a thread for each processor that the loading thread may use, and exits if one is refused.
class OnOneProcessor {
public:
    OnOneProcessor() {
        int processor = sched_getcpu();
        if (processor < 0 || sched_getaffinity(0, sizeof before_, &before_) != 0) return;
        cpu_set_t one;
        CPU_ZERO(&one);
        CPU_SET(processor, &one);
        narrowed_ = sched_setaffinity(0, sizeof one, &one) == 0;
    }

    ~OnOneProcessor() {
        if (narrowed_) sched_setaffinity(0, sizeof before_, &before_);
    }

private:
    cpu_set_t before_;
    bool narrowed_ = false;
};

template <class Function>
bool find(void* library, const char* name, Function*& function) {
    function = reinterpret_cast<Function*>(dlsym(library, name));
    return function != nullptr;
}

int operation(bool transpose) { return transpose ? TRANSPOSED : PLAIN; }

int leading(ConstMatrix a) { return static_cast<int>(a.stride); }

}  // namespace

const char* open(const char* folder) {
    if (isOpen) return nullptr;
    void* library = nullptr;
    for (const char* name : LIBRARIES) {
        char path[PATH_MAX];
        if (std::snprintf(path, sizeof path, "%s/%s", folder, name) >= PATH_MAX) return "the path is too long";
        OnOneProcessor narrow;
        library = dlopen(path, PRIVATE);
        if (library == nullptr) return dlerror();
    }
    void (*setThreads)(int);
    int (*endThreads)();
    if (!find(library, "cblas_dgemm", dgemm) || !find(library, "cblas_dsyrk", dsyrk) ||
        !find(library, "cblas_dgemv", dgemv) || !find(library, "openblas_get_config", getConfiguration) ||
        !find(library, "openblas_set_num_threads", setThreads) || !find(library, "blas_thread_shutdown_", endThreads)) {
        return dlerror();
    }
    // For a system that did not let us narrow the affinity.
    setThreads(1);
    endThreads();
    sem_init(&permits, 0,
             static_cast<unsigned>(std::clamp(sysconf(_SC_NPROCESSORS_ONLN), FEWEST_CALLERS, MOST_CALLERS)));
    isOpen = true;
    return nullptr;
}

const char* configuration() { return getConfiguration(); }

const char* file() {
    Dl_info info;
    return dladdr(reinterpret_cast<void*>(dgemm), &info) != 0 ? info.dli_fname : "";
}

long long products() { return productCount; }

void gemm(bool transposeA, bool transposeB, int m, int n, int k, double alpha, ConstMatrix a, ConstMatrix b,
          double beta, Matrix c) {
    Permit permit;
    productCount.fetch_add(1, std::memory_order_relaxed);
    dgemm(COLUMN_MAJOR, operation(transposeA), operation(transposeB), m, n, k, alpha, a.data, leading(a), b.data,
          leading(b), beta, c.data, leading(c));
}

void syrk(int n, int k, double alpha, ConstMatrix a, double beta, Matrix c) {
    Permit permit;
    productCount.fetch_add(1, std::memory_order_relaxed);
    dsyrk(COLUMN_MAJOR, LOWER, PLAIN, n, k, alpha, a.data, leading(a), beta, c.data, leading(c));
}

void gemv(bool transpose, int m, int n, double alpha, ConstMatrix a, const double* x, double* y) {
    Permit permit;
    dgemv(COLUMN_MAJOR, operation(transpose), m, n, alpha, a.data, leading(a), x, 1, 1, y, 1);
}

}  // namespace fairway::openblas
