matsched_library(engine USES matsched_problem Threads::Threads)
