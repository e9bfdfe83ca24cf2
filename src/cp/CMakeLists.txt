find_package(Gecode REQUIRED)
matsched_library(cp USES matsched_lots HIDES matsched_bound Gecode::Gecode)
