//! Monomials packed into words, and unpacked into tables.

use alloc::vec;
use alloc::vec::Vec;

use super::{Order, Variables};
use crate::thresholds::multivariate::SUMMED_MONOMIALS;

/// How monomials lie in words: first the order's weighted degrees, then the exponents, in fields
/// whose top bits stay clear. Under a reversed order the exponents come backwards and complemented.
/// So monomials always compare as their words do, and multiply by adding them, less `mask`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Packing {
    pub(super) words: usize,
    pub(super) bits: u32,
    per_word: u32,
    is_reversed: bool,
}

impl Packing {
    /// The widest fields in the fewest words that hold `largest`, which is below 2^63.
    pub(super) fn holding(largest: u64, variables: &Variables) -> Self {
        let fields = (variables.count() + variables.order().height()).max(1);
        let needed = (65 - largest.leading_zeros() as usize).max(6);
        let words = fields.div_ceil(64 / needed);
        let per_word = fields.div_ceil(words) as u32;
        Self { words, bits: 64 / per_word, per_word, is_reversed: variables.order().is_reversed }
    }

    pub(super) fn wider(self, other: Self) -> Self {
        if other.bits > self.bits { other } else { self }
    }

    /// The complemented bits of a word; also that word of the monomial one.
    #[inline]
    pub(super) fn mask(&self, word: usize) -> u64 {
        match word {
            _ if !self.is_reversed => 0,
            0 => (1 << ((self.per_word - 1) * self.bits)) - 1,
            _ => u64::MAX,
        }
    }

    /// The top bit of each field.
    pub(super) fn guards(&self) -> u64 {
        (1..=self.per_word).fold(0, |guards, field| guards | 1 << (field * self.bits - 1))
    }

    /// Appends a monomial that fits.
    #[inline]
    pub(super) fn pack(&self, order: &Order, exponents: &[u32], packed: &mut Vec<u64>) {
        let (mut word, mut free, mut index) = (0, self.per_word, 0);
        let mut put = |field: u64| {
            if free == 0 {
                packed.push(word ^ self.mask(index));
                (word, free, index) = (0, self.per_word, index + 1);
            }
            free -= 1;
            word |= field << (free * self.bits);
        };
        (0..order.height()).for_each(|row| put(order.weight(row, exponents)));
        if self.is_reversed {
            exponents.iter().rev().for_each(|&e| put(e.into()));
        } else {
            exponents.iter().for_each(|&e| put(e.into()));
        }
        packed.push(word ^ self.mask(index));
    }

    /// The word, its mask and the shift of each variable's exponent.
    pub(super) fn places(&self, variables: &Variables) -> impl Iterator<Item = Place> + use<> {
        let (packing, count, height) = (*self, variables.count(), variables.order().height());
        (0..count).map(move |variable| {
            let field = height + if packing.is_reversed { count - 1 - variable } else { variable };
            let (word, slot) = (field as u32 / packing.per_word, field as u32 % packing.per_word);
            Place {
                word: word as usize,
                mask: packing.mask(word as usize),
                shift: (packing.per_word - 1 - slot) * packing.bits,
                ones: u64::MAX >> (64 - packing.bits),
            }
        })
    }

    pub(super) fn unpack(&self, variables: &Variables, packed: &[u64]) -> Table {
        Table::unpacked(packed, self.words, &self.places(variables).collect::<Vec<_>>())
    }
}

/// Where one exponent lies in a packed monomial.
#[derive(Clone, Copy)]
pub(super) struct Place {
    word: usize,
    mask: u64,
    shift: u32,
    ones: u64,
}

impl Place {
    #[inline]
    pub(super) fn read(&self, monomial: &[u64]) -> u32 {
        ((monomial[self.word] ^ self.mask) >> self.shift & self.ones) as u32
    }
}

/// Monomials that stay packed and are read one variable at a time, where a [`Table`] would be large.
#[derive(Clone)]
pub(crate) struct Columns {
    packed: Vec<u64>,
    words: usize,
    places: Vec<Place>,
}

impl Columns {
    pub(super) fn new(packing: Packing, variables: &Variables, packed: Vec<u64>) -> Self {
        Self { packed, words: packing.words, places: packing.places(variables).collect() }
    }

    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.places.len()
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.packed.len() / self.words
    }

    #[inline]
    pub(crate) fn get(&self, index: usize, variable: usize) -> u32 {
        self.places[variable].read(&self.packed[index * self.words..])
    }

    #[inline]
    pub(crate) fn column(&self, variable: usize) -> impl Iterator<Item = u32> {
        let place = self.places[variable];
        self.packed.chunks_exact(self.words).map(move |monomial| place.read(monomial))
    }

    pub(crate) fn table(&self) -> Table {
        Table::unpacked(&self.packed, self.words, &self.places)
    }
}

/// A bound on every field of the monomials that divide the one with these exponents.
pub(super) fn largest_field(order: &Order, exponents: &[u32]) -> u64 {
    let weights = (0..order.height()).map(|row| order.weight(row, exponents));
    weights.chain(exponents.iter().map(|&e| e.into())).max().unwrap_or(0)
}

/// The indices of packed monomials in descending order, unless they strictly descend already.
pub(super) fn ranks(packed: &[u64], words: usize) -> Option<Vec<usize>> {
    (!packed.chunks_exact(words).is_sorted_by(|a, b| a > b)).then(|| {
        let mut keyed: Vec<_> = packed.iter().step_by(words).map(|top| !top).zip(0..).collect();
        keyed.sort_unstable_by_key(|&(top, _)| top);
        if words > 1 {
            for ties in keyed.chunk_by_mut(|a, b| a.0 == b.0) {
                let monomial = |index: usize| &packed[index * words..][..words];
                ties.sort_unstable_by(|a, b| monomial(b.1).cmp(monomial(a.1)));
            }
        }
        keyed.into_iter().map(|(_, index)| index).collect()
    })
}

/// Monomials as rows of plain exponents.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Table {
    width: usize,
    len: usize,
    entries: Vec<u32>,
}

impl Table {
    pub(crate) const fn new(width: usize) -> Self {
        Self { width, len: 0, entries: Vec::new() }
    }

    fn unpacked(packed: &[u64], words: usize, places: &[Place]) -> Self {
        let (width, len) = (places.len(), packed.len() / words);
        let mut entries = Vec::with_capacity(width * len);
        for monomial in packed.chunks_exact(words) {
            entries.extend(places.iter().map(|place| place.read(monomial)));
        }
        Self { width, len, entries }
    }

    pub(super) fn packed(&self, variables: &Variables) -> (Packing, Vec<u64>) {
        let order = variables.order();
        if order.height() > 1 && self.len > SUMMED_MONOMIALS * self.width {
            return self.packed_by_sums(variables);
        }
        let largest = match order.height() {
            0 => largest_field(order, &self.degrees()),
            _ => self.rows().map(|row| largest_field(order, row)).max().unwrap_or(0),
        };
        let packing = Packing::holding(largest, variables);
        let mut packed = Vec::with_capacity(self.len * packing.words);
        self.rows().for_each(|row| packing.pack(order, row, &mut packed));
        (packing, packed)
    }

    /// Under an order of many rows, each word is a combination of the variables' own words.
    fn packed_by_sums(&self, variables: &Variables) -> (Packing, Vec<u64>) {
        let (order, mut units) = (variables.order(), Self::new(self.width));
        let one = vec![0; self.width];
        (0..self.width).for_each(|variable| units.push(&one)[variable] = 1);
        let heaviest = units.rows().map(|row| largest_field(order, row)).max().unwrap_or(0);
        let degree = self.rows().map(|row| Order::GRLEX.weight(0, row)).max().unwrap_or(0);
        let largest = degree.saturating_mul(heaviest).min(largest_field(order, &self.degrees()));
        // The unit of a variable that does not occur may overflow its fields, and is never added.
        let (packing, mut steps) = (Packing::holding(largest, variables), Vec::new());
        units.rows().for_each(|row| packing.pack(order, row, &mut steps));
        let mut packed = vec![0; self.len * packing.words];
        for word in 0..packing.words {
            let steps: Vec<_> = steps.iter().skip(word).step_by(packing.words).copied().collect();
            for (monomial, row) in packed.chunks_exact_mut(packing.words).zip(self.rows()) {
                monomial[word] = row.iter().zip(&steps).map(|(&e, step)| u64::from(e) * step).sum();
            }
        }
        (packing, packed)
    }

    pub(crate) fn to_columns(&self) -> Columns {
        let variables = Variables::lex(self.width);
        let (packing, packed) = self.packed(&variables);
        Columns::new(packing, &variables, packed)
    }

    /// The indices of the rows, in descending order.
    pub(crate) fn descending(&self, order: &Order) -> Vec<usize> {
        let (packing, packed) = self.packed(&Variables::unnamed(self.width, order.clone()));
        ranks(&packed, packing.words).unwrap_or_else(|| (0..self.len).collect())
    }

    #[inline]
    pub(crate) fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn row(&self, index: usize) -> &[u32] {
        &self.entries[index * self.width..][..self.width]
    }

    #[inline]
    pub(crate) fn rows(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator {
        (0..self.len).map(|index| self.row(index))
    }

    /// Appends a row, and returns it for changes.
    #[inline]
    pub(crate) fn push(&mut self, row: &[u32]) -> &mut [u32] {
        debug_assert_eq!(row.len(), self.width);
        self.entries.extend_from_slice(row);
        self.len += 1;
        &mut self.entries[(self.len - 1) * self.width..]
    }

    /// The table whose rows `change` writes from these, each starting from zeros.
    pub(crate) fn map(&self, width: usize, mut change: impl FnMut(&[u32], &mut [u32])) -> Self {
        let mut entries = vec![0; width * self.len];
        for (index, row) in self.rows().enumerate() {
            change(row, &mut entries[index * width..][..width]);
        }
        Self { width, len: self.len, entries }
    }

    /// Combines the entries of each column, from `start` on.
    pub(crate) fn fold(&self, start: u32, combine: impl Fn(u32, u32) -> u32) -> Vec<u32> {
        let mut folded = vec![start; self.width];
        for row in self.rows() {
            folded.iter_mut().zip(row).for_each(|(value, &e)| *value = combine(*value, e));
        }
        folded
    }

    /// The largest entry of each column.
    pub(crate) fn degrees(&self) -> Vec<u32> {
        self.fold(0, u32::max)
    }
}
