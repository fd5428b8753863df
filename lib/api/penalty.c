/* The penalty handle. */
#include "api/config.h"

#include "base/memory.h"

#include <stdlib.h>

struct tsma_penalty {
    tsma_penalty_kind kind;
    bool has_weight;
    double weight;
    tsma_penalty_fn function;
    void *user;
};

const char *tsma_penalty_kind_name(tsma_penalty_kind kind) {
    static const char *const names[] = {"adaptive", "exact", "quadratic", "custom"};
    return (unsigned)kind <= TSMA_PENALTY_CUSTOM ? names[kind] : "invalid";
}

tsma_penalty *tsma_penalty_create(tsma_penalty_kind kind) {
    if ((unsigned)kind > TSMA_PENALTY_CUSTOM)
        return NULL;
    return tsma_penalty_copy(&(tsma_penalty){.kind = kind});
}

tsma_penalty *tsma_penalty_copy(const tsma_penalty *penalty) {
    return penalty ? tsma_duplicate(penalty, sizeof *penalty) : NULL;
}

void tsma_penalty_destroy(tsma_penalty *penalty) {
    free(penalty);
}

static tsma_status fail_kind(const tsma_penalty *penalty, const char *what, tsma_error *error) {
    return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "the %s penalty takes no %s",
                     tsma_penalty_kind_name(penalty->kind), what);
}

tsma_status tsma_penalty_set_weight(tsma_penalty *penalty, double weight, tsma_error *error) {
    TSMA_REQUIRE(penalty, error);
    if (penalty->kind != TSMA_PENALTY_EXACT && penalty->kind != TSMA_PENALTY_QUADRATIC)
        return fail_kind(penalty, "weight", error);
    TSMA_TRY(tsma_check_amount(weight, "the weight", error));
    double greatest = tsma_option_maximum(tsma_option_find("penalty_weight"));
    if (weight > greatest)
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "the weight is over %s",
                         tsma_number(greatest).text);
    penalty->has_weight = true;
    penalty->weight = weight;
    return TSMA_OK;
}

tsma_status tsma_penalty_set_function(tsma_penalty *penalty, tsma_penalty_fn function, void *user,
                                      tsma_error *error) {
    TSMA_REQUIRE(penalty, error);
    TSMA_REQUIRE(function, error);
    if (penalty->kind != TSMA_PENALTY_CUSTOM)
        return fail_kind(penalty, "function", error);
    penalty->function = function;
    penalty->user = user;
    return TSMA_OK;
}

tsma_status tsma_config_set_penalty(tsma_config *config, const tsma_penalty *penalty,
                                    tsma_error *error) {
    static const tsma_penalty adaptive = {.kind = TSMA_PENALTY_ADAPTIVE};
    TSMA_REQUIRE(config, error);
    if (!penalty)
        penalty = &adaptive;
    if (penalty->kind == TSMA_PENALTY_CUSTOM && !penalty->function)
        return TSMA_FAIL(error, TSMA_ERROR_ARGUMENT, "the custom penalty has no function yet");
    if (penalty->has_weight)
        TSMA_TRY(tsma_config_set_number(config, "penalty_weight", penalty->weight, error));
    config->hooks.penalty = penalty->function;
    config->hooks.penalty_user = penalty->user;
    return tsma_config_set_text(config, "penalty", tsma_penalty_kind_name(penalty->kind), error);
}
