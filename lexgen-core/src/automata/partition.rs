//! The coarsest partition of `0..n` in which each of some sets is a union of parts.

pub(crate) struct Partition {
    /// By element. Parts are numbered in the order of their first members.
    pub part_of: Vec<usize>,
    pub first_members: Vec<usize>,
}

impl Partition {
    pub fn refined<'s>(elements: usize, sets: impl Iterator<Item = &'s [usize]>) -> Self {
        let mut part_of = vec![0; elements];
        // By part, the last part that was split off it.
        let mut split_off = vec![0];
        for set in sets {
            let first_new = split_off.len();
            for &element in set {
                let old = part_of[element];
                if split_off[old] < first_new {
                    split_off[old] = split_off.len();
                    split_off.push(0);
                }
                part_of[element] = split_off[old];
            }
        }

        let mut numbers = vec![None; split_off.len()];
        let mut first_members = Vec::new();
        for (element, part) in part_of.iter_mut().enumerate() {
            *part = *numbers[*part].get_or_insert_with(|| {
                first_members.push(element);
                first_members.len() - 1
            });
        }
        Self { part_of, first_members }
    }

    /// The parts that make up one of the sets.
    pub fn parts_in(&self, set: &[usize]) -> Vec<usize> {
        let leads = |&element: &usize| {
            let part = self.part_of[element];
            (self.first_members[part] == element).then_some(part)
        };
        set.iter().filter_map(leads).collect()
    }
}
