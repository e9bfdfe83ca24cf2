matsched_test(cp USES matsched_cp Gecode::Gecode)
