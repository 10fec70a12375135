/* Makes a function of flex's rules, which lexes in place and not through a copy. */

#include "scan.h"

#define BEGIN_TOKEN                                   \
    if (scan->token_end == 0) {                       \
        yy_delete_buffer(YY_CURRENT_BUFFER);          \
        yy_scan_buffer(scan->text, scan->length + 2); \
    }

#define TOKEN(kind)                                 \
    return scan->token_start = yytext - scan->text, \
           scan->token_end = scan->token_start + yyleng, kind
