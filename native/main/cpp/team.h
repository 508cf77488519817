// The threads of one factorisation, and its way of asking whether to stop.
#pragma once

#include <pthread.h>

#include <condition_variable>
#include <mutex>

#include "arena.h"

namespace fairway {

// Answers whether the solve must end. Only the thread that called into the library may ask.
class StopRequest {
public:
    virtual bool isSet() = 0;

protected:
    ~StopRequest() = default;
};

// The caller is worker 0. Helpers start at the first parallel loop, sleep between loops, and end with the team.
class Team {
public:
    Team(Arena& arena, int threads);
    Team(const Team&) = delete;
    Team& operator=(const Team&) = delete;
    ~Team();

    int size() const { return size_; }

    void listenTo(StopRequest* request) { request_ = request; }

    // Counts work done by the caller, in dense flops, and about once a millisecond throws STOPPED if that is asked for.
    void spend(double flops) { require(!mustStopAfter(flops), STOPPED); }

    // Runs task(worker, index) for every index below count, started in that order. Tasks do not throw or nest, and what
    // they compute does not depend on the worker.
    template <class Task>
    void forEach(int count, double flopsEach, const Task& task) {
        run(count, flopsEach, &task, [](const void* state, int worker, int index) {
            (*static_cast<const Task*>(state))(worker, index);
        });
    }

private:
    using Call = void (*)(const void* state, int worker, int index);

    static constexpr double FLOPS_BETWEEN_POLLS = 3e7;

    bool mustStopAfter(double flops) {
        unpolled_ += flops;
        if (unpolled_ < FLOPS_BETWEEN_POLLS) return false;
        unpolled_ = 0;
        return request_ != nullptr && request_->isSet();
    }

    void run(int count, double flopsEach, const void* state, Call call);
    void startHelpers(int wanted);
    void serve();

    int size_;
    pthread_t* helpers_;
    int started_ = 0;
    StopRequest* request_ = nullptr;
    double unpolled_ = 0;

    // The mutex guards everything below.
    std::mutex mutex_;
    std::condition_variable workArrived_;
    std::condition_variable helpersIdle_;
    Call call_ = nullptr;
    const void* state_ = nullptr;
    int next_ = 0;
    int count_ = 0;
    int busyHelpers_ = 0;
    int lastWorker_ = 0;
    bool closing_ = false;
};

}  // namespace fairway
