#include "support/files.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "support/builtin.h"
#include "support/paths.h"

FileIdentity file_identity(const char *path)
{
    ByteView contents;
    if (builtin_find(path, &contents))
        return (FileIdentity){.kind = FILE_REGULAR, .size = contents.size};
    struct stat status;
    if (stat(path, &status) != 0)
        return (FileIdentity){.kind = FILE_MISSING};
    FileKind kind = S_ISDIR(status.st_mode)   ? FILE_FOLDER
                    : S_ISREG(status.st_mode) ? FILE_REGULAR
                                              : FILE_SPECIAL;
    return (FileIdentity){kind, status.st_dev, status.st_ino, (uint64_t)status.st_size};
}

bool identity_is_same(FileIdentity a, FileIdentity b)
{
    return a.serial && a.serial == b.serial && a.device == b.device;
}

FileKind file_kind(const char *path)
{
    return file_identity(path).kind;
}

bool file_is_same(const char *a, const char *b)
{
    FileIdentity first = file_identity(a);
    return first.serial && identity_is_same(first, file_identity(b));
}

char *file_real_path(const char *path)
{
    return realpath(path, NULL);
}

static bool fail_with_errno(Error *error, const char *action)
{
    return FAIL(error, "cannot %s: %s", action, strerror(errno));
}

static bool fail_too_large(Error *error, size_t limit)
{
    return FAIL(error, "the file is larger than the limit of %zu bytes", limit);
}

static bool read_descriptor(int file, size_t count, bool whole, Bytes *contents, Error *error)
{
    struct stat status;
    if (fstat(file, &status) != 0)
        return fail_with_errno(error, "read");
    if (S_ISDIR(status.st_mode))
        return FAIL(error, "this is a folder, not a file");
    if (whole && (uintmax_t)status.st_size > count)
        return fail_too_large(error, count);
    size_t wanted = whole ? count + 1 : count;
    bytes_reserve(contents, MIN_OF((size_t)status.st_size + 1, wanted));
    while (contents->size < wanted) {
        bytes_reserve(contents, 1);
        size_t room = MIN_OF(contents->capacity, wanted) - contents->size;
        ssize_t got = read(file, contents->data + contents->size, room);
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return fail_with_errno(error, "read");
        contents->size += (size_t)MAX_OF(got, 0);
        // No further call is needed to find the end of a file of known size.
        if (got > 0 && S_ISREG(status.st_mode) && contents->size == (size_t)status.st_size)
            break;
    }
    return contents->size <= count || fail_too_large(error, count);
}

static bool read_path(const char *path, size_t count, bool whole, Bytes *contents, Error *error)
{
    contents->size = 0;
    ByteView builtin;
    if (builtin_find(path, &builtin)) {
        bytes_append(contents, builtin.data, MIN_OF(builtin.size, count));
        return !whole || builtin.size <= count || fail_too_large(error, count);
    }
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (file < 0)
        return fail_with_errno(error, "open");
    bool ok = read_descriptor(file, count, whole, contents, error);
    close(file);
    return ok;
}

bool file_read(const char *path, size_t limit, Bytes *contents, Error *error)
{
    return read_path(path, limit, true, contents, error);
}

bool file_read_start(const char *path, size_t count, Bytes *contents, Error *error)
{
    return read_path(path, count, false, contents, error);
}

static bool write_all(int file, ByteView contents)
{
    while (contents.size) {
        ssize_t written = write(file, contents.data, contents.size);
        if (written < 0 && errno != EINTR)
            return false;
        contents = view_from(contents, (size_t)MAX_OF(written, 0));
    }
    return true;
}

static bool close_after(int file, bool ok)
{
    int cause = errno;
    bool closed = close(file) == 0;
    if (!ok)
        errno = cause;
    return ok && closed;
}

static bool fill_new_file(int file, ByteView contents, const struct stat *replaced)
{
    if (replaced)
        fchmod(file, replaced->st_mode & 0777);
    return write_all(file, contents);
}

// The file gets its name only once it is complete, so that even SIGKILL leaves no half of it.
static bool write_unnamed(const char *folder, const char *name, ByteView contents,
                          const struct stat *replaced)
{
#ifdef O_TMPFILE
    int file = open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (file < 0)
        return false;
    char handle[32];
    snprintf(handle, sizeof handle, "/proc/self/fd/%d", file);
    return close_after(file, fill_new_file(file, contents, replaced) &&
                                 linkat(AT_FDCWD, handle, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0);
#else
    return false;
#endif
}

static bool write_named(const char *name, ByteView contents, const struct stat *replaced)
{
    unlink(name);
    int file = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    return file >= 0 && close_after(file, fill_new_file(file, contents, replaced));
}

static bool replace_file(const char *path, ByteView contents, const struct stat *replaced,
                         Error *error)
{
    static atomic_uint serial;
    char *folder = path_folder(path);
    char *temporary = mem_format("%s/.kmcc-%ld-%u.tmp", folder, (long)getpid(), serial++);

    // A signal waits until the temporary name is gone again.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    bool ok = (write_unnamed(folder, temporary, contents, replaced) ||
               write_named(temporary, contents, replaced)) &&
              rename(temporary, path) == 0;
    if (!ok) {
        fail_with_errno(error, "write");
        unlink(temporary);
    }
    pthread_sigmask(SIG_SETMASK, &before, NULL);

    free(temporary);
    free(folder);
    return ok;
}

bool file_write(const char *path, ByteView contents, Error *error)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return replace_file(path, contents, NULL, error);
    if (S_ISDIR(status.st_mode))
        return FAIL(error, "cannot write: this is a folder");
    if (!S_ISREG(status.st_mode)) {
        // Renaming would replace /dev/null or a pipe with a plain file.
        int file = open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
        return (file >= 0 && close_after(file, write_all(file, contents))) ||
               fail_with_errno(error, "write");
    }
    // A symbolic link stays, and its target is replaced.
    char *real = file_real_path(path);
    bool ok = replace_file(real ? real : path, contents, &status, error);
    free(real);
    return ok;
}

bool file_write_if_changed(const char *path, ByteView contents, Error *error)
{
    Bytes old = {0};
    bool unchanged = file_kind(path) == FILE_REGULAR &&
                     file_read(path, contents.size, &old, error) &&
                     view_equals(bytes_view(&old), contents);
    bytes_free(&old);
    return unchanged || file_write(path, contents, error);
}

bool file_remove(const char *path)
{
    return remove(path) == 0;
}

bool folder_create(const char *path, Error *error)
{
    if (file_kind(path) == FILE_FOLDER)
        return true;
    char *parent = path_folder(path);
    bool ok = strcmp(parent, path) == 0 || folder_create(parent, error);
    free(parent);
    return ok && (mkdir(path, 0777) == 0 || (errno == EEXIST && file_kind(path) == FILE_FOLDER) ||
                  fail_with_errno(error, "create the folder"));
}

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

bool folder_list(const char *path, StringList *names)
{
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    size_t first = names->count;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            ARRAY_PUSH(*names, mem_string(entry->d_name));
    }
    closedir(folder);
    if (names->count > first)
        qsort(names->items + first, names->count - first, sizeof *names->items, compare_names);
    return true;
}
