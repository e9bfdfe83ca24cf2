#include "planning/movement.hpp"

namespace matsched {

std::vector<int> moved_activities(const Schedule& earlier, const Schedule& later) {
    std::vector<int> moved;
    for (int activity = 0; activity < std::ssize(later); ++activity) {
        if (earlier[activity].mode >= 0 && earlier[activity] != later[activity]) moved.push_back(activity);
    }
    return moved;
}

}  // namespace matsched
