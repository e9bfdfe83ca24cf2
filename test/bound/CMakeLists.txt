matsched_test(bound USES matsched_bound)
