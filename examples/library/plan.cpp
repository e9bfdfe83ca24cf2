// Plans an instance until it is within 1% of the optimum, or for 30 seconds. Usage: plan INSTANCE PLAN
#include <cmath>
#include <iostream>
#include <matsched/matsched.hpp>

namespace api = matsched::api;

int main(int argc, char** argv) try {
    if (argc != 3) throw api::InputError("usage: plan INSTANCE PLAN");
    const auto instance = api::Instance::read(argv[1]);

    std::stop_source stop;
    const auto stop_when_close = [&](const api::Progress& progress) {
        if (!progress.cost || !progress.bound) return;
        const double cost = progress.cost->to_double();
        if (cost - progress.bound->to_double() <= 0.01 * std::abs(cost)) stop.request_stop();
    };
    const auto result = api::solve(instance, {{"time-limit", "30s"}}, stop_when_close, stop.get_token());

    std::cout << result.summary();
    if (!result.has_plan()) return 1;
    result.write(argv[2]);
    for (const auto& order : result.orders()) {
        std::cout << "buy " << order.quantity.to_string() << " " << order.material << "\n";
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << "\n";
    return 2;
}
