matsched_library(sweep USES matsched_lots)
