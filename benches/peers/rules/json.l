/* The rules of examples/lexers/json.rs, for flex. */

%option prefix="flex_json_" noyywrap nounput noinput never-interactive
%{
#include "flex.h"
#define YY_DECL int flex_json_next(struct scan *scan)
%}
%%
    BEGIN_TOKEN
[ \t\r\n]+ {}
LITERALS
\"([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9A-Fa-f]{4}))*\" { TOKEN(STRING); }
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)? { TOKEN(FLOAT); }
. { TOKEN(UNMATCHED); }
