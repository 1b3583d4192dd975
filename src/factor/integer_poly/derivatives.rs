//! The outer coefficients of `f * g' / g` for the local factors `g` of `f`, and bounds on them for
//! the true factors. The low end of a polynomial is treated as the high end of its reversal.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::Float;

use crate::base::small::both;
use crate::domain::Integer;
use crate::poly::Poly;
use crate::structure::{EuclideanDomain, Ring};

/// One coefficient for every local factor. Its sum over a true factor is below `2^bound_bits`.
pub(super) struct Column {
    pub(super) values: Vec<Integer>,
    pub(super) bound_bits: i64,
}

/// One end of `f`. All coefficients are listed from that end.
struct End {
    f: Vec<Integer>,
    sizes: Vec<f64>,
    /// For each local factor, its coefficients scaled to start with one, and those of the quotient
    /// so far.
    factors: Vec<(Vec<Integer>, Vec<Integer>)>,
    next: usize,
    next_bound: i64,
}

impl End {
    fn new(sizes: Vec<f64>) -> Self {
        let mut end = Self { f: Vec::new(), sizes, factors: Vec::new(), next: 1, next_bound: 0 };
        end.next_bound = end.bound_bits(1);
        end
    }

    /// Coefficient `k` of `f / (x - root)` is the sum of `f[i] * root^(k - i)` for `i <= k`, and also
    /// minus that for `i > k`. At any radius, the first bounds it for roots inside and the second
    /// for those outside.
    fn bound_bits(&self, k: usize) -> i64 {
        let n = self.sizes.len() - 1;
        if k >= n {
            return i64::MAX / 2;
        }
        let terms = |range: core::ops::RangeInclusive<usize>, radius: f64| {
            range.map(move |i| self.sizes[i] + (k as f64 - i as f64) * radius)
        };
        let largest = |range, radius| terms(range, radius).fold(f64::MIN, f64::max);
        let reach = self.sizes.iter().fold(1.0, |a: f64, &b| a.max(b));
        let (mut low, mut high) = (-reach, reach);
        while (high - low) * n as f64 > 0.5 {
            let radius = (low + high) / 2.0;
            let is_inner_larger = largest(0..=k, radius) > largest(k + 1..=n, radius);
            *(if is_inner_larger { &mut high } else { &mut low }) = radius;
        }
        let [inner, outer] = both([0..=k, k + 1..=n], |range| {
            let top = largest(range.clone(), low);
            top + Float::log2(terms(range, low).map(|t| Float::exp2(t - top)).sum::<f64>())
        });
        Float::ceil(inner.max(outer) + Float::log2(n as f64) + 0.01) as i64
    }

    /// The next coefficient of each quotient `q`, from `q * g = f * g'`.
    fn advance(&mut self, modulus: &Integer) -> Column {
        let k = self.next;
        let value = |(g, quotient): &mut (Vec<Integer>, Vec<Integer>)| {
            let degree = g.len() - 1;
            let mut sum = &self.f[k] * Integer::from(degree);
            for i in 1..=degree.min(k) {
                sum.add_mul(
                    &g[i],
                    &(&self.f[k - i] * Integer::from(degree - i) - &quotient[k - i]),
                );
            }
            quotient.push(sum % modulus);
            quotient[k].clone()
        };
        let column = Column {
            values: self.factors.iter_mut().map(value).collect(),
            bound_bits: self.next_bound,
        };
        (self.next, self.next_bound) = (k + 1, self.bound_bits(k + 1));
        column
    }
}

/// The columns from both ends, those with the lower bound first.
pub(super) struct Columns {
    ends: [End; 2],
    modulus: Integer,
}

impl Columns {
    /// From upper bounds on the binary logarithms of the coefficients' absolute values.
    pub(super) fn new(sizes: Vec<f64>) -> Self {
        let ends = both([sizes.iter().rev().copied().collect(), sizes], End::new);
        Self { ends, modulus: Integer::ONE }
    }

    pub(super) fn least_bound_bits(&self) -> i64 {
        self.ends[0].next_bound.min(self.ends[1].next_bound)
    }

    /// Starts again from the ends, with the factors at a new precision.
    pub(super) fn restart(
        &mut self,
        f: &Poly<Integer>,
        lifted: &[Poly<Integer>],
        modulus: &Integer,
    ) {
        self.modulus = modulus.clone();
        for (end, is_high) in self.ends.iter_mut().zip([true, false]) {
            end.f = if is_high { f.reversed(f.len()) } else { f.clone() }.into_coefficients();
            let start = |g: &Poly<Integer>| {
                let listed = if is_high {
                    g.coefficients().iter().rev().cloned().collect()
                } else {
                    let inverse = g.coefficient(0).inverse_mod(modulus).expect("p divides no end");
                    g.coefficients().iter().map(|c| c * &inverse % modulus).collect()
                };
                (listed, vec![&end.f[0] * Integer::from(g.deg())])
            };
            end.factors = lifted.iter().map(start).collect();
            (end.next, end.next_bound) = (1, end.bound_bits(1));
        }
    }

    /// The next column, if the modulus exceeds its bound by `spare_bits`.
    pub(super) fn next(&mut self, spare_bits: i64) -> Option<Column> {
        let is_left = self.ends[0].next + self.ends[1].next <= self.ends[0].f.len();
        let end = self.ends.iter_mut().min_by_key(|end| (end.next_bound, end.next))?;
        (is_left && end.next_bound + spare_bits <= self.modulus.bits() as i64)
            .then(|| end.advance(&self.modulus))
    }
}
