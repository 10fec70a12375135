/* The rules of examples/lexers/c.rs, for flex. */

%option prefix="flex_c_" noyywrap nounput noinput never-interactive
%{
#include "flex.h"
#define YY_DECL int flex_c_next(struct scan *scan)
%}
exponent [eE][+-]?[0-9]+
hex [0-9A-Fa-f]
%%
    BEGIN_TOKEN
[ \t\r\n\f\v]+|\\\r?\n|"//"[^\n]* {}
"/*"([^*]|"*"+[^*/])*"*"+"/" {}
LITERALS
[A-Za-z_][A-Za-z0-9_]* { TOKEN(NAME); }
(0[xX]{hex}+|[0-9]+)[uUlL]* { TOKEN(INTEGER); }
(([0-9]+\.[0-9]*|\.[0-9]+){exponent}?|[0-9]+{exponent})[fFlL]? { TOKEN(FLOAT); }
0[xX]{hex}*\.?{hex}*[pP][+-]?[0-9]+[fFlL]? { TOKEN(FLOAT); }
[uUL]?'([^'\\\n]|\\.)+' { TOKEN(CHARACTER); }
(u8|[uUL])?\"([^"\\\n]|\\(.|\r?\n))*\" { TOKEN(STRING); }
. { TOKEN(UNMATCHED); }
