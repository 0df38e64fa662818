/* The layout of a DMK file: a header, then tracks of one length that start with pointers. */
#ifndef FDC_DMK_H
#define FDC_DMK_H

enum { PROTECTION, CYLINDERS, TRACK_LENGTH, FLAGS = 4, RESERVED, HEADER = 16 };
enum { PROTECTED = 0xFF, ONE_SIDE = 0x10, FM_ONLY = 0x40, FM_STORED_ONCE = 0xC0 };
enum { POINTERS = 64, TABLE = 2 * POINTERS, IS_MFM = 0x8000, OFFSET = 0x3FFF, ID_MARK = 0xFE };
/* No rate is stored: the length of a track tells it. */
enum { SHORTEST = 2048, LEAST_AT_500 = 8000, LONGEST = OFFSET + 1 };

#endif
