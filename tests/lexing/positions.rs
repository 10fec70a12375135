//! `position`, `located` and `LineIndex`.

use fastrand::Rng;
use lexgen::{ColumnUnit, Lexgen, LineIndex, Position};

#[derive(Lexgen, Debug, PartialEq)]
enum Character {
    #[regex("(?s).")]
    Any,
}

fn random_text(rng: &mut Rng) -> String {
    let pieces = ["a", "é", "語", "😆", "\n", "\r", "\r\n", &"ab😆".repeat(60), &"a".repeat(300), &"\n".repeat(300)];
    let mark = if rng.bool() { "\u{FEFF}" } else { "" };
    (0..rng.usize(..30)).map(|_| pieces[rng.usize(..pieces.len())]).fold(mark.to_owned(), |text, piece| text + piece)
}

fn counted(text: &str, offset: usize, width: fn(char) -> usize) -> Position {
    let mut position = Position { line: 1, column: 1 };
    for (at, character) in text[..offset].char_indices() {
        match character {
            '\r' if text[at..].starts_with("\r\n") => position.column += 1,
            '\n' | '\r' => position = Position { line: position.line + 1, column: 1 },
            '\u{FEFF}' => {}
            _ => position.column += width(character),
        }
    }
    position
}

#[test]
fn position_agrees_with_counting_in_any_order() {
    for mut rng in (0..40).map(Rng::with_seed) {
        let text = random_text(&mut rng);
        let mut lex = Character::lexer(&text);
        let mut places = Vec::new();
        while lex.next().is_some() {
            places.push(lex.checkpoint());
        }
        rng.shuffle(&mut places);
        for place in places.into_iter().take(100) {
            lex.restore(place);
            assert_eq!(lex.position(), counted(&text, lex.span().start, |_| 1), "{text:?} at {place:?}");
        }
    }
}

#[test]
fn position_agrees_with_counting_at_any_stride() {
    for mut rng in (0..60).map(Rng::with_seed) {
        let text = random_text(&mut rng);
        let (mut lex, stride) = (Character::lexer(&text), 1 << rng.usize(2..10));
        while lex.nth(rng.usize(..stride)).is_some() {
            assert_eq!(lex.position(), counted(&text, lex.span().start, |_| 1), "{text:?} at {:?}", lex.span());
        }
        assert_eq!(lex.position(), counted(&text, text.len(), |_| 1), "{text:?}");
    }
}

#[test]
fn line_index_agrees_with_counting_both_ways() {
    let units = [ColumnUnit::Bytes, ColumnUnit::Chars, ColumnUnit::Utf16];
    let widths: [fn(char) -> usize; 3] = [char::len_utf8, |_| 1, char::len_utf16];
    for mut rng in (0..40).map(Rng::with_seed) {
        let text = random_text(&mut rng);
        let index = LineIndex::new(&text);
        for (unit, width) in units.into_iter().zip(widths).cycle().take(150) {
            let offset = rng.usize(..text.len() + 3);
            let start = (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap();
            let position = index.position(offset, unit);
            assert_eq!(position, counted(&text, start, width), "{text:?} at {offset}");
            let line = index.line(position.line).unwrap();
            assert_eq!(index.offset(position, unit), Some(start.clamp(line.start, line.end)), "{text:?} at {offset}");
        }
    }
}

#[test]
fn line_index_clamps_columns_and_refuses_lines() {
    let index = LineIndex::new("a😆\n".to_owned());
    let offset = |line, column| index.offset(Position { line, column }, ColumnUnit::Utf16);
    assert_eq!(
        [offset(1, 3), offset(1, usize::MAX), offset(2, 1), offset(3, 1), offset(0, 1)],
        [Some(1), Some(5), Some(6), None, None]
    );
}

#[test]
fn errors_show_text_as_text() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip r"\s", error = String)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().map_err(|_| "too large"))]
        Byte(u8),
    }
    let text = format!("1\n\n      @\x1B {}", "9".repeat(40));
    let errors: Vec<String> = Token::lexer(&text).located().filter_map(Result::err).map(|e| e.to_string()).collect();
    let cut = format!(r#"3:10: unexpected "{}"...: "too large""#, "9".repeat(38));
    assert_eq!(errors, [r#"3:7: unexpected "@""#, r#"3:8: unexpected "\u{1b}""#, &cut]);
}
