/* The text of --geometry. The library checks the values. */
#ifndef GEOMETRY_H
#define GEOMETRY_H

#include "fdc/disk.h"

bool geometry_parse(const char *text, fdc_geometry_t *geometry);

#endif
