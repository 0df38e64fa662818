/* The word that gives a raw image's geometry, and its usual values. */
#include "virtual_drive/fdc_virtual_drive.h"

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

static uint32_t of_512(uint32_t cylinders, uint32_t sides, uint32_t sectors)
{
    return cylinders << 25 | (sides - 1) << 24 | sectors << 18 | 0x020108;
}

static uint32_t of_pc(uint32_t kilobytes)
{
    static const uint8_t SHAPES[][3] = {{40, 1, 8},  {40, 1, 9},  {40, 2, 8},  {40, 2, 9},
                                        {80, 2, 15}, {80, 2, 18}, {80, 2, 21}, {80, 2, 36}};

    for (unsigned i = 0; i < sizeof SHAPES / sizeof SHAPES[0]; i++)
        if (kilobytes == (uint32_t)SHAPES[i][0] * SHAPES[i][1] * SHAPES[i][2] / 2)
            return of_512(SHAPES[i][0], SHAPES[i][1], SHAPES[i][2]);
    return of_512(80, 2, 9);
}

static uint32_t of_atari_st(uint32_t blocks)
{
    static const uint8_t SHAPES[][2] = {{2, 22}, {2, 21}, {2, 20}, {2, 18}, {2, 11},
                                        {2, 10}, {2, 9},  {1, 11}, {1, 10}, {1, 9}};

    for (uint32_t cylinders = 78; cylinders <= 85; cylinders++)
        for (unsigned i = 0; i < sizeof SHAPES / sizeof SHAPES[0]; i++)
            if (blocks == cylinders * SHAPES[i][0] * SHAPES[i][1])
                return of_512(cylinders, SHAPES[i][0], SHAPES[i][1]);
    return of_512(86, 2, 9);
}

uint32_t fdc_vd_usual_geometry(fdc_vd_machine_t machine, uint32_t size)
{
    switch (machine) {
    case FDC_VD_PC:
        return of_pc(size / 1024);
    case FDC_VD_ATARI_ST:
        return of_atari_st(size / FDC_VD_BLOCK);
    case FDC_VD_TR_DOS:
        return 0xAD410144; /* 86 x 2 x 16 x 256, interleave 2, head 0 */
    default:
        return of_512(80, 2, 10);
    }
}
