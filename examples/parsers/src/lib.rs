//! Front ends that feed a lexgen lexer to parser libraries.
