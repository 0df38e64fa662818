/* The word that gives a raw image's geometry; doc/virtual-drive.md has its fields. */
#ifndef FDC_GEOMETRY_H
#define FDC_GEOMETRY_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    unsigned cylinders, sectors, size_code, first_sector, stride;
    bool two_sides, head_zero, apart, fm;
} fdc_vd_geometry_t;

typedef enum {
    FDC_VD_PC,
    FDC_VD_ATARI_ST,
    FDC_VD_TR_DOS,
    FDC_VD_MGT,
    FDC_VD_BBC_SSD,
    FDC_VD_BBC_DSD,
    FDC_VD_ADFS,
    FDC_VD_MSX,
    FDC_VD_COCO,
    FDC_VD_TRS_80
} fdc_vd_machine_t;

/* 0, which has no sectors, for a size that fits none. */
uint32_t fdc_vd_usual_geometry(fdc_vd_machine_t machine, uint32_t size);
fdc_vd_geometry_t fdc_vd_unpack_geometry(uint32_t word);

#endif
