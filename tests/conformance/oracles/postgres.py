"""Prints a line of JSON for each file named: its tokens, or null if the scanner of PostgreSQL finds an error.

The first argument is the folder that holds pglast.
"""

import itertools
import json
import re
import sys

sys.path.insert(0, sys.argv[1])
from pglast import parser

KINDS = {
    "RESERVED_KEYWORD": "Reserved", "TYPE_FUNC_NAME_KEYWORD": "TypeOrFunctionKeyword",
    "COL_NAME_KEYWORD": "ColumnKeyword", "UNRESERVED_KEYWORD": "Unreserved",
    "SQL_COMMENT": "Comment", "C_COMMENT": "Comment", "IDENT": "Name", "UIDENT": "UnicodeName", "PARAM": "Parameter",
    "ICONST": "Integer", "FCONST": "Float", "SCONST": "String", "USCONST": "UnicodeString", "BCONST": "BitString",
    "XCONST": "HexString", "Op": "Operator",
}


def kind_of(token, lexeme):
    kind = KINDS.get(token.kind) or KINDS.get(token.name, lexeme)
    # An integer that overflows 32 bits is handed on as a float.
    if kind == "Float" and re.fullmatch(r"[0-9_]+|0[xob].*", lexeme, re.IGNORECASE):
        return "Integer"
    return "QuotedName" if kind == "Name" and lexeme.startswith('"') else kind


def tokens_of(text):
    offsets = [0, *itertools.accumulate(len(character.encode()) for character in text)]
    for token in parser.scan(text):
        # PostgreSQL refuses this, but the copy of its scanner in pglast does not.
        if token.name == "PARAM" and re.match(r"[A-Za-z_]|[^\0-\x7F]", text[token.end + 1 : token.end + 2]):
            raise parser.ParseError("trailing junk after parameter", token.end)
        yield offsets[token.start], kind_of(token, text[token.start : token.end + 1]), offsets[token.end + 1]


for path in sys.argv[2:]:
    with open(path, "rb") as file:
        content = file.read()
    try:
        print(json.dumps([None, list(tokens_of(content.decode()))]))
    except (parser.ParseError, UnicodeError):
        print("null")
