/* Which command a chip is running, as far as its bus and its pins show. */
#ifndef STORY_COMMANDS_H
#define STORY_COMMANDS_H

#include "engine/engine.h"

/* All zero is an idle chip. */
typedef struct {
    const char *name; /* the datasheet's, or NULL */
    bool busy;        /* it would take no other command */
} story_command_t;

/* Its address is the register's, with no mirrors. */
void story_command_access(story_command_t *self, const fdc_part_t *part, bus_access_t access);
void story_command_pins(story_command_t *self, const fdc_part_t *part, fdc_pins_t risen);

#endif
