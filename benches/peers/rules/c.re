/* The rules of examples/lexers/c.rs, for re2c. */

#include "re2c.h"

int re2c_c_next(struct scan *scan) {
    BEGIN_TOKEN;
    /*!re2c
    re2c:yyfill:enable = 0;
    exponent = [eE] [+-]? [0-9]+;
    hex = [0-9A-Fa-f];

    [ \t\r\n\f\v]+ | "\\" "\r"? "\n" | "//" [^\n\x00]* { goto skip; }
    "/*" ([^*\x00] | "*"+ [^*/\x00])* "*"+ "/" { goto skip; }
    LITERALS
    [A-Za-z_] [A-Za-z0-9_]* { TOKEN(NAME); }
    ('0x' hex+ | [0-9]+) [uUlL]* { TOKEN(INTEGER); }
    (([0-9]+ "." [0-9]* | "." [0-9]+) exponent? | [0-9]+ exponent) [fFlL]? { TOKEN(FLOAT); }
    '0x' hex* "."? hex* [pP] [+-]? [0-9]+ [fFlL]? { TOKEN(FLOAT); }
    [uUL]? ['] ([^'\\\n\x00] | "\\" [^\n\x00])+ ['] { TOKEN(CHARACTER); }
    ("u8" | [uUL])? ["] ([^"\\\n\x00] | "\\" ([^\x00] | "\r\n"))* ["] { TOKEN(STRING); }
    "\x00" { return END; }
    * { TOKEN(UNMATCHED); }
    */
}
