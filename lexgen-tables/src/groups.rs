//! The tables that find the groups of a lexeme.
