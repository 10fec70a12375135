use lexgen::Lexgen;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Problem {
    #[default]
    Unknown,
    OpenString,
    OpenText,
    Tab,
}

#[derive(Lexgen, Debug, PartialEq)]
#[lexgen(error = Problem, modes(Code, Text, Arguments: Code), ignore(ascii_case), skip " +")]
#[lexgen(skip(r"\t", error = Problem::Tab), skip(r"--\[\[", until = r"\]\]", commit, priority = 20), skip "--.*")]
pub enum Token<'s> {
    #[regex(r"v(?<major>[0-9]+)\.(?<minor>[0-9]+)(-(?<tag>[a-z]+))?")]
    Version { major: u32, minor: u32, tag: Option<&'s str> },
    #[regex(r"\[(?<level>=*)\[", until = r"\]\k<level>\]", unclosed = Problem::OpenString)]
    Long,
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z]+", preceded_by = r"\.")]
    Field,
    #[token(".")]
    Dot,
    #[token("/")]
    Slash,
    #[regex("/[a-z]+/", not_after(Name, Field))]
    Regex,
    #[token("#")]
    #[lexgen(trivia)]
    Hash,
    #[token("\"", then = push(Text))]
    #[token("\"", mode = Text, then = pop)]
    Quote,
    #[token("{", mode = Text, then = push(Arguments))]
    #[token("}", mode = Arguments, then = pop)]
    #[token("}}", mode = Arguments, then(pop, pop))]
    Brace,
    #[token(",", mode = Arguments)]
    Comma,
    #[regex(r#"[^"{]+"#, mode = Text)]
    Text,
    #[token("\n", after(Name))]
    #[lexgen(eof, after(Name))]
    Semicolon,
    #[lexgen(eof, mode = Text, error = Problem::OpenText)]
    Unfinished,
    #[lexgen(eof)]
    End,
}
