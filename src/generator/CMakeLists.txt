find_package(Boost REQUIRED)
matsched_library(generator USES matsched_problem HIDES fmt::fmt Boost::headers)
