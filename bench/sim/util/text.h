/* Reading the text that people write: lines, words, numbers and quantities. Case never matters. */
#ifndef TEXT_H
#define TEXT_H

#include "base/fdc_bytes.h"

/* Loads a text file as one string, with no byte-order mark and only LF line ends. Dies on failure.
 */
char *text_load(const char *path);
/* Ends the first line of `*rest` in place and returns it, or NULL when there is no more. */
char *text_next_line(char **rest);

/* Each of these skips blanks, and moves `*at` on only if it finds what it is named for. */
bool text_at_end(const char **at);
bool text_take(const char **at, const char *symbol);
bool text_take_word(const char **at, const char *word);
bool text_take_unsigned(const char **at, unsigned long *value);
bool text_take_number(const char **at, double *value);
bool text_take_time_unit(const char **at, double *ps);
bool text_take_time(const char **at, double *ps);
bool text_take_frequency(const char **at, double *hz);

/* Such as "24.1 us". The buffer is returned. */
enum { TIME_TEXT = 32 };
const char *time_text(double ps, char buffer[TIME_TEXT]);

#endif
