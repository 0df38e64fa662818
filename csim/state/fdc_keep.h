/* Each of these saves or loads one block. What a part's row of the catalogue gives is not kept. */
#ifndef FDC_KEEP_H
#define FDC_KEEP_H

#include "state/fdc_archive.h"
#include "support/fdc_dm1883.h"
#include "support/fdc_vco.h"
#include "support/fdc_wd1691.h"
#include "support/fdc_wd2143.h"
#include "support/fdc_wd9216.h"
#include "tc8569/fdc_765_core.h"
#include "upd372/fdc_upd372_core.h"
#include "wd/fdc_wd_core.h"

/* fdc_keep_channel.c */
void fdc_keep_read_path(fdc_archive_t *archive, fdc_read_path_t *self);
void fdc_keep_encoder(fdc_archive_t *archive, fdc_encoder_t *self);
void fdc_keep_field_writer(fdc_archive_t *archive, fdc_field_writer_t *self);
void fdc_keep_phase_detector(fdc_archive_t *archive, fdc_phase_detector_t *self);
void fdc_keep_rclk_windows(fdc_archive_t *archive, fdc_rclk_windows_t *self);
void fdc_keep_fm_splitter(fdc_archive_t *archive, fdc_fm_splitter_t *self);

/* fdc_keep_support.c */
void fdc_keep_vco(fdc_archive_t *archive, fdc_vco_t *self);
void fdc_keep_wd9216(fdc_archive_t *archive, fdc_wd9216_t *self);
void fdc_keep_wd1691(fdc_archive_t *archive, fdc_wd1691_t *self);
void fdc_keep_wd2143(fdc_archive_t *archive, fdc_wd2143_t *self);
void fdc_keep_dm1883(fdc_archive_t *archive, fdc_dm1883_t *self);

/* fdc_keep_cores.c */
void fdc_keep_wd(fdc_archive_t *archive, fdc_wd_t *self);
void fdc_keep_765(fdc_archive_t *archive, fdc_765_t *self);
void fdc_keep_372(fdc_archive_t *archive, fdc_372_t *self);

/* parts/fdc_chip.c */
void fdc_keep_chip(fdc_archive_t *archive, fdc_chip_t *chip);

#endif
