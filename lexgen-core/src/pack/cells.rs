//! Integers in as few bytes as the largest of them needs.

/// Little-endian integers of 1, 2 or 4 bytes.
#[derive(Clone, Debug, Default)]
pub struct Cells {
    pub bytes: Vec<u8>,
    pub width: u8,
}

impl Cells {
    pub(super) fn new(mut values: &[u32]) -> Self {
        let width = match values.iter().copied().max().unwrap_or(0) {
            ..0x100 => 1,
            0x100..0x1_0000 => 2,
            _ => 4,
        };
        let mut bytes = vec![0; values.len() * width];
        let (cells, mut at) = (bytes.as_mut_slice(), 0);
        while let [value, rest @ ..] = values {
            let mut shift = 0;
            while shift < 8 * width {
                cells[at] = (*value >> shift) as u8;
                (at, shift) = (at + 1, shift + 8);
            }
            values = rest;
        }
        Self { bytes, width: width as u8 }
    }
}
