/* The word that gives a raw image's geometry, and its usual values. */
#include "virtual_drive/fdc_geometry.h"

#include <stddef.h>

enum { BLOCK = 512, KILOBYTE = 1024, MOST_CYLINDERS = 86 };

fdc_vd_geometry_t fdc_vd_unpack_geometry(uint32_t word)
{
    return (fdc_vd_geometry_t){.cylinders = word >> 25,
                               .two_sides = word >> 24 & 1,
                               .sectors = word >> 18 & 63,
                               .size_code = word >> 16 & 3,
                               .first_sector = word >> 8 & 255,
                               .stride = word >> 3 & 31,
                               .head_zero = word & 4,
                               .apart = word & 2,
                               .fm = word & 1};
}

typedef struct {
    unsigned machines; /* a bit for each */
    unsigned fewest, most, sides, sectors, size_code, first_sector;
    bool any_size;
    unsigned stride, flags;
} shape_t;

enum { PC = 1 << FDC_VD_PC, ST = 1 << FDC_VD_ATARI_ST, MSX = 1 << FDC_VD_MSX };
enum { ADFS = 1 << FDC_VD_ADFS, COCO = 1 << FDC_VD_COCO };
enum { HEAD_ZERO = 4, FM = 1 };

/* Of two that fit, the one with fewer cylinders wins, and then the earlier. */
static const shape_t SHAPES[] = {
    {PC | MSX, 40, 40, 1, 8, 2, 1, false, 1, 0},
    {PC | MSX, 40, 40, 1, 9, 2, 1, false, 1, 0},
    {PC, 40, 40, 2, 8, 2, 1, false, 1, 0},
    {PC, 40, 40, 2, 9, 2, 1, false, 1, 0},
    {MSX, 80, 80, 1, 8, 2, 1, false, 1, 0},
    {MSX, 80, 80, 1, 9, 2, 1, false, 1, 0},
    {PC | MSX, 80, 80, 2, 8, 2, 1, false, 1, 0},
    {PC | MSX, 80, 86, 2, 9, 2, 1, false, 1, 0},
    {PC | MSX, 80, 80, 2, 15, 2, 1, false, 1, 0},
    {PC | MSX, 80, 80, 2, 18, 2, 1, false, 1, 0},
    {PC | MSX, 80, 80, 2, 21, 2, 1, false, 1, 0},
    {PC | MSX, 80, 80, 2, 36, 2, 1, false, 1, 0},
    {ST, 78, 86, 2, 22, 2, 1, false, 1, 0},
    {ST, 78, 86, 2, 21, 2, 1, false, 1, 0},
    {ST, 78, 86, 2, 20, 2, 1, false, 1, 0},
    {ST, 78, 86, 2, 18, 2, 1, false, 1, 0},
    {ST, 78, 86, 2, 12, 2, 1, false, 1, 0},
    {ST, 78, 86, 2, 11, 2, 1, false, 1, 0},
    {ST, 78, 86, 2, 10, 2, 1, false, 1, 0},
    {ST, 78, 86, 2, 9, 2, 1, false, 1, 0},
    {ST, 78, 86, 1, 12, 2, 1, false, 1, 0},
    {ST, 78, 86, 1, 11, 2, 1, false, 1, 0},
    {ST, 78, 86, 1, 10, 2, 1, false, 1, 0},
    {ST, 78, 86, 1, 9, 2, 1, false, 1, 0},
    {1 << FDC_VD_TR_DOS, 86, 86, 2, 16, 1, 1, true, 8, HEAD_ZERO},
    {1 << FDC_VD_MGT, 80, 80, 2, 10, 2, 1, true, 1, 0},
    {1 << FDC_VD_BBC_SSD, 86, 86, 1, 10, 1, 0, true, 1, HEAD_ZERO | FM},
    {1 << FDC_VD_BBC_DSD, 86, 86, 2, 10, 1, 0, true, 1, HEAD_ZERO | FM},
    {ADFS, 40, 40, 1, 16, 1, 0, false, 1, 0},
    {ADFS, 80, 80, 1, 16, 1, 0, false, 1, 0},
    {ADFS, 80, 80, 2, 16, 1, 0, false, 1, 0},
    {ADFS, 80, 80, 2, 5, 3, 0, false, 1, 0},
    {ADFS, 80, 80, 2, 10, 3, 0, false, 1, 0},
    {COCO, 35, 35, 1, 18, 1, 1, false, 1, 0},
    {COCO, 40, 40, 1, 18, 1, 1, false, 1, 0},
    {COCO, 35, 35, 2, 18, 1, 1, false, 1, 0},
    {COCO, 40, 40, 2, 18, 1, 1, false, 1, 0},
    {COCO, 80, 80, 2, 18, 1, 1, false, 1, 0},
    {1 << FDC_VD_TRS_80, 35, 86, 1, 10, 1, 0, false, 5, FM},
};

/* A few bytes behind the last sector do not count. */
static bool fits(const shape_t *shape, unsigned cylinders, uint32_t size)
{
    const uint32_t unit = shape->machines & (ST | COCO | 1 << FDC_VD_TRS_80) ? BLOCK : KILOBYTE;
    const uint32_t bytes = cylinders * shape->sides * shape->sectors * 128 << shape->size_code;

    return cylinders >= shape->fewest && cylinders <= shape->most &&
           (shape->any_size || size / unit == bytes / unit);
}

uint32_t fdc_vd_usual_geometry(fdc_vd_machine_t machine, uint32_t size)
{
    for (unsigned cylinders = 1; cylinders <= MOST_CYLINDERS; cylinders++) {
        for (size_t i = 0; i < sizeof SHAPES / sizeof SHAPES[0]; i++) {
            const shape_t *shape = &SHAPES[i];

            if ((shape->machines >> machine & 1) && fits(shape, cylinders, size))
                return cylinders << 25 | (shape->sides - 1) << 24 | shape->sectors << 18 |
                       shape->size_code << 16 | shape->first_sector << 8 | shape->stride << 3 |
                       shape->flags;
        }
    }
    return 0;
}
