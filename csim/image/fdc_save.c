/* Chooses the format of a new image by its extension. */
#include "disk/fdc_recover.h"
#include "image/fdc_file.h"
#include "image/fdc_formats.h"

#include <ctype.h>
#include <string.h>

static bool is_listed(const char *extension, const char *list)
{
    for (; *list; list = strchr(list, ' ') + 1) {
        size_t i = 0;

        while (list[i] != ' ' && tolower((unsigned char)extension[i]) == list[i])
            i++;
        if (list[i] == ' ' && extension[i] == '\0')
            return true;
    }
    return false;
}

static const fdc_format_t *format_of(const char *path, fdc_message_t *message)
{
    const char *extension = strrchr(path, '.');
    const fdc_format_t *format = NULL;

    message->text[0] = '\0';
    for (size_t i = 0; extension && (format = fdc_format_at(i)); i++)
        if (format->save && is_listed(extension, format->extensions))
            return format;
    fdc_say(message, path, "unknown extension: use .scp, .hfe, .imd, .d88, .dsk or .img");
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
    fdc_sectors_free(sectors);
    return good;
}

bool fdc_disk_save(fdc_disk_t *disk, const char *path, fdc_message_t *message)
{
    fdc_saver_t saver = {.disk = disk, .path = path, .message = message};
    const bool good = make_image(&saver) && fdc_file_replace(path, &saver.file, message);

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
