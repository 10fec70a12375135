//! The published lexers. Each module gives an excerpt the imports that it had at home, and says how it is driven.
//! These files are compiled twice, with `logos` meaning lexgen and meaning logos.

/// Declares a module that holds what the build script cut out under this name, after the given imports.
macro_rules! excerpt {
    ($module:ident = $name:literal; $($import:item)*) => {
        #[allow(warnings, clippy::all, reason = "another project's source")]
        mod $module {
            $($import)*
            include!(concat!(env!("OUT_DIR"), "/", $name, ".rs"));
        }
    };
}

mod beancount;
mod c;
mod candid;
mod pddl;
mod protobuf;
mod starlark;
mod toml;
mod turtle;
mod twig;
mod wgsl;

use sides::{Side, collecting};

pub fn all() -> Vec<(&'static str, Side)> {
    vec![
        ("beancount-parser-lima", collecting!(beancount::tokens)),
        ("c_lexer_logos", collecting!(c::tokens)),
        ("candid_parser", collecting!(candid::tokens)),
        ("ludtwig-parser", collecting!(twig::tokens)),
        ("pddl-parser", collecting!(pddl::tokens)),
        ("protox-parse", collecting!(protobuf::tokens)),
        ("rdf-parsers", collecting!(turtle::tokens)),
        ("starlark_syntax", collecting!(starlark::tokens)),
        ("taplo", collecting!(toml::tokens)),
        ("wgsl-parse", collecting!(wgsl::tokens)),
        ("protox-parse, to its syntax tree", protobuf::whole_parser()),
    ]
}
