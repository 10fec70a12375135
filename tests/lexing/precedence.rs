//! Which rule wins, and what an error covers.

crate::cases! {
    longest_first: { #[token("fun", priority = 99)] Fun, #[regex("[a-z]+")] Word }
        "fun" => "Fun:fun", "funny" => "Word:funny";
    longer_shortest_match: { #[regex("[a-z][a-z]")] Pair, #[regex("a[a-z]*|z")] Word }
        "ab" => "Pair:ab", "abc" => "Word:abc";
    characters_count_and_not_bytes: { #[regex("語.?")] Wide, #[regex(".a")] Pair }
        "語a" => "Pair:語a";
    narrower_language: { #[regex("[a-z]+")] Word, #[token("a")] A, #[regex("[a-c]")] Early }
        "a" => "A:a", "b" => "Early:b", "d" => "Word:d";
    lookahead_adds_one: { #[regex("[a-z]+")] Word, #[regex("[a-z0-9]+", followed_by = r"\(")] Call, #[token("(")] Open }
        "f(g" => "Call:f|Open:(|Word:g";
    order_of_declaration: #[lexgen(priority = order, allow(hidden_rule))] { #[regex("[a-z]+")] Word, #[token("fun")] Fun }
        "fun" => "Word:fun";
    error_covers_the_viable_prefix: { #[token("abcd")] Long, #[token("x")] X }
        "abcx" => "!abc|X:x", "ab" => "!ab", "??" => "!?|!?";
    byte_order_mark: { #[token("a")] A }
        "\u{FEFF}a\u{FEFF}" => "A:a|!\u{FEFF}";
    byte_order_mark_with_a_rule: { #[token("\u{FEFF}")] Mark }
        "\u{FEFF}" => "Mark:\u{FEFF}";
    long_keywords: #[lexgen(skip " ")] {
        #[token("current_timestam")] Sixteen, #[token("current_timestamp")] Seventeen, #[regex("[a-z_]+")] Word
    } "current_timesta current_timestam current_timestamp current_timestams"
        => "Word:current_timesta|Sixteen:current_timestam|Seventeen:current_timestamp|Word:current_timestams";
    keywords_beside_nul: { #[token("a")] A, #[regex("[a-z\0]+")] Word }
        "a\0" => "Word:a\0";
}
