//! Sets of a few hundred items at most, as plain lists. A hash table is much more to compile, for each type of key.

/// The place of `item` in `list`, at whose end it is added if it is new.
pub(crate) fn number_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    for (number, known) in list.iter().enumerate() {
        if *known == item {
            return number;
        }
    }
    list.push(item);
    list.len() - 1
}

/// Adds `item` to the ascending `list`, if it is new.
pub(crate) fn add_in_order<T: Ord>(list: &mut Vec<T>, item: T) {
    if let Err(place) = list.binary_search(&item) {
        list.insert(place, item);
    }
}
