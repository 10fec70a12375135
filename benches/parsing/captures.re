/* The rules of src/captures/derived.rs, with re2c's tags. A NUL ends the input, which spares all bounds checks. */

#include <stddef.h>

#define YYCTYPE unsigned char

/* `Parts` in src/captures/mod.rs. */
struct parts {
    size_t end, first, second;
};

/* Each function lexes the token behind `parts->end`, and gives 0 at the end of input. */
#define BEGIN_TOKEN const YYCTYPE *YYCURSOR = text + parts->end, *YYMARKER, *a, *b, *c, *d
#define TOKEN(first, second) return *parts = (struct parts){YYCURSOR - text, first, second}, 1

/*!re2c
re2c:yyfill:enable = 0;
name = [A-Za-z_$] [A-Za-z0-9_$]*;
*/

int re2c_number(const YYCTYPE *text, struct parts *parts) {
    BEGIN_TOKEN;
    /*!stags:re2c:number format = "const YYCTYPE *@@;"; */
skip:
    /*!local:re2c:number
    "-"? @a [0-9]+ @b ("." @c [0-9]+ @d)? { TOKEN(b - a, c ? d - c : 0); }
    [^0-9\x00-]+ | "-" { goto skip; }
    * { return 0; }
    */
}

int re2c_path(const YYCTYPE *text, struct parts *parts) {
    BEGIN_TOKEN;
    /*!stags:re2c:path format = "const YYCTYPE *@@;"; */
skip:
    /*!local:re2c:path
    (@a name @b ".")* @c name @d { TOKEN(a ? b - a : 0, d - c); }
    [^A-Za-z_$\x00]+ { goto skip; }
    * { return 0; }
    */
}

int re2c_member(const YYCTYPE *text, struct parts *parts) {
    BEGIN_TOKEN;
    /*!stags:re2c:member format = "const YYCTYPE *@@;"; */
skip:
    /*!local:re2c:member
    (@a [A-Za-z0-9_$.]+ @b ".")? @c [A-Za-z0-9_$.]+ @d { TOKEN(a ? b - a : 0, d - c); }
    [^A-Za-z0-9_$.\x00]+ { goto skip; }
    * { return 0; }
    */
}

int re2c_method(const YYCTYPE *text, struct parts *parts) {
    BEGIN_TOKEN;
    /*!stags:re2c:method format = "const YYCTYPE *@@;"; */
skip:
    /*!local:re2c:method
    (@a [A-Za-z0-9_$.]+ @b ".prototype.")? @c [A-Za-z0-9_$.]+ @d { TOKEN(a ? b - a : 0, d - c); }
    [^A-Za-z0-9_$.\x00]+ { goto skip; }
    * { return 0; }
    */
}
