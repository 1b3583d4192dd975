//! Monomials, numbered through a hash table.

use alloc::vec;
use alloc::vec::Vec;

use crate::base::Rng;
use crate::mpoly::Table;

const EMPTY: u32 = u32::MAX;

/// Distinct monomials. The hash is linear in the exponents, so that of a product is a sum.
pub(super) struct Store {
    pub(super) table: Table,
    weights: Vec<u64>,
    /// Whether no two monomials here can have the same hash.
    is_exact: bool,
    /// Whether an exponent of a product has wrapped around.
    pub(super) has_overflowed: bool,
    hashes: Vec<u64>,
    /// Linear probing from a hash's top bits; at most half full.
    slots: Vec<u32>,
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

    #[inline(always)]
    fn probe(&self, hash: u64, is_match: impl Fn(usize) -> bool) -> usize {
        let mut slot = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        while self.slots[slot] != EMPTY && !is_match(self.slots[slot] as usize) {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    /// The number of the product of two monomials, which has this hash. An empty `b` is 1.
    #[inline(always)]
    fn product<'a>(&mut self, a: impl Fn() -> &'a [u32], b: &[u32], hash: u64) -> u32 {
        let is_product = |index: usize| {
            if b.is_empty() {
                return self.table.row(index) == a();
            }
            let exponents = self.table.row(index).iter().zip(a()).zip(b);
            exponents.fold(0, |any, ((c, a), b)| any | (c ^ a.wrapping_add(*b))) == 0
        };
        let slot = self.probe(hash, |index| {
            self.hashes[index] == hash && (self.is_exact || is_product(index))
        });
        if self.slots[slot] != EMPTY {
            return self.slots[slot];
        }
        for (e, &b) in self.table.push(a()).iter_mut().zip(b) {
            *e = e.wrapping_add(b);
            self.has_overflowed |= *e < b;
        }
        self.slots[slot] = self.hashes.len() as u32;
        self.hashes.push(hash);
        if 2 * self.hashes.len() > self.slots.len() {
            self.grow();
        }
        self.hashes.len() as u32 - 1
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![EMPTY; 4 * self.slots.len()];
        for (index, &hash) in self.hashes.iter().enumerate() {
            let slot = self.probe(hash, |_| false);
            self.slots[slot] = index as u32;
        }
    }

    pub(super) fn number(&mut self, exponents: &[u32]) -> u32 {
        self.product(|| exponents, &[], self.hash(exponents))
    }

    /// Appends the numbers of `shift` times some monomials of another store.
    pub(super) fn multiply(
        &mut self,
        shift: &[u32],
        other: &Self,
        monomials: &[u32],
        numbers: &mut Vec<u32>,
    ) {
        let hash = self.hash(shift);
        numbers.reserve_exact(monomials.len());
        numbers.extend(monomials.iter().map(|&index| {
            self.product(
                || other.table.row(index as usize),
                shift,
                hash.wrapping_add(other.hashes[index as usize]),
            )
        }));
    }
}
