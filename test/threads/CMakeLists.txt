add_test(NAME threads COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/threads_test.sh $<TARGET_FILE:matsched>)
set_tests_properties(threads PROPERTIES LABELS threads)
