//! A template language: text with `{{ code }}`, where strings hold `${ code }` to any depth.

use lexgen::Lexgen;

#[derive(Lexgen, Debug, Clone, Copy, PartialEq)]
#[lexgen(modes(Markup, Tag, Braces, String))]
#[lexgen(skip("{#", nested_until = "#}"), skip(r"[ \t\r\n]+", mode(Tag, Braces)))]
pub enum Token {
    #[regex(r"[^{]+|\{")]
    Text,
    #[token("{{", then = push(Tag))]
    TagStart,
    #[token("}}", mode = Tag, then = pop)]
    TagEnd,

    #[regex(r"[\p{Alphabetic}_][\p{Alphabetic}_0-9]*", mode(Tag, Braces))]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?", mode(Tag, Braces))]
    Number,
    #[regex(r"[-+*/|.,:()]", mode(Tag, Braces))]
    Operator,
    #[token("{", mode(Tag, Braces), then = push(Braces))]
    OpenBrace,
    /// Within braces `}}` is two of these.
    #[token("}", mode = Braces, then = pop)]
    CloseBrace,

    #[token("\"", mode(Tag, Braces), then = push(String))]
    StringStart,
    #[regex(r#"[^"\\$]+|\$"#, mode = String)]
    Characters,
    #[regex(r"\\(?s:.)", mode = String)]
    Escape,
    #[token("${", mode = String, then = push(Braces))]
    Interpolation,
    #[token("\"", mode = String, then = pop)]
    StringEnd,
}
