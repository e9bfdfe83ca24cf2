add_test(NAME tools COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/setup_test.sh)
