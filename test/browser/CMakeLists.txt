# Each *.test.js here opens the pages that the program writes in Chromium.
add_test(NAME browser_install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install)
set_tests_properties(browser_install PROPERTIES FIXTURES_SETUP browser)

file(GLOB scripts CONFIGURE_DEPENDS *.test.js)
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME browser_${name} COMMAND node --test ${script})
  set_tests_properties(browser_${name} PROPERTIES
    FIXTURES_REQUIRED browser
    ENVIRONMENT MATSCHED=$<TARGET_FILE:matsched>)
endforeach()
