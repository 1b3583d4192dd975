//! Number-theoretic transforms for any word modulus and for large integers.
//!
//! A modulus that is itself a transform prime below 2^30 takes one transform. Any other takes up to six
//! such primes, or up to three of 48 bits: on IFMA, or as doubles under AVX2.

mod crt;
mod doubles;
mod family;
mod limb_sums;
mod long_coefficients;
mod narrow;
mod naturals;
mod table;
mod truncated;
mod wide;

use alloc::sync::Arc as Shared;
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use super::cell::{Cell, Plain};
use super::fourier::arithmetic::Arithmetic;
use super::fourier::passes::scale;
use super::modulus::{Modulus, runtime};
use super::scratch::Scratch;
use super::simd::{MAX_LANES, Pinned};
use super::word::mul_mod;
use crate::base::{checkpoint, parallel};
use crate::thresholds::kernel::{PRODUCT_BLOCK, THREADED_PRIMES};
use crt::{Gather, Rows, Scatter, Weights};
use family::{Factors, Family, Kind, Narrow, Pointwise, in_family};
pub(crate) use long_coefficients::{Coefficients, multiply_coefficients};
pub(crate) use naturals::{multiply_exactly, multiply_words};
use table::Table;
use truncated::Transform;

/// A prime modulo which a product of any length takes one transform.
pub(crate) const FIRST_PRIME: u32 = narrow::PRIMES[0] as u32;
/// Four of the widest vectors.
const LEAST_BLOCK: usize = 8 * MAX_LANES;
const MAX_LENGTH: usize = 1 << 23;

/// The values of a polynomial: one row for each prime.
pub(crate) type Spectrum = Scratch;

/// The `y_i` of a product, and the distance between their rows.
type Residues = (Spectrum, usize);

/// Transforms for sums of products of a bounded length. If that is a power of two, longer products
/// are taken modulo `x^size - 1`.
pub(crate) struct Plan {
    level: Pinned,
    /// `None` for integers.
    modulus: Option<Modulus>,
    weights: Option<Weights>,
    kind: Kind,
    tables: Vec<Shared<Table>>,
    size: usize,
    /// The values that are computed, of `size`.
    points: usize,
}

impl Plan {
    fn size_for(length: usize) -> usize {
        length.next_power_of_two().max(LEAST_BLOCK)
    }

    /// Whether `n`, if prime, has the roots of unity for this length.
    pub(crate) fn is_direct(n: u64, length: usize) -> bool {
        n > 1 && n < 1 << 30 && n % Self::size_for(length) as u64 == 1
    }

    /// The plan for results of this length, in whose coefficients `terms` products meet. `None`
    /// past the longest transform.
    pub(crate) fn modular(m: &Modulus, length: usize, terms: usize) -> Option<Self> {
        let points = Self::points_for(length);
        let direct =
            Self::is_direct(m.n, length).then(|| Table::get::<Narrow>(m.n, points)).flatten();
        if let Some(table) = direct {
            return Some(Self { modulus: Some(*m), ..Self::with_tables(vec![table], length) });
        }
        Self::bounded(m, m.n - 1, length, terms)
    }

    /// The same where no product of two cells exceeds the square of `largest`.
    pub(crate) fn bounded(m: &Modulus, largest: u64, length: usize, terms: usize) -> Option<Self> {
        let plan = Self::exact(largest as f64, length, terms)?;
        let weights = Some(Weights::new(m, &plan.kind.primes()[..plan.tables.len()]));
        Some(Self { modulus: Some(*m), weights, ..plan })
    }

    /// Enough primes to tell every coefficient, for factors up to `largest`.
    fn exact(largest: f64, length: usize, terms: usize) -> Option<Self> {
        let count = |primes: &[u64]| {
            // Twice the bound, with a margin for the rounding of `k`.
            let mut bound = 2.01 * largest * largest * terms as f64;
            let enough = |&q: &u64| {
                bound /= q as f64;
                bound < 1.0
            };
            Some(1 + primes.iter().position(enough)?)
        };
        let (points, narrow_count) =
            (Self::points_for(length), count(&narrow::PRIMES).filter(|_| length <= MAX_LENGTH)?);
        let level = Pinned::current();
        // A wide prime costs a little more than a narrow one on IFMA, and half as much again on doubles.
        let (kind, count) = match count(&wide::PRIMES) {
            Some(count) if level.has_ifma() && count < narrow_count => (Kind::Wide, count),
            Some(count) if level.prefers_doubles() && 3 * count < 2 * narrow_count => {
                (Kind::Doubles, count)
            }
            _ => (Kind::Narrow, narrow_count),
        };
        let table = |&q: &u64| in_family!(kind, |A| Table::get::<A>(q, points));
        let tables: Option<_> = kind.primes()[..count].iter().map(table).collect();
        Some(Self { level, kind, ..Self::with_tables(tables?, length) })
    }

    fn points_for(length: usize) -> usize {
        let size = Self::size_for(length);
        let points = length.max(1).next_multiple_of((size / 16).max(LEAST_BLOCK));
        // Close to the full size, truncation costs more than it saves.
        if points > size / 8 * 7 { size } else { points }
    }

    fn with_tables(tables: Vec<Shared<Table>>, length: usize) -> Self {
        let (size, points) = (Self::size_for(length), Self::points_for(length));
        Self {
            level: Pinned::current(),
            modulus: None,
            weights: None,
            kind: Kind::Narrow,
            tables,
            size,
            points,
        }
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    fn scratch(&self, cells: usize) -> Spectrum {
        in_family!(self.kind, |A| Scratch::of::<<A as Arithmetic>::Cell>(cells))
    }

    fn rows<'a, R: Plain>(&self, (spectrum, stride): &'a Residues, start: usize) -> Rows<'a, R> {
        Rows { cells: &spectrum.cells()[start..], stride: *stride, count: self.tables.len() }
    }

    pub(crate) fn forward<C: Cell>(&self, cells: &[C]) -> Spectrum {
        let mut spectrum = self.scratch(self.size * self.tables.len());
        for (index, table) in self.tables.iter().enumerate() {
            let row = index * self.size..(index + 1) * self.size;
            in_family!(self.kind, |A| self.forward_row::<A, C>(
                cells,
                &mut spectrum.cells_mut()[row],
                table,
                1
            ));
        }
        spectrum
    }

    /// Down to blocks of `width` cells.
    fn forward_row<A: Family, C: Cell>(
        &self,
        cells: &[C],
        row: &mut [A::Cell],
        table: &Table,
        width: usize,
    ) {
        checkpoint();
        let n = self.modulus.map_or(0, |m| m.n);
        let filled = Self::size_for(cells.len()).clamp(width, self.size);
        row[cells.len().min(filled)..filled].fill(Cell::of(0, 0));
        // All the points are roots of x^size - 1.
        for (i, cells) in cells.chunks(self.size).enumerate() {
            A::scatter(self.level, Scatter { cells, n, q: table.q, row, adds: i > 0 });
        }
        Transform::<A>::new(self.level, table).down_to(width).forward(row, 0, self.points, filled);
    }

    /// What turns the residues modulo prime `index` into the `y_i`.
    fn weight(&self, index: usize) -> u64 {
        match (&self.modulus, &self.weights) {
            (Some(m), None) => runtime::decode(m, 1),
            _ if self.kind != Kind::Narrow => wide::COFACTOR_INVERSES[self.tables.len() - 1][index],
            _ => narrow::COFACTOR_INVERSES[self.tables.len() - 1][index],
        }
    }

    /// Turns a row from the blocks' products into multiples of the residues, in `range`.
    fn inverse_row<A: Family>(
        &self,
        row: &mut [A::Cell],
        transform: Transform<A>,
        range: Range<usize>,
        weight: u64,
    ) {
        let table = transform.table;
        row[self.points..].fill(Cell::of(0, 0));
        transform.inverse(row, 0, self.points);
        // Undoes the radix of the pointwise product and the size of the inverse.
        let factor = match A::RADIX_BITS.checked_sub(self.size.ilog2()) {
            Some(bits) => mul_mod(weight, 1 << bits, table.q),
            None => mul_mod(weight, table.q - (table.q >> self.size.ilog2()), table.q),
        };
        scale(
            self.level,
            transform.arithmetic,
            &mut row[whole_vectors(range)],
            A::fixed(factor, table.q),
        );
    }

    /// A multiple of the product modulo prime `index`, in the first row.
    fn product_row<A: Family, C: Cell>(
        &self,
        [a, b]: [&[C]; 2],
        [row, spare]: [&mut [A::Cell]; 2],
        index: usize,
        weight: u64,
    ) {
        let (table, is_square) = (&self.tables[index], core::ptr::eq(a, b));
        // Each block is transformed, multiplied and brought back while it is in the cache.
        let width = (1 << self.points.trailing_zeros())
            .min(self.size / 2)
            .clamp(LEAST_BLOCK, PRODUCT_BLOCK);
        self.forward_row::<A, C>(a, row, table, width);
        if !is_square {
            self.forward_row::<A, C>(b, spare, table, width);
        }
        let transform = Transform::<A>::new(self.level, table);
        let blocks = row[..self.points].chunks_exact_mut(width).zip(spare.chunks_exact_mut(width));
        for (block, (row, other)) in blocks.enumerate() {
            transform.multiply(row, (!is_square).then_some(other), block);
        }
        self.inverse_row(row, transform.down_to(width), 0..a.len() + b.len() - 1, weight);
    }

    fn product_residues<C: Cell>(&self, a: &[C], b: &[C]) -> Residues {
        in_family!(self.kind, |A| self.by_primes::<A, C>(a, b))
    }

    /// One prime at a time in each thread, so that the work stays in the cache.
    fn by_primes<A: Family, C: Cell>(&self, a: &[C], b: &[C]) -> Residues {
        let is_shared = self.size >= THREADED_PRIMES && parallel::threads() > 1;
        // What a finished row has beyond its points is room for the next.
        let count = self.tables.len();
        let (stride, spares) = if is_shared { (self.size, count) } else { (self.points, 1) };
        let length = (count - 1) * stride + self.size;
        let mut residues = self.scratch(length + spares * self.size);
        let (rows, spare) = residues.cells_mut().split_at_mut(length);
        let work = |(index, row): (usize, &mut [A::Cell]), spare: &mut [A::Cell]| {
            self.product_row::<A, C>([a, b], [row, spare], index, self.weight(index));
        };
        if is_shared {
            let rows = rows.chunks_exact_mut(self.size).enumerate();
            parallel::map(rows.zip(spare.chunks_exact_mut(self.size)).collect(), |(row, spare)| {
                work(row, spare)
            });
        } else {
            (0..count)
                .for_each(|index| work((index, &mut rows[index * stride..][..self.size]), spare));
        }
        (residues, stride)
    }

    pub(crate) fn product<C: Cell>(&self, a: &[C], b: &[C]) -> Vec<C> {
        self.gather(&self.product_residues(a, b), 0..a.len() + b.len() - 1)
    }

    /// The coefficients in `range` of a sum of products.
    pub(crate) fn sum_of_products<C: Cell>(
        &self,
        pairs: &[(&Spectrum, &Spectrum)],
        range: Range<usize>,
    ) -> Vec<C> {
        let sum = in_family!(self.kind, |A| self.sum_residues::<A>(pairs, range.clone()));
        self.gather(&(sum, self.size), range)
    }

    fn sum_residues<A: Family>(
        &self,
        pairs: &[(&Spectrum, &Spectrum)],
        range: Range<usize>,
    ) -> Spectrum {
        let mut residues = self.scratch(self.size * self.tables.len());
        for (index, row) in residues.cells_mut().chunks_exact_mut(self.size).enumerate() {
            let transform = Transform::<A>::new(self.level, &self.tables[index]);
            row[..self.points].fill(Cell::of(0, 0));
            for (a, b) in pairs {
                let factors =
                    Factors::Plus(&a.cells()[index * self.size..], &b.cells()[index * self.size..]);
                A::run(
                    self.level,
                    Pointwise(transform.arithmetic, &mut row[..self.points], factors),
                );
            }
            self.inverse_row(row, transform, range.clone(), self.weight(index));
        }
        residues
    }

    fn gather<C: Cell>(&self, residues: &Residues, range: Range<usize>) -> Vec<C> {
        let (modulus, whole) =
            (self.modulus.as_ref().expect("the plan is modular"), whole_vectors(range.clone()));
        let (weights, length, cells) = (self.weights.as_ref(), whole.len(), PhantomData);
        let mut out = in_family!(self.kind, |A| {
            let rows = self.rows(residues, whole.start);
            A::gather(self.level, Gather { modulus, weights, rows, length, cells })
        });
        out.truncate(range.end - whole.start);
        out.drain(..range.start - whole.start);
        out
    }
}

fn whole_vectors(range: Range<usize>) -> Range<usize> {
    range.start / 16 * 16..range.end.next_multiple_of(16)
}
