add_test(NAME bench COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/bench_test.py)
set_tests_properties(bench PROPERTIES ENVIRONMENT MATSCHED=$<TARGET_FILE:matsched>)
