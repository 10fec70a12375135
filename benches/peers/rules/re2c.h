/* Makes a function of re2c's rules. A NUL ends the input, which spares all bounds checks. */

#include "scan.h"

#define YYCTYPE unsigned char

#define BEGIN_TOKEN                                               \
    const YYCTYPE *const text = (const YYCTYPE *)scan->text;      \
    const YYCTYPE *YYCURSOR = text + scan->token_end, *YYMARKER;  \
    const YYCTYPE *start;                                         \
    skip:                                                         \
    start = YYCURSOR

#define TOKEN(kind) \
    return scan->token_start = start - text, scan->token_end = YYCURSOR - text, kind
