//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

/// Run, check, draw and explain a lexer without compiling it
///
/// Each command reads an enum with #[derive(Lexgen)] or #[derive(Logos)] from a Rust source file.
#[derive(Parser)]
#[command(
    name = "lexgen",
    version,
    after_help = "\
Examples:
  lexgen tokens src/token.rs input.txt
  lexgen explain src/token.rs '1..2'
  lexgen show src/token.rs --stage min --format dot | dot -Tsvg > lexer.svg

Exit status: 0 if all is well, 1 for an error in the text or a failed check, 2 if the command cannot run."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Lex a file or standard input, and print the tokens
    #[command(after_help = "\
Examples:
  lexgen tokens src/token.rs input.txt
  echo 'fun f' | lexgen tokens src/token.rs --format json")]
    Tokens(Tokens),
    /// Report the derive's errors and warnings, the size of each lexer, and its slow rules
    #[command(after_help = "Example:\n  lexgen check src/*.rs")]
    Check(Check),
    /// Print an automaton as a table or a graph
    #[command(after_help = "\
Examples:
  lexgen show src/token.rs --stage nfa --rule Number
  lexgen show src/token.rs --stage dfa --sets --dead
  lexgen show src/token.rs --format dot | dot -Tsvg > lexer.svg")]
    Show(Show),
    /// Trace how a text is lexed, and say why each winner won
    #[command(after_help = "Example:\n  lexgen explain src/token.rs '2.3e'")]
    Explain(Explain),
    /// Print the file as Rust that needs only the runtime, without its derive
    #[command(after_help = "Example:\n  lexgen expand token.rs > src/token.rs")]
    Expand(Rules),
}

#[derive(Args)]
pub struct Rules {
    /// The Rust file that holds the enum
    #[arg(value_name = "RULES.rs")]
    pub path: PathBuf,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Args)]
pub struct Check {
    /// The Rust files that hold the enums
    #[arg(value_name = "RULES.rs", required = true)]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub selection: Selection,
}

#[derive(Args)]
pub struct Selection {
    /// The enum to use, if the file has several
    #[arg(long = "enum", value_name = "NAME")]
    pub name: Option<String>,
    /// Set an option for #[cfg] within the enum, as in --cfg 'feature="extra"'
    #[arg(long, value_name = "SPEC")]
    pub cfg: Vec<String>,
}

#[derive(Args)]
pub struct Tokens {
    #[command(flatten)]
    pub rules: Rules,
    /// The text to lex [default: standard input]
    pub input: Option<PathBuf>,
    /// A token a line: for people, or as a JSON object
    #[arg(long, value_enum, default_value_t = TokenFormat::Text)]
    pub format: TokenFormat,
    /// Lex the bytes as they are: keep CRLF and a byte-order mark, and do not decode UTF-16
    #[arg(long)]
    pub raw: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TokenFormat {
    Text,
    Json,
}

#[derive(Args)]
pub struct Show {
    #[command(flatten)]
    pub rules: Rules,
    /// The automaton to show
    #[arg(long, value_enum, default_value_t = Stage::Min)]
    pub stage: Stage,
    /// A transition table, Graphviz DOT or a Mermaid flowchart
    #[arg(long, value_enum, default_value_t = DiagramFormat::Table)]
    pub format: DiagramFormat,
    /// Only the rules of this mode
    #[arg(long, value_name = "NAME")]
    pub mode: Option<String>,
    /// Only the rules of this variant, or with `skip` the skips
    #[arg(long, value_name = "NAME")]
    pub rule: Option<String>,
    /// Name the states of nfa-free and dfa by the sets of NFA states that they stand for
    #[arg(long)]
    pub sets: bool,
    /// Give the dead state ∅ a row or a node
    #[arg(long)]
    pub dead: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Stage {
    /// Thompson's ε-NFA
    Nfa,
    /// The NFA without ε-edges
    NfaFree,
    /// The result of the subset construction
    Dfa,
    /// The minimal DFA
    Min,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum DiagramFormat {
    Table,
    Dot,
    Mermaid,
}

#[derive(Args)]
pub struct Explain {
    #[command(flatten)]
    pub rules: Rules,
    /// The text to lex
    #[arg(allow_hyphen_values = true)]
    pub text: OsString,
}
