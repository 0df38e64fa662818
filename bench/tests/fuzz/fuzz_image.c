/* Every image reader. A small disk is also saved in the format that its size picks. */
#include "disk/fdc_disk.h"
#include "fuzz.h"
#include "image/fdc_image.h"

/* Some readers are reached only by an extension, which the last byte picks. */
static fdc_disk_t *load(const uint8_t *data, size_t size, fdc_message_t *message)
{
    static const char *const NAMES[] = {".dsk", ".ssd", ".dsd", ".jvc", ".trd",
                                        ".st",  ".adf", ".jv1", ".msa", ".vdk"};
    const size_t pick = size ? data[size - 1] % 16 : SIZE_MAX;

    if (pick >= sizeof NAMES / sizeof NAMES[0])
        return fdc_disk_load_memory(data, size, NULL, message);
    return fdc_disk_load_named(&(fdc_bytes_t){.at = (uint8_t *)data, .size = size}, NAMES[pick],
                               message);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    enum { MOST_TRACKS = 2, MOST_PULSES = 20000 };
    static const char *const FORMATS[] = {".scp", ".hfe", ".imd", ".d88", ".dsk", ".img", ".msa"};
    fdc_message_t message;
    fdc_disk_t *disk = load(data, size, &message);
    size_t tracks = 0;
    size_t pulses = 0;

    require(disk || message.text[0]);
    for (unsigned place = 0; disk && place < FDC_PLACES && tracks <= MOST_TRACKS; place++) {
        const fdc_track_t *track = fdc_disk_track(disk, place);

        tracks += fdc_track_has_flux(track);
        for (unsigned turn = 0; turn < track->count; turn++)
            pulses += fdc_pulse_count(&track->revolutions[turn].pulses);
    }
    if (disk && tracks <= MOST_TRACKS && (pulses <= MOST_PULSES || size % 7 == 0)) {
        size_t saved = 0;
        free(fdc_disk_save_memory(disk, FORMATS[size / 7 % 7], &saved, &message));
    }
    fdc_disk_free(disk);
    return 0;
}
