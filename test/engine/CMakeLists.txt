matsched_test(engine USES matsched_engine)
