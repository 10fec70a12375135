//! Prints the tokens of its arguments: `cargo run --example fun -- fun functions -5.6`.

#[path = "lexers/fun.rs"]
mod fun;

use lexgen::Lexgen;

fn main() {
    let arguments: Vec<_> = std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    let text = if arguments.is_empty() { "fun function functions -5.6".into() } else { arguments.join(" ") };
    for token in fun::Token::lexer(&text).located() {
        match token {
            Ok((start, token, end)) => println!("{start}..{end}\t{token:?}"),
            Err(error) => eprintln!("error: {error}"),
        }
    }
}
