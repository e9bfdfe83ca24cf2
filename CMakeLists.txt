cmake_minimum_required(VERSION 3.20)
project(matsched VERSION 1.0.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# Each library is compiled as one unit, which builds several times faster and inlines across its files.
option(CMAKE_UNITY_BUILD "Compile the files of a library together" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 32 CACHE STRING "The most files in one unit")
option(MATSCHED_TESTS "Build the tests" OFF)

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Embed)
include(Parts)

find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

matsched_add_folders(src)
if(MATSCHED_TESTS)
  enable_testing()
  find_package(doctest REQUIRED)
  matsched_add_folders(test)
endif()
