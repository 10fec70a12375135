#[derive(lexgen::Lexgen)]
#[lexgen(modes(Markup, Tag, Forgotten), skip("[ \n]+", mode(Tag, Forgotten)), limits(mode_depth = 1))]
enum Page {
    #[token("{{", mode(Markup, Tag), then = push(Tag))]
    Open,
    #[token("}}", mode(Tag, Forgotten), then = pop)]
    Close,
    #[regex("[0-9]+", mode = Tag, |lex| lex.slice().parse().ok())]
    Number(u32),
    #[lexgen(unmatched, merge)]
    Text,
}
