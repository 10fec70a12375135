//! What ties written-out source to the format: a hash of this crate's own code, so that no number has to be raised.

macro_rules! sources {
    ($($name:literal)*) => { [$(($name, include_bytes!($name))),*] };
}

/// A test fails if a file is missing here.
const SOURCES: [(&str, &[u8]); 9] = sources!("action.rs" "byte_set.rs" "context.rs" "encoding.rs" "exact.rs" "groups.rs" "lib.rs" "lists.rs" "tuned.rs");

/// Differs between any two formats. Comments count, since they say what a cell means; blanks and line ends do not.
/// A `const` would be worked out again in each crate that names it.
pub static FINGERPRINT: u64 = {
    let (mut hash, mut file) = (0xCBF2_9CE4_8422_2325, 0);
    while file < SOURCES.len() {
        hash = mix(hash, SOURCES[file].1);
        file += 1;
    }
    hash
};

/// FNV-1a.
const fn mix(mut hash: u64, mut text: &[u8]) -> u64 {
    while let [byte, rest @ ..] = text {
        if *byte > b' ' {
            hash = (hash ^ *byte as u64).wrapping_mul(0x100_0000_01B3);
        }
        text = rest;
    }
    hash
}

#[cfg(test)]
mod tests {
    extern crate std;

    use super::{SOURCES, mix};

    #[test]
    fn every_file_of_the_format_is_hashed() {
        for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap() {
            let name = entry.unwrap().file_name();
            assert!(name == "fingerprint.rs" || SOURCES.iter().any(|source| name == source.0), "{name:?}");
        }
    }

    #[test]
    fn a_field_counts_and_line_ends_do_not() {
        assert_eq!(mix(1, b"a: u8,\nb: u8,\n"), mix(1, b"a: u8,\r\nb: u8,\r\n"));
        assert_ne!(mix(1, b"a: u8,\nb: u8,\n"), mix(1, b"b: u8,\na: u8,\n"));
    }
}
