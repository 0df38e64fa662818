/* LZHUF: bytes and copies of earlier bytes, under a Huffman code that adapts. */
#ifndef FDC_LZHUF_H
#define FDC_LZHUF_H

#include "base/fdc_bytes.h"

/* Fills an empty `out` until the stream ends or `most` bytes are made. A stream states no length,
 * so its padding may add a few bytes. */
void fdc_lzhuf_unpack(const uint8_t *stream, size_t size, size_t most, fdc_bytes_t *out);

#endif
