matsched_library(bound USES matsched_engine)
