/* Path relinking: flip by flip toward the best solution, looking out for one that beats it. */
#include "search/flip/operators.h"
#include "search/flip/room.h"

/* `solution` becomes the best point of the path, which stops one flip short of the guide. */
void tsma_flip_relink(tsma_job *job, tsma_solution *solution) {
    const tsma_problem *problem = job->problem;
    tsma_scorer *scorer = &job->scorer;
    tsma_flip_room *room = job->room;
    const tsma_solution *best = tsma_job_best(job);
    tsma_measure guide = best->measure;
    tsma_solution_copy(&room->current, solution, problem);
    /* A flip away from the guide is barred, so it is taken only if it beats the guide. */
    for (int32_t task = 0; task < problem->task_count; task++)
        room->barred[task] = solution->side[task] == best->side[task];

    for (int32_t left = tsma_distance(problem, solution, best); left > 1; left--) {
        double aspiration = tsma_score(scorer, &guide);
        int32_t flipped = tsma_flip_best(job, aspiration);
        if (flipped < 0)
            return;
        room->barred[flipped] = true;
        double score = tsma_score(scorer, &room->current.measure);
        if (score < tsma_score(scorer, &solution->measure))
            tsma_solution_copy(solution, &room->current, problem);
        if (score < aspiration)
            return;
    }
}
