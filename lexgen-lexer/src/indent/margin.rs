//! Measuring the indentation of a token's line.
//!
//! The source is searched backwards from the token, but never past the token that was measured before. So a line of
//! many statements, `a;a;…`, is read once.

use crate::Span;
use crate::engine::exact::BYTE_ORDER_MARK;
use crate::engine::meter;

const TAB_STOP: u32 = 8;

/// Measured twice, as Python does: lines whose order depends on the width of a tab are an error.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Width {
    pub columns: u32,
    pub characters: u32,
}

impl Width {
    /// The indentation that `line` starts with. As in CPython it ends at the first backslash, unless there is none yet.
    fn of(mut line: &[u8]) -> Self {
        let mut width = Self::default();
        loop {
            meter::step();
            let characters = width.characters.saturating_add(1);
            (width, line) = match line {
                [b' ', rest @ ..] => (Self { columns: width.columns.saturating_add(1), characters }, rest),
                [b'\t', rest @ ..] => {
                    (Self { columns: (width.columns / TAB_STOP + 1).saturating_mul(TAB_STOP), characters }, rest)
                }
                [b'\x0C', rest @ ..] => (Self::default(), rest),
                [b'\\', b'\r', b'\n', rest @ ..] | [b'\\', b'\r' | b'\n', rest @ ..] if width.columns == 0 => {
                    (width, rest)
                }
                _ => return width,
            };
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Margin {
    /// The offset that was last measured, and the indentation of its line.
    measured: Option<(usize, Width)>,
    /// The end of the last newline token that held a line break. No backslash before it joins lines.
    line_ended: usize,
}

impl Margin {
    #[inline]
    pub fn pass_newline(&mut self, bytes: &[u8], token: Span) {
        let ends_in_break = token.start < token.end && bytes.get(token.end - 1) == Some(&b'\n');
        if ends_in_break || bytes.get(token.clone()).is_some_and(|text| text.iter().any(is_break)) {
            self.line_ended = token.end;
        }
    }

    /// The indentation of the line that holds `offset`.
    #[inline]
    pub fn width(&mut self, bytes: &[u8], offset: usize) -> Width {
        let width = self.usual_width(bytes, offset).unwrap_or_else(|| self.search(&bytes[..offset]));
        self.measured = Some((offset, width));
        width
    }

    /// Without a loop whose end would be mispredicted: only a few spaces, or a few tabs, follow the newline token.
    #[inline]
    fn usual_width(&self, bytes: &[u8], offset: usize) -> Option<Width> {
        const FEW: usize = 32;
        static MASKS: [[u8; FEW]; 2] = [[0xFF; FEW], [0; FEW]];
        let [b'\n', line @ ..] = bytes.get(self.line_ended.wrapping_sub(1)..)?.first_chunk::<{ 1 + FEW }>()? else {
            return None;
        };
        let count = offset.wrapping_sub(self.line_ended);
        let mask = MASKS.as_flattened()[FEW.checked_sub(count)?..].first_chunk::<FEW>()?;
        let width_in = |blank: u8, step: u32| {
            let others = line.iter().zip(mask).fold(0, |others, (byte, mask)| others | (byte ^ blank) & mask);
            (others == 0).then_some(Width { columns: count as u32 * step, characters: count as u32 })
        };
        width_in(b' ', 1).or_else(|| width_in(b'\t', TAB_STOP))
    }

    #[inline(never)]
    fn search(&self, before: &[u8]) -> Width {
        // The user can move the lexer back.
        let measured = self.measured.filter(|&(offset, _)| offset <= before.len());
        let starts_line = |&at: &usize| {
            meter::step();
            is_break(&before[at]) && (at < self.line_ended || !is_joined(before, at))
        };
        match ((measured.map_or(0, |(offset, _)| offset)..before.len()).rfind(starts_line), measured) {
            (Some(line_break), _) => Width::of(&before[line_break + 1..]),
            (None, Some((_, width))) => width,
            (None, None) => Width::of(before.strip_prefix(BYTE_ORDER_MARK).unwrap_or(before)),
        }
    }
}

#[inline]
fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Whether the line break that has a byte at `at` stands behind a backslash.
fn is_joined(bytes: &[u8], at: usize) -> bool {
    matches!(bytes[..=at], [.., b'\\', _] | [.., b'\\', b'\r', b'\n'])
}
