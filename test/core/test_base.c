/* Sorting, UTF-8, messages and worker threads. */
#include "core/core.h"

#include "base/error.h"
#include "base/sort.h"
#include "base/utf8.h"
#include "base/workers.h"

enum {
    MOST_ITEMS = 700,
    MOST_JOBS = 40
};

static int compare_keyed(const void *left, const void *right) {
    const tsma_keyed *a = left, *b = right;
    return a->key != b->key ? (a->key < b->key ? -1 : 1) : a->index - b->index;
}

static void test_sort_and_heap_agree_with_qsort(void **state) {
    (void)state;
    tsma_keyed items[MOST_ITEMS], scratch[MOST_ITEMS], expected[MOST_ITEMS], room[MOST_ITEMS];
    uint64_t stream = 1;
    for (int32_t count = 0; count < MOST_ITEMS; count += 1 + count / 8) {
        tsma_heap heap = {room, 0};
        for (int32_t i = 0; i < count; i++) {
            int64_t key = case_draw(&stream, -50, 50) * ((int64_t)1 << (count % 57));
            expected[i] = items[i] = (tsma_keyed){key, i};
            tsma_heap_push(&heap, key, i);
        }
        qsort(expected, (size_t)count, sizeof *expected, compare_keyed);
        tsma_sort(items, scratch, count);
        for (int32_t i = 0; i < count; i++) {
            assert_int_equal(items[i].index, expected[i].index);
            assert_int_equal(tsma_heap_pop(&heap).index, expected[i].index);
        }
    }
}

static void test_keys_order_as_doubles_do(void **state) {
    (void)state;
    static const double rising[] = {-INFINITY, -2, -1e-320, 0, 1e-320, 1, 1.5, INFINITY};
    for (size_t i = 1; i < COUNT(rising); i++)
        assert_true(tsma_key_of(rising[i - 1]) < tsma_key_of(rising[i]));
    assert_true(tsma_key_of(-0.0) == tsma_key_of(0));
}

static void test_utf8(void **state) {
    (void)state;
    static const char *const good = "a\xC3\xA9\xE2\x82\xAC\xF4\x8F\xBF\xBF";
    /* A stray tail, a cut, two overlong forms, a surrogate, and past the last code point. */
    static const char *const bad[] = {"ok\x80",         "ok\xE2\x82",     "ok\xC0\xAF",
                                      "ok\xE0\x9F\xBF", "ok\xED\xA0\x80", "ok\xF4\x90\x80\x80"};
    assert_int_equal(tsma_utf8_valid_prefix(good, strlen(good)), strlen(good));
    for (size_t i = 0; i < COUNT(bad); i++)
        assert_int_equal(tsma_utf8_valid_prefix(bad[i], strlen(bad[i])), 2);
}

static void test_a_long_message_is_cut_to_utf8(void **state) {
    (void)state;
    tsma_error error;
    tsma_error_set(&error, "\xFF");
    for (int i = 0; i < 2000; i++)
        tsma_error_append(&error, "\xE2\x82\xAC");
    tsma_error_prepend(&error, "line %d: ", 10);
    size_t size = strlen(error.message);
    assert_int_equal(size, sizeof error.message - 1);
    assert_int_equal(tsma_utf8_valid_prefix(error.message, size), size);
    assert_memory_equal(error.message, "line 10: ?\xE2\x82\xAC", 13);
}

typedef struct ledger {
    int runs[MOST_JOBS], worker[MOST_JOBS];
} ledger;

static void note_job(void *context, int job, int worker) {
    ledger *notes = context;
    notes->runs[job]++;
    notes->worker[job] = worker;
}

static void test_each_job_runs_once(void **state) {
    (void)state;
    for (int threads = 1; threads <= 4; threads++) {
        tsma_workers *workers = tsma_workers_create(threads);
        for (int count = 0; count <= MOST_JOBS; count++) {
            ledger notes = {{0}, {0}};
            tsma_workers_run(workers, count, note_job, &notes);
            for (int job = 0; job < MOST_JOBS; job++) {
                assert_int_equal(notes.runs[job], job < count);
                assert_in_range(notes.worker[job], 0, threads - 1);
            }
        }
        tsma_workers_destroy(workers);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(test_sort_and_heap_agree_with_qsort),
        cmocka_unit_test(test_keys_order_as_doubles_do),
        cmocka_unit_test(test_utf8),
        cmocka_unit_test(test_a_long_message_is_cut_to_utf8),
        cmocka_unit_test(test_each_job_runs_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
