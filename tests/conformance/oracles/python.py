"""Prints a line of JSON for each file named: its text and its tokens, or null if `tokenize` finds an error."""

import io
import itertools
import json
import keyword
import re
import sys
import tokenize

KINDS = {"NAME": "Name", "NUMBER": "Number", "STRING": "String", "COMMENT": "Comment", "NEWLINE": "Newline"}
BRACKETS = dict.fromkeys("([{", "Open") | dict.fromkeys(")]}", "Close")


def whole_strings(tokens):
    """Since Python 3.12 an f-string comes in pieces."""
    starts = []
    for token in tokens:
        name = tokenize.tok_name[token.type]
        if name == "FSTRING_START":
            starts.append(token.start)
        elif name == "FSTRING_END":
            start = starts.pop()
            if not starts:
                yield "FSTRING", start, token.end
        elif not starts:
            yield name, token.start, token.end


def tokens_of(text):
    lines = io.StringIO(text, newline="\n").readlines() + [""]
    line_starts = [0, *itertools.accumulate(len(line.encode()) for line in lines)]
    data = text.encode()

    def offset(row, column):
        return line_starts[row - 1] + len(lines[row - 1][:column].encode())

    for name, start, end in whole_strings(tokenize.generate_tokens(io.StringIO(text, newline="\n").readline)):
        start, end = offset(*start), offset(*end)
        lexeme = data[start:end].decode()
        if name == "ERRORTOKEN" or name == "OP" and lexeme in ("$", "?", "!", "`", "<>"):
            raise SyntaxError(lexeme)
        if name == "FSTRING" and not re.fullmatch(tokenize.String, lexeme) and not lexeme.endswith(('"""', "'''")):
            raise SyntaxError("an f-string of Python 3.12")
        if name in ("INDENT", "DEDENT"):
            yield end, name.title(), end
        elif name == "OP":
            yield start, BRACKETS.get(lexeme, "Operator"), end
        elif name not in ("NL", "ENDMARKER"):
            yield start, "Keyword" if keyword.iskeyword(lexeme) else KINDS[name.removeprefix("F")], end


for path in sys.argv[1:]:
    with open(path, "rb") as file:
        content = file.read()
    try:
        source = content.decode(tokenize.detect_encoding(io.BytesIO(content).readline)[0])
        print(json.dumps([source, list(tokens_of(source))]))
    except (SyntaxError, UnicodeError, tokenize.TokenError):
        print("null")
