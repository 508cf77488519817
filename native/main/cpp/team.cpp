#include "team.h"

namespace fairway {
namespace {

constexpr double FLOPS_BETWEEN_POLLS = 3e7;

}  // namespace

void Team::spend(double flops) {
    unpolled_ += flops;
    if (unpolled_ < FLOPS_BETWEEN_POLLS) return;
    unpolled_ = 0;
    require(!host_->mustStop(), STOPPED);
}

void Team::run(int count, double flopsEach, const void* state, Call call) {
    if (size_ > 1 && count > 1) {
        call_ = call;
        state_ = state;
        return require(host_->share(count), STOPPED);
    }
    for (int index = 0; index < count; index++) {
        call(state, 0, index);
        spend(flopsEach);
    }
}

}  // namespace fairway
