/* Public. Going back to an earlier moment of a system; see doc/states.md. */
#ifndef FDC_STATE_H
#define FDC_STATE_H

#include "fdc/system.h"

FDC_BEGIN_API

/* As fdc_system_load(), but it refuses a state of another disk. */
bool fdc_system_restore(fdc_system_t *system, const void *state, size_t size,
                        fdc_message_t *message);

/* A state in memory that shares its tracks with the disks, so use it on their thread. */
typedef struct fdc_snapshot fdc_snapshot_t;

/* NULL if memory runs out. */
fdc_snapshot_t *fdc_system_snapshot(fdc_system_t *system);
/* To any snapshot, in any order and any number of times. The drives must hold the very disks that
 * they held then. On failure nothing changes. */
bool fdc_system_rewind(fdc_system_t *system, const fdc_snapshot_t *snapshot,
                       fdc_message_t *message);
/* Before or after its system and its disks. */
void fdc_snapshot_free(fdc_snapshot_t *snapshot);

FDC_END_API
#endif
