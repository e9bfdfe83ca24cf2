matsched_test(formats USES matsched_formats)
