//! What ties written-out source to the format: a hash of this crate's own code.

/// Differs between any two formats. A test works it out, and says what to put here: as a constant expression it would take
/// half of this crate's build.
pub const FINGERPRINT: u64 = 0x0A18_E5A2_9506_2F44;

#[cfg(test)]
mod tests {
    extern crate std;

    use std::fs;
    use std::vec::Vec;

    use super::FINGERPRINT;

    /// FNV-1a. Comments count, since they say what a cell means; blanks and line ends do not.
    fn hash(code: &[u8]) -> u64 {
        let visible = code.iter().filter(|byte| !byte.is_ascii_whitespace());
        visible.fold(0xCBF2_9CE4_8422_2325, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3))
    }

    #[test]
    fn the_fingerprint_is_that_of_the_code() {
        let entries = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/src")).unwrap();
        let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        files.retain(|file| !file.ends_with("fingerprint.rs"));
        files.sort();
        let actual = hash(&Vec::from_iter(files.iter().flat_map(|file| fs::read(file).unwrap())));
        assert!(FINGERPRINT == actual, "the format has changed: set `FINGERPRINT` to {actual:#018X}");
    }

    #[test]
    fn a_field_counts_and_line_ends_do_not() {
        assert_eq!(hash(b"a: u8,\nb: u8,\n"), hash(b"a: u8,\r\nb: u8,\r\n"));
        assert_ne!(hash(b"a: u8,\nb: u8,\n"), hash(b"b: u8,\na: u8,\n"));
    }
}
