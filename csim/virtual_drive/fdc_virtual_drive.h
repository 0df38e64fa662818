/* The model of rtl/virtual_drive, a clock at a time; see doc/virtual-drive.md. Where the RTL spends
 * clocks on going through the buffer, this waits as long and then works the answer out at once. */
#ifndef FDC_VIRTUAL_DRIVE_H
#define FDC_VIRTUAL_DRIVE_H

#include "channel/fdc_decoder.h"

enum { FDC_VD_DRIVES = 4, FDC_VD_BLOCK = 512, FDC_VD_MOST_BLOCKS = 128, FDC_VD_ANY_RATE = 3 };
/* Of a DSK track's header, and of each entry in it */
enum { FDC_VD_DSK_HEADER = 256, FDC_VD_DSK_RECORDING = 0x13, FDC_VD_DSK_ENTRIES = 0x18 };
enum { FDC_VD_MOST_DSK_SECTORS = 29 };

/* The RTL's parameters. All formats are on. */
typedef struct {
    unsigned drives, blocks;
    bool wide;
    uint32_t swap_ticks;
} fdc_vd_config_t;

typedef struct {
    unsigned cylinders, sectors, size_code, first_sector, stride;
    bool two_sides, head_zero, apart, fm;
} fdc_vd_geometry_t;

/* The block interface, from the host. Each set has a bit for each drive. */
typedef struct {
    unsigned mounted, ack;
    uint32_t size, geometry;
    bool readonly, write;
    unsigned address, data;
} fdc_vd_host_t;

typedef struct {
    unsigned select, motor, rate;
    bool head_load, side, inward, step, write_gate, write_data;
} fdc_vd_cable_t;

typedef struct {
    bool index, track0, write_protected, ready, changed, read_data, waiting;
} fdc_vd_out_t;

typedef struct {
    uint32_t size, geometry, swap_left;
    unsigned cylinder;
    bool mounting, readonly, unchanged;
} fdc_vd_mechanics_t;

typedef enum {
    FDC_VD_IDLE,
    FDC_VD_HEADER,
    FDC_VD_SCAN_HEADER,
    FDC_VD_TABLE,
    FDC_VD_SCAN_TABLE,
    FDC_VD_TRACK,
    FDC_VD_SCAN_TRACK,
    FDC_VD_READY,
    FDC_VD_RECORD,
    FDC_VD_CLOSE,
    FDC_VD_FLUSH,
    FDC_VD_RESUME
} fdc_vd_state_t;

typedef enum { FDC_VD_RAW, FDC_VD_DSK, FDC_VD_EDSK, FDC_VD_HFE, FDC_VD_HFE3 } fdc_vd_format_t;

typedef struct {
    fdc_vd_format_t format;
    fdc_vd_geometry_t geometry;
    bool exists, blank, too_large, fm;
    uint32_t offset, length, stored, side_bytes;
    unsigned table_block, rate, sectors, size_code, overhead, spare;
} fdc_vd_layout_t;

/* The sector that is being played, or that comes next. */
typedef struct {
    unsigned slot, number, lane;
    uint32_t start, data_at, stored, size;
    uint8_t id[4];
    bool bad_id, bad_data, deleted, silent;
    uint32_t place; /* of its next byte, from 1; 0 in the gap before it */
    uint16_t crc, cells;
    bool previous;
} fdc_vd_player_t;

typedef struct {
    fdc_decoder_t decoder;
    unsigned interval, ids;
    bool mfm, formatting, has_id, unfit, complete, in_data;
    uint32_t left; /* bytes of the field, with its CRC */
    uint32_t data_at, size;
    unsigned slot, first_code;
    uint8_t mark;
    uint16_t crc;
    uint64_t seen;
} fdc_vd_recorder_t;

typedef struct {
    uint32_t index, next_at, at;
    unsigned opcode, operands, next, next_count, cells, left;
    bool heard, dirty, lost;
} fdc_vd_cells_t;

/* All zero but `config` is the state at power-up. */
typedef struct {
    fdc_vd_config_t config;
    fdc_vd_mechanics_t drives[FDC_VD_DRIVES];
    unsigned unit, cylinder; /* with `side`, the buffer's track */
    bool side, step, write_data, gate;
    unsigned settle, track_rate;
    bool refused, dropped;

    fdc_vd_state_t state;
    unsigned count, block, first_dirty, last_dirty;
    struct {
        bool request, acked, store;
        unsigned lba, block, data;
    } port;

    uint32_t position;
    uint8_t phase, random;
    unsigned turn;
    bool index, aligned;

    fdc_vd_layout_t layout;
    fdc_vd_player_t player;
    fdc_vd_recorder_t recorder;
    fdc_vd_cells_t cells;
    uint8_t buffer[FDC_VD_MOST_BLOCKS * FDC_VD_BLOCK];
} fdc_vd_t;

static inline bool fdc_vd_is_hfe(const fdc_vd_t *self)
{
    return self->layout.format >= FDC_VD_HFE;
}

/* fdc_virtual_drive.c */
fdc_vd_out_t fdc_vd_outputs(const fdc_vd_t *self, const fdc_vd_cable_t *cable);
void fdc_vd_clock(fdc_vd_t *self, bool ce, bool swap_ce, const fdc_vd_cable_t *cable,
                  const fdc_vd_host_t *host);

/* fdc_vd_loader.c */
typedef struct {
    bool wanted, settled, here, may_write, reachable, gate, draining;
} fdc_vd_loader_in_t;

/* Returns whether it takes the wanted track as the buffer's. */
bool fdc_vd_loader_clock(fdc_vd_t *self, fdc_vd_loader_in_t in, const fdc_vd_host_t *host);
/* By the byte's place in the track. Beyond the file a read gives 0, and a write false. */
uint8_t fdc_vd_read(const fdc_vd_t *self, uint32_t at);
bool fdc_vd_write(fdc_vd_t *self, uint32_t at, unsigned byte);

/* fdc_vd_layout.c. Each needs its block in the buffer. */
void fdc_vd_read_header(fdc_vd_t *self);
void fdc_vd_read_table(fdc_vd_t *self);
void fdc_vd_read_track(fdc_vd_t *self);

/* fdc_vd_player.c */
void fdc_vd_player_restart(fdc_vd_t *self);
void fdc_vd_player_byte(fdc_vd_t *self);
void fdc_vd_player_abandon(fdc_vd_t *self);
bool fdc_vd_player_before_data(const fdc_vd_t *self);

/* fdc_vd_recorder.c */
void fdc_vd_recorder_begin(fdc_vd_t *self);
void fdc_vd_recorder_tick(fdc_vd_t *self, bool pulse);
/* Returns whether the image can hold what was written. */
bool fdc_vd_recorder_end(fdc_vd_t *self);

/* fdc_vd_cells.c. The second returns whether the track has wrapped round. */
void fdc_vd_cells_restart(fdc_vd_t *self);
bool fdc_vd_cells_tick(fdc_vd_t *self, bool gate, bool pulse);

/* fdc_geometry.c */
typedef enum { FDC_VD_PC, FDC_VD_ATARI_ST, FDC_VD_TR_DOS, FDC_VD_MGT } fdc_vd_machine_t;
uint32_t fdc_vd_usual_geometry(fdc_vd_machine_t machine, uint32_t size);
fdc_vd_geometry_t fdc_vd_unpack_geometry(uint32_t word);

#endif
