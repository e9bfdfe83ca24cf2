matsched_library(reasons USES matsched_problem HIDES matsched_lots)
