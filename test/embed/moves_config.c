/* Moves that set options, schedulers, penalties and callbacks. */
#include "embed/digest.h"
#include "embed/player.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static tsma_config *pick_config(player *p) {
    tsma_config *config = PICK(p, p->configs);
    p->wrong |= !config;
    return config;
}

static tsma_status new_config(player *p) {
    const tsma_config *model = below(p, 2) ? PICK(p, p->configs) : NULL;
    tsma_config *config = rarely(p) ? NULL : model ? tsma_config_copy(model) : tsma_config_create();
    assert_true(!model || !config || digest_config(config) == digest_config(model));
    KEEP(p, configs, config, tsma_config_destroy);
    return TSMA_OK;
}

static tsma_status set_number(player *p) {
    tsma_config *config = pick_config(p);
    size_t option = (size_t)below(p, tsma_option_count() + 1);
    const char *name = tsma_option_name(option);
    tsma_type type = tsma_option_type(option);
    bool wrong_so_far = p->wrong;
    double value = pick_amount(p);
    p->wrong = wrong_so_far || type == TSMA_TYPE_CHOICE || type == TSMA_TYPE_TEXT ||
               !(value >= tsma_option_minimum(option) && value <= tsma_option_maximum(option)) ||
               (type != TSMA_TYPE_NUMBER && value != floor(value));
    tsma_status status = tsma_config_set_number(config, name, value, p->error);
    assert_true(status || tsma_config_number(config, name) == value);
    return status;
}

static tsma_status set_choice(player *p) {
    tsma_config *config = pick_config(p);
    size_t option;
    do
        option = (size_t)below(p, tsma_option_count());
    while (tsma_option_type(option) != TSMA_TYPE_CHOICE);
    const char *choices = tsma_option_choices(option), *name = tsma_option_name(option);
    const char *start = choices + below(p, strlen(choices));
    while (start > choices && start[-1] != '|')
        start--;
    char word[64];
    (void)snprintf(word, sizeof word, "%.*s", (int)strcspn(start, "|"), start);
    tsma_status status = tsma_config_set_text(config, name, word, p->error);
    assert_true(status || strcmp(tsma_config_text(config, name), word) == 0);
    return status;
}

static tsma_status set_text(player *p) {
    static const char *const texts[] = {NULL,    "",     "on",    "auto", "none", "3",  "1e999",
                                        "t0=sw", "t1=2", "t0=,=", "0,5",  "\xFF", "nan"};
    tsma_config *config = pick_config(p);
    const char *name = tsma_option_name((size_t)below(p, tsma_option_count()));
    /* An option's own text is always accepted, even in the very memory that it replaces. */
    p->unclear = below(p, 4) != 0;
    const char *text = p->unclear ? PICK(p, texts) : tsma_config_text(config, name);
    return tsma_config_set_text(config, name, text, p->error);
}

static tsma_status ask(player *p) {
    static const char *const questions[] = {"deadline", "slack", "budget"};
    tsma_config *config = PICK(p, p->configs);
    for (size_t i = 0; i < COUNT(questions); i++)
        tsma_config_set_text(config, questions[i], NULL, NULL);
    const char *question = PICK(p, questions);
    tsma_config_set_number(config, question, below(p, 5) * (*question == 's' ? 0.25 : 12.5), NULL);
    return TSMA_OK;
}

static tsma_status use_scheduler(player *p) {
    tsma_scheduler *scheduler = PICK(p, p->schedulers);
    switch (below(p, 4)) {
    case 0:
        scheduler = rarely(p) ? tsma_scheduler_copy(scheduler)
                              : tsma_scheduler_create((tsma_scheduler_kind)below(p, 6));
        KEEP(p, schedulers, scheduler, tsma_scheduler_destroy);
        return TSMA_OK;
    case 1:
        return tsma_config_set_scheduler(pick_config(p), scheduler, p->error);
    default:
        p->unclear = true;
        double priorities[] = {3, -1, 1e300, 0, 0, 2, 7, rarely(p) ? NAN : 1};
        size_t count = tsma_graph_task_count(PICK(p, p->graphs)) % (COUNT(priorities) + 1);
        return tsma_scheduler_set_priorities(scheduler, priorities, count, p->error);
    }
}

static int score(double objective, double violation, double best, double *value, void *user) {
    (void)best, (void)user;
    *value = objective + violation;
    return 0;
}

static tsma_status use_penalty(player *p) {
    tsma_penalty *penalty = PICK(p, p->penalties);
    p->unclear = true;
    switch (below(p, 4)) {
    case 0:
        penalty = rarely(p) ? tsma_penalty_copy(penalty)
                            : tsma_penalty_create((tsma_penalty_kind)below(p, 5));
        KEEP(p, penalties, penalty, tsma_penalty_destroy);
        return TSMA_OK;
    case 1:
        return tsma_penalty_set_weight(penalty, pick_amount(p), p->error);
    case 2:
        return tsma_penalty_set_function(penalty, rarely(p) ? NULL : score, NULL, p->error);
    default:
        return tsma_config_set_penalty(pick_config(p), penalty, p->error);
    }
}

static int count_hardware(const tsma_candidate *candidate, double *fitness, void *user) {
    (void)user;
    *fitness = -3;
    for (size_t task = 0; task <= tsma_candidate_task_count(candidate); task++)
        *fitness += tsma_candidate_task_side(candidate, task) == TSMA_SIDE_HARDWARE;
    return 0;
}

static int copy_best(const tsma_result *best, void *user) {
    (void)user;
    tsma_result *copy = tsma_result_copy(best);
    int code = copy && digest_result(copy) != digest_result(best) ? -1 : 0;
    tsma_result_destroy(copy);
    return code;
}

static tsma_status set_hook(player *p) {
    tsma_config *config = pick_config(p);
    bool on = below(p, 2);
    switch (below(p, 4)) {
    case 0:
        return tsma_config_set_fitness(config, on ? count_hardware : NULL, NULL, p->error);
    case 1:
        return tsma_config_set_progress(config, on ? copy_best : NULL, NULL, p->error);
    case 2:
        return tsma_config_set_start(config, on ? PICK(p, p->partitions) : NULL, p->error);
    default:
        (below(p, 2) ? tsma_canceller_cancel : tsma_canceller_reset)(p->canceller);
        return tsma_config_set_canceller(config, on ? p->canceller : NULL, p->error);
    }
}

const move config_moves[] = {
    MOVE(new_config, 2),  MOVE(set_number, 10), MOVE(set_choice, 4),
    MOVE(set_text, 4),    MOVE(ask, 5),         MOVE(use_scheduler, 4),
    MOVE(use_penalty, 4), MOVE(set_hook, 4),    {NULL, NULL, 0},
};
