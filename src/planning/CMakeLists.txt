matsched_library(planning USES matsched_search)
