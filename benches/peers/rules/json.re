/* The rules of examples/lexers/json.rs, for re2c. */

#include "re2c.h"

int re2c_json_next(struct scan *scan) {
    BEGIN_TOKEN;
    /*!re2c
    re2c:yyfill:enable = 0;

    [ \t\r\n]+ { goto skip; }
    LITERALS
    ["] ([^"\\\x00-\x1F] | "\\" (["\\/bfnrt] | "u" [0-9A-Fa-f]{4}))* ["] { TOKEN(STRING); }
    "-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)? { TOKEN(FLOAT); }
    "\x00" { return END; }
    * { TOKEN(UNMATCHED); }
    */
}
