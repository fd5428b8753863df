/* Saving files, in a scratch folder that each test must leave without strays. */
#include "samples.h"

#include "format/write/write.h"

#include <dirent.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MORE_THAN_A_PIPE_HOLDS = 1 << 21
};

static char folder[32];
static tsma_error error;

static int enter_folder(void **state) {
    (void)state;
    snprintf(folder, sizeof folder, "tsma-files-XXXXXX");
    return !mkdtemp(folder) || chdir(folder) != 0;
}

static int leave_folder(void **state) {
    (void)state;
    DIR *entries = opendir(".");
    if (!entries)
        return 1;
    for (struct dirent *entry; (entry = readdir(entries));)
        if (entry->d_name[0] != '.')
            remove(entry->d_name);
    closedir(entries);
    return chdir("..") != 0 || rmdir(folder) != 0;
}

static tsma_status save(const char *path, const char *text) {
    return tsma_save_file(path, text, strlen(text), &error);
}

static void assert_reads(int file, const char *expected) {
    char content[64] = "";
    assert_int_equal(read(file, content, sizeof content - 1), strlen(expected));
    assert_string_equal(content, expected);
    close(file);
}

static void assert_holds(const char *path, const char *expected) {
    assert_reads(open(path, O_RDONLY), expected);
}

static void assert_refused(const char *path, const char *cause) {
    assert_int_equal(save(path, "new text"), TSMA_ERROR_FILE);
    assert_has(error.message, path);
    assert_has(error.message, cause);
}

static mode_t mode_of(const char *path) {
    struct stat facts;
    assert_int_equal(lstat(path, &facts), 0);
    return facts.st_mode;
}

static void the_extension_or_the_caller_picks_the_format(void **state) {
    (void)state;
    tsma_graph *graph = tsma_graph_create();
    ASSERT_OK(tsma_graph_write_file(graph, NULL, "a.b.GV", NULL));
    assert_holds("a.b.GV", "digraph tasks {\n}\n");
    ASSERT_OK(tsma_graph_write_file(graph, "csv", "a.dot", NULL));
    assert_holds("a.dot", "task,sw_time,hw_time,hw_cost,after\n");
    tsma_graph_destroy(graph);
}

static void permissions_are_kept(void **state) {
    (void)state;
    mode_t mask = umask(027);
    ASSERT_OK(save("file", "a longer text"));
    assert_int_equal(mode_of("file") & 0777, 0640);
    assert_int_equal(chmod("file", 0606), 0);
    ASSERT_OK(save("file", "short"));
    assert_int_equal(mode_of("file") & 0777, 0606);
    assert_holds("file", "short");
    umask(mask);
}

static void links_are_followed(void **state) {
    (void)state;
    assert_int_equal(mkdir("inner", 0700), 0);
    assert_int_equal(symlink("../target", "inner/link") | symlink("inner/link", "link"), 0);
    ASSERT_OK(save("link", "created"));
    ASSERT_OK(save("link", "replaced"));
    assert_true(S_ISLNK(mode_of("link")) && S_ISLNK(mode_of("inner/link")));
    assert_holds("target", "replaced");
    assert_int_equal(unlink("inner/link"), 0);
}

static void bad_paths_are_explained(void **state) {
    (void)state;
    assert_int_equal(mkdir("inner", 0700) | symlink("loop", "loop"), 0);
    ASSERT_OK(save("file", "old"));
    assert_refused("absent/file", "no such folder");
    assert_refused("inner", "it is a folder");
    assert_refused("file/file", "not a folder");
    assert_refused("loop", "too many symbolic links");
    assert_int_equal(chmod("file", 0444), 0);
    if (geteuid() != 0)
        assert_refused("file", "permission denied");
    assert_holds("file", "old");
}

/* A limit on file size stands in for a full disk. */
static void a_failed_write_keeps_the_old_file(void **state) {
    (void)state;
    ASSERT_OK(save("file", "old"));
    struct rlimit before;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &before), 0);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, before.rlim_max}), 0);
    tsma_status replacing = save("file", "too long"), creating = save("other", "too long");
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &before), 0);
    assert_int_equal(replacing, TSMA_ERROR_FILE);
    assert_int_equal(creating, TSMA_ERROR_FILE);
    assert_has(error.message, "too large");
    assert_holds("file", "old");
    assert_int_not_equal(access("other", F_OK), 0);
}

static void a_pipe_is_written_directly(void **state) {
    (void)state;
    assert_int_equal(mkfifo("pipe", 0600), 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    ASSERT_OK(save("pipe", "through"));
    assert_reads(reader, "through");
    assert_true(S_ISFIFO(mode_of("pipe")));
}

static void *hang_up(void *path) {
    close(open(path, O_RDONLY));
    return NULL;
}

static void a_closed_pipe_is_an_error_and_no_signal(void **state) {
    (void)state;
    static char data[MORE_THAN_A_PIPE_HOLDS], path[] = "pipe";
    pthread_t reader;
    assert_int_equal(mkfifo(path, 0600), 0);
    assert_int_equal(pthread_create(&reader, NULL, hang_up, path), 0);
    assert_int_equal(tsma_save_file(path, data, sizeof data, &error), TSMA_ERROR_FILE);
    assert_has(error.message, "the pipe was closed");
    pthread_join(reader, NULL);
}

static void an_open_stream_is_added_to(void **state) {
    (void)state;
    ASSERT_OK(save("log", "first "));
    int stream = open("log", O_WRONLY | O_APPEND);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", stream);
    ASSERT_OK(save(path, "second"));
    close(stream);
    assert_holds("log", "first second");
}

#define IN_FOLDER(test) cmocka_unit_test_setup_teardown(test, enter_folder, leave_folder)

int main(void) {
    const struct CMUnitTest tests[] = {
        IN_FOLDER(the_extension_or_the_caller_picks_the_format),
        IN_FOLDER(permissions_are_kept),
        IN_FOLDER(links_are_followed),
        IN_FOLDER(bad_paths_are_explained),
        IN_FOLDER(a_failed_write_keeps_the_old_file),
        IN_FOLDER(a_pipe_is_written_directly),
        IN_FOLDER(a_closed_pipe_is_an_error_and_no_signal),
        IN_FOLDER(an_open_stream_is_added_to),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
