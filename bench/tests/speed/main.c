/* Does one job on the first cylinders of a disk, and checks it. Prints the seconds that were
 * simulated, the processor's seconds, and the bytes of a state saved afterwards. */
#include "speed.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { CYLINDERS = 80, NO_SUCH_PART = 3 };

static uint8_t image[CYLINDERS * SIDES][TRACK_BYTES];

static void invent_image(void)
{
    static uint32_t random = 1;

    for (size_t i = 0; i < sizeof image; i++) {
        random = random * 1664525 + 1013904223;
        image[i / TRACK_BYTES][i % TRACK_BYTES] = (uint8_t)(random >> 24);
    }
}

static bool do_job(speed_host_t *host, const speed_driver_t *driver, const char *job,
                   unsigned cylinders)
{
    bool good = true;

    for (unsigned place = 0; good && place < cylinders * SIDES; place++) {
        uint8_t track[TRACK_BYTES];

        host->cylinder = place / SIDES;
        host->side = place % SIDES;
        driver->seek(host);
        if (strcmp(job, "write") == 0)
            good = driver->write(host, image[place]);
        else if (strcmp(job, "format") == 0)
            good = driver->format(host);
        else
            good = driver->read(host, track) && memcmp(track, image[place], sizeof track) == 0;
    }
    return good;
}

static bool has_word(int argc, char **argv, const char *word)
{
    for (int i = 4; i < argc; i++)
        if (strcmp(argv[i], word) == 0)
            return true;
    return false;
}

int main(int argc, char **argv)
{
    const unsigned cylinders = argc < 4 ? 0 : (unsigned)strtoul(argv[3], NULL, 10);

    if (cylinders < 1 || cylinders > CYLINDERS) {
        fputs("usage: speed PART read|write|format CYLINDERS [polled] [compensated]\n", stderr);
        return 2;
    }

    const fdc_part_t *part = fdc_part_find(argv[1]);
    const char *job = argv[2];
    speed_host_t host = {.system = fdc_system_new(part), .polls = has_word(argc, argv, "polled")};
    fdc_message_t message;

    if (!host.system)
        return NO_SUCH_PART;
    invent_image();

    const speed_driver_t *driver = fdc_part_pin(part, "ip_n") ? &SPEED_WD : &SPEED_765;
    fdc_disk_t *disk = fdc_disk_load_memory(image, sizeof image, NULL, &message);

    if (has_word(argc, argv, "compensated"))
        fdc_system_set_separator(host.system, FDC_SEPARATOR_COMPENSATED);
    if (strcmp(job, "write") == 0)
        invent_image();
    if (strcmp(job, "format") == 0)
        memset(image, FILLER, sizeof image);
    fdc_system_insert(host.system, 0, disk, false);
    driver->start(&host);

    const clock_t start = clock();
    bool good = do_job(&host, driver, job, cylinders);

    printf("%f %f ", (double)host.ticks / host.hz, (double)(clock() - start) / CLOCKS_PER_SEC);
    printf("%zu\n", fdc_system_save(host.system, NULL, 0));
    if (strcmp(job, "read") != 0)
        good = good && do_job(&host, driver, "read", cylinders);
    if (!good)
        fprintf(stderr, "%s: %s failed on cylinder %u\n", argv[1], job, host.cylinder);
    fdc_system_free(host.system);
    fdc_disk_free(disk);
    return !good;
}
