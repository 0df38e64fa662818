/* drive run LIST, with fdcsim's --seed, --vcd, --from and --to. images.py makes the list and its
 * images, which are written in place. Each gets a visit: a mount, a seek, and some reads and
 * writes.
 */
#include "drive.h"
#include "util/report.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { LAST_CYLINDER = 85, ALL_DRIVES = 0xF };

static bool is_playing(const fdc_vd_t *model)
{
    return model->loader.state == FDC_VD_READY && model->view.here;
}

static bool is_whole(const fdc_vd_t *model)
{
    return is_playing(model) && (fdc_vd_is_loaded(model) || !model->has_cells);
}

static bool is_before_data(const fdc_vd_t *model)
{
    return fdc_vd_by_bytes(model) ? model->dmk.before_data : fdc_vd_player_before_data(model);
}

static bool is_at_index(const fdc_vd_t *model)
{
    return model->spindle.index;
}

/* Gives up after that many bytes. */
static bool await(bench_t *self, bool (*holds)(const fdc_vd_t *), unsigned bytes)
{
    for (unsigned ticks = 0; ticks < bytes * BYTE_TICKS && !holds(&self->model); ticks++)
        pass_ticks(self, 1);
    return holds(&self->model);
}

static void step(bench_t *self, bool inward, unsigned count)
{
    self->cable.inward = inward;
    while (count--) {
        self->cable.step = true;
        pass_ticks(self, 1 + pick(self, 3));
        self->cable.step = false;
        pass_ticks(self, 1 + pick(self, 3));
    }
}

static void seek(bench_t *self, unsigned unit, unsigned cylinder)
{
    if (one_in(self, 40))
        step(self, one_in(self, 2), LAST_CYLINDER + 2);

    const unsigned from = self->model.drives[unit].cylinder;

    step(self, cylinder > from, cylinder > from ? cylinder - from : from - cylinder);
}

/* Whatever a mishap has left is put right. Of the selected drives the first answers. */
static void select_unit(bench_t *self, unsigned unit, const image_t *image)
{
    const unsigned own = 1U << unit;

    self->cable = (fdc_vd_cable_t){
        .select = own | (pick(self, ALL_DRIVES + 1) << unit & ALL_DRIVES),
        .motor = own | pick(self, ALL_DRIVES + 1),
        .protect = ~own & pick(self, ALL_DRIVES + 1),
        .rate = one_in(self, 4) ? self->model.track_rate : FDC_VD_ANY_RATE,
        .side = image->side,
        .head_load = true,
        .clear_flags = !one_in(self, 4),
    };
    self->cable.hints.needs_no_index = one_in(self, 2);
    self->cable.hints.will_write = one_in(self, 3);
    self->cable.hints.will_delete = one_in(self, 2);
    pass_ticks(self, 1);
    self->cable.clear_flags = false;
}

static void use_track(bench_t *self, const image_t *image)
{
    enum { NEAR_INDEX = 700, LONGEST_LOAD = 700 };
    const fdc_vd_t *model = &self->model;
    const bool near_index = bytes_to_index(self) < NEAR_INDEX;

    if (!model->has_cells && !one_in(self, 8)) {
        pass_ticks(self, pick_bits(self, 12));
    } else if (one_in(self, near_index ? 2 : 16)) {
        await(self, is_whole, LONGEST_LOAD);
        write_track(self, image);
    } else if (near_index) {
        await(self, is_at_index, NEAR_INDEX);
        pass_ticks(self, pick(self, 300 * BYTE_TICKS));
    } else if (one_in(self, 12)) {
        write_noise(self);
    } else if (one_in(self, 2)) {
        pass_ticks(self, pick(self, 400 * BYTE_TICKS));
    } else if (fdc_vd_by_cells(model) || await(self, is_before_data, 400)) {
        pass_ticks(self, pick(self, (one_in(self, 8) ? 60 : 20) * BYTE_TICKS));
        write_sector(self);
    }
}

static void visit(bench_t *self, const image_t *image)
{
    enum { LONGEST_LOAD = 1500 };
    const unsigned unit = pick(self, FDC_VD_DRIVES);

    self->has_gaps = one_in(self, 8);
    self->card.longest_delay = one_in(self, 8) ? pick_bits(self, 15) : pick_bits(self, 6);
    self->cable.head_load = one_in(self, 4);
    if (one_in(self, 3))
        mishap_arm(self);
    lockstep_mount(self, unit, image, one_in(self, 24));
    pass_ticks(self, pick_bits(self, 13));
    for (unsigned uses = 1 + pick(self, 3); uses > 0; uses--) {
        select_unit(self, unit, image);
        seek(self, unit, image->cylinder);
        if (self->mounted == image && await(self, is_playing, LONGEST_LOAD))
            use_track(self, image);
        pass_ticks(self, pick_bits(self, 13));
        if (self->mounted != image)
            break;
    }
    self->cable.write_gate = false;
}

static unsigned take_number(char **line)
{
    return (unsigned)strtoul(*line, line, 16);
}

/* A line has a path, and then in hex the fields of image_t in their order. */
static bool read_image(FILE *list, image_t *image)
{
    char line[LONGEST_PATH + 16 * MOST_IDS + 64];

    if (!fgets(line, sizeof line, list))
        return false;

    char *rest = line + strcspn(line, " ");

    snprintf(image->path, sizeof image->path, "%.*s", (int)(rest - line), line);
    image->format = take_number(&rest);
    image->geometry = take_number(&rest);
    image->cylinder = take_number(&rest);
    image->side = take_number(&rest);
    image->count = take_number(&rest);
    if (image->count > MOST_IDS)
        die("%s: more than %d IDs", image->path, MOST_IDS);
    for (header_t *header = image->headers; header < image->headers + image->count; header++) {
        for (unsigned place = 0; place < sizeof header->id; place++)
            header->id[place] = (uint8_t)take_number(&rest);
        header->mark = (uint8_t)take_number(&rest);
    }
    return true;
}

int main(int argc, char **argv)
{
    static options_t options;
    static bench_t bench;
    static image_t image;

    options_parse(&options, argc, argv);
    if (options.operand_count != 1)
        die("drive: see the top of bench/tests/drive/main.c for its use");

    FILE *list = fopen(options.operands[0], "r");

    if (!list)
        die("%s: cannot open: %s", options.operands[0], strerror(errno));
    lockstep_open(&bench, &options);
    while (read_image(list, &image))
        visit(&bench, &image);
    fclose(list);
    printf("%llu clocks; %u blocks read, %u written\n", (unsigned long long)bench.clocks,
           bench.card.blocks_read, bench.card.blocks_written);
    lockstep_close(&bench);
    return EXIT_WELL;
}
