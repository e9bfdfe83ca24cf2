if(MATSCHED_INSTALL)
  add_test(NAME package COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package_test.sh ${PROJECT_BINARY_DIR})
endif()

# It compiles the whole library again, so it starts first.
add_test(NAME fetch_content COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/fetch_content_test.sh)
set_tests_properties(fetch_content PROPERTIES COST 1000)
