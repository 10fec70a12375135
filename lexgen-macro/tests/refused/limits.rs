use lexgen::Lexgen;

#[derive(Lexgen)]
enum Exponential {
    #[token("x")]
    Innocent,
    #[regex("[ab]*a[ab]{30}")]
    Guilty,
}

#[derive(Lexgen)]
enum Repeated {
    #[regex("((a{1000}){1000}){1000}")]
    Guilty,
}

#[derive(Lexgen)]
#[lexgen(limits(nesting = 2))]
enum Deep {
    #[regex("(((a)))")]
    Guilty,
}

fn main() {}
