// The threads of one solve, which are Java's, and its way of asking whether to stop. Native code has no flags or locks
// between them: every hand-over passes through Java's atomics and latches, which order native memory too.
#pragma once

#include "status.h"

namespace fairway {

// The Java caller. Only the thread that called into the library may use it.
class Host {
public:
    virtual bool mustStop() = 0;

    // Has its threads call Team::runTask for each index below count. Returns false if it stopped early.
    virtual bool share(int count) = 0;

protected:
    ~Host() = default;
};

class Team {
public:
    explicit Team(int threads) : size_(threads) {}

    int size() const { return size_; }

    // How many workers may take part in a loop.
    int workersFor(int tasks) const { return tasks > 1 ? size_ : 1; }

    void serve(Host* host) { host_ = host; }

    // Counts work done by the caller, in dense flops, and about once a millisecond throws STOPPED if that is asked for.
    void spend(double flops);

    // Runs task(worker, index) for every index below count, started in that order. Tasks do not throw or nest, and what
    // they compute does not depend on the worker.
    template <class Task>
    void forEach(int count, double flopsEach, const Task& task) {
        run(count, flopsEach, &task,
            [](const void* state, int worker, int index) { (*static_cast<const Task*>(state))(worker, index); });
    }

    void runTask(int worker, int index) const { call_(state_, worker, index); }

private:
    using Call = void (*)(const void* state, int worker, int index);

    void run(int count, double flopsEach, const void* state, Call call);

    int size_;
    Host* host_ = nullptr;
    double unpolled_ = 0;
    Call call_ = nullptr;
    const void* state_ = nullptr;
};

}  // namespace fairway
