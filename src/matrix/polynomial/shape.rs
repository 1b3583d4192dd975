//! A matrix of polynomials apart from their type, and bounds on its minors.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use super::grid::Degrees;
use crate::base::small::Arrange;
use crate::base::small::both;
use crate::integer::Integer;
use crate::structure::specialize::Expansion;
use crate::structure::{GcdDomain, IntegralDomain, Ring};
use crate::thresholds::matrix::TERM_COST;

pub(super) struct Shape {
    pub(super) rows: usize,
    pub(super) columns: usize,
    pub(super) characteristic: Integer,
    /// The distinct exponents.
    pub(super) monomials: Vec<Vec<u32>>,
    /// For each entry, its monomials by number, and their coefficients times the scale of the row.
    pub(super) entries: Vec<Vec<(usize, Integer)>>,
    pub(super) scales: Vec<Integer>,
    /// Otherwise the coefficients are no images of fractions, and those above mean nothing.
    pub(super) has_coefficients: bool,
    /// The greatest degrees in each row and in each column: in each variable, then in all.
    degrees: [Vec<Vec<u64>>; 2],
}

/// The sum of the `count` greatest.
fn top_sum(mut values: Vec<f64>, count: usize) -> f64 {
    if count < values.len() {
        values.arrange_by(|a, b| b.total_cmp(a));
    }
    values.iter().take(count).sum()
}

impl Shape {
    /// `None` for a zero matrix.
    pub(super) fn new(
        expanded: Vec<Expansion>,
        columns: usize,
        characteristic: Integer,
    ) -> Option<Self> {
        let has_coefficients = expanded.iter().flatten().all(|(_, c)| c.is_some());
        let denominators = |row: &[Expansion]| {
            let all = row.iter().flatten().filter_map(|(_, c)| c.as_ref());
            all.fold(
                Integer::ONE,
                |lcm, [_, bottom]| if bottom.is_one() { lcm } else { lcm.lcm(bottom) },
            )
        };
        let scales: Vec<_> = expanded.chunks(columns.max(1)).map(denominators).collect();
        let (mut numbers, mut monomials, mut entries) = (BTreeMap::new(), Vec::new(), Vec::new());
        for (k, terms) in expanded.into_iter().enumerate() {
            let term = |(exponents, c): (Vec<u32>, Option<[Integer; 2]>)| {
                let number = numbers.entry(exponents).or_insert_with_key(|exponents| {
                    monomials.push(exponents.clone());
                    monomials.len() - 1
                });
                (
                    *number,
                    c.map_or(Integer::ONE, |[top, bottom]| {
                        top * scales[k / columns].exact_div(&bottom)
                    }),
                )
            };
            entries.push(terms.into_iter().map(term).collect());
        }
        monomials.first()?;
        let (rows, degrees) = (scales.len(), Default::default());
        let mut shape = Self {
            rows,
            columns,
            characteristic,
            monomials,
            entries,
            scales,
            has_coefficients,
            degrees,
        };
        shape.measure();
        Some(shape)
    }

    fn measure(&mut self) {
        let zeros = vec![0; self.monomials[0].len() + 1];
        let mut degrees = both([self.rows, self.columns], |count| vec![zeros.clone(); count]);
        for (k, terms) in self.entries.iter().enumerate() {
            for (lines, index) in degrees.iter_mut().zip([k / self.columns, k % self.columns]) {
                for exponents in terms.iter().map(|(number, _)| &self.monomials[*number]) {
                    let all = exponents.iter().map(|&e| u64::from(e));
                    let all = all.clone().chain([all.sum()]);
                    lines[index].iter_mut().zip(all).for_each(|(most, e)| *most = e.max(*most));
                }
            }
        }
        self.degrees = degrees;
    }

    /// If all the terms of each row have one total degree, so have those of each minor, and one
    /// variable can be set to one. Returns that variable and the degree of the determinant.
    pub(super) fn homogeneity(&self) -> Option<(usize, u32)> {
        let total =
            |number: usize| self.monomials[number].iter().map(|&e| u64::from(e)).sum::<u64>();
        let mut sum = 0;
        for (row, degrees) in self.entries.chunks(self.columns).zip(&self.degrees[0]) {
            let degree = *degrees.last()?;
            row.iter().flatten().all(|(number, _)| total(*number) == degree).then_some(())?;
            sum += degree;
        }
        let each = self.minor_degrees(self.rows).each;
        Some(((0..each.len()).max_by_key(|&k| each[k])?, sum.try_into().ok()?))
    }

    pub(super) fn dehomogenize(&mut self) -> Option<(usize, u32)> {
        let (variable, degree) = self.homogeneity()?;
        self.monomials.iter_mut().for_each(|exponents| exponents[variable] = 0);
        self.measure();
        Some((variable, degree))
    }

    /// Gives all rows one scale, and returns it.
    pub(super) fn unify_scales(&mut self) -> Integer {
        let common = self.scales.iter().fold(Integer::ONE, |lcm, scale| lcm.lcm(scale));
        for (row, scale) in self.entries.chunks_mut(self.columns).zip(&mut self.scales) {
            let factor = common.exact_div(&core::mem::replace(scale, common.clone()));
            row.iter_mut().flatten().for_each(|(_, c)| *c *= &factor);
        }
        common
    }

    /// Bounds for the minors of this size.
    pub(super) fn minor_degrees(&self, size: usize) -> Degrees {
        let bound = |k: usize| {
            let [a, b] = self
                .degrees
                .each_ref()
                .map(|lines| top_sum(lines.iter().map(|line| line[k] as f64).collect(), size));
            a.min(b) as u64
        };
        let count = self.monomials[0].len();
        Degrees { each: (0..count).map(bound).collect(), total: bound(count) }
    }

    /// The binary logarithm of a bound on each row's norm where the variables have modulus one. No
    /// coefficient of a polynomial exceeds its values there.
    pub(super) fn row_norm_bits(&self) -> impl Iterator<Item = f64> {
        let square = |terms: &Vec<(usize, Integer)>| {
            terms.iter().map(|(_, c)| c.abs()).sum::<Integer>().square()
        };
        self.entries
            .chunks(self.columns)
            .map(move |row| row.iter().map(square).sum::<Integer>().log2().max(0.0) / 2.0)
    }

    /// The length of the coefficients of the minors of this size, over Z.
    pub(super) fn minor_bits(&self, size: usize) -> f64 {
        top_sum(self.row_norm_bits().collect(), size) + 1.0
    }

    pub(super) fn term_count(&self) -> usize {
        self.entries.iter().map(Vec::len).sum()
    }

    /// A bound on the terms of a minor of this size.
    pub(super) fn minor_terms(&self, size: usize) -> f64 {
        let bits =
            |row: &[Vec<_>]| Integer::from(row.iter().map(Vec::len).sum::<usize>().max(1)).log2();
        let products = top_sum(self.entries.chunks(self.columns).map(bits).collect(), size);
        self.minor_degrees(size).count().min(num_traits::Float::exp2(products.min(400.0)))
    }

    /// Roughly the nanoseconds of fraction-free elimination up to this rank.
    pub(super) fn elimination_cost(&self, rank: usize) -> f64 {
        let terms = self.minor_terms(rank);
        (self.rows * self.columns * rank) as f64 * TERM_COST * (20.0 + terms * terms / 8.0)
    }
}
