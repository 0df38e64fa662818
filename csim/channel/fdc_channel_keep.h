/* Each of these saves or loads one block of the channel. */
#ifndef FDC_CHANNEL_KEEP_H
#define FDC_CHANNEL_KEEP_H

#include "base/fdc_archive.h"
#include "channel/fdc_encoder.h"
#include "channel/fdc_field_writer.h"
#include "channel/fdc_fm_splitter.h"
#include "channel/fdc_phase_detector.h"
#include "channel/fdc_rclk_windows.h"
#include "channel/fdc_read_path.h"

void fdc_keep_read_path(fdc_archive_t *archive, fdc_read_path_t *self);
void fdc_keep_encoder(fdc_archive_t *archive, fdc_encoder_t *self);
void fdc_keep_field_writer(fdc_archive_t *archive, fdc_field_writer_t *self);
void fdc_keep_phase_detector(fdc_archive_t *archive, fdc_phase_detector_t *self);
void fdc_keep_rclk_windows(fdc_archive_t *archive, fdc_rclk_windows_t *self);
void fdc_keep_fm_splitter(fdc_archive_t *archive, fdc_fm_splitter_t *self);

#endif
