/* Knows an image's format by a signature, else by its structure, else by its name and size. */
#include "image/fdc_file.h"
#include "image/fdc_formats.h"

static bool has_signature(const fdc_loader_t *loader, const fdc_format_t *format)
{
    for (size_t i = 0; i < FDC_MOST_SIGNATURES && format->signatures[i]; i++)
        if (fdc_loader_starts_with(loader, format->signatures[i]))
            return true;
    return false;
}

/* A geometry that is given makes any file with no signature a raw one. */
static bool looks_like(const fdc_loader_t *loader, const fdc_format_t *format)
{
    return loader->geometry ? format->load == fdc_raw_load
                            : format->looks_like && format->looks_like(loader);
}

static const fdc_format_t *format_of(const fdc_loader_t *loader)
{
    const fdc_format_t *format = NULL;

    for (size_t i = 0; (format = fdc_format_at(i)); i++)
        if (has_signature(loader, format))
            return format;
    for (size_t i = 0; (format = fdc_format_at(i)) && !looks_like(loader, format); i++)
        continue;
    return format;
}

static bool load_by_content(const fdc_loader_t *loader)
{
    const fdc_format_t *format = format_of(loader);

    if (!format->load)
        return fdc_say(loader->message, loader->path, "its format is %s, which is not read: %s",
                       format->name, format->advice);
    loader->disk->format = format->name;
    return format->load(loader);
}

/* Takes over the file's bytes. */
static fdc_disk_t *load(fdc_bytes_t file, const char *path, const fdc_geometry_t *geometry,
                        fdc_message_t *message)
{
    fdc_disk_t *disk = file.failed ? NULL : fdc_disk_blank(300);

    if (!disk) {
        fdc_bytes_free(&file);
        fdc_say(message, path, "out of memory");
        return NULL;
    }
    disk->file = file;
    if (load_by_content(&(fdc_loader_t){disk, file.at, file.size, path, geometry, message}))
        return disk;
    fdc_disk_free(disk);
    return NULL;
}

fdc_disk_t *fdc_disk_load(const char *path, const fdc_geometry_t *geometry, fdc_message_t *message)
{
    fdc_bytes_t names = {0};
    fdc_bytes_t file = {0};
    fdc_disk_t *disk = NULL;

    fdc_message_clear(message);
    if (fdc_folder_read(path, &names))
        path = fdc_kryoflux_in_folder(path, &names, message) ? (const char *)names.at : NULL;
    if (path && fdc_file_read(path, FDC_LARGEST_IMAGE, &file, message))
        disk = load(file, path, geometry, message);
    else
        fdc_bytes_free(&file);
    fdc_bytes_free(&names);
    return disk;
}

fdc_disk_t *fdc_disk_load_memory(const void *image, size_t size, const fdc_geometry_t *geometry,
                                 fdc_message_t *message)
{
    static const char NAME[] = "the image in memory";
    fdc_bytes_t file = {0};

    fdc_message_clear(message);
    if (size > FDC_LARGEST_IMAGE) {
        fdc_say(message, NAME, "too large: the limit is %d MiB", FDC_LARGEST_IMAGE >> 20);
        return NULL;
    }
    fdc_bytes_append(&file, image, size);
    return load(file, NAME, geometry, message);
}

fdc_disk_t *fdc_disk_load_named(const fdc_bytes_t *image, const char *name, fdc_message_t *message)
{
    fdc_bytes_t file = {0};

    fdc_message_clear(message);
    fdc_bytes_append(&file, image->at, image->size);
    return load(file, name, NULL, message);
}
