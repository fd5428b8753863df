/* Saving a file on POSIX systems: a temporary file beside it, then a rename. */
#include "format/write/write.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_LINKS = 40,
    MOST_ATTEMPTS = 10000,
    LINK_SIZE = 4096
};

/* The static functions return 0 or an errno value. */

static int write_all(int file, const char *data, size_t size) {
    while (size > 0) {
        ssize_t written = write(file, data, size);
        if (written == 0 || (written < 0 && errno != EINTR))
            return written ? errno : EIO;
        if (written > 0) {
            data += written;
            size -= (size_t)written;
        }
    }
    return 0;
}

/* A closed pipe and a limit on file size each raise a signal that would end the host program. */
static int write_without_signals(int file, const char *data, size_t size) {
    sigset_t blocked, before, pending;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGPIPE);
    sigaddset(&blocked, SIGXFSZ);
    pthread_sigmask(SIG_BLOCK, &blocked, &before);
    int cause = write_all(file, data, size), raised = cause == EPIPE ? SIGPIPE : SIGXFSZ;
    if (cause && !sigismember(&before, raised) && sigpending(&pending) == 0 &&
        sigismember(&pending, raised)) {
        sigdelset(&blocked, raised == SIGPIPE ? SIGXFSZ : SIGPIPE);
        sigwait(&blocked, &raised);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return cause;
}

static int close_after(int file, int cause) {
    return close(file) != 0 && !cause && errno != EINTR ? errno : cause;
}

static int write_directly(const char *path, int flags, const char *data, size_t size) {
    int file = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY | flags);
    return file < 0 ? errno : close_after(file, write_without_signals(file, data, size));
}

static size_t folder_size(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

/* Such a name stands for a stream that is already open, even if that leads to a regular file. */
static bool names_a_descriptor(const char *path) {
    return strncmp(path, "/dev/fd/", 8) == 0 || strncmp(path, "/proc/self/fd/", 14) == 0;
}

/* Unlike realpath(), this also follows a link whose target does not exist yet. */
static int follow_links(tsma_text *path) {
    for (int links = 0; links < MOST_LINKS; links++) {
        if (path->failed)
            return ENOMEM;
        char target[LINK_SIZE];
        ssize_t size = readlink(path->data, target, sizeof target);
        if (size <= 0 || names_a_descriptor(path->data))
            return 0;
        if (size == LINK_SIZE)
            return ENAMETOOLONG;
        path->size = target[0] == '/' ? 0 : folder_size(path->data);
        tsma_text_add_bytes(path, target, (size_t)size);
    }
    return ELOOP;
}

static int create_beside(const char *path, mode_t mode, tsma_text *name, int *file) {
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        name->size = 0;
        tsma_text_add_bytes(name, path, folder_size(path));
        tsma_text_printf(name, ".tsma-%ld-%d.tmp", (long)getpid(), attempt);
        if (name->failed)
            return ENOMEM;
        *file = open(name->data, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (*file >= 0 || errno != EEXIST)
            return *file < 0 ? errno : 0;
    }
    return EEXIST;
}

/* Only root may give a file away, and some file systems have no modes; neither stops a save. */
static void keep_permissions(int file, const struct stat *old) {
    mode_t mode = old->st_mode & 07777;
    if (fchown(file, old->st_uid, old->st_gid) != 0 && fchown(file, (uid_t)-1, old->st_gid) != 0)
        mode &= ~(mode_t)(S_ISUID | S_ISGID);
    (void)fchmod(file, mode);
}

/* `old` is NULL for a new file. */
static int replace(const char *path, const struct stat *old, const char *data, size_t size) {
    if (old && faccessat(AT_FDCWD, path, W_OK, AT_EACCESS) != 0)
        return errno;
    tsma_text name = {0};
    int file = -1, cause = create_beside(path, old ? 0600 : 0666, &name, &file);
    if (file >= 0) {
        cause = write_without_signals(file, data, size);
        if (old)
            keep_permissions(file, old);
        if (!cause && fsync(file) != 0 && errno != EINVAL && errno != ENOTSUP)
            cause = errno;
        cause = close_after(file, cause);
        if (!cause && rename(name.data, path) != 0)
            cause = errno;
        if (cause)
            unlink(name.data);
    }
    tsma_text_release(&name);
    return cause;
}

static int save(const char *path, const char *data, size_t size) {
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (!exists && errno != ENOENT)
        return errno;
    if (exists && !S_ISREG(old.st_mode))
        return write_directly(path, 0, data, size);
    tsma_text target = {0};
    tsma_text_add(&target, path);
    int cause = follow_links(&target);
    if (!cause)
        cause = names_a_descriptor(target.data)
                    ? write_directly(path, O_APPEND, data, size)
                    : replace(target.data, exists ? &old : NULL, data, size);
    tsma_text_release(&target);
    return cause;
}

/* strerror() follows the locale, and need not be safe on threads. */
static const char *describe(int cause) {
    static const struct {
        int cause;
        const char *text;
    } causes[] = {
        {ENOENT, "no such folder"},
        {ENOTDIR, "a part of the path is not a folder"},
        {EISDIR, "it is a folder"},
        {EACCES, "permission denied"},
        {EPERM, "permission denied"},
        {EROFS, "the file system is read-only"},
        {ENOSPC, "no space left on the device"},
        {EDQUOT, "the disk quota is used up"},
        {EFBIG, "the file would be too large"},
        {EPIPE, "the pipe was closed"},
        {ELOOP, "too many symbolic links"},
        {ENAMETOOLONG, "the name is too long"},
        {EMFILE, "too many open files"},
        {EBUSY, "it is in use"},
        {EIO, "input/output error"},
    };
    for (size_t i = 0; i < sizeof causes / sizeof *causes; i++)
        if (causes[i].cause == cause)
            return causes[i].text;
    return NULL;
}

tsma_status tsma_save_file(const char *path, const char *data, size_t size, tsma_error *error) {
    int cause = save(path, data, size);
    if (!cause)
        return TSMA_OK;
    if (cause == ENOMEM)
        return tsma_fail_memory(error);
    if (describe(cause))
        return TSMA_FAIL(error, TSMA_ERROR_FILE, "cannot write '%s': %s", path, describe(cause));
    return TSMA_FAIL(error, TSMA_ERROR_FILE, "cannot write '%s': system error %d", path, cause);
}
