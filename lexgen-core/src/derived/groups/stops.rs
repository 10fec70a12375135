//! Sets of bytes as the few ranges that a walk can search for.

use lexgen_tables::groups::Stops;

use crate::derived::byte_set::Bytes;

pub(super) const ANY_BYTE: Stops = Stops::new(1, 0, u8::MAX as u64);

impl Bytes {
    /// These bytes and no others, if they are ASCII and lie within `all`.
    pub fn exactly_within(self, all: Self) -> Option<Stops> {
        self.apart_from(!self).filter(|_| self.is_within(all & Self::ASCII))
    }

    /// The fewest ranges that hold all of these bytes and none of `others`, if a few ranges can.
    pub fn apart_from(self, others: Self) -> Option<Stops> {
        if !(self & others).is_empty() {
            return None;
        }
        let Some(origin) = others.iter().next() else {
            return Some(ANY_BYTE);
        };
        let circle: Vec<u8> = (0..=u8::MAX).map(|step| origin.wrapping_add(step)).collect();
        let mut stops = Stops::default();
        for gap in circle.split(|&byte| others.contains(byte)) {
            let mut members = gap.iter().copied().filter(|&byte| self.contains(byte));
            let Some(first) = members.next() else { continue };
            if stops.count == Stops::MAX_RANGES {
                return None;
            }
            let width = members.next_back().unwrap_or(first).wrapping_sub(first);
            stops =
                Stops::new(stops.count + 1, stops.firsts << 8 | u64::from(first), stops.widths << 8 | u64::from(width));
        }
        Some(stops)
    }
}
