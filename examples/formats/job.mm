************************************************
file with basedata            : tiny.bas
************************************************
projects                      :  1
jobs (incl. supersource/sink ):  4
horizon                       :  9
RESOURCES
  - renewable                 :  2   R
  - nonrenewable              :  2   N
  - doubly constrained        :  0   D
************************************************
PROJECT INFORMATION:
pronr.  #jobs rel.date duedate tardcost  MPM-Time
    1      2      0        3        7        3
************************************************
PRECEDENCE RELATIONS:
jobnr.    #modes  #successors   successors
   1        1          2           2   3
   2        2          1           4
   3        1          1           4
   4        1          0
************************************************
REQUESTS/DURATIONS:
jobnr. mode duration  R 1  R 2  N 1  N 2
------------------------------------------------
  1      1     0       0    0    0    0
  2      1     2       4    0    0    8
         2     6       0    1    5    0
  3      1     3       3    2    1    1
  4      1     0       0    0    0    0
************************************************
RESOURCEAVAILABILITIES:
  R 1  R 2  N 1  N 2
    5    3    6    9
************************************************
