matsched_library(report USES matsched_problem)
