matsched_library(formats USES matsched_problem HIDES matsched_report)

find_package(nlohmann_json REQUIRED)
target_link_libraries(matsched_formats PRIVATE nlohmann_json::nlohmann_json)
