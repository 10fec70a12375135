//! How much an edit lexes again, counted in callbacks.

use std::cell::Cell;
use std::rc::Rc;

use fastrand::Rng;
use lexgen::{Lexer, Lexgen, TokenBuffer};

/// Adds up the bytes of all matches.
#[derive(Lexgen)]
#[lexgen(kinds, extras = Rc<Cell<usize>>, modes(Code, Text), skip " ", skip("#.*\n", count))]
enum Token {
    #[regex("[a-z]+", count)]
    #[regex("[a-z]+", count, followed_by = r" *\(")]
    Name,
    #[regex("[();]", count, not_after(Comment))]
    Sign,
    #[token("/*", count, nested_until = "*/")]
    Comment,
    #[token("<", count, then = push(Text))]
    #[token(">", count, mode = Text, then = pop)]
    Angle,
    #[regex("[^>]+", count, mode = Text)]
    Text,
}

fn count(lex: &mut Lexer<Token>) {
    lex.extras.set(lex.extras.get() + lex.slice().len());
}

/// The most bytes that are lexed for a letter typed, or taken back, at one of `places`.
fn dearest_keystroke(mut text: String, places: impl Iterator<Item = usize>) -> usize {
    let lexed = Rc::new(Cell::new(0));
    let mut buffer = TokenBuffer::<Token>::with_extras(&text, lexed.clone());
    let mut dearest = 0;
    for at in places {
        for (range, with) in [(at..at, "x"), (at..at + 1, "")] {
            lexed.set(0);
            text.replace_range(range.clone(), with);
            let change = buffer.edit(&text, range, with.len());
            assert!(change.removed.len() <= 2 && change.inserted.len() <= 2, "{change:?} at {at}");
            dearest = dearest.max(lexed.get());
        }
    }
    dearest
}

const LINE: &str = "call (name) <some text>;";

#[test]
fn a_keystroke_costs_the_same_anywhere_in_a_file_of_any_size() {
    let mut rng = Rng::with_seed(0);
    for lines in [500, 10_000] {
        let text = LINE.repeat(lines);
        let places = [0, text.len()].into_iter().chain((0..60).map(|_| rng.usize(..lines * LINE.len())));
        assert!((1..4000).contains(&dearest_keystroke(text, places)));
    }
}

#[test]
fn a_keystroke_beside_a_long_token_does_not_lex_it() {
    let code = LINE.repeat(50);
    let text = format!("{code}/*{}*/{code}", "long ".repeat(20_000));
    let places = [code.len() - 50, text.len() - code.len() + 400];
    assert!((1..4000).contains(&dearest_keystroke(text, places.into_iter())));
}

#[test]
fn a_keystroke_before_a_long_skip_does_not_lex_it() {
    let text = LINE.repeat(50) + &" ".repeat(100_000) + ";";
    let mut buffer = TokenBuffer::<Token>::new(&text);
    // What the buffer does not read, it cannot find changed.
    let tampered = text.replacen("   ", "  ;", 30_000).replacen("  ;", "   ", 10_000);
    let change = buffer.edit(&tampered, 1100..1100, 0);
    assert!(change.inserted.len() <= 1 && buffer.len() == 401, "{change:?}");
}

#[test]
fn a_keystroke_among_skips_lexes_only_some_of_them() {
    let text = "# a comment that is skipped\n".repeat(10_000);
    assert!((1..70_000).contains(&dearest_keystroke(text, (0..10).map(|tenth| tenth * 28_000 + 5))));
}
