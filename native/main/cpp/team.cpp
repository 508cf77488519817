#include "team.h"

namespace fairway {

Team::Team(Arena& arena, int threads) : size_(threads), helpers_(arena.array<pthread_t>(threads)) {}

Team::~Team() {
    {
        std::lock_guard lock(mutex_);
        closing_ = true;
    }
    workArrived_.notify_all();
    for (int k = 0; k < started_; k++) pthread_join(helpers_[k], nullptr);
}

void Team::run(int count, double flopsEach, const void* state, Call call) {
    int wanted = std::min(size_, count) - 1;
    if (wanted <= 0) {
        for (int index = 0; index < count; index++) {
            call(state, 0, index);
            spend(flopsEach);
        }
        return;
    }
    startHelpers(wanted);
    std::unique_lock lock(mutex_);
    call_ = call;
    state_ = state;
    next_ = 0;
    count_ = count;
    lock.unlock();
    for (int k = 0; k < wanted; k++) workArrived_.notify_one();
    bool stopped = false;
    for (lock.lock(); next_ < count_ && !stopped; lock.lock()) {
        int index = next_++;
        lock.unlock();
        call(state, 0, index);
        stopped = mustStopAfter(flopsEach);
    }
    next_ = count_;
    helpersIdle_.wait(lock, [this] { return busyHelpers_ == 0; });
    require(!stopped, STOPPED);
}

// If the system refuses a thread, the others take its share, with the same result.
void Team::startHelpers(int wanted) {
    auto main = [](void* team) -> void* {
        static_cast<Team*>(team)->serve();
        return nullptr;
    };
    while (started_ < wanted && pthread_create(&helpers_[started_], nullptr, main, this) == 0) {
        pthread_setname_np(helpers_[started_++], "fairway-cholmod");
    }
}

void Team::serve() {
    std::unique_lock lock(mutex_);
    int worker = ++lastWorker_;
    while (true) {
        workArrived_.wait(lock, [this] { return closing_ || next_ < count_; });
        if (closing_) return;
        int index = next_++;
        busyHelpers_++;
        lock.unlock();
        call_(state_, worker, index);
        lock.lock();
        if (--busyHelpers_ == 0 && next_ == count_) helpersIdle_.notify_one();
    }
}

}  // namespace fairway
