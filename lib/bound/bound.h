/* Lower bounds and proofs.
 *
 * A bound is in the goal's ticks, and holds for every schedule and for the numbers as the user
 * gave them: rounding (see tsma_scale) is already allowed for. TSMA_UNLIMITED is a proof that
 * nothing is feasible. */
#ifndef TSMA_BOUND_BOUND_H
#define TSMA_BOUND_BOUND_H

#include "base/meter.h"
#include "model/solution.h"

/* A bound from a few passes over the graph. False if memory runs out. */
bool tsma_quick_bound(const tsma_problem *problem, tsma_ticks *bound);

/* Writes what makes a problem impossible, if it has a plain cause such as its critical path, its
 * pinned load or a resource; otherwise an empty string. False if memory runs out. */
bool tsma_explain_impossible(const tsma_problem *problem, char *text, size_t size);

/* A proof that is worked on in slices. What it does depends only on the calls that it gets. */
typedef struct tsma_prover tsma_prover;

/* Cheap: the work starts in tsma_prover_advance(). NULL if memory runs out. */
tsma_prover *tsma_prover_create(const tsma_problem *problem);
void tsma_prover_destroy(tsma_prover *prover);

/* Takes one step at least, and otherwise stays within the meter's quota; see pace.h. `incumbent` is
 * the best feasible objective known, or TSMA_UNLIMITED. False if memory runs out. */
bool tsma_prover_advance(tsma_prover *prover, tsma_ticks incumbent, tsma_meter *meter);
/* True once more work would not raise the bound. */
bool tsma_prover_idle(const tsma_prover *prover);
/* Never falls. */
tsma_ticks tsma_prover_bound(const tsma_prover *prover);

/* By task: the side that it has in every solution that beats the incumbent, or TSMA_SIDE_ANY. NULL
 * while nothing is known. */
const uint8_t *tsma_prover_fixed(const tsma_prover *prover);
/* The best feasible solution that the prover came across, with its measure; or NULL. */
const tsma_solution *tsma_prover_solution(const tsma_prover *prover);
/* Sides that the last slice found promising, such as a rounded relaxation; or NULL. */
const uint8_t *tsma_prover_suggestion(const tsma_prover *prover);

#endif
