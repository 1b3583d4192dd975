//! Number-theoretic transforms for any word modulus and for large integers.
//!
//! All transforms run modulo primes below 2^30 in 32-bit lanes, which AVX2 multiplies as well as
//! AVX-512 does. A modulus that is such a prime takes one transform; any other takes up to six.

mod butterfly;
mod crt;
mod table;
mod truncated;

use alloc::sync::Arc as Shared;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::cell::Cell;
use super::lanes::montgomery32;
use super::modulus::{Modulus, runtime};
use super::simd::{Kernel, MAX_LANES, Pinned, Simd};
use super::word::{inverse_mod_radix, mul_mod};
use crt::{COFACTOR_INVERSES, Gather, ModularWeights, Normalize, PRIMES, Scatter};
use table::{Factor, Table};
use truncated::Transform;

/// Four of the widest vectors.
const LEAST_BLOCK: usize = 8 * MAX_LANES;
const MAX_LENGTH: usize = 1 << 23;

/// The values of a polynomial: one row for each prime, starting on a cache line.
pub(crate) struct Spectrum {
    storage: Vec<u32>,
    range: Range<usize>,
}

impl Spectrum {
    fn zero(length: usize) -> Self {
        let storage = vec![0; length + 16];
        let start = (storage.as_ptr() as usize).wrapping_neg() % 64 / 4;
        Self { storage, range: start..start + length }
    }

    fn rows(&self) -> &[u32] {
        &self.storage[self.range.clone()]
    }

    fn rows_mut(&mut self) -> &mut [u32] {
        &mut self.storage[self.range.clone()]
    }
}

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
        let size = Self::size_for(length);
        let direct = Self::is_direct(m.n, length).then(|| Table::get(m.n as u32, size)).flatten();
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
        let tables = PRIMES[..count].iter().map(|&q| Table::get(q, Self::size_for(length)));
        Some(Self::with_tables(tables.collect::<Option<_>>()?, length))
    }

    fn with_tables(tables: Vec<Shared<Table>>, length: usize) -> Self {
        let size = Self::size_for(length);
        let points = length.max(1).next_multiple_of((size / 16).max(LEAST_BLOCK));
        // Close to the full size, truncation costs more than it saves.
        let points = if points > size / 8 * 7 { size } else { points };
        Self { level: Pinned::current(), modulus: None, weights: None, tables, size, points }
    }

    pub(crate) fn size(&self) -> usize {
        self.size
    }

    pub(crate) fn forward<C: Cell>(&self, cells: &[C]) -> Spectrum {
        let mut spectrum = Spectrum::zero(self.size * self.tables.len());
        let mut primes = PRIMES;
        primes[0] = self.tables[0].q;
        let (primes, n) = (&primes[..self.tables.len()], self.modulus.map_or(0, |m| m.n));
        // All the points are roots of x^size - 1.
        for (i, cells) in cells.chunks(self.size).enumerate() {
            self.level.run(Scatter { cells, n, primes, rows: spectrum.rows_mut(), adds: i > 0 });
        }
        self.transform(&mut spectrum, cells.len().min(self.size));
        spectrum
    }

    fn transform(&self, spectrum: &mut Spectrum, filled: usize) {
        for (row, table) in spectrum.rows_mut().chunks_exact_mut(self.size).zip(&self.tables) {
            Transform(self.level, table).forward(row, 0, self.points, filled);
        }
    }

    /// `a *= b`, or `a *= a` without a `b`.
    pub(crate) fn multiply(&self, a: &mut Spectrum, b: Option<&Spectrum>) {
        self.pointwise(a, b.map_or(Factors::Square, |b| Factors::Times(b.rows())));
    }

    pub(crate) fn sum_of_products(&self, pairs: &[(&Spectrum, &Spectrum)]) -> Spectrum {
        let mut sum = Spectrum::zero(self.size * self.tables.len());
        for (a, b) in pairs {
            self.pointwise(&mut sum, Factors::Plus(a.rows(), b.rows()));
        }
        sum
    }

    fn pointwise(&self, out: &mut Spectrum, factors: Factors<'_>) {
        self.level.run(Pointwise(self, out.rows_mut(), factors));
    }

    /// Leaves the digits `y_i` of the columns in `range`, and returns the range as widened to whole
    /// vectors.
    fn to_digits(&self, products: &mut Spectrum, range: Range<usize>) -> Range<usize> {
        let range = range.start / 16 * 16..range.end.next_multiple_of(16);
        let rows = products.rows_mut().chunks_exact_mut(self.size);
        for (i, (row, table)) in rows.zip(&self.tables).enumerate() {
            row[self.points..].fill(0);
            Transform(self.level, table).inverse(row, 0, self.points);
            let q = u64::from(table.q);
            let weight = match (&self.modulus, &self.weights) {
                (Some(m), None) => runtime::decode(m, 1),
                _ => COFACTOR_INVERSES[self.tables.len() - 1][i],
            };
            // Undoes the 1 / 2^32 of the pointwise product and the size of the inverse.
            let factor = mul_mod(weight, (1 << 32) / self.size as u64, q);
            self.level.run(Normalize(
                &mut row[range.clone()],
                Factor::new(factor, table.q),
                table.q,
            ));
        }
        range
    }

    /// The coefficients in `range` of a product or a sum of products.
    pub(crate) fn inverse<C: Cell>(&self, mut products: Spectrum, range: Range<usize>) -> Vec<C> {
        let modulus = self.modulus.as_ref().expect("the plan is modular");
        let wide = self.to_digits(&mut products, range.clone());
        let mut out = vec![C::of(0, modulus.n); wide.len()];
        self.level.run(Gather {
            modulus,
            weights: self.weights.as_ref(),
            rows: &products.rows()[wide.start..],
            stride: self.size,
            count: self.tables.len(),
            out: &mut out,
        });
        out.truncate(range.end - wide.start);
        out.drain(..range.start - wide.start);
        out
    }
}

/// The product of two natural numbers in words; `None` past the longest transform.
pub(crate) fn multiply_words(a: &[u64], b: &[u64]) -> Option<Vec<u64>> {
    let length = a.len() + b.len();
    let plan = Plan::exact(u64::MAX as f64, length, a.len().min(b.len()))?;
    let mut spectrum = plan.forward(a);
    plan.multiply(&mut spectrum, (!core::ptr::eq(a, b)).then(|| plan.forward(b)).as_ref());
    plan.to_digits(&mut spectrum, 0..length);
    let mut product = vec![0; length];
    crt::gather_words(spectrum.rows(), plan.size, plan.tables.len(), &mut product);
    Some(product)
}

#[derive(Clone, Copy)]
enum Factors<'a> {
    Square,
    Times(&'a [u32]),
    Plus(&'a [u32], &'a [u32]),
}

/// Pointwise Montgomery products, below `2q`.
struct Pointwise<'a>(&'a Plan, &'a mut [u32], Factors<'a>);

impl Kernel for Pointwise<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, s: S) {
        let Self(plan, out, factors) = self;
        let width = 2 * S::LANES;
        for (i, table) in plan.tables.iter().enumerate() {
            let (q, twice) = (s.splat32(table.q), s.splat32(2 * table.q));
            let q_inverse = s.splat32(inverse_mod_radix(table.q.into()) as u32);
            let start = i * plan.size;
            for (j, out) in out[start..start + plan.points].chunks_exact_mut(width).enumerate() {
                let (at, old) = (start + j * width, s.load(out));
                let (a, b) = match factors {
                    Factors::Square => (old, old),
                    Factors::Times(b) => (old, s.load(&b[at..])),
                    Factors::Plus(a, b) => (s.load(&a[at..]), s.load(&b[at..])),
                };
                let product = s.add32(montgomery32(s, a, b, q, q_inverse), q);
                let is_sum = matches!(factors, Factors::Plus(..));
                s.store(
                    out,
                    if is_sum { s.reduce_once32(s.add32(old, product), twice) } else { product },
                );
            }
        }
    }
}
