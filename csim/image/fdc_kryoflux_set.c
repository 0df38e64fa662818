/* A KryoFlux disk is a set of files whose names end in CC.H.raw; only the name tells the track. */
#include "image/fdc_file.h"
#include "image/fdc_image.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { ENDING = sizeof "00.0.raw" - 1, NUMBERED_CYLINDERS = 100 };

static bool is_numbered(const char *name)
{
    static const char PATTERN[] = "99.1.raw";
    const size_t length = strlen(name);

    for (size_t i = 0; length >= ENDING && i < ENDING; i++) {
        const int letter = tolower((unsigned char)name[length - ENDING + i]);
        if (isdigit(PATTERN[i]) ? letter < '0' || letter > PATTERN[i] : letter != PATTERN[i])
            return false;
    }
    return length >= ENDING;
}

/* Turns the name of one file of a set into that of this place, and says whether it exists. */
static bool has_member(fdc_bytes_t *name, unsigned place)
{
    uint8_t *ending = name->at + name->size - 1 - ENDING;

    ending[0] = (uint8_t)('0' + place / FDC_HEADS / 10);
    ending[1] = (uint8_t)('0' + place / FDC_HEADS % 10);
    ending[3] = (uint8_t)('0' + place % FDC_HEADS);

    FILE *file = fopen((const char *)name->at, "rb");
    return file && fclose(file) == 0;
}

bool fdc_kryoflux_load(const fdc_loader_t *loader)
{
    if (!is_numbered(loader->path))
        return fdc_kryoflux_load_track(loader, 0, 0);

    fdc_bytes_t *file = &loader->disk->file;
    fdc_bytes_t name = {0};
    fdc_loader_t member = *loader;

    fdc_bytes_append(&name, loader->path, strlen(loader->path) + 1);
    member.path = (const char *)name.at;
    file->size = 0;

    bool good = !name.failed || fdc_say(loader->message, loader->path, "out of memory");
    for (unsigned place = 0; good && place < NUMBERED_CYLINDERS * FDC_HEADS; place++) {
        const size_t offset = file->size;

        if (has_member(&name, place))
            good = fdc_file_read(member.path, FDC_LARGEST_IMAGE, file, loader->message) &&
                   fdc_kryoflux_load_track(&member, offset, place);
    }
    fdc_bytes_free(&name);
    return good;
}

bool fdc_kryoflux_in_folder(const char *folder, fdc_bytes_t *names, fdc_message_t *message)
{
    const char *found = NULL;
    fdc_bytes_t path = {0};

    for (size_t at = 0; at < names->size; at += strlen((const char *)names->at + at) + 1) {
        const char *name = (const char *)names->at + at;

        if (name[0] == '.' || !is_numbered(name)) /* macOS leaves a hidden twin of each file */
            continue;
        if (found &&
            (strlen(name) != strlen(found) || memcmp(name, found, strlen(name) - ENDING) != 0))
            return fdc_say(message, folder, "holds more than one KryoFlux set: name a file of one");
        found = name;
    }
    if (!found)
        return fdc_say(message, folder, "cannot read: a folder, with no KryoFlux stream in it");

    fdc_bytes_append(&path, folder, strlen(folder));
    fdc_bytes_append(&path, "/", folder[strlen(folder) - 1] != '/');
    fdc_bytes_append(&path, found, strlen(found) + 1);
    fdc_bytes_free(names);
    *names = path;
    return !path.failed || fdc_say(message, folder, "out of memory");
}

fdc_bytes_t fdc_kryoflux_members(const char *path)
{
    fdc_bytes_t members = {0};
    fdc_bytes_t name = {0};
    fdc_message_t ignored;
    bool is_set = is_numbered(path);

    if (fdc_folder_read(path, &name))
        is_set = fdc_kryoflux_in_folder(path, &name, &ignored);
    else
        fdc_bytes_append(&name, path, strlen(path) + 1);
    for (unsigned place = 0; is_set && !name.failed && place < NUMBERED_CYLINDERS * FDC_HEADS;
         place++)
        if (has_member(&name, place))
            fdc_bytes_append(&members, name.at, name.size);
    fdc_bytes_free(&name);
    return members;
}
