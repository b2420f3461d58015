//! The keys in the order of their discovery, and an index that finds them.

use super::StateId;
use super::error::Halt;
use super::hashing::HashIndex;
use super::packing::Packing;
use super::ranking::Ranking;
use crate::budget::{Budget, Stage};

/// What [`Store::find_all`] gives for a key that is not stored.
pub(super) const MISSING: u32 = u32::MAX;
/// Numbers and slots have 32 bits.
pub(super) const MAX_STATES: usize = 1 << 30;
/// The perfect index takes over once it needs at most this many times the slots of a hash table.
const SPARSEST_RANKING: usize = 4;

#[derive(Clone)]
pub(super) struct Store {
    words: usize,
    keys: Vec<u64>,
    /// How many keys there is room for.
    room: usize,
    index: Index,
}

#[derive(Clone)]
enum Index {
    /// With the ranking that may take over.
    Hashed(HashIndex, Option<Ranking>),
    /// For each rank, its key's number or [`MISSING`].
    Ranked(Vec<u32>, Ranking),
}

impl Store {
    pub fn new(packing: &Packing) -> Self {
        let index = Index::Hashed(HashIndex::new(Vec::new()), Ranking::new(packing));
        Self { words: packing.words, keys: Vec::new(), room: 0, index }
    }

    pub fn len(&self) -> usize {
        if self.words == 1 { self.keys.len() } else { self.keys.len() / self.words }
    }

    pub fn bytes(&self) -> u64 {
        let slots = match &self.index {
            Index::Hashed(table, _) => table.len(),
            Index::Ranked(slots, _) => slots.len(),
        };
        8 * self.keys.capacity() as u64 + 4 * slots as u64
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
        self.len() + more <= self.room
    }

    /// Makes room for `states` keys in all, in at most `max_bytes`.
    pub fn grow(&mut self, states: usize, max_bytes: u64, stage: Stage, budget: &mut Budget) -> Result<(), Halt> {
        let hashed = HashIndex::slots_for(states);
        let ranks = match &self.index {
            Index::Hashed(_, ranking) => {
                ranking.as_ref().map(|ranking| ranking.ranks).filter(|ranks| ranks / SPARSEST_RANKING <= hashed)
            }
            Index::Ranked(slots, _) => Some(slots.len()),
        };
        let words = states.min(ranks.unwrap_or(states)) as u64 * self.words as u64;
        // The old keys may have to be copied, which happens while there is no hash table.
        if 8 * words + (4 * ranks.unwrap_or(hashed) as u64).max(8 * self.keys.len() as u64) > max_bytes {
            return Err(Halt::Memory);
        }
        if let Index::Hashed(table, _) = &mut self.index {
            *table = HashIndex::new(Vec::new());
        }
        self.keys.try_reserve_exact(usize::try_from(words).map_err(|_| Halt::Memory)? - self.keys.len())?;
        self.room = if ranks.is_some_and(|ranks| ranks <= states) { usize::MAX } else { states };
        let count = self.len();
        let Index::Hashed(table, ranking) = &mut self.index else { return Ok(()) };
        let mut spend = |work| budget.spend(work, stage, count, None);
        let (length, mut slots) = (ranks.unwrap_or(hashed), Vec::new());
        slots.try_reserve_exact(length)?;
        while slots.len() < length {
            let more = (length - slots.len()).min(1 << 18);
            slots.resize(slots.len() + more, if ranks.is_some() { MISSING } else { 0 });
            spend(more / 2)?;
        }
        match ranking.take_if(|_| ranks.is_some()) {
            Some(ranking) => self.index = Index::Ranked(slots, ranking),
            None => *table = HashIndex::new(slots),
        }
        let mut scratch = Vec::new();
        for (first, keys) in (0..).step_by(512).zip(self.keys.chunks(512 * self.words)) {
            match &mut self.index {
                Index::Hashed(table, _) if self.words == 1 => table.enter(1, keys, first, &mut scratch),
                Index::Hashed(table, _) => table.enter(self.words, keys, first, &mut scratch),
                Index::Ranked(slots, ranking) => {
                    ranking.rank_all(keys, &mut scratch);
                    (first..).zip(&scratch).for_each(|(number, &rank)| slots[rank as usize] = number);
                }
            }
            spend(2 * keys.len())?;
        }
        Ok(())
    }

    /// Gives back the room for more keys, if that is worth a copy.
    pub fn shrink(&mut self) {
        if self.keys.len() < self.keys.capacity() / 4 * 3 {
            self.keys.shrink_to_fit();
        }
    }

    pub fn find(&self, key: &[u64]) -> Option<StateId> {
        let mut numbers = Vec::new();
        self.find_all(key, &mut numbers);
        numbers.pop().filter(|&number| number != MISSING).map(StateId)
    }

    pub fn find_all(&self, keys: &[u64], numbers: &mut Vec<u32>) {
        match &self.index {
            Index::Hashed(table, _) if self.words == 1 => table.find(1, &self.keys, keys, numbers),
            Index::Hashed(table, _) => table.find(self.words, &self.keys, keys, numbers),
            Index::Ranked(slots, ranking) => {
                ranking.rank_all(keys, numbers);
                numbers.iter_mut().for_each(|rank| *rank = slots.get(*rank as usize).copied().unwrap_or(MISSING));
            }
        }
    }

    /// Adds the keys that are new, for which there must be room. It may reorder `keys`.
    pub fn insert_all(&mut self, keys: &mut [u64], scratch: &mut Vec<u32>) {
        match &mut self.index {
            Index::Hashed(table, _) if self.words == 1 => table.insert(1, &mut self.keys, keys, scratch),
            Index::Hashed(table, _) => table.insert(self.words, &mut self.keys, keys, scratch),
            Index::Ranked(slots, ranking) => {
                ranking.rank_all(keys, scratch);
                // Whether a key is new cannot be predicted, so neither pass branches on it. The first only reads slots,
                // which lets its cache misses overlap; the second settles keys that occur twice in the batch.
                let mut unseen = 0;
                for at in 0..keys.len() {
                    let rank = scratch[at];
                    (keys[unseen], scratch[unseen]) = (keys[at], rank);
                    unseen += usize::from(slots[rank as usize] == MISSING);
                }
                let (first, mut new) = (self.keys.len(), 0);
                for at in 0..unseen {
                    let slot = &mut slots[scratch[at] as usize];
                    let seen = *slot;
                    (*slot, keys[new]) = (seen.min((first + new) as u32), keys[at]);
                    new += usize::from(seen == MISSING);
                }
                self.keys.extend_from_slice(&keys[..new]);
            }
        }
    }
}
