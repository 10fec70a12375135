//! The text that a stream has read and not yet passed.

use std::string::String;
use std::vec::Vec;

/// A source whose text can be added to at one end and dropped at the other.
pub trait Buffered {
    type Buffer: Default;

    fn text(buffer: &Self::Buffer) -> &Self;

    /// Adds as much of `bytes` as is whole and valid, and says how much that is and whether more
    /// bytes could complete the rest.
    fn append(buffer: &mut Self::Buffer, bytes: &[u8]) -> (usize, bool);

    /// Drops at most `limit` bytes from the front, and says how many.
    fn drop_front(buffer: &mut Self::Buffer, limit: usize) -> usize;
}

impl Buffered for str {
    type Buffer = String;

    #[inline]
    fn text(buffer: &String) -> &str {
        buffer
    }

    fn append(buffer: &mut String, bytes: &[u8]) -> (usize, bool) {
        let (text, may_go_on) = match str::from_utf8(bytes) {
            Ok(text) => (text, true),
            Err(error) => {
                (str::from_utf8(&bytes[..error.valid_up_to()]).unwrap_or_default(), error.error_len().is_none())
            }
        };
        buffer.push_str(text);
        (text.len(), may_go_on)
    }

    fn drop_front(buffer: &mut String, limit: usize) -> usize {
        let length = (0..=limit).rfind(|&at| buffer.is_char_boundary(at)).unwrap_or(0);
        buffer.drain(..length);
        length
    }
}

impl Buffered for [u8] {
    type Buffer = Vec<u8>;

    #[inline]
    fn text(buffer: &Vec<u8>) -> &[u8] {
        buffer
    }

    fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> (usize, bool) {
        buffer.extend_from_slice(bytes);
        (bytes.len(), true)
    }

    fn drop_front(buffer: &mut Vec<u8>, limit: usize) -> usize {
        buffer.drain(..limit).len()
    }
}
