matsched_test(batch USES matsched_batch)
