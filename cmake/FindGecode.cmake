# Gecode installs neither CMake nor pkg-config files. This defines Gecode::Gecode with the four
# libraries that integer models need.
find_path(Gecode_INCLUDE_DIR gecode/kernel.hh)
set(Gecode_LIBRARIES "")
foreach(part search int kernel support)
  find_library(Gecode_${part}_LIBRARY gecode${part})
  list(APPEND Gecode_LIBRARIES ${Gecode_${part}_LIBRARY})
endforeach()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(Gecode REQUIRED_VARS
  Gecode_INCLUDE_DIR Gecode_search_LIBRARY Gecode_int_LIBRARY Gecode_kernel_LIBRARY Gecode_support_LIBRARY)

if(Gecode_FOUND AND NOT TARGET Gecode::Gecode)
  add_library(Gecode::Gecode INTERFACE IMPORTED GLOBAL)
  target_include_directories(Gecode::Gecode INTERFACE ${Gecode_INCLUDE_DIR})
  target_link_libraries(Gecode::Gecode INTERFACE ${Gecode_LIBRARIES} Threads::Threads)
endif()
