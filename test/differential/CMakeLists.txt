# A program rather than a doctest, so that tools/differential can give it any range of seeds.
add_executable(differential main.cpp variants.cpp ../support/brute_force.cpp ../support/tiny.cpp)
target_include_directories(differential PRIVATE ${PROJECT_SOURCE_DIR}/test)
target_link_libraries(differential PRIVATE matsched_search matsched_formats)
matsched_warn(differential)
add_test(NAME differential COMMAND differential compare 100000 300)
