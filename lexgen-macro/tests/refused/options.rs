use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(skp " ", modes(Code, Text), extras = u8, extras = u16)]
enum Token {
    #[token("a", priorty = 3)]
    Misspelt,
    #[token("b", ignore(cases))]
    Flag,
    #[token("c", mode = Txt)]
    Mode,
    #[token("d", then = push)]
    Change,
    #[token('e')]
    Character,
    #[token("f", priority = "high")]
    Priority,
    #[token("g")]
    Pair(u8, u8),
    #[lexgen(eof)]
    End(u8),
    #[token]
    Bare,
}

#[derive(Lexgen)]
struct NoEnum;

fn main() {}
