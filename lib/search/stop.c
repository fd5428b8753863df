/* When a run ends, and what its observer sees on the way. */
#include "base/clock.h"
#include "search/run.h"

/* Once nothing can be feasible, the nearest miss gets this many generations to come nearer. */
enum {
    HOPELESS_STALL = 8
};

static void halt(tsma_run *run, tsma_stop reason) {
    int running = TSMA_STOP_NONE;
    atomic_compare_exchange_strong(&run->halt, &running, (int)reason);
}

/* On the calling thread only. */
void tsma_run_fail(tsma_run *run, tsma_status status, const char *failure) {
    if (run->status == TSMA_OK) {
        run->status = status;
        run->failure = failure;
    }
    halt(run, TSMA_STOP_CALLBACK);
}

/* Where numbers were rounded, the bound stays short of the optimum by up to twice the error. */
static double closing_objective(const tsma_run *run) {
    if (!run->standing.has_bound)
        return -INFINITY;
    return (double)(run->standing.bound + 2 * tsma_goal_scale(run->problem)->error);
}

double tsma_run_good_enough(const tsma_run *run) {
    return fmax(run->target, closing_objective(run));
}

static bool is_news(const tsma_run *run, const tsma_standing *standing) {
    const tsma_measure *best = &standing->best->measure, *shown = &run->shown.measure;
    return best->violation < shown->violation || standing->bound > run->shown.bound ||
           (best->violation == shown->violation && best->objective < shown->objective);
}

static void show(tsma_run *run, const tsma_standing *standing, double now) {
    int reply = run->brief->observe(run->brief->context, standing);
    double after = tsma_clock_seconds();
    run->shown = (tsma_shown){standing->best->measure, standing->bound, after, after - now};
    if (reply < 0)
        tsma_run_fail(run, TSMA_ERROR_CALLBACK, "the progress callback failed");
    else if (reply > 0)
        halt(run, TSMA_STOP_CALLBACK);
}

/* News waits while showing it would take more than a tenth of the time. */
static void show_if_due(tsma_run *run, const tsma_standing *standing, double now) {
    const tsma_measure *best = &standing->best->measure, *shown = &run->shown.measure;
    double quiet = now - run->shown.at;
    bool worse = shown->violation < best->violation ||
                 (shown->violation == best->violation && shown->objective < best->objective);
    if (run->brief->observe && !run->halt && !worse &&
        (quiet >= run->options.progress_interval ||
         (is_news(run, standing) && quiet >= 10 * run->shown.took)))
        show(run, standing, now);
}

static double look_outside(tsma_run *run) {
    const tsma_canceller *canceller = run->brief->hooks->canceller;
    double now = tsma_clock_seconds();
    if (canceller && atomic_load(&canceller->cancelled))
        halt(run, TSMA_STOP_CANCELLED);
    if (now - run->brief->began >= run->options.time_limit)
        halt(run, TSMA_STOP_TIME_LIMIT);
    return now;
}

bool tsma_run_poll(void *context) {
    tsma_berth *berth = context;
    tsma_run *run = berth->run;
    double now = look_outside(run);
    if (berth->on_calling_thread && run->brief->observe) {
        tsma_standing standing = run->standing;
        standing.best = tsma_job_best(&berth->job);
        /* With several jobs in a batch, their work is known only at its end. */
        if (run->options.offspring == 1 && !run->proving)
            standing.work += berth->job.meter.spent;
        show_if_due(run, &standing, now);
    }
    return run->halt || berth->job.scorer.failure || berth->number > run->decisive;
}

static tsma_stop reason_to_stop(const tsma_run *run) {
    const tsma_standing *standing = &run->standing;
    const tsma_measure *best = &run->best->measure;
    const tsma_population *population = &run->population;
    double stall = (double)(standing->generations - run->last_improvement);
    bool hopeless = standing->has_bound && standing->bound == TSMA_UNLIMITED;
    if (best->violation == 0 && best->objective <= closing_objective(run))
        return TSMA_STOP_FINISHED;
    if (best->violation == 0 && best->objective <= run->target)
        return TSMA_STOP_TARGET;
    if (run->halt)
        return (tsma_stop)run->halt;
    if ((double)standing->work >= run->options.work_limit * TSMA_WORK_UNIT)
        return TSMA_STOP_WORK_LIMIT;
    if (population->count == 0 || population->count < population->capacity)
        return TSMA_STOP_NONE;
    if ((double)standing->generations >= run->options.generations)
        return TSMA_STOP_GENERATIONS;
    if (hopeless && stall >= HOPELESS_STALL)
        return TSMA_STOP_FINISHED;
    return stall >= run->options.stall_generations ? TSMA_STOP_STALL : TSMA_STOP_NONE;
}

bool tsma_run_should_stop(tsma_run *run) {
    if (run->scorer.failure)
        tsma_run_fail(run, TSMA_ERROR_CALLBACK, run->scorer.failure);
    run->standing.stop = TSMA_STOP_NONE;
    show_if_due(run, &run->standing, look_outside(run));
    run->standing.stop = reason_to_stop(run);
    return run->standing.stop != TSMA_STOP_NONE;
}

void tsma_run_report_last(tsma_run *run) {
    if (run->brief->observe && run->status == TSMA_OK && run->halt != TSMA_STOP_CALLBACK &&
        is_news(run, &run->standing))
        show(run, &run->standing, tsma_clock_seconds());
}
