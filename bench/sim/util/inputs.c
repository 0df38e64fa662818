/* Tells whether a path is among an input's files. */
#include "util/inputs.h"

#include "image/fdc_image.h"

#include <string.h>
#include <sys/stat.h>

static bool same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;

    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

bool input_includes(const char *input, const char *path)
{
    fdc_bytes_t members = fdc_kryoflux_members(input);
    bool found = same_file(input, path);

    for (size_t at = 0; at < members.size; at += strlen((const char *)members.at + at) + 1)
        found = found || same_file((const char *)members.at + at, path);
    fdc_bytes_free(&members);
    return found;
}
