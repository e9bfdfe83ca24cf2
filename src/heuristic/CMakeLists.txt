matsched_library(heuristic USES matsched_lots)
