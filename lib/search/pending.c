/* Lets the frame link until its methods exist. */
#include "search/run.h"

#define WEAK __attribute__((weak))
WEAK bool tsma_quick_bound(const tsma_problem *p, tsma_ticks *b) {
    (void)p;
    *b = 0;
    return true;
}
WEAK bool tsma_explain_impossible(const tsma_problem *p, char *t, size_t s) {
    (void)p, (void)s;
    *t = 0;
    return true;
}
WEAK tsma_prover *tsma_prover_create(const tsma_problem *p) {
    return (void *)p;
}
WEAK void tsma_prover_destroy(tsma_prover *p) {
    (void)p;
}
WEAK bool tsma_prover_advance(tsma_prover *p, tsma_ticks i, tsma_meter *m) {
    (void)p, (void)i, (void)m;
    return true;
}
WEAK bool tsma_prover_idle(const tsma_prover *p) {
    return p;
}
WEAK tsma_ticks tsma_prover_bound(const tsma_prover *p) {
    return !p;
}
WEAK const uint8_t *tsma_prover_fixed(const tsma_prover *p) {
    (void)p;
    return NULL;
}
WEAK const tsma_solution *tsma_prover_solution(const tsma_prover *p) {
    (void)p;
    return NULL;
}
WEAK const uint8_t *tsma_prover_suggestion(const tsma_prover *p) {
    (void)p;
    return NULL;
}
