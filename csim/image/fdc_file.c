/* Reads and safely replaces whole files. */
#if defined(__unix__) || defined(__APPLE__)
#define HAS_POSIX
#undef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700 /* NOLINT(bugprone-reserved-identifier) */
#endif

#include "image/fdc_file.h"

#include "base/fdc_message.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <windows.h>

/* Microsoft's older C library has no mode "x". */
static FILE *create_new(const char *path)
{
    const int handle = _open(path, _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IWRITE);
    FILE *file = handle < 0 ? NULL : _fdopen(handle, "wb");

    if (handle >= 0 && !file) {
        _close(handle);
        remove(path);
    }
    return file;
}

/* Here rename() refuses to replace a file. */
static bool move_over(const char *from, const char *to)
{
    if (MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH))
        return true;
    const DWORD error = GetLastError();
    errno = error == ERROR_ACCESS_DENIED || error == ERROR_SHARING_VIOLATION ? EACCES : EIO;
    return false;
}
#else
static FILE *create_new(const char *path)
{
    return fopen(path, "wbx");
}

static bool move_over(const char *from, const char *to)
{
    return rename(from, to) == 0;
}
#endif

#if defined(HAS_POSIX) || defined(__MINGW32__)
#include <dirent.h>

bool fdc_folder_read(const char *path, fdc_bytes_t *names)
{
    DIR *folder = opendir(path);

    for (const struct dirent *entry = NULL; folder && (entry = readdir(folder));)
        fdc_bytes_append(names, entry->d_name, strlen(entry->d_name) + 1);
    return folder && closedir(folder) == 0;
}
#else
bool fdc_folder_read(const char *path, fdc_bytes_t *names)
{
    (void)path;
    (void)names;
    return false;
}
#endif

#ifdef HAS_POSIX
#include <sys/stat.h>
#include <unistd.h>

/* The caller frees it. NULL if the path leads to no file yet. */
static char *behind_links(const char *path)
{
    return realpath(path, NULL);
}

/* A rename would replace even what a write could not. */
static const char *obstacle_at(const char *path)
{
    struct stat old;

    if (stat(path, &old) != 0)
        return NULL;
    if (!S_ISREG(old.st_mode))
        return "it is not an ordinary file";
    return access(path, W_OK) == 0 ? NULL : strerror(errno);
}

static bool settle(FILE *file, const char *replaced)
{
    struct stat old;

    if (stat(replaced, &old) == 0)
        fchmod(fileno(file), old.st_mode & 0777); /* some file systems have no modes */
    return fflush(file) == 0 && (fsync(fileno(file)) == 0 || errno == EINVAL);
}
#else
static char *behind_links(const char *path)
{
    (void)path;
    return NULL;
}

static const char *obstacle_at(const char *path)
{
    (void)path;
    return NULL;
}

static bool settle(FILE *file, const char *replaced)
{
    (void)replaced;
#ifdef _WIN32
    return fflush(file) == 0 && _commit(_fileno(file)) == 0;
#else
    return fflush(file) == 0;
#endif
}
#endif

/* Where a file can tell its length, one that is too large is refused without being read. */
static bool known_to_exceed(FILE *file, size_t limit)
{
    if (fseek(file, 0, SEEK_END) != 0)
        return false;
    const long length = ftell(file);
    (void)fseek(file, 0, SEEK_SET);
    return length > 0 && (unsigned long)length > limit && getc(file) != EOF;
}

bool fdc_file_read(const char *path, size_t limit, fdc_bytes_t *bytes, fdc_message_t *message)
{
    FILE *file = fopen(path, "rb");
    uint8_t block[16384];

    if (!file)
        return fdc_say(message, path, "cannot open: %s", strerror(errno));

    bool too_large = known_to_exceed(file, limit - bytes->size);
    while (!too_large && !bytes->failed && !feof(file) && !ferror(file)) {
        fdc_bytes_append(bytes, block, fread(block, 1, sizeof block, file));
        too_large = bytes->size > limit;
    }

    bool good = true;
    if (too_large)
        good = fdc_say(message, path, "too large: the limit is %zu MiB", limit >> 20);
    else if (ferror(file) || bytes->failed)
        good = fdc_say(message, path, "cannot read: %s", strerror(errno));
    fclose(file);
    return good;
}

static FILE *create_beside(const char *path, char *name, size_t size)
{
    enum { TRIES = 100 };
    FILE *file = NULL;

    for (int i = 0; i < TRIES; i++) {
        snprintf(name, size, "%s.%d.tmp", path, i);
        file = create_new(name);
        if (file || errno != EEXIST)
            break;
    }
    return file;
}

/* Returns the cause of a failure, or NULL. */
static const char *replace(const char *path, const fdc_bytes_t *bytes)
{
    const size_t name_size = strlen(path) + sizeof ".99.tmp";
    char *name = malloc(name_size);
    FILE *file = name ? create_beside(path, name, name_size) : NULL;
    bool good = file && (bytes->size == 0 || fwrite(bytes->at, bytes->size, 1, file) == 1) &&
                settle(file, path);

    if (file && fclose(file) != 0)
        good = false;
    const char *cause = good && move_over(name, path) ? NULL : strerror(errno);
    if (file && cause)
        remove(name);
    free(name);
    return cause;
}

bool fdc_file_replace(const char *path, const fdc_bytes_t *bytes, fdc_message_t *message)
{
    char *real = behind_links(path);
    const char *cause = obstacle_at(path);

    if (!cause)
        cause = replace(real ? real : path, bytes);
    free(real);
    return !cause || fdc_say(message, path, "cannot write: %s", cause);
}
