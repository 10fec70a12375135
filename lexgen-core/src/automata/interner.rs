//! Numbering of distinct sequences.
//!
//! Cargo runs a macro unoptimised, where `HashMap` and iterator adaptors cost microseconds a key.
//! This table is the inner loop of the subset construction, hence the plain `while` loops. It also stands in
//! for sets and maps elsewhere, since each type of `BTreeMap` adds to the time that users take to build this crate.

/// `value` as part of a key.
pub(crate) fn halves(value: u64) -> [u32; 2] {
    [value as u32, (value >> 32) as u32]
}

/// Values that are costly to make, by key.
pub(crate) struct Cache<V> {
    keys: Interner,
    values: Vec<Option<V>>,
}

impl<V> Default for Cache<V> {
    fn default() -> Self {
        Self { keys: Interner::default(), values: Vec::new() }
    }
}

impl<V> Cache<V> {
    pub fn slot(&mut self, key: &[u32]) -> &mut Option<V> {
        let number = self.keys.intern(key);
        if number == self.values.len() {
            self.values.push(None);
        }
        &mut self.values[number]
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Interner {
    keys: Vec<Vec<u32>>,
    hashes: Vec<u64>,
    /// A key's number plus one, by open addressing.
    slots: Vec<u32>,
}

impl Interner {
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    pub fn get(&self, number: usize) -> &[u32] {
        &self.keys[number]
    }

    pub fn keys(&self) -> &[Vec<u32>] {
        &self.keys
    }

    /// Adds `key`, and says whether it is new.
    pub fn insert(&mut self, key: &[u32]) -> bool {
        self.len() == self.intern(key)
    }

    /// The number of `key`. A new key gets the next one, which is the former [`len`](Self::len).
    pub fn intern(&mut self, key: &[u32]) -> usize {
        if self.keys.len() * 2 >= self.slots.len() {
            self.grow();
        }
        let (mut hash, mut index) = (key.len() as u64, 0);
        while index < key.len() {
            hash = (hash ^ hash >> 29 ^ key[index] as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
            index += 1;
        }
        let mask = self.slots.len() - 1;
        let mut slot = (hash >> 32) as usize & mask;
        while self.slots[slot] != 0 {
            let number = self.slots[slot] as usize - 1;
            if self.hashes[number] == hash && self.keys[number] == key {
                return number;
            }
            slot = (slot + 1) & mask;
        }
        self.keys.push(key.to_vec());
        self.hashes.push(hash);
        self.slots[slot] = self.keys.len() as u32;
        self.keys.len() - 1
    }

    fn grow(&mut self) {
        self.slots = vec![0; (self.slots.len() * 4).max(16)];
        let mask = self.slots.len() - 1;
        for (number, hash) in (1..).zip(&self.hashes) {
            let mut slot = (hash >> 32) as usize & mask;
            while self.slots[slot] != 0 {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = number;
        }
    }
}
