matsched_test(report USES matsched_report)
