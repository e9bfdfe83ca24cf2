foreach(engine parallel slurm)
  add_test(NAME clusters_${engine} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/clusters_test.sh ${engine})
  set_tests_properties(clusters_${engine} PROPERTIES ENVIRONMENT MATSCHED=$<TARGET_FILE:matsched> TIMEOUT 600)
endforeach()
