//! Edges of the tuned tier that random rules and texts seldom come to.

use lexgen::Lexgen;

crate::cases! {
    a_keyword_can_end_in_a_wide_character:
        #[lexgen(skip " ")] { #[regex(r"\p{L}+")] Name, #[token("если")] If, #[token("né")] Born }
        "если еслив né nés     " => "If:если|Name:еслив|Born:né|Name:nés";
}

#[test]
fn a_token_of_several_pieces_can_fill_the_window() {
    #[derive(Lexgen, Clone, Debug, PartialEq)]
    #[lexgen(skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-z]+:")]
        Label,
    }

    for length in 1..140 {
        let text = format!("{}:{}", "a".repeat(length), " b".repeat(50));
        let expected = [vec![Ok(Token::Label)], vec![Ok(Token::Name); 50]].concat();
        assert_eq!(Vec::from_iter(Token::lexer(&text).take(60)), expected, "{length}");
    }
}

#[test]
fn a_lookahead_does_not_see_what_an_earlier_window_left() {
    #[derive(Lexgen, Debug, PartialEq)]
    #[lexgen(skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-z]+", followed_by = r"[ ,]*\(")]
        Call,
        #[regex("[,(]")]
        Other,
    }

    let whole = "ab , , (".repeat(25);
    for text in (1..whole.len()).map(|length| &whole[..length]) {
        let calls = Token::lexer(text).filter(|token| *token == Ok(Token::Call)).count();
        assert_eq!(calls, text.matches('(').count(), "{text:?}");
    }
}

/// Each Cyrillic letter is a class of its own here, and there are more of them than a row's mask has bits.
#[test]
fn a_name_ends_before_each_of_many_wide_classes() {
    #[derive(Lexgen, Debug, PartialEq)]
    enum Token {
        #[regex("[а-п]+")]
        Name,
        #[regex(":(аа|бб|вв|гг|дд|ее|жж|зз|ии|йй|кк|лл|мм|нн|оо|пп|рр|сс|тт|уу|фф|хх|цц|чч|шш|щщ|ъъ|ыы|ьь|ээ|юю|яя)")]
        #[regex(":(ѐѐ|ёё|ђђ|ѓѓ|єє|ѕѕ|іі|її|јј|љљ)")]
        Double,
    }

    for letter in 'а'..='љ' {
        let text = format!("ааа{letter}      ");
        let letters = if letter <= 'п' { 4 } else { 3 };
        assert_eq!(Token::lexer(&text).spanned().next(), Some((Ok(Token::Name), 0..2 * letters)), "{text}");
    }
}
