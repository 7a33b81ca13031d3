#include "uploader/system.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <sys/stat.h>
#include <time.h>

enum { MS_PER_SECOND = 1000, NS_PER_MS = 1000 * 1000 };

uint64_t system_milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * MS_PER_SECOND + (uint64_t)now.tv_nsec / NS_PER_MS;
}

void system_sleep(unsigned milliseconds)
{
    struct timespec left = {milliseconds / MS_PER_SECOND,
                            (long)(milliseconds % MS_PER_SECOND) * NS_PER_MS};
    while (nanosleep(&left, &left) != 0 && errno == EINTR)
        continue;
}

static sigset_t ending_signals(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    // A held signal is noted even if it is ignored, which would defeat nohup.
    struct sigaction hangup;
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
        sigaddset(&signals, SIGHUP);
    return signals;
}

void system_hold_signals(void)
{
    sigset_t signals = ending_signals();
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
}

bool system_is_asked_to_end(void)
{
    sigset_t pending;
    return sigpending(&pending) == 0 &&
           (sigismember(&pending, SIGINT) || sigismember(&pending, SIGTERM) ||
            sigismember(&pending, SIGHUP));
}

void system_release_signals(void)
{
    sigset_t signals = ending_signals();
    pthread_sigmask(SIG_UNBLOCK, &signals, NULL);
}

char *system_cache_folder(void)
{
    // The XDG specification says to ignore a relative path.
    const char *folder = getenv("XDG_CACHE_HOME");
    if (folder && folder[0] == '/')
        return mem_string(folder);
    const char *home = getenv("HOME");
    return home && *home ? mem_format("%s/.cache", home) : NULL;
}

uint64_t system_file_time(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return 0;
    return (uint64_t)status.st_mtim.tv_sec * MS_PER_SECOND * NS_PER_MS +
           (uint64_t)status.st_mtim.tv_nsec;
}

const char *system_device_root(void)
{
    const char *root = getenv("KMCC_DEVICE_ROOT");
    return root ? root : "";
}
