//! A set of names that numbers them in order of first appearance.
//!
//! It is a hash table with linear probing. It is ours because a large table misses the cache on
//! every look-up, and `insert_all` lets the misses of many names overlap.
//!
//! Invariant: at most half of the slots are taken, and each name lies in the first slot that was
//! free at or after its home. So a search ends at the name or at a free slot.

use std::hash::BuildHasher;
use std::hint::black_box;

use compact_str::CompactString;
use foldhash::fast::RandomState;

const FEWEST_SLOTS: usize = 16;
/// Marks the hash of a small number. It is that name's alone, which saves the miss of comparing names.
const EXACT: u32 = 1;

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    index: u32,
}

impl Slot {
    const FREE: Self = Self { hash: 0, index: u32::MAX };

    fn is_free(self) -> bool {
        self.index == Self::FREE.index
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Words {
    /// A short name lies in the list itself, which saves another miss.
    names: Vec<CompactString>,
    /// None, or a power of two of them.
    slots: Vec<Slot>,
    hasher: RandomState,
}

impl Words {
    pub fn len(&self) -> usize {
        self.names.len()
    }

    pub fn get(&self, index: u32) -> &str {
        &self.names[index as usize]
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.iter().map(CompactString::as_str)
    }

    pub fn index_of(&self, name: &str) -> Option<u32> {
        if self.slots.is_empty() {
            return None;
        }
        let slot = self.slots[self.search(name, self.hash(name))];
        (!slot.is_free()).then_some(slot.index)
    }

    /// Adds the name if it is new, and gives its index.
    pub fn insert(&mut self, name: &str) -> u32 {
        self.reserve(1);
        self.insert_hashed(name, self.hash(name))
    }

    /// Inserts each name in turn, and gives the indices.
    pub fn insert_all(&mut self, names: &[CompactString]) -> Vec<u32> {
        self.reserve(names.len());
        let hashes: Vec<u32> = names.iter().map(|name| self.hash(name)).collect();
        self.fetch(&hashes);
        names.iter().zip(hashes).map(|(name, hash)| self.insert_hashed(name, hash)).collect()
    }

    /// Brings into the cache what inserting will look at. No load here waits for the one before it.
    fn fetch(&self, hashes: &[u32]) {
        let homes: Vec<Slot> = hashes.iter().map(|&hash| self.slots[self.home(hash)]).collect();
        for (slot, &hash) in homes.iter().zip(hashes) {
            let index = if slot.hash == hash && hash & EXACT == 0 { slot.index } else { 0 };
            black_box(self.names.get(index as usize).map(CompactString::len));
        }
    }

    fn insert_hashed(&mut self, name: &str, hash: u32) -> u32 {
        let at = self.search(name, hash);
        if self.slots[at].is_free() {
            self.slots[at] = Slot { hash, index: self.names.len() as u32 };
            self.names.push(name.into());
        }
        self.slots[at].index
    }

    fn hash(&self, name: &str) -> u32 {
        if let Some(number) = small_number(name) {
            return self.hash_of_number(number);
        }
        let spread = self.hasher.hash_one(name).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        (spread >> 32) as u32 & !EXACT
    }

    /// Each step can be undone on the upper 31 bits, so no two numbers share a hash.
    fn hash_of_number(&self, number: u32) -> u32 {
        let mut bits = (number ^ self.hasher.hash_one(0u8) as u32) << 1;
        bits = bits.wrapping_mul(0x9e37_79b1);
        bits ^= bits >> 15 & !EXACT;
        bits.wrapping_mul(0x85eb_ca6b) | EXACT
    }

    /// Homes rise with hashes, so growing the table reads and writes it from end to end.
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    fn next(&self, at: usize) -> usize {
        (at + 1) & (self.slots.len() - 1)
    }

    /// The slot that holds the name, or the free one where it belongs.
    fn search(&self, name: &str, hash: u32) -> usize {
        debug_assert!(2 * self.names.len() <= self.slots.len());
        let is_exact = hash & EXACT != 0;
        let mut at = self.home(hash);
        loop {
            let slot = self.slots[at];
            if slot.is_free() || (slot.hash == hash && (is_exact || self.get(slot.index) == name)) {
                return at;
            }
            at = self.next(at);
        }
    }

    fn reserve(&mut self, more: usize) {
        let needed = 2 * (self.names.len() + more);
        if needed <= self.slots.len() {
            return;
        }
        let larger = vec![Slot::FREE; needed.next_power_of_two().max(FEWEST_SLOTS)];
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.is_free() {
                continue;
            }
            let mut at = self.home(slot.hash);
            while !self.slots[at].is_free() {
                at = self.next(at);
            }
            self.slots[at] = slot;
        }
    }
}

/// The value of up to nine digits with no zero in front.
fn small_number(name: &str) -> Option<u32> {
    if name.len() > 9 || !name.starts_with(|first| matches!(first, '1'..='9')) {
        return None;
    }
    let append = |value: u32, byte: u8| Some(10 * value + char::from(byte).to_digit(10)?);
    name.bytes().try_fold(0, append)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn batches_number_names_as_a_plain_list_does() {
        let prefixes = ["n", "", "0", "+", "999999", "4294967"];
        let name = |n: usize| format!("{}{}", prefixes[n % 6], n * n % 1009).into();
        let names: Vec<CompactString> = (0..3000).map(name).collect();
        let mut words = Words::default();
        let mut list = Vec::new();
        for batch in names.chunks(97) {
            for (name, index) in batch.iter().zip(words.insert_all(batch)) {
                if !list.contains(name) {
                    list.push(name.clone());
                }
                assert_eq!(list[index as usize], name);
                assert_eq!(words.index_of(name), Some(index));
            }
        }
        assert_eq!(words.len(), list.len());
        assert_eq!(words.index_of("other"), None);
    }
}
