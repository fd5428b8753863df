/* What differs between POSIX and Windows. */
#include "tool.h"

#include <signal.h>
#include <stdatomic.h>

static _Atomic(tsma_canceller *) interrupted;

#ifndef _WIN32

#include <sys/stat.h>
#include <unistd.h>

char **start_process(int *count, char **arguments) {
    (void)count;
    return arguments;
}

FILE *open_for_reading(const char *path) {
    return fopen(path, "rb");
}

bool is_terminal(FILE *stream) {
    return isatty(fileno(stream));
}

bool is_same_file(const char *first, const char *second) {
    struct stat a, b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && S_ISREG(a.st_mode) &&
           a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static void on_signal(int number) {
    (void)number;
    tsma_canceller_cancel(interrupted);
}

void route_interrupts(tsma_canceller *canceller) {
    struct sigaction action = {.sa_flags = SA_RESTART};
    action.sa_handler = canceller ? on_signal : SIG_DFL;
    sigemptyset(&action.sa_mask);
    if (canceller)
        interrupted = canceller;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

#else

#include <fcntl.h>
#include <io.h>
#include <stdlib.h>
#include <windows.h>

#include <shellapi.h>

enum {
    PATH_ROOM = 32768
};

static UINT console_page;
/* Windows runs the handler on a thread of its own, which must not outlast the canceller. */
static SRWLOCK routing = SRWLOCK_INIT;

static void restore_console(void) {
    SetConsoleOutputCP(console_page);
}

/* The arguments last as long as the process. */
char **start_process(int *count, char **arguments) {
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    console_page = GetConsoleOutputCP();
    if (console_page && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_console);
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), count);
    arguments = wide ? calloc((size_t)*count + 1, sizeof *arguments) : NULL;
    for (int i = 0; arguments && i < *count; i++) {
        int size = WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, NULL, 0, NULL, NULL);
        arguments[i] = malloc((size_t)size);
        if (!arguments[i])
            return NULL;
        WideCharToMultiByte(CP_UTF8, 0, wide[i], -1, arguments[i], size, NULL, NULL);
    }
    LocalFree(wide);
    return arguments;
}

FILE *open_for_reading(const char *path) {
    static wchar_t wide[PATH_ROOM];
    if (!MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, PATH_ROOM))
        wide[0] = L'\0';
    return _wfopen(wide, L"rb");
}

bool is_terminal(FILE *stream) {
    DWORD mode;
    return GetConsoleMode((HANDLE)_get_osfhandle(_fileno(stream)), &mode);
}

static bool identify(const char *path, BY_HANDLE_FILE_INFORMATION *identity) {
    FILE *file = open_for_reading(path);
    if (!file)
        return false;
    bool known = GetFileInformationByHandle((HANDLE)_get_osfhandle(_fileno(file)), identity);
    fclose(file);
    return known;
}

bool is_same_file(const char *first, const char *second) {
    BY_HANDLE_FILE_INFORMATION a, b;
    return identify(second, &b) && identify(first, &a) &&
           a.dwVolumeSerialNumber == b.dwVolumeSerialNumber &&
           a.nFileIndexHigh == b.nFileIndexHigh && a.nFileIndexLow == b.nFileIndexLow;
}

static BOOL WINAPI on_console_event(DWORD event) {
    AcquireSRWLockExclusive(&routing);
    bool handled = interrupted && (event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT);
    if (handled)
        tsma_canceller_cancel(interrupted);
    ReleaseSRWLockExclusive(&routing);
    return handled;
}

void route_interrupts(tsma_canceller *canceller) {
    AcquireSRWLockExclusive(&routing);
    interrupted = canceller;
    ReleaseSRWLockExclusive(&routing);
    SetConsoleCtrlHandler(on_console_event, canceller != NULL);
}

#endif
