//! Stable sorting for all types through one instance of the standard sort.
//!
//! That sort is large, and is compiled anew for each type and each closure. Every user builds this crate.
//! The inner loops of the alphabet and the subset construction sort plain integers, and call it directly.

use std::cmp::Ordering;

use crate::gather::Gather;

pub(crate) fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// Computes each key once.
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    rearrange(items, sorted_indices(keys.len(), &|a, b| keys[a].cmp(&keys[b])));
}

pub(crate) fn sort_by<T>(items: &mut [T], compare: fn(&T, &T) -> Ordering) {
    if items.len() > 1 {
        let sources = sorted_indices(items.len(), &|a, b| compare(&items[a], &items[b]));
        rearrange(items, sources);
    }
}

/// `items` in ascending order, each once.
pub(crate) fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    sort(&mut items);
    items.dedup();
    items
}

fn sorted_indices(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..length).gather();
    indices.sort_by(|&a, &b| compare(a, b));
    indices
}

/// Gives each place the item that is at its source, a cycle at a time.
fn rearrange<T>(items: &mut [T], mut sources: Vec<usize>) {
    for first in 0..items.len() {
        let mut place = first;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == first {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_stable_sort() {
        // Every list of up to six keys out of four.
        for (length, digits) in
            (0..=6).flat_map(|length| (0..1_u32 << (2 * length)).map(move |digits| (length, digits)))
        {
            let items: Vec<(u32, u32)> = (0..length).map(|place| (digits >> (2 * place) & 3, place)).collect();
            let (mut expected, mut by_key, mut by_comparison) = (items.clone(), items.clone(), items);
            expected.sort_by_key(|item| item.0);
            super::sort_by_key(&mut by_key, |item| item.0);
            super::sort_by(&mut by_comparison, |a, b| a.0.cmp(&b.0));
            assert_eq!([&by_key, &by_comparison], [&expected; 2]);
        }
    }
}
