# Builds text files into a target, so that pages are edited as real HTML, CSS and script.
#
#   matsched_embed(matsched_report plan_page page/plan.html page/plan.css)
#
# lets the target include "embedded/plan_page.hpp", which defines the std::string_view constants
# matsched::plan_page::plan_html and matsched::plan_page::plan_css. The header is written while
# configuring, so that linters find it, and a build writes it again when one of the files has changed.
function(matsched_embed target name)
  set(text "#pragma once\n\n#include <string_view>\n\nnamespace matsched::${name} {\n\n")
  foreach(file IN LISTS ARGN)
    get_filename_component(path ${file} ABSOLUTE)
    get_filename_component(constant ${file} NAME)
    string(MAKE_C_IDENTIFIER ${constant} constant)
    file(READ ${path} contents)
    string(APPEND text "inline constexpr std::string_view ${constant} = R\"embedded(${contents})embedded\";\n\n")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  endforeach()
  string(APPEND text "}  // namespace matsched::${name}\n")

  # Going through a draft keeps the header's date, and so spares a compilation, when nothing changed.
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/generated)
  file(WRITE ${folder}/${name}.draft "${text}")
  configure_file(${folder}/${name}.draft ${folder}/embedded/${name}.hpp COPYONLY)
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
