/* Graphs whose structure and figures are in several files. */
#include "read/cases.h"

#define TASKS "task,sw_time,hw_time,hw_cost\na,1,2,3\nb,4,5,6\n"

static void tables_fill_in_by_name(void **state) {
    (void)state;
    static const read_case cases[] = {
        {TASKS "\ffrom,to,time\na,b,7\n", NULL, "a(1,2,3) b(4,5,6) a>b:7", NULL},
        {"Source;Target\na;b\n\f" TASKS "c,7,8,9\n", NULL, "a(1,2,3) b(4,5,6) c(7,8,9) a>b", NULL},
        {"digraph { b; a -> b; a -> b }\f" TASKS "\fname,from,to,time\nx,a,b,7\ny,a,b,8\nz,a,b,9\n",
         NULL, "b(4,5,6) a(1,2,3) a>b:7 a>b:8 a>b:9", "third:1: column 'name' is ignored"},
        {TASKS "\ftask,hw_time,pin,LUT<=9,after\nb,-,sw,2,a:7\n", NULL,
         "a(1,2,3) b(4,-,6 pin=sw LUT=2) a>b:7 LUT<=9", "second: it replaces 1 of the figures"},
        {"digraph { a -> b [time=7] }\f" TASKS "\ffrom,to,time\na,b,\n", NULL,
         "a(1,2,3) b(4,5,6) a>b:7", "blank in 1 row"},
        {"digraph { a [size=10] }\fBlock,fast,hw_cost\na,2,3\n",
         "map sw_time=size,task=Block,hw_time=fast; input_format dot", "a(10,2,3)", NULL},
        {"1\n0 0 0\n1 9 1 0\n2 0 1 1\n\fid,hw_time,hw_cost\n0,0,0\n1,2,3\n2,0,0\n", NULL,
         "1(9,2,3)", NULL},
        {"@GRAPH 0 {\n"
         "TASK a TYPE 0\n"
         "TASK b TYPE 0\n"
         "ARC x FROM a TO b TYPE 0\n"
         "}\n"
         "@COMMUN_QUANT 0 {\n"
         "0 8\n"
         "}\n"
         "\f" TASKS "\ffrom,to,time\na,b,7\n",
         NULL, "a(1,2,3) b(4,5,6) a>b:7", NULL},
        {"digraph { a [sw_time=1]; c [sw_time=8] }\ftask,hw_time,hw_cost\na,2,3\n", NULL,
         "a(1,2,3) c(8,-,-)", "first:1: no hw_time is given for 'c'"},
    };
    CHECK_CASES(cases);
}

static void faults_name_their_file(void **state) {
    (void)state;
    static const read_case cases[] = {
        {"digraph { filter }\ftask,sw_time\nfilter,1\nfliter,2\n", NULL,
         "format: second:3: unknown task 'fliter'; did you mean 'filter'?", NULL},
        {TASKS "\ffrom,to\na,B\n", NULL, "format: second:2: unknown task 'B'; did you mean", NULL},
        {"from,to\na,b\nb,lost\n\f" TASKS, NULL, "format: first:3: unknown task 'lost'", NULL},
        {TASKS "\ffrom,to\na,b\nb,a\n", NULL, "graph: second:...cycle", NULL},
        {"task,sw_time (ms)\na,1\n\ftask,hw_time (s),hw_cost\na,2,3\n", NULL,
         "second: times are in s here and in ms elsewhere", NULL},
    };
    CHECK_CASES(cases);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_fill_in_by_name),
        cmocka_unit_test(faults_name_their_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
