matsched_test(analysis USES matsched_analysis)
