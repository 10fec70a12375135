//! Sixteen bytes at a time.
//!
//! Both implementations offer the same operations. A comparison gives *flags*, a block of which
//! only the top bit of each byte means anything.

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))))]
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
mod sse2;

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe"))))]
pub(super) use portable::Block;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
pub(super) use sse2::Block;

#[cfg(test)]
mod tests {
    macro_rules! agrees_with_scalar_arithmetic {
        ($name:ident, $block:ty) => {
            #[test]
            fn $name() {
                for (a, b) in (0..=255u8).flat_map(|a| (0..=255u8).map(move |b| (a, b))) {
                    // Neighbours differ, so that a carry between bytes would show.
                    let bytes: [u8; 16] = core::array::from_fn(|i| a.wrapping_mul(i as u8 | 1));
                    let (block, other) = (<$block>::load(&bytes), <$block>::splat(b));
                    let flags =
                        |holds: &dyn Fn(u8) -> bool| (0..16).map(|i| u32::from(holds(bytes[i])) << i).sum::<u32>();
                    assert_eq!(block.equals(other).bits(), flags(&|x| x == b));
                    assert_eq!(block.or(other).equals(block).bits(), flags(&|x| x | b == x));
                    assert_eq!(block.less(other).bits(), flags(&|x| (x as i8) < b as i8));
                    assert_eq!(block.plus(other).equals(<$block>::splat(0)).bits(), flags(&|x| x.wrapping_add(b) == 0));
                }
            }
        };
    }

    agrees_with_scalar_arithmetic!(native_block, super::Block);
    agrees_with_scalar_arithmetic!(portable_block, super::portable::Block);
}
