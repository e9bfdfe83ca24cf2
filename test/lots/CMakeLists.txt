matsched_test(lots USES matsched_lots)
