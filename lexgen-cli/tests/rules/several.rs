mod inner {
    fn deep() {
        #[cfg_attr(feature = "lexer", derive(logos::Logos), logos(utf8 = false))]
        pub(crate) enum Bytes {
            #[regex(b"[\x80-\xFF]+")]
            High,
            #[cfg(all(feature = "low", not(test)))]
            #[token("a")]
            Low,
        }
    }
}

#[derive(lexgen::Lexgen)]
enum Hidden {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("if")]
    If,
}

#[derive(lexgen::Lexgen)]
#[lexgen(skpi " ")]
enum Broken {
    #[regex(r"\t(é")]
    Open,
    #[regex("[a-c]")]
    Early,
    #[regex("[c-e]")]
    Late,
}
