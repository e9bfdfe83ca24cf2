matsched_library(problem USES fmt::fmt)
target_compile_definitions(matsched_problem PRIVATE MATSCHED_VERSION="${PROJECT_VERSION}")
