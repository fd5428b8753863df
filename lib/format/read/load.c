/* Reading a file's bytes. */
#include "format/read/input.h"

#include "base/memory.h"

#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>

#ifdef _WIN32
#include <windows.h>

/* fopen() would take the path in the system's code page. */
static FILE *open_file(const char *path) {
    wchar_t wide[4096];
    if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide,
                             sizeof wide / sizeof *wide))
        return fopen(path, "rb");
    return _wfopen(wide, L"rbN");
}
#else
/* "e": a child process that another thread starts does not inherit the file. */
static FILE *open_file(const char *path) {
    return fopen(path, "rbe");
}
#endif

/* strerror() follows the locale, and need not be thread-safe. */
static tsma_status fail_to_read(const char *path, int cause, tsma_error *error) {
    if (cause == ENOMEM)
        return tsma_fail_memory(error);
    tsma_error_set(error, "cannot read '%s': ", path);
    if (cause == ENOENT || cause == ENOTDIR)
        tsma_error_append(error, "no such file");
    else if (cause == EACCES || cause == EPERM)
        tsma_error_append(error, "permission denied");
    else if (cause == EISDIR)
        tsma_error_append(error, "it is a folder");
    else
        tsma_error_append(error, "system error %d", cause);
    return TSMA_ERROR_FILE;
}

static tsma_status read_all(FILE *file, const char *path, char **data, size_t *size,
                            tsma_error *error) {
    struct stat facts;
    bool sized = fstat(fileno(file), &facts) == 0 && S_ISREG(facts.st_mode);
    /* A byte more than there is, so that one read finds the end. A pipe has no size. */
    uint64_t wanted = sized ? (uint64_t)facts.st_size + 1 : 65536;
    for (size_t capacity = 0; wanted <= (uint64_t)TSMA_MAX_INPUT_BYTES + 1; wanted = *size + 1) {
        if (!tsma_reserve(data, &capacity, (size_t)wanted, 1))
            return tsma_fail_memory(error);
        size_t room = capacity > TSMA_MAX_INPUT_BYTES ? (size_t)TSMA_MAX_INPUT_BYTES + 1 : capacity;
        *size += fread(*data + *size, 1, room - *size, file);
        if (*size < room)
            return ferror(file) ? fail_to_read(path, errno, error) : TSMA_OK;
    }
    return TSMA_FAIL(error, TSMA_ERROR_LIMIT, "%s: the file is larger than the limit of 1 GiB",
                     path);
}

tsma_status tsma_load_file(const char *path, char **data, size_t *size, tsma_error *error) {
    *data = NULL;
    *size = 0;
    FILE *file = open_file(path);
    if (!file)
        return fail_to_read(path, errno, error);
    setvbuf(file, NULL, _IONBF, 0);
    tsma_status status = read_all(file, path, data, size, error);
    fclose(file);
    return status;
}
