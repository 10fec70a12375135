use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(modes(Code, Text), trivia, kinds = true, ignore(case, ascii_case))]
enum Token {
    #[token("a", error = (), |_| ())]
    ErrorWithCallback,
    #[token("b", commit = true, then())]
    Spelling,
    #[token("c")]
    #[lexgen(after(Spelling), until = "d", name = 3)]
    Misplaced,
    #[lexgen(merge)]
    Merged,
    #[lexgen(eof, mode = Txt, after(Nothing))]
    Unknown,
    #[lexgen(eof)]
    End,
    #[lexgen(eof)]
    SecondEnd,
    #[lexgen(unmatched)]
    Rest { text: u8 },
}

fn main() {}
