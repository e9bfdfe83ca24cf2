# Debian's python3-jsonschema belongs to the system's Python, whichever comes first on the PATH.
find_program(MATSCHED_SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME schemas COMMAND ${MATSCHED_SYSTEM_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/schemas_test.py)
set_tests_properties(schemas PROPERTIES ENVIRONMENT MATSCHED=$<TARGET_FILE:matsched>)
