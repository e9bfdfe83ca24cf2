# These cap the memory, under which a sanitizer cannot start.
if(NOT MATSCHED_SANITIZE)
  add_test(NAME limits COMMAND python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/limits_test.py)
  set_tests_properties(limits PROPERTIES ENVIRONMENT MATSCHED=$<TARGET_FILE:matsched>)
endif()
