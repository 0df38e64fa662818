/* Chooses a format: by content for loading, by extension for saving. */
#include "disk/fdc_formats.h"

#include "disk/fdc_engrave.h"
#include "disk/fdc_message.h"
#include "disk/fdc_recover.h"

#include <ctype.h>
#include <string.h>

static const size_t LARGEST_FILE = (size_t)1 << 30;

static bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');

    for (size_t i = 0; dot && tolower((unsigned char)dot[i]) == extension[i]; i++)
        if (extension[i] == '\0')
            return true;
    return false;
}

static bool starts_with(const fdc_bytes_t *file, const char *signature)
{
    return file->size >= strlen(signature) && memcmp(file->at, signature, strlen(signature)) == 0;
}

static fdc_disk_t *load(const fdc_bytes_t *file, const char *path, fdc_message_t *message)
{
    /* Named so that none is taken for a raw image of the same size. */
    static const struct {
        const char *signature, *name;
    } OTHERS[] = {{"HXCPICFE", "HFE"},
                  {"HXCHFEV3", "HFE"},
                  {"IMD ", "ImageDisk"},
                  {"MV - CPC", "DSK"},
                  {"EXTENDED CPC", "EDSK"}};

    if (starts_with(file, "SCP"))
        return fdc_scp_load(file, path, message);
    for (size_t i = 0; i < sizeof OTHERS / sizeof OTHERS[0]; i++) {
        if (starts_with(file, OTHERS[i].signature)) {
            fdc_say(message, path, "offset 0: %s images are not supported, only SCP and raw",
                    OTHERS[i].name);
            return NULL;
        }
    }
    return fdc_raw_load(file, path, message);
}

fdc_disk_t *fdc_disk_load(const char *path, fdc_message_t *message)
{
    fdc_bytes_t file;

    message->text[0] = '\0';
    if (!fdc_file_read(path, LARGEST_FILE, &file, message))
        return NULL;
    fdc_disk_t *disk = load(&file, path, message);
    fdc_bytes_free(&file);
    return disk;
}

bool fdc_can_save_as(const char *path, fdc_message_t *message)
{
    static const char *const KNOWN[] = {".scp", ".img", ".ima", ".st",
                                        ".bin", ".trd", ".ssd", ".dsk"};

    message->text[0] = '\0';
    for (size_t i = 0; i < sizeof KNOWN / sizeof KNOWN[0]; i++)
        if (has_extension(path, KNOWN[i]))
            return true;
    return fdc_say(message, path,
                   "unknown extension: use .scp for flux, or .img .ima .st .bin .trd .ssd .dsk for "
                   "raw sectors");
}

static bool write_and_free(bool made, fdc_bytes_t *file, const char *path, fdc_message_t *message)
{
    const bool good = made && fdc_file_replace(path, file, message);
    fdc_bytes_free(file);
    return good;
}

static bool save_flux(const fdc_disk_t *disk, const char *path, fdc_message_t *message)
{
    fdc_bytes_t file = {0};
    return write_and_free(fdc_scp_save(disk, &file, path, message), &file, path, message);
}

bool fdc_sectors_save(const fdc_sectors_t *sectors, const char *path, fdc_message_t *message)
{
    if (!fdc_can_save_as(path, message))
        return false;
    if (!sectors || sectors->out_of_memory)
        return fdc_say(message, path, "out of memory");
    if (!has_extension(path, ".scp")) {
        fdc_bytes_t file = {0};
        return write_and_free(fdc_raw_save(sectors, &file, path, message), &file, path, message);
    }
    fdc_disk_t *disk = fdc_engrave_disk(sectors, path, message);
    const bool good = disk && save_flux(disk, path, message);
    fdc_disk_free(disk);
    return good;
}

bool fdc_disk_save(const fdc_disk_t *disk, const char *path, fdc_message_t *message)
{
    if (!fdc_can_save_as(path, message))
        return false;
    if (disk->lost_a_write)
        return fdc_say(message, path, "not saved: memory ran out during a write to the disk");
    if (has_extension(path, ".scp"))
        return save_flux(disk, path, message);

    fdc_sectors_t *sectors = fdc_recover_sectors(disk);
    const bool good = fdc_sectors_save(sectors, path, message);
    fdc_sectors_free(sectors);
    return good;
}
