# What `cmake --install` puts where. docs/installing.md has the same as a table.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(data ${CMAKE_INSTALL_DATADIR}/matsched)
set(documents ${CMAKE_INSTALL_DATAROOTDIR}/doc/matsched)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/matsched)
set(made ${PROJECT_BINARY_DIR}/made)

install(TARGETS matsched)
install(TARGETS matsched_api EXPORT matsched INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/matsched TYPE INCLUDE)

# The library's users need none of our dependencies' headers, so the exported target is the whole package.
install(EXPORT matsched NAMESPACE matsched:: FILE matsched-targets.cmake DESTINATION ${package})
write_basic_package_version_file(${made}/matsched-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/matsched-config.cmake ${made}/matsched-config-version.cmake DESTINATION ${package})

find_program(MATSCHED_GZIP gzip REQUIRED)
add_custom_command(OUTPUT ${made}/matsched.1.gz ${made}/matsched.bash
  COMMAND matsched_write_manual
  COMMAND ${MATSCHED_GZIP} -9nf matsched.1
  DEPENDS matsched_write_manual
  WORKING_DIRECTORY ${made})
add_custom_target(matsched_manual_files ALL DEPENDS ${made}/matsched.1.gz ${made}/matsched.bash)
install(FILES ${made}/matsched.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${made}/matsched.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME matsched)

# These keep their places in the source tree, so that the examples in the help run from this folder too.
install(DIRECTORY examples models schemas DESTINATION ${data} USE_SOURCE_PERMISSIONS)
install(DIRECTORY instances/samples DESTINATION ${data}/instances)
install(DIRECTORY docs DESTINATION ${documents})
install(FILES README.md DESTINATION ${documents})
install(FILES LICENSE DESTINATION ${documents} RENAME copyright)
