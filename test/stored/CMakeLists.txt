add_test(NAME stored COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/stored_test.sh $<TARGET_FILE:matsched>)
