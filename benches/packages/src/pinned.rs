//! The crates whose lexers are measured. Some also supply text.

use crate::Client::Cargo;
use crate::Package;

pub const BEANCOUNT_PARSER: Package = Package(Cargo, "beancount-parser-lima", "0.16.3");
pub const C_LEXER: Package = Package(Cargo, "c_lexer_logos", "0.1.1");
pub const CANDID: Package = Package(Cargo, "candid_parser", "0.4.1");
pub const LUDTWIG: Package = Package(Cargo, "ludtwig-parser", "0.11.0");
pub const PDDL: Package = Package(Cargo, "pddl-parser", "0.2.3");
pub const PROTOX: Package = Package(Cargo, "protox-parse", "0.10.0");
pub const RDF_PARSERS: Package = Package(Cargo, "rdf-parsers", "0.2.2");
pub const STARLARK: Package = Package(Cargo, "starlark_syntax", "0.14.2");
pub const TAPLO: Package = Package(Cargo, "taplo", "0.14.0");
pub const WGSL_PARSE: Package = Package(Cargo, "wgsl-parse", "0.4.0");
pub const WGSL_TYPES: Package = Package(Cargo, "wgsl-types", "0.4.0");
