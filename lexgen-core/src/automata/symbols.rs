//! What an automaton reads: characters or bytes, and sets of them.

use regex_syntax::hir::Class;

/// A code point or a byte.
pub(crate) type Symbol = u32;

/// The code points that no character has.
pub(crate) const SURROGATES: (Symbol, Symbol) = (0xD800, 0xDFFF);

/// What one step of an automaton consumes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Char,
    Byte,
}

impl Unit {
    pub fn last_symbol(self) -> Symbol {
        match self {
            Unit::Char => char::MAX.into(),
            Unit::Byte => u8::MAX.into(),
        }
    }

    /// The symbols of `text`, which must be UTF-8 if they are characters.
    pub fn symbols(self, text: &[u8]) -> Vec<Symbol> {
        match self {
            Unit::Char => String::from_utf8_lossy(text).chars().map(Symbol::from).collect(),
            Unit::Byte => text.iter().copied().map(Symbol::from).collect(),
        }
    }

    /// `symbols` between quotes, with everything that is not plainly visible escaped.
    pub fn quote(self, symbols: &[Symbol]) -> String {
        match self {
            Unit::Char => {
                format!("{:?}", symbols.iter().filter_map(|&s| char::from_u32(s)).collect::<String>())
            }
            Unit::Byte => {
                let bytes: Vec<u8> = symbols.iter().map(|&symbol| symbol as u8).collect();
                format!("b\"{}\"", bytes.escape_ascii())
            }
        }
    }
}

/// Inclusive ranges in ascending order, without surrogates.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SymbolSet(Vec<(Symbol, Symbol)>);

impl SymbolSet {
    /// `ranges` must ascend and not overlap.
    pub fn new(ranges: impl IntoIterator<Item = (Symbol, Symbol)>) -> Self {
        let mut kept = Vec::new();
        for (first, last) in ranges {
            if first < SURROGATES.0 {
                kept.push((first, last.min(SURROGATES.0 - 1)));
            }
            if last > SURROGATES.1 {
                kept.push((first.max(SURROGATES.1 + 1), last));
            }
        }
        Self(kept)
    }

    pub fn of_class(class: &Class) -> Self {
        match class {
            Class::Unicode(class) => Self::new(class.iter().map(|r| (r.start().into(), r.end().into()))),
            Class::Bytes(class) => Self::new(class.iter().map(|r| (r.start().into(), r.end().into()))),
        }
    }

    pub fn ranges(&self) -> &[(Symbol, Symbol)] {
        &self.0
    }

    pub fn contains(&self, symbol: Symbol) -> bool {
        let after = self.0.partition_point(|&(first, _)| first <= symbol);
        after > 0 && symbol <= self.0[after - 1].1
    }
}
