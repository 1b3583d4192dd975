//! Monomials, numbered through a hash table.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::Rng;
use crate::mpoly::Table;

/// Packed, as the time goes into fetching these.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Slot {
    hash: u64,
    number: u32,
}

const EMPTY: Slot = Slot { hash: 0, number: u32::MAX };

/// Distinct monomials. The hash is linear in the exponents, so that of a product is a sum.
pub(super) struct Store {
    pub(super) table: Table,
    weights: Vec<u64>,
    /// Whether no two monomials here can have the same hash.
    is_exact: bool,
    /// Whether an exponent of a product has wrapped around.
    pub(super) has_overflowed: bool,
    hashes: Vec<u64>,
    /// Hashes and numbers, by linear probing from a hash's top bits; at most half full.
    slots: Vec<Slot>,
}

impl Store {
    /// For exponents up to `largest`. Where they fit a word together, the hash is that word times an
    /// odd number, and so tells the monomial.
    pub(super) fn new(variables: usize, largest: u32) -> Self {
        let (mut rng, width) = (Rng::new(0x6861_7368), 64 / variables.max(1));
        let (odd, packs) = (rng.next_word() | 1, width >= 4);
        let weight = |i: usize| if packs { odd << (i * width) } else { rng.next_word() };
        Self {
            table: Table::new(variables),
            weights: (0..variables).map(weight).collect(),
            is_exact: packs && largest.unbounded_shr(width as u32) == 0,
            has_overflowed: false,
            hashes: Vec::new(),
            slots: vec![EMPTY; 64],
        }
    }

    pub(super) fn hash(&self, exponents: &[u32]) -> u64 {
        exponents
            .iter()
            .zip(&self.weights)
            .fold(0, |sum, (&e, w)| sum.wrapping_add(w.wrapping_mul(e.into())))
    }

    fn home(&self, hash: u64) -> usize {
        (hash >> (64 - self.slots.len().trailing_zeros())) as usize
    }

    /// The first slot for a hash that is empty or a match.
    #[inline(always)]
    fn probe(&self, hash: u64, is_match: impl Fn(Slot) -> bool) -> usize {
        let mut slot = self.home(hash);
        while !is_match(self.slots[slot]) && self.slots[slot].number != EMPTY.number {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    /// The number of the product of two monomials, which has this hash. An empty `b` is 1.
    #[inline(always)]
    fn product<'a>(&mut self, a: impl Fn() -> &'a [u32], b: &[u32], hash: u64) -> u32 {
        let is_product = |number: u32| {
            if number == EMPTY.number || b.is_empty() {
                return number == EMPTY.number || self.table.row(number as usize) == a();
            }
            let exponents = self.table.row(number as usize).iter().zip(a()).zip(b);
            exponents.fold(0, |any, ((c, a), b)| any | (c ^ a.wrapping_add(*b))) == 0
        };
        let slot =
            self.probe(hash, |own| own.hash == hash && (self.is_exact || is_product(own.number)));
        match self.slots[slot].number {
            u32::MAX => self.insert(slot, [a(), b], hash),
            number => number,
        }
    }

    #[inline(never)]
    fn insert(&mut self, slot: usize, [a, b]: [&[u32]; 2], hash: u64) -> u32 {
        for (e, &b) in self.table.push(a).iter_mut().zip(b) {
            *e = e.wrapping_add(b);
            self.has_overflowed |= *e < b;
        }
        let number = self.hashes.len() as u32;
        self.slots[slot] = Slot { hash, number };
        self.hashes.push(hash);
        if 2 * self.hashes.len() > self.slots.len() {
            self.slots = vec![EMPTY; 4 * self.slots.len()];
            for (&hash, number) in self.hashes.iter().zip(0..) {
                let slot = self.probe(hash, |_| false);
                self.slots[slot] = Slot { hash, number };
            }
        }
        number
    }

    pub(super) fn number(&mut self, exponents: &[u32]) -> u32 {
        self.product(|| exponents, &[], self.hash(exponents))
    }

    /// Writes the numbers of `shift` times some monomials of another store.
    pub(super) fn multiply(
        &mut self,
        shift: &[u32],
        other: &Self,
        monomials: &[u32],
        numbers: &mut [u32],
    ) {
        let start = self.hash(shift);
        let hash = |index: u32| start.wrapping_add(other.hashes[index as usize]);
        // Most are in their first slots. A pass without branches fetches many of those at once.
        for (number, &index) in numbers.iter_mut().zip(monomials) {
            let own = self.slots[self.home(hash(index))];
            let is_found = self.is_exact & (own.hash == hash(index));
            *number = core::hint::select_unpredictable(is_found, own.number, EMPTY.number);
        }
        for (number, &index) in numbers.iter_mut().zip(monomials) {
            if *number == EMPTY.number {
                *number = self.product(|| other.table.row(index as usize), shift, hash(index));
            }
        }
    }
}
