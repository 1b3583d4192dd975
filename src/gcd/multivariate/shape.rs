//! What the exponents of a polynomial say, and changes of variables that only move exponents.

use alloc::vec::Vec;

use crate::kernel::word::gcd;
use crate::mpoly::{MPoly, Variables};
use crate::structure::CommutativeRing;
use crate::thresholds::multivariate::PLANE_CELLS;

/// The range of each variable's exponents in a non-zero polynomial.
#[derive(Default)]
pub(crate) struct Shape {
    pub(crate) lowest: Vec<u32>,
    pub(crate) highest: Vec<u32>,
    /// The number of terms at the highest exponent.
    pub(crate) lead_terms: Vec<u32>,
    strides: Vec<u64>,
}

impl Shape {
    pub(crate) fn new<R: CommutativeRing>(f: &MPoly<R>) -> Self {
        let mut shape = Self::default();
        for variable in 0..f.variables().count() {
            let (mut lowest, mut highest, mut count) = (u32::MAX, 0, 0);
            for e in f.column(variable) {
                count = if e > highest { 1 } else { count + u32::from(e == highest) };
                (lowest, highest) = (lowest.min(e), highest.max(e));
            }
            let mut stride = 0;
            for e in f.column(variable) {
                stride = gcd(stride, (e - lowest).into());
                if stride == 1 {
                    break;
                }
            }
            shape.lowest.push(lowest);
            shape.highest.push(highest);
            shape.lead_terms.push(count);
            shape.strides.push(stride);
        }
        shape
    }

    /// The degree in a variable once the lowest power is divided out.
    pub(crate) fn span(&self, variable: usize) -> u32 {
        self.highest[variable] - self.lowest[variable]
    }

    /// The gcd of `start` and the exponents of a variable, counted from the lowest.
    pub(crate) fn stride(&self, variable: usize, start: u32) -> u32 {
        gcd(start.into(), self.strides[variable]) as u32
    }
}

/// Whether each plane through the main variable, which comes first, has room for its dense image.
pub(crate) fn has_small_planes(degrees: &[u32]) -> bool {
    let longest = degrees[1..].iter().max().map_or(1, |&degree| u64::from(degree) + 1);
    longest.saturating_mul(longest.max(u64::from(degrees[0]) + 1)) <= PLANE_CELLS
}

/// New variables under lex: the `i`-th stands for `old^stride`, where `(old, stride)` is entry `i`.
pub(crate) struct Renaming(pub(crate) Vec<(usize, u32)>);

impl Renaming {
    /// `f` over its lowest monomial, in the new variables.
    pub(crate) fn apply<R: CommutativeRing>(&self, f: &MPoly<R>, shape: &Shape) -> MPoly<R> {
        let degrees = self.0.iter().map(|&(variable, stride)| shape.span(variable) / stride);
        f.remapped_within(&degrees.collect::<Vec<_>>(), |old, new| {
            for (new, &(variable, stride)) in new.iter_mut().zip(&self.0) {
                let exponent = old[variable] - shape.lowest[variable];
                *new = if stride == 1 { exponent } else { exponent / stride };
            }
        })
    }

    /// `f` in the old variables, times a monomial.
    pub(crate) fn undo<R: CommutativeRing>(
        &self,
        f: &MPoly<R>,
        variables: &Variables,
        shift: &[u32],
    ) -> MPoly<R> {
        f.remapped(variables, |new, old| {
            old.copy_from_slice(shift);
            new.iter()
                .zip(&self.0)
                .for_each(|(e, &(variable, stride))| old[variable] += e * stride);
        })
    }
}

impl<R: CommutativeRing> MPoly<R> {
    /// The leading coefficient in variable 0 of a non-zero polynomial under lex.
    pub(crate) fn main_lead(&self) -> Self {
        let degree = self.exponents(0)[0];
        let count = self.column(0).take_while(|&power| power == degree).count();
        self.first_terms(count)
            .remapped(self.variables(), |old, new| new[1..].copy_from_slice(&old[1..]))
    }

    /// This over the largest monomial that divides it.
    pub(crate) fn without_monomial(self) -> Self {
        let lowest = self.table().fold(u32::MAX, u32::min);
        if lowest.iter().all(|&e| e == 0) {
            return self;
        }
        self.remapped(self.variables(), |old, new| {
            (0..old.len()).for_each(|i| new[i] = old[i] - lowest[i])
        })
    }
}
