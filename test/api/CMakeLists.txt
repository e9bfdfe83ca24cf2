matsched_test(api USES matsched::matsched)
