matsched_library(heuristic USES matsched_lots HIDES matsched_bound)
