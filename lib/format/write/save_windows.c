/* Saving a file on Windows: a temporary file beside it, then a replacement. */
#include "format/write/write.h"

#ifdef _WIN32

#include "base/memory.h"

#include <wchar.h>
#include <windows.h>

enum {
    PATH_ROOM = 32768 + 64, /* the longest path, and a temporary file's name */
    MOST_ATTEMPTS = 10000,
    CHUNK_SIZE = 1 << 24
};

/* The static functions return 0 or a system error code. */

static DWORD write_all(HANDLE file, const char *data, size_t size) {
    for (DWORD written; size > 0; data += written, size -= written) {
        if (!WriteFile(file, data, size < CHUNK_SIZE ? (DWORD)size : CHUNK_SIZE, &written, NULL))
            return GetLastError();
        if (written == 0)
            return ERROR_WRITE_FAULT;
    }
    return 0;
}

static DWORD create_beside(const wchar_t *path, wchar_t *name, HANDLE *file) {
    size_t folder = wcslen(path);
    while (folder > 0 && !wcschr(L"\\/:", path[folder - 1]))
        folder--;
    wmemcpy(name, path, folder);
    DWORD cause = ERROR_FILE_EXISTS;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && cause == ERROR_FILE_EXISTS; attempt++) {
        swprintf(name + folder, PATH_ROOM - folder, L".tsma-%lu-%d.tmp", GetCurrentThreadId(),
                 attempt);
        *file = CreateFileW(name, GENERIC_WRITE, 0, NULL, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, NULL);
        cause = *file == INVALID_HANDLE_VALUE ? GetLastError() : 0;
    }
    return cause;
}

/* ReplaceFileW keeps the old file's permissions, but can fail after it has removed that file. */
static DWORD move_into_place(const wchar_t *name, const wchar_t *path, bool exists) {
    if (exists && ReplaceFileW(path, name, NULL, REPLACEFILE_IGNORE_MERGE_ERRORS, NULL, NULL))
        return 0;
    return MoveFileExW(name, path, MOVEFILE_REPLACE_EXISTING) ? 0 : GetLastError();
}

static DWORD replace(const wchar_t *path, wchar_t *name, bool exists, const char *data,
                     size_t size) {
    HANDLE file;
    DWORD cause = create_beside(path, name, &file);
    if (cause)
        return cause;
    cause = write_all(file, data, size);
    if (!cause && !FlushFileBuffers(file))
        cause = GetLastError();
    CloseHandle(file);
    if (!cause)
        cause = move_into_place(name, path, exists);
    if (cause)
        DeleteFileW(name);
    return cause;
}

/* `path` and `spare` each have PATH_ROOM characters. */
static DWORD save(wchar_t *path, wchar_t *spare, const char *data, size_t size) {
    HANDLE old = CreateFileW(path, GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, NULL,
                             OPEN_EXISTING, 0, NULL);
    if (old == INVALID_HANDLE_VALUE) {
        DWORD cause = GetLastError();
        return cause == ERROR_FILE_NOT_FOUND ? replace(path, spare, false, data, size) : cause;
    }
    if (GetFileType(old) != FILE_TYPE_DISK) {
        DWORD cause = write_all(old, data, size);
        CloseHandle(old);
        return cause;
    }
    DWORD resolved = GetFinalPathNameByHandleW(old, spare, PATH_ROOM, 0);
    CloseHandle(old);
    if (resolved > 0 && resolved < PATH_ROOM)
        wmemcpy(path, spare, resolved + 1);
    return replace(path, spare, true, data, size);
}

static const char *describe(DWORD cause) {
    switch (cause) {
    case ERROR_PATH_NOT_FOUND:
        return "no such folder";
    case ERROR_ACCESS_DENIED:
    case ERROR_WRITE_PROTECT:
        return "permission denied";
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        return "no space left on the device";
    case ERROR_SHARING_VIOLATION:
        return "another program has it open";
    case ERROR_INVALID_NAME:
    case ERROR_NO_UNICODE_TRANSLATION:
        return "the name is not valid";
    default:
        return NULL;
    }
}

tsma_status tsma_save_file(const char *path, const char *data, size_t size, tsma_error *error) {
    tsma_arena arena = {0};
    wchar_t *wide;
    if (!TSMA_TAKE(&arena, wide, 2 * PATH_ROOM))
        return tsma_fail_memory(error);
    DWORD cause = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, PATH_ROOM - 64)
                      ? save(wide, wide + PATH_ROOM, data, size)
                      : GetLastError();
    tsma_arena_release(&arena);
    if (!cause)
        return TSMA_OK;
    if (describe(cause))
        return TSMA_FAIL(error, TSMA_ERROR_FILE, "cannot write '%s': %s", path, describe(cause));
    return TSMA_FAIL(error, TSMA_ERROR_FILE, "cannot write '%s': system error %lu", path, cause);
}

#endif
