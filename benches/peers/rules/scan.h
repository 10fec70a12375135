/* What the lexers in C share with src/foreign.rs. */

#include <stddef.h>

enum { END, UNMATCHED, NAME, INTEGER, FLOAT, CHARACTER, STRING };

/* The text ends in two NUL bytes, which `length` leaves out. */
struct scan {
    char *text;
    size_t length;
    size_t token_start;
    size_t token_end;
};
