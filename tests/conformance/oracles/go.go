// Prints a line of JSON for each file named: its tokens, or null if go/scanner finds an error.
package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"go/scanner"
	"go/token"
	"log"
	"os"
)

var names = map[token.Token]string{
	token.IDENT: "Name", token.INT: "Integer", token.FLOAT: "Float", token.IMAG: "Imaginary",
	token.CHAR: "Rune", token.STRING: "String",
}

func answer(text []byte) []any {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(text))
	s.Init(file, text, nil, 0)
	tokens, end := [][]any{}, 0
	for {
		position, kind, literal := s.Scan()
		start := file.Offset(position)
		name, isLiteral := names[kind]
		switch {
		case s.ErrorCount > 0:
			return nil
		case kind == token.EOF:
			return []any{nil, tokens}
		case kind == token.SEMICOLON && literal == "\n":
			// Versions of Go differ in where they put one that has a comment before it.
			name, start = "ImpliedSemicolon", end
		case isLiteral && text[start] == '`':
			// The literal has lost its carriage returns.
			end = start + bytes.IndexByte(text[start+1:], '`') + 2
		case isLiteral:
			end = start + len(literal)
		default:
			name = kind.String()
			end = start + len(name)
		}
		tokens = append(tokens, []any{start, name, end})
	}
}

func main() {
	out := bufio.NewWriter(os.Stdout)
	defer out.Flush()
	for _, path := range os.Args[1:] {
		text, err := os.ReadFile(path)
		if err == nil {
			err = json.NewEncoder(out).Encode(answer(text))
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
