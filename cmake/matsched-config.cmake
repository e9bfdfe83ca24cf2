include(${CMAKE_CURRENT_LIST_DIR}/matsched-targets.cmake)
