//! Number-theoretic transforms for any word modulus and for large integers.
//!
//! All transforms run modulo primes below 2^30 in 32-bit lanes, which AVX2 multiplies as well as
//! AVX-512 does. A modulus that is such a prime takes one transform; any other takes up to six.

mod crt;
mod factors;
mod spectrum;
mod table;
mod truncated;

use alloc::sync::Arc as Shared;
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use super::cell::Cell;
use super::modulus::{Modulus, runtime};
use super::simd::{Kernel, MAX_LANES, Pinned, Simd};
use super::word::{inverse_mod_radix, mul_mod};
use crate::base::{checkpoint, parallel};
use crate::thresholds::kernel::THREADED_PRIMES;
use crt::{COFACTOR_INVERSES, Gather, GatherWords, ModularWeights, Normalize, PRIMES, Scatter};
pub(crate) use spectrum::Spectrum;
use table::{Factor, Table};
use truncated::Transform;

/// A prime modulo which a product of any length takes one transform.
pub(crate) const FIRST_PRIME: u32 = PRIMES[0];
/// Four of the widest vectors.
const LEAST_BLOCK: usize = 8 * MAX_LANES;
const MAX_LENGTH: usize = 1 << 23;

/// Transforms for sums of products of a bounded length. If that is a power of two, longer products
/// are taken modulo `x^size - 1`.
pub(crate) struct Plan {
    level: Pinned,
    /// `None` for integers.
    modulus: Option<Modulus>,
    weights: Option<ModularWeights>,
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
        let direct = Self::is_direct(m.n, length).then(|| Table::get(m.n as u32, points)).flatten();
        if let Some(table) = direct {
            return Some(Self { modulus: Some(*m), ..Self::with_tables(vec![table], length) });
        }
        let plan = Self::exact((m.n - 1) as f64, length, terms)?;
        Some(Self {
            modulus: Some(*m),
            weights: Some(ModularWeights::new(m, plan.tables.len())),
            ..plan
        })
    }

    /// Enough primes to tell every coefficient, for factors up to `largest`.
    fn exact(largest: f64, length: usize, terms: usize) -> Option<Self> {
        // Twice the bound, with a margin for the rounding of `k`.
        let mut bound = 2.01 * largest * largest * terms as f64;
        let enough = |&q: &u32| {
            bound /= f64::from(q);
            bound < 1.0
        };
        let count = 1 + PRIMES.iter().position(enough).filter(|_| length <= MAX_LENGTH)?;
        let tables = PRIMES[..count].iter().map(|&q| Table::get(q, Self::points_for(length)));
        Some(Self::with_tables(tables.collect::<Option<_>>()?, length))
    }

    fn points_for(length: usize) -> usize {
        let size = Self::size_for(length);
        let points = length.max(1).next_multiple_of((size / 16).max(LEAST_BLOCK));
        // Close to the full size, truncation costs more than it saves.
        if points > size / 8 * 7 { size } else { points }
    }

    fn with_tables(tables: Vec<Shared<Table>>, length: usize) -> Self {
        let (size, points) = (Self::size_for(length), Self::points_for(length));
        Self { level: Pinned::current(), modulus: None, weights: None, tables, size, points }
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn forward<C: Cell>(&self, cells: &[C]) -> Spectrum {
        let mut spectrum = Spectrum::scratch(self.size * self.tables.len());
        for (row, table) in spectrum.rows_mut().chunks_exact_mut(self.size).zip(&self.tables) {
            self.forward_row(cells, row, table);
        }
        spectrum
    }

    fn forward_row<C: Cell>(&self, cells: &[C], row: &mut [u32], table: &Table) {
        checkpoint();
        let n = self.modulus.map_or(0, |m| m.n);
        let filled = Self::size_for(cells.len()).min(self.size);
        row[cells.len().min(filled)..filled].fill(0);
        // All the points are roots of x^size - 1.
        for (i, cells) in cells.chunks(self.size).enumerate() {
            self.level.run(Scatter { cells, n, q: table.q, row, adds: i > 0 });
        }
        Transform(self.level, table).forward(row, 0, self.points, filled);
    }

    /// Turns the row of prime `index` from pointwise products into the digits `y_i`, in `range`.
    fn inverse_row(&self, row: &mut [u32], index: usize, range: Range<usize>) {
        let table = &self.tables[index];
        row[self.points..].fill(0);
        Transform(self.level, table).inverse(row, 0, self.points);
        let weight = match (&self.modulus, &self.weights) {
            (Some(m), None) => runtime::decode(m, 1),
            _ => COFACTOR_INVERSES[self.tables.len() - 1][index],
        };
        // Undoes the 1 / 2^32 of the pointwise product and the size of the inverse.
        let factor = mul_mod(weight, 1 << (32 - self.size.ilog2()), table.q.into());
        self.level.run(Normalize(
            &mut row[whole_vectors(range)],
            Factor::new(factor, table.q),
            table.q,
        ));
    }

    /// The digits of a product, one prime at a time in each thread so that the work stays in the cache.
    fn product_digits<C: Cell>(&self, a: &[C], b: &[C]) -> Spectrum {
        let is_shared = self.size >= THREADED_PRIMES && parallel::threads() > 1;
        let spares = if is_shared { self.tables.len() } else { 1 };
        let mut digits = Spectrum::scratch(self.size * (self.tables.len() + spares));
        let (rows, spare) = digits.rows_mut().split_at_mut(self.size * self.tables.len());
        let work = |(index, row): (usize, &mut [u32]), spare: &mut [u32]| {
            let table = &self.tables[index];
            self.forward_row(a, row, table);
            let factors = if core::ptr::eq(a, b) {
                Factors::Square
            } else {
                self.forward_row(b, spare, table);
                Factors::Times(spare)
            };
            self.level.run(Pointwise(table.q, &mut row[..self.points], factors));
            self.inverse_row(row, index, 0..a.len() + b.len() - 1);
        };
        let rows = rows.chunks_exact_mut(self.size).enumerate();
        if is_shared {
            parallel::map(rows.zip(spare.chunks_exact_mut(self.size)).collect(), |(row, spare)| {
                work(row, spare)
            });
        } else {
            rows.for_each(|row| work(row, spare));
        }
        digits
    }

    pub(crate) fn product<C: Cell>(&self, a: &[C], b: &[C]) -> Vec<C> {
        self.gather(&self.product_digits(a, b), 0..a.len() + b.len() - 1)
    }

    /// The coefficients in `range` of a sum of products.
    pub(crate) fn sum_of_products<C: Cell>(
        &self,
        pairs: &[(&Spectrum, &Spectrum)],
        range: Range<usize>,
    ) -> Vec<C> {
        let mut digits = Spectrum::scratch(self.size * self.tables.len());
        for (index, row) in digits.rows_mut().chunks_exact_mut(self.size).enumerate() {
            row[..self.points].fill(0);
            for (a, b) in pairs {
                let factors =
                    Factors::Plus(&a.rows()[index * self.size..], &b.rows()[index * self.size..]);
                self.level.run(Pointwise(self.tables[index].q, &mut row[..self.points], factors));
            }
            self.inverse_row(row, index, range.clone());
        }
        self.gather(&digits, range)
    }

    fn gather<C: Cell>(&self, digits: &Spectrum, range: Range<usize>) -> Vec<C> {
        let (modulus, wide) =
            (self.modulus.as_ref().expect("the plan is modular"), whole_vectors(range.clone()));
        let mut out = self.level.run(Gather {
            modulus,
            weights: self.weights.as_ref(),
            rows: &digits.rows()[wide.start..],
            stride: self.size,
            count: self.tables.len(),
            length: wide.len(),
            cells: PhantomData,
        });
        out.truncate(range.end - wide.start);
        out.drain(..range.start - wide.start);
        out
    }
}

fn whole_vectors(range: Range<usize>) -> Range<usize> {
    range.start / 16 * 16..range.end.next_multiple_of(16)
}

/// The product of two natural numbers in words; `None` past the longest transform.
pub(crate) fn multiply_words(a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
    let length = a.len() + b.len() - 1;
    let plan = Plan::exact(u64::MAX as f64, length, a.len().min(b.len()))?;
    let (digits, mut product) = (plan.product_digits(a, b), vec![0; length + 1]);
    let (rows, stride, count) = (digits.rows(), plan.size, plan.tables.len());
    product[length] =
        plan.level.run(GatherWords { rows, stride, count, out: &mut product[..length] });
    Some(product)
}

#[derive(Clone, Copy)]
enum Factors<'a> {
    Square,
    Times(&'a [u32]),
    Plus(&'a [u32], &'a [u32]),
}

/// Pointwise Montgomery products, below `2q`.
struct Pointwise<'a>(u32, &'a mut [u32], Factors<'a>);

impl Kernel for Pointwise<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let (Self(prime, out, factors), width) = (self, 2 * S::LANES);
        let (q, q_inverse) = (s.splat32(prime), s.splat32(inverse_mod_radix(prime.into()) as u32));
        for (j, out) in out.chunks_exact_mut(width).enumerate() {
            let (at, old) = (j * width, s.load(out));
            let (a, b) = match factors {
                Factors::Square => (old, old),
                Factors::Times(b) => (old, s.load(&b[at..])),
                Factors::Plus(a, b) => (s.load(&a[at..]), s.load(&b[at..])),
            };
            let product = s.add32(s.montgomery32(a, b, q, q_inverse), q);
            let is_sum = matches!(factors, Factors::Plus(..));
            s.store(
                out,
                if is_sum {
                    s.reduce_once32(s.add32(old, product), s.add32(q, q))
                } else {
                    product
                },
            );
        }
    }
}
