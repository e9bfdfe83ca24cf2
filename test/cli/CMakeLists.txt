matsched_test(cli USES matsched_cli)
target_compile_definitions(test_cli PRIVATE MATSCHED_PROGRAM="$<TARGET_FILE:matsched>")
add_dependencies(test_cli matsched)
