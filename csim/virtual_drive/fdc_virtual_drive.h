/* The model of rtl/virtual_drive, a clock at a time; see doc/virtual-drive.md. Where the RTL spends
 * clocks on going through the buffer, this waits as long and then works the answer out at once. */
#ifndef FDC_VIRTUAL_DRIVE_H
#define FDC_VIRTUAL_DRIVE_H

#include "channel/fdc_decoder.h"
#include "virtual_drive/fdc_geometry.h"
#include "virtual_drive/fdc_vd_image.h"

enum { FDC_VD_DRIVES = 4, FDC_VD_BLOCK = 512, FDC_VD_MOST_BLOCKS = 128, FDC_VD_ANY_RATE = 3 };
enum { FDC_VD_TABLE_BLOCKS = 17 }; /* of a JV3, which has the most */

/* The RTL's parameters. Inputs that it would ignore must be 0. */
typedef struct {
    unsigned drives, blocks;
    unsigned formats; /* a bit for each fdc_vd_format_t */
    bool wide, burst, grows, sticky;
    uint32_t swap_ticks;
} fdc_vd_config_t;

/* The block interface, from the host. Each set has a bit for each drive. */
typedef struct {
    unsigned mounted, ack;
    uint32_t size, geometry;
    fdc_vd_format_t format;
    bool readonly, write;
    unsigned address, data;
} fdc_vd_host_t;

typedef struct {
    bool needs_no_index, will_write, will_delete;
} fdc_vd_hints_t;

typedef struct {
    unsigned select, motor, rate;
    bool head_load, side, inward, step, write_gate, write_data;
    unsigned protect;
    bool clear_flags;
    fdc_vd_hints_t hints;
} fdc_vd_cable_t;

typedef struct {
    bool index, track0, write_protected, ready, changed, read_data;
    bool waiting, refused, dropped, write_fault, unwritable;
    unsigned unreadable;
} fdc_vd_out_t;

typedef struct {
    uint32_t size, geometry, swap_left;
    fdc_vd_format_t format;
    unsigned cylinder;
    bool mounted; /* at the last clock */
    bool readonly, unchanged, tried, unreadable;
    bool renumbered; /* by TR-DOS's test for a second side */
} fdc_vd_mechanics_t;

typedef struct {
    unsigned unit, cylinder;
    bool side;
} fdc_vd_place_t;

/* The cable as it was a clock ago; fdc_vd_units.v explains each. */
typedef struct {
    fdc_vd_place_t place; /* that is wanted, or else untried */
    bool gate, spinning, writable, wanted, here, settled, quick, untried, reachable;
    fdc_vd_hints_t hints;
} fdc_vd_view_t;

typedef enum {
    FDC_VD_IDLE,
    FDC_VD_CHOOSE,
    FDC_VD_LOOK,
    FDC_VD_SCAN,
    FDC_VD_PRELOAD,
    FDC_VD_SURVEY,
    FDC_VD_READY,
    FDC_VD_RECORD,
    FDC_VD_CLOSE,
    FDC_VD_FLUSH
} fdc_vd_state_t;

typedef struct {
    fdc_vd_state_t state;
    unsigned clocks, round;
    bool gate;
    bool refusing, dropping; /* this write */
    bool refused, dropped;   /* any since they were cleared */
    bool fault;
} fdc_vd_loader_t;

typedef struct {
    unsigned from, count;   /* the blocks that are there, round the buffer's end */
    unsigned settled_count; /* as the player knows it */
    bool aimed, fetched, keeps;
    unsigned pace;
    unsigned first_dirty, last_dirty;
    bool dirty, head_dirty;
} fdc_vd_transfers_t;

typedef struct {
    bool request, acked, store;
    unsigned unit, lba, block, more, data;
} fdc_vd_port_t;

typedef struct {
    uint32_t position;
    unsigned phase, turn;
    bool byte, beat, pulse, tick; /* each came with the last clock */
    bool is_round, at_index, held, index, aligned;
    uint16_t cells;
    bool previous_bit, read_data, write_data;
} fdc_vd_spindle_t;

typedef struct {
    uint32_t start; /* of the sector, in the track's own bytes */
    uint32_t place; /* of its next byte, from 1; 0 in the gap before it */
    uint16_t crc;
} fdc_vd_player_t;

typedef struct {
    fdc_decoder_t decoder;
    unsigned interval, ids;
    bool mfm, formatting, has_id, in_data, complete, unfit, doomed;
    uint32_t left; /* bytes of the field, with its CRC */
    uint16_t crc;
    uint64_t seen; /* these two are a raw image's */
    bool renumbers;
} fdc_vd_recorder_t;

typedef struct {
    uint32_t index, next_at, at;
    unsigned opcode, operands, next, next_count, cells, left;
    bool heard, dirty, lost;
} fdc_vd_cells_t;

typedef struct {
    uint8_t value, clocks;
} fdc_vd_byte_t;

typedef struct {
    uint32_t place; /* under the head, a clock ago */
    unsigned slot, since_id;
    bool before_data;
    fdc_vd_byte_t next;
    bool has_begun, in_step; /* these three are a write's */
    uint32_t write_place;
} fdc_vd_dmk_t;

/* All zero but `config` is the state at power-up. */
struct fdc_vd {
    fdc_vd_config_t config;
    fdc_vd_mechanics_t drives[FDC_VD_DRIVES];
    fdc_vd_view_t view;
    bool step;
    bool in_use; /* an image has been mounted */
    unsigned settle;

    fdc_vd_place_t track; /* the buffer's */
    fdc_vd_layout_t layout;
    bool has_cells; /* that track is not blank; these two are of the last that was not */
    bool fm;
    unsigned track_rate;
    bool unwritable;

    fdc_vd_loader_t loader;
    fdc_vd_transfers_t transfers;
    fdc_vd_port_t port;
    fdc_vd_spindle_t spindle;
    fdc_vd_sector_t sector;
    fdc_vd_player_t player;
    fdc_vd_recorder_t recorder;
    fdc_vd_cells_t cells;
    fdc_vd_dmk_t dmk;
    bool cells_wrap;
    uint8_t random;
    uint8_t table[FDC_VD_TABLE_BLOCKS * FDC_VD_BLOCK];
    uint8_t buffer[FDC_VD_MOST_BLOCKS * FDC_VD_BLOCK];
};

static inline const fdc_vd_mechanics_t *fdc_vd_drive(const fdc_vd_t *self)
{
    return &self->drives[self->track.unit];
}

static inline bool fdc_vd_is_mounting(const fdc_vd_t *self, const fdc_vd_host_t *host,
                                      unsigned unit)
{
    return (host->mounted >> unit & 1) || self->drives[unit].mounted;
}

static inline bool fdc_vd_by_cells(const fdc_vd_t *self)
{
    return self->layout.image && self->layout.image->kind == FDC_VD_CELLS;
}

static inline bool fdc_vd_by_bytes(const fdc_vd_t *self)
{
    return self->layout.image && self->layout.image->kind == FDC_VD_BYTES;
}

static inline bool fdc_vd_is_loading(const fdc_vd_t *self)
{
    const fdc_vd_state_t state = self->loader.state;
    return state != FDC_VD_IDLE && state != FDC_VD_READY && state != FDC_VD_RECORD;
}

static inline bool fdc_vd_is_loaded(const fdc_vd_t *self)
{
    return self->transfers.count == self->config.blocks;
}

static inline bool fdc_vd_is_listening(const fdc_vd_t *self)
{
    return self->view.wanted && self->view.here && self->view.settled;
}

/* Of the track's first byte. */
static inline uint32_t fdc_vd_start(const fdc_vd_t *self)
{
    return self->layout.offset % FDC_VD_BLOCK;
}

/* fdc_virtual_drive.c */
fdc_vd_out_t fdc_vd_outputs(const fdc_vd_t *self, const fdc_vd_cable_t *cable);
void fdc_vd_clock(fdc_vd_t *self, bool ce, bool swap_ce, const fdc_vd_cable_t *cable,
                  const fdc_vd_host_t *host);

/* fdc_vd_units.c */
void fdc_vd_units_outputs(const fdc_vd_t *self, const fdc_vd_cable_t *cable, fdc_vd_out_t *out);
fdc_vd_view_t fdc_vd_units_view(const fdc_vd_t *self, const fdc_vd_cable_t *cable,
                                const fdc_vd_host_t *host);
void fdc_vd_units_clock(fdc_vd_t *self, bool ce, bool swap_ce, bool beat,
                        const fdc_vd_cable_t *cable, const fdc_vd_host_t *host);

/* fdc_vd_loader.c. What it needs of the blocks that have had this clock before it: */
typedef struct {
    bool remounted, recordable, before_data, doomed, draining, transferred, clear_flags;
} fdc_vd_loader_in_t;

void fdc_vd_loader_clock(fdc_vd_t *self, fdc_vd_loader_in_t in);

/* fdc_vd_transfers.c. The first says whether the loader's state has had all that it needs. */
bool fdc_vd_transfers_clock(fdc_vd_t *self, bool aimed, const fdc_vd_host_t *host);
/* The sector that comes next: whether it is in the buffer, and that fetching should start there. */
bool fdc_vd_is_available(const fdc_vd_t *self);
void fdc_vd_aim(fdc_vd_t *self);
/* Beyond the file a read gives 0. */
uint8_t fdc_vd_read(const fdc_vd_t *self, uint32_t at);
void fdc_vd_write(fdc_vd_t *self, uint32_t at, unsigned byte);

/* fdc_vd_image.c */
int32_t fdc_vd_image_look(const fdc_vd_t *self);
void fdc_vd_image_scan(fdc_vd_t *self);
void fdc_vd_image_survey(fdc_vd_t *self);
/* Sets `exists`, and returns the track's number in an image that goes side by side. */
unsigned fdc_vd_find_track(fdc_vd_t *self, unsigned cylinders, bool two_sides);
/* Adds this round's block to `table`. Returns whether it was the last of that many. */
bool fdc_vd_gather_table(fdc_vd_t *self, unsigned blocks);
/* For a format that gives none. */
unsigned fdc_vd_rate_for(const fdc_vd_layout_t *layout);
/* Also sets what follows from it and the ID's size. */
void fdc_vd_set_stored(fdc_vd_sector_t *sector, uint32_t stored);
/* Whether all of the sector's data, or of a weak one's reading, lies in the file. */
bool fdc_vd_has_room(const fdc_vd_t *self, uint32_t reading_at);

/* fdc_vd_spindle.c */
void fdc_vd_spindle_clock(fdc_vd_t *self, bool ce, const fdc_vd_cable_t *cable);

/* fdc_vd_player.c */
typedef struct {
    bool aims, starved;
} fdc_vd_step_t;

void fdc_vd_player_restart(fdc_vd_t *self);
fdc_vd_byte_t fdc_vd_player_byte(const fdc_vd_t *self);
/* Once that byte has been taken. */
fdc_vd_step_t fdc_vd_player_step(fdc_vd_t *self);
void fdc_vd_player_abandon(fdc_vd_t *self);
bool fdc_vd_player_before_data(const fdc_vd_t *self);

/* fdc_vd_recorder.c */
void fdc_vd_recorder_begin(fdc_vd_t *self, bool formatting);
void fdc_vd_recorder_tick(fdc_vd_t *self, bool pulse);
bool fdc_vd_recorder_fits(const fdc_vd_t *self);

/* fdc_vd_dmk.c */
uint32_t fdc_vd_dmk_place(const fdc_vd_t *self);
/* What it knew of the field under the head. */
void fdc_vd_dmk_forget(fdc_vd_t *self);
/* Once the disk has moved on by a byte: while it plays, and under a write. */
void fdc_vd_dmk_step(fdc_vd_t *self);
void fdc_vd_dmk_pad(fdc_vd_t *self);
void fdc_vd_dmk_begin_write(fdc_vd_t *self);
/* Returns whether the image can hold it. */
bool fdc_vd_dmk_take_byte(fdc_vd_t *self, fdc_decoded_t byte);

/* fdc_vd_hfe_cells.c. The second returns whether the track has wrapped round. */
void fdc_vd_cells_restart(fdc_vd_t *self);
bool fdc_vd_cells_tick(fdc_vd_t *self, bool gate, bool pulse);

#endif
