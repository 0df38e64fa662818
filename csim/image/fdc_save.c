/* Chooses the format of a new image by its extension. */
#include "disk/fdc_recover.h"
#include "image/fdc_file.h"
#include "image/fdc_formats.h"
#include "image/fdc_hfe.h"

#include <stdio.h>
#include <string.h>

static void say_extensions(const char *path, fdc_message_t *message)
{
    const fdc_format_t *format = NULL;
    char list[256] = "";

    for (size_t i = 0, used = 0; (format = fdc_format_at(i)); i++, used = strlen(list))
        if (format->save)
            snprintf(list + used, sizeof list - used, "%s", format->extensions);
    fdc_say(message, path, "unknown extension: use one of %.*s", (int)strlen(list) - 1, list);
}

static const fdc_format_t *format_of(const char *path, fdc_message_t *message)
{
    const fdc_format_t *format = NULL;

    fdc_message_clear(message);
    for (size_t i = 0; (format = fdc_format_at(i)); i++)
        if (format->save && fdc_has_extension(path, format->extensions))
            return format;
    say_extensions(path, message);
    return NULL;
}

bool fdc_can_save_as(const char *path, fdc_message_t *message)
{
    return format_of(path, message) != NULL;
}

void fdc_sectors_extent(const fdc_sectors_t *sectors, unsigned *cylinders, unsigned *heads)
{
    *cylinders = *heads = 1;
    for (unsigned place = 0; place < FDC_PLACES; place++) {
        if (sectors->tracks[place].count) {
            *cylinders = place / FDC_HEADS + 1;
            *heads = place % FDC_HEADS ? FDC_HEADS : *heads;
        }
    }
}

/* The caller frees the file, also after a failure. */
static bool make_image(fdc_saver_t *saver)
{
    const fdc_format_t *format = format_of(saver->path, saver->message);
    if (!format)
        return false;

    fdc_sectors_t *sectors = format->saves_flux ? NULL : fdc_recover_sectors(saver->disk);
    bool has_memory = sectors || format->saves_flux;

    saver->sectors = sectors;
    bool good = has_memory && format->save(saver);
    has_memory = has_memory && !saver->file.failed && !saver->disk->out_of_memory;
    if (!has_memory)
        good = fdc_say(saver->message, saver->path, "not saved: out of memory");
    if (good && format->read_back)
        good = fdc_report_losses(saver);
    if (good && fdc_hfe_has_double_steps(saver->disk->format, &saver->disk->file) &&
        !fdc_hfe_has_double_steps(format->name, &saver->file))
        fdc_warn(saver->message, saver->path,
                 "saved without the double-step flag: each step is a cylinder of its own");
    fdc_sectors_free(sectors);
    return good;
}

bool fdc_disk_save(fdc_disk_t *disk, const char *path, fdc_message_t *message)
{
    fdc_saver_t saver = {.disk = disk, .path = path, .message = message};
    const bool good = make_image(&saver) && fdc_file_replace(path, &saver.file, message);

    if (good)
        fdc_disk_mark_saved(disk);
    fdc_bytes_free(&saver.file);
    return good;
}

void *fdc_disk_save_memory(fdc_disk_t *disk, const char *name, size_t *size, fdc_message_t *message)
{
    fdc_saver_t saver = {.disk = disk, .path = name, .message = message};

    if (!make_image(&saver))
        fdc_bytes_free(&saver.file);
    *size = saver.file.size;
    return saver.file.at;
}
