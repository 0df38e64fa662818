/* What the model of the virtual drive asks of an image format. Addresses count from the start of
 * the block in which the track begins. */
#ifndef FDC_VD_IMAGE_H
#define FDC_VD_IMAGE_H

#include <stdbool.h>
#include <stdint.h>

/* As `img_format` gives them. */
typedef enum {
    FDC_VD_UNKNOWN,
    FDC_VD_RAW,
    FDC_VD_DSK,
    FDC_VD_HFE,
    FDC_VD_D88,
    FDC_VD_JV1,
    FDC_VD_JV3,
    FDC_VD_DMK,
    FDC_VD_FORMATS
} fdc_vd_format_t;

enum { FDC_VD_NO_LOOK = -1, FDC_VD_ADDRESSES = 1 << 17 };

typedef struct fdc_vd fdc_vd_t;

typedef enum { FDC_VD_SECTORS, FDC_VD_BYTES, FDC_VD_CELLS } fdc_vd_kind_t;

/* Those from `describe` on are for a format of sectors. */
typedef struct {
    fdc_vd_kind_t kind;
    /* The block that it must see in this round, or FDC_VD_NO_LOOK. */
    int32_t (*look)(const fdc_vd_t *self);
    /* Finds where the track lies. That block is the buffer's first. */
    void (*scan)(fdc_vd_t *self);
    /* Fills in the rest of the layout of a track that exists, from what has been preloaded. */
    void (*survey)(fdc_vd_t *self);
    /* Moves to the first sector or the next, whose slot is set. */
    void (*describe)(fdc_vd_t *self, bool first);
    /* Each of these three says whether the image can hold that part of a write. */
    bool (*take_id_byte)(fdc_vd_t *self, unsigned place, uint8_t byte);
    bool (*take_data_mark)(fdc_vd_t *self, uint8_t mark);
    bool (*end_field)(fdc_vd_t *self, bool good); /* NULL wants only a good CRC */
    /* For a format that fits; may be NULL. */
    void (*keep_format)(fdc_vd_t *self);
} fdc_vd_image_t;

extern const fdc_vd_image_t FDC_VD_RAW_IMAGE, FDC_VD_DSK_IMAGE, FDC_VD_HFE_IMAGE, FDC_VD_D88_IMAGE,
    FDC_VD_JV3_IMAGE, FDC_VD_DMK_IMAGE;

typedef struct {
    const fdc_vd_image_t *image;
    /* From the scans */
    bool exists, has_head, needs_all;
    uint32_t offset, length;
    bool later_version;               /* EDSK, or HFE v3 */
    uint32_t table_block, side_bytes; /* of an HFE */
    unsigned first_entry;             /* of a JV3 */
    bool doubles;                     /* a DMK stores each FM byte twice */
    /* From those and the file's size */
    bool too_large;
    uint32_t limit; /* the first address that is not the file's track */
    unsigned blocks;
    /* From the survey */
    bool unreadable, empty, crowded, fm;
    bool rigid, any_density, any_count, any_mark;
    unsigned rate, sectors, size_code;
    uint32_t data_bytes;
    unsigned overhead, lead;
} fdc_vd_layout_t;

/* The sector that is being played or written, or that comes next. */
typedef struct {
    unsigned slot;
    uint8_t id[4];
    uint8_t mark;
    uint32_t data_at, length;
    uint32_t reading_at; /* beyond `data_at`, of a weak sector's reading for this turn */
    bool bad_id, bad_data, silent, cut;
    unsigned number, lane; /* in a raw image */
    uint32_t stored;       /* in a DSK or D88 */
} fdc_vd_sector_t;

#endif
