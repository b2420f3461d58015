//! The keys in the order of their discovery, and a hash table that finds them.

use super::StateId;
use super::error::Halt;
use crate::budget::{Budget, Stage};

/// A slot is zero, or holds a state's number plus one under `number_mask` and a part of its hash above.
#[derive(Clone)]
pub(super) struct Store {
    words: usize,
    keys: Vec<u64>,
    slots: Vec<u32>,
    number_mask: u32,
}

#[inline(always)]
fn hash(key: &[u64]) -> u64 {
    key.iter().fold(0_u64, |hash, word| {
        let mixed = (hash ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (mixed ^ mixed >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93)
    })
}

impl Store {
    /// What [`Store::find_all`] gives for a key that is not stored.
    pub const MISSING: u32 = u32::MAX;
    /// Numbers and slots have 32 bits.
    pub const MAX_STATES: usize = 1 << 30;

    pub fn new(words: usize) -> Self {
        Self { words, keys: Vec::new(), slots: Vec::new(), number_mask: 0 }
    }

    pub fn len(&self) -> usize {
        self.keys.len() / self.words
    }

    pub fn bytes(&self) -> u64 {
        8 * self.keys.capacity() as u64 + 4 * self.slots.capacity() as u64
    }

    pub fn key(&self, state: StateId) -> &[u64] {
        &self.keys[state.index() * self.words..][..self.words]
    }

    /// The first word of each state's key, then the second, and so on.
    pub fn columns(&self, states: &[StateId], columns: &mut Vec<u64>) {
        columns.clear();
        for word in 0..self.words {
            columns.extend(states.iter().map(|state| self.keys[state.index() * self.words + word]));
        }
    }

    /// Whether `more` keys can be inserted.
    pub fn has_room(&self, more: usize) -> bool {
        let states = self.len() + more;
        states * self.words <= self.keys.capacity() && states <= self.slots.len() / 3 * 2
    }

    /// Makes room for `states` keys in all, in at most `max_bytes`.
    pub fn grow(&mut self, states: usize, max_bytes: u64, stage: Stage, budget: &mut Budget) -> Result<(), Halt> {
        let (words, slots) = (states as u64 * self.words as u64, (states / 2 + 1) * 3);
        // The old table goes first, and the old keys may be copied before the new table comes.
        if 8 * words + (4 * slots as u64).max(8 * self.keys.len() as u64) > max_bytes {
            return Err(Halt::Memory);
        }
        self.slots = Vec::new();
        self.keys.try_reserve_exact(usize::try_from(words).map_err(|_| Halt::Memory)? - self.keys.len())?;
        self.slots.try_reserve_exact(slots)?;
        while self.slots.len() < slots {
            let more = (slots - self.slots.len()).min(1 << 18);
            self.slots.resize(self.slots.len() + more, 0);
            budget.spend(more / 2, stage, self.len(), None)?;
        }
        self.number_mask = u32::MAX >> (slots as u32).leading_zeros();
        let mut firsts = Vec::new();
        for start in (0..self.len()).step_by(512) {
            let keys = &self.keys[start * self.words..self.len().min(start + 512) * self.words];
            self.warm::<0>(keys, &mut firsts);
            for (number, key) in (start as u32 + 1..).zip(keys.chunks_exact(self.words)) {
                let (mut slot, tag) = self.home(key);
                while self.slots[slot] != 0 {
                    slot = self.after(slot);
                }
                self.slots[slot] = tag | number;
            }
            budget.spend(2 * keys.len(), stage, self.len(), None)?;
        }
        Ok(())
    }

    pub fn shrink(&mut self) {
        self.keys.shrink_to_fit();
    }

    #[inline(always)]
    fn home(&self, key: &[u64]) -> (usize, u32) {
        let hash = hash(key);
        ((((hash >> 32) * self.slots.len() as u64) >> 32) as usize, hash as u32 & !self.number_mask)
    }

    #[inline(always)]
    fn after(&self, slot: usize) -> usize {
        if slot + 1 == self.slots.len() { 0 } else { slot + 1 }
    }

    /// `WORDS` is the length of a key, or zero for any length.
    #[inline(always)]
    fn words<const WORDS: usize>(&self) -> usize {
        if WORDS == 0 { self.words } else { WORDS }
    }

    /// Reads each key's first slot. No read waits for another, so their cache misses overlap.
    fn warm<const WORDS: usize>(&self, keys: &[u64], firsts: &mut Vec<u32>) {
        firsts.clear();
        firsts.extend(keys.chunks_exact(self.words::<WORDS>()).map(|key| self.slots[self.home(key).0]));
    }

    /// The key's number, or else the free slot where it belongs and its tag.
    #[inline(always)]
    fn probe(&self, key: &[u64]) -> Result<u32, (usize, u32)> {
        let (mut slot, tag) = self.home(key);
        loop {
            if self.slots[slot] == 0 {
                return Err((slot, tag));
            }
            let number = self.slots[slot] ^ tag;
            if number <= self.number_mask && self.keys[(number as usize - 1) * key.len()..][..key.len()] == *key {
                return Ok(number - 1);
            }
            slot = self.after(slot);
        }
    }

    pub fn find(&self, key: &[u64]) -> Option<StateId> {
        self.probe(key).ok().map(StateId)
    }

    pub fn find_all(&self, keys: &[u64], numbers: &mut Vec<u32>) {
        if self.words == 1 { self.find_each::<1>(keys, numbers) } else { self.find_each::<0>(keys, numbers) }
    }

    fn find_each<const WORDS: usize>(&self, keys: &[u64], numbers: &mut Vec<u32>) {
        self.warm::<WORDS>(keys, numbers);
        for (key, number) in keys.chunks_exact(self.words::<WORDS>()).zip(numbers) {
            *number = self.probe(key).unwrap_or(Self::MISSING);
        }
    }

    /// Adds the keys that are new, for which there must be room, and gives every key's number.
    pub fn insert_all(&mut self, keys: &[u64], numbers: &mut Vec<u32>) {
        if self.words == 1 { self.insert_each::<1>(keys, numbers) } else { self.insert_each::<0>(keys, numbers) }
    }

    fn insert_each<const WORDS: usize>(&mut self, keys: &[u64], numbers: &mut Vec<u32>) {
        self.warm::<WORDS>(keys, numbers);
        let mut count = self.len() as u32;
        for (key, number) in keys.chunks_exact(self.words::<WORDS>()).zip(numbers) {
            *number = self.probe(key).unwrap_or_else(|(slot, tag)| {
                count += 1;
                self.slots[slot] = tag | count;
                self.keys.extend_from_slice(key);
                count - 1
            });
        }
    }
}
