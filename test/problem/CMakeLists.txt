matsched_test(problem USES matsched_formats)
