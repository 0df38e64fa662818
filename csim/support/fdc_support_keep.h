/* Each of these saves or loads one support chip. */
#ifndef FDC_SUPPORT_KEEP_H
#define FDC_SUPPORT_KEEP_H

#include "base/fdc_archive.h"
#include "support/fdc_dm1883.h"
#include "support/fdc_vco.h"
#include "support/fdc_wd1691.h"
#include "support/fdc_wd2143.h"
#include "support/fdc_wd9216.h"

void fdc_keep_vco(fdc_archive_t *archive, fdc_vco_t *self);
void fdc_keep_wd9216(fdc_archive_t *archive, fdc_wd9216_t *self);
void fdc_keep_wd1691(fdc_archive_t *archive, fdc_wd1691_t *self);
void fdc_keep_wd2143(fdc_archive_t *archive, fdc_wd2143_t *self);
void fdc_keep_dm1883(fdc_archive_t *archive, fdc_dm1883_t *self);

#endif
