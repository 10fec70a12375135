use lexgen::Lexgen;

const NAME: &str = "[a-z]+";

#[derive(Lexgen)]
#[lexgen(modes(A, B), skip " ", mode(A, B))]
#[lexgen(skip "\t", |lex| ())]
enum Token {
    #[regex("+")]
    Plus,
    #[regex("||")]
    Or,
    #[regex(NAME)]
    Name,
    #[regex(r"/\*", until = "*/")]
    Comment,
    #[regex("(?<=a)b")]
    Behind,
    #[regex("(?<!a)b")]
    NotBehind,
    #[regex(r"(?<quote>'+)x\k<quote>")]
    Quoted,
}

// Nothing is wrong here, whether or not syn has its full parser.
#[derive(Lexgen)]
#[lexgen(extras = Option<[u8; match 1 { n => n }]>)]
enum Constants<const N: usize = { if true { 1 } else { 2 } }> {
    #[token("a", |_| [0; if M > 2 { 4 } else { 8 }])]
    Array([u8; if M > 2 { 4 } else { 8 }]),
    #[token("b", |_| Wide)]
    Argument(Wide<{ let n = 2; n }>),
}

const M: usize = 3;
struct Wide<const N: usize>;

fn main() {}
