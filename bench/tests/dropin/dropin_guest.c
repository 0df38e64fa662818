/* A random guest of a WD top writes sectors while its disks are swapped and its chip is reset. A
 * scoreboard holds each image against the writes that the guest saw succeed. */
#include "dropin.h"
#include "host/wd_host.h"
#include "image/fdc_file.h"
#include "util/random.h"
#include "wd/fdc_wd_command.h"

#include <string.h>

enum { WRITES = 16, MOST_IMAGES = 8, SECTOR = 512, SECTORS = 9, CYLINDERS = 2 };
enum { ERRORS = 0x7D };
static const fdc_pins_t FLAGS = FDC_DROPIN_REFUSED | FDC_DROPIN_DROPPED;

typedef struct {
    int image; /* or -1 */
    size_t at;
    uint8_t data[SECTOR];
    bool succeeded;
} write_t;

typedef struct {
    rig_t *rig;
    uint64_t random;
    fdc_bytes_t expected[MOST_IMAGES];
    int mounted[2];
    write_t last; /* not yet judged */
    unsigned landed, flagged, failed, wrong;
} guest_t;

static unsigned pick(guest_t *self, unsigned count)
{
    return (unsigned)random_below(&self->random, count);
}

static fdc_bytes_t read_image(const guest_t *self, int image)
{
    fdc_bytes_t file = {0};
    fdc_message_t message;

    if (!fdc_file_read(self->rig->options->operands[image], INT32_MAX, &file, &message))
        die("%s", message.text);
    return file;
}

/* Once the drive has finished with the last write, and before the gate opens again. */
static void judge(guest_t *self)
{
    const write_t *write = &self->last;
    const bool flagged = rig_pins(self->rig) & FLAGS;

    for (int image = 0; image < (int)self->rig->options->operand_count; image++) {
        fdc_bytes_t *expected = &self->expected[image];
        fdc_bytes_t file = read_image(self, image);
        const bool written = image == write->image && write->at + SECTOR <= file.size &&
                             memcmp(file.at + write->at, write->data, SECTOR) == 0;

        if (written)
            memcpy(expected->at + write->at, write->data, SECTOR);
        self->wrong += file.size != expected->size || memcmp(file.at, expected->at, file.size) != 0;
        if (image == write->image && write->succeeded)
            *(written ? &self->landed : flagged ? &self->flagged : &self->wrong) += 1;
        fdc_bytes_free(&file);
    }
    self->last.image = -1;
}

/* An image is in one drive at a time, and sometimes read-only. */
static void remount(guest_t *self, unsigned drive)
{
    const options_t *options = self->rig->options;
    const int image = (int)pick(self, (unsigned)options->operand_count);

    self->mounted[drive] = image == self->mounted[!drive] ? -1 : image;
    self->rig->engine->mount(self->rig->engine, drive,
                             self->mounted[drive] < 0 ? NULL : options->operands[image],
                             pick(self, 8) == 0);
}

/* Returns whether the guest still believes in its command. */
static bool mishap(guest_t *self, unsigned drive)
{
    switch (pick(self, 6)) {
    case 0:
        host_reset(self->rig);
        return false;
    case 1:
        host_write(self->rig, FDC_WD_COMMAND, FDC_WD_OP_FORCE_INTERRUPT);
        return false;
    case 2:
        fdc_board_select(&self->rig->board, !drive, 0);
        return true;
    case 3:
        remount(self, !drive);
        return true;
    default:
        remount(self, drive);
        return true;
    }
}

static void seek(guest_t *self, unsigned cylinder)
{
    host_write(self->rig, FDC_WD_COMMAND, FDC_WD_OP_FORCE_INTERRUPT);
    host_write(self->rig, FDC_WD_COMMAND, FDC_WD_OP_RESTORE | FDC_WD_NO_SPIN_UP);
    wd_conclude(self->rig);
    host_write(self->rig, FDC_WD_DATA, (uint8_t)cylinder);
    host_write(self->rig, FDC_WD_COMMAND, FDC_WD_OP_SEEK | FDC_WD_NO_SPIN_UP);
    wd_conclude(self->rig);
}

static void write_sector(guest_t *self, unsigned drive, unsigned cylinder, unsigned sector)
{
    rig_t *rig = self->rig;
    const unsigned moment = pick(self, 3) ? SECTOR : pick(self, SECTOR);
    write_t write = {self->mounted[drive], .at = (size_t)(cylinder * SECTORS + sector) * SECTOR};
    bool believes = true;
    unsigned sent = 0;

    for (size_t i = 0; i < SECTOR; i++)
        write.data[i] = (uint8_t)pick(self, 256);
    host_write(rig, FDC_WD_SECTOR, (uint8_t)(sector + 1));
    host_write(rig, FDC_WD_COMMAND, FDC_WD_OP_WRITE_SECTOR | FDC_WD_NO_SPIN_UP | !pick(self, 12));
    believes = rig_wait(rig, FDC_WD_DRQ | FDC_WD_INTRQ, true, rig->tick_hz);
    for (; believes && sent < SECTOR && host_send(rig, write.data[sent], false) == HOST_SERVED;
         sent++) {
        if (sent == 0)
            judge(self);
        believes = sent != moment || mishap(self, drive);
    }
    write.succeeded = believes && !(wd_conclude(rig) & ERRORS) && sent == SECTOR;
    self->failed += !write.succeeded;
    if (sent > 0)
        self->last = write;
}

exit_status_t dropin_guest(const options_t *options)
{
    guest_t self = {.rig = rig_open(options, options->part, "guest"),
                    .random = options->seed,
                    .mounted = {-1, -1},
                    .last.image = -1};

    if (options->operand_count < 2 || options->operand_count > MOST_IMAGES)
        die("dropin: guest needs 2 to %d raw images of 40x1x9x512", MOST_IMAGES);
    for (int image = 0; image < (int)options->operand_count; image++)
        self.expected[image] = read_image(&self, image);
    for (unsigned round = 0; round < WRITES && !rig_mismatched(self.rig); round++) {
        const unsigned drive = pick(&self, 2);
        const unsigned cylinder = pick(&self, CYLINDERS);

        while (self.mounted[drive] < 0)
            remount(&self, drive);
        fdc_board_select(&self.rig->board, (int)drive, 0);
        seek(&self, cylinder);
        write_sector(&self, drive, cylinder, pick(&self, SECTORS));
        rig_pass(self.rig, pick(&self, 4000));
        if (pick(&self, 3) == 0)
            mishap(&self, drive);
    }
    host_write(self.rig, FDC_WD_COMMAND, FDC_WD_OP_FORCE_INTERRUPT);
    rig_pass(self.rig, self.rig->tick_hz / 4); /* more than any delay of the host */
    judge(&self);
    for (int image = 0; image < MOST_IMAGES; image++)
        fdc_bytes_free(&self.expected[image]);
    printf("%u landed, %u flagged, %u failed, %u wrong\n", self.landed, self.flagged, self.failed,
           self.wrong);
    return rig_close(self.rig) && self.wrong == 0 ? EXIT_WELL : EXIT_FAILED;
}
