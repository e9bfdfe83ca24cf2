cmake_minimum_required(VERSION 3.20)
project(plan LANGUAGES CXX)

find_package(matsched 1 REQUIRED)

add_executable(plan plan.cpp)
target_link_libraries(plan PRIVATE matsched::matsched)
