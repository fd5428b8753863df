/* A case as the bounds see it. */
#ifndef TEST_BOUND_SUBJECT_H
#define TEST_BOUND_SUBJECT_H

#include "bound/bound.h"
#include "support/case.h"

typedef struct subject {
    tsma_graph *graph;
    tsma_problem problem;
} subject;

subject subject_of(const test_case *c);
void subject_release(subject *s);

/* Advances a prover in slices until it is idle or has done about `work`. Returns the work done. */
int64_t prove(tsma_prover *prover, tsma_ticks incumbent, int64_t slice, int64_t work);

/* Measures a solution anew, and fails the test unless its order is topological. */
tsma_measure measure_again(const tsma_problem *problem, const tsma_solution *solution);

#endif
