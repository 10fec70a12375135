use lexgen::Lexgen;

#[derive(Lexgen)]
#[lexgen(modes(Code, Child: Cod, Hen: Egg, Egg: Hen))]
enum Token {
    #[token("a", preceded_by = "x+")]
    Unbounded,
    #[token("b", after(Unbonded))]
    UnknownVariant,
    #[token("c", not_after(Comment))]
    AfterTrivia,
    #[token("#")]
    #[lexgen(trivia)]
    Comment,
    #[token("d", then(pop, push(Txt)))]
    UnknownMode,
}

fn main() {}
