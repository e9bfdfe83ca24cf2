# Debian's python3-openpyxl belongs to the system's Python, whichever comes first on the PATH.
find_program(MATSCHED_SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME workbooks
  COMMAND ${MATSCHED_SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/openpyxl_test.py $<TARGET_FILE:matsched>)
set_tests_properties(workbooks PROPERTIES SKIP_RETURN_CODE 77)
