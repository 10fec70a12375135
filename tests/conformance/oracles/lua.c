/* Prints a line of JSON for each file named: its tokens, or null if the lexer of Lua finds an error.
   That lexer does not keep where a token starts, so the end stands for both. */

#include <stdio.h>
#include <string.h>

#include "lauxlib.h"
#include "llex.h"
#include "lstate.h"
#include "lstring.h"
#include "lzio.h"

static char text[1 << 26];
static size_t length, skipped;
static Mbuffer lexeme;

static const char *read_all(lua_State *L, void *is_read, size_t *size) {
    *size = *(int *)is_read ? 0 : length - skipped;
    *(int *)is_read = 1;
    return text + skipped;
}

static void print_kind(LexState *lexer) {
    int kind = lexer->t.token;
    if (kind == TK_NAME || kind == TK_STRING) {
        fputs(kind == TK_NAME ? "Name" : "String", stdout);
    } else if (kind == TK_INT || kind == TK_FLT) {
        /* Digits that overflow an integer get the value of a float. */
        int is_digits = lexeme.buffer[strspn(lexeme.buffer, "0123456789")] == '\0';
        fputs(kind == TK_INT || is_digits ? "Integer" : "Float", stdout);
    } else {
        const char *quoted = luaX_token2str(lexer, kind);
        printf("%.*s", (int)strlen(quoted) - 2, quoted + 1);
        lua_pop(lexer->L, 1);
    }
}

/* Prints nothing unless its argument is true, so that a first pass can look for errors. */
static int lex(lua_State *L) {
    int prints = lua_toboolean(L, 1), is_read = 0;
    LexState lexer = {0};
    ZIO input;
    lua_newtable(L);
    lexer.h = (Table *)lua_topointer(L, -1);
    lexer.buff = &lexeme;
    luaZ_init(L, &input, read_all, &is_read);
    luaX_setinput(L, &lexer, &input, luaS_new(L, "file"), zgetc((&input)));
    for (const char *comma = ""; luaX_next(&lexer), lexer.t.token != TK_EOS; comma = ",") {
        int kind = lexer.t.token;
        if (kind < FIRST_RESERVED && (kind == 0 || !strchr("()[]{};,.:+-*/%^&~|=<>#", kind))) {
            return luaL_error(L, "a character that only the parser would refuse");
        }
        if (prints) {
            size_t end = lexer.current == EOZ ? length : (size_t)(input.p - text) - 1;
            printf("%s[%zu,\"", comma, end);
            print_kind(&lexer);
            printf("\",%zu]", end);
        }
    }
    return 0;
}

static int succeeds(lua_State *L, int prints) {
    lua_settop(L, 0);
    lua_pushcfunction(L, lex);
    lua_pushboolean(L, prints);
    return lua_pcall(L, 1, 0, 0) == LUA_OK;
}

int main(int count, char **paths) {
    for (int index = 1; index < count; index++) {
        FILE *file = fopen(paths[index], "rb");
        if (!file) return perror(paths[index]), 1;
        length = fread(text, 1, sizeof text - 1, file);
        text[length] = '\0';
        fclose(file);
        /* As `luaL_loadfile` does. */
        skipped = strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
        if (text[skipped] == '#') skipped += strcspn(text + skipped, "\n");

        lua_State *L = luaL_newstate();
        lua_gc(L, LUA_GCSTOP);
        luaZ_initbuffer(L, &lexeme);
        if (succeeds(L, 0)) {
            fputs("[null,[", stdout);
            succeeds(L, 1);
            puts("]]");
        } else {
            puts("null");
        }
        luaZ_freebuffer(L, &lexeme);
        lua_close(L);
    }
}
