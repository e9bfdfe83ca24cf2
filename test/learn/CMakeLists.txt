matsched_test(learn USES matsched_learn matsched_sweep)
