//! What the exponents of a polynomial say, and changes of variables that only move exponents.

use alloc::vec;
use alloc::vec::Vec;

use crate::mpoly::{MPoly, Table, Variables};
use crate::structure::CommutativeRing;
use crate::thresholds::multivariate::PLANE_CELLS;

/// The range of each variable's exponents in a non-zero polynomial.
pub(crate) struct Shape {
    pub(crate) table: Table,
    pub(crate) lowest: Vec<u32>,
    pub(crate) highest: Vec<u32>,
    /// The number of terms at the highest exponent.
    pub(crate) lead_terms: Vec<u32>,
}

impl Shape {
    pub(crate) fn new<R: CommutativeRing>(f: &MPoly<R>) -> Self {
        Self::of_table(f.table())
    }

    fn of_table(table: Table) -> Self {
        let (lowest, highest) = (table.fold(u32::MAX, u32::min), table.degrees());
        let mut lead_terms = vec![0; table.width()];
        for row in table.rows() {
            let tops = row.iter().zip(&highest).map(|(e, top)| u32::from(e == top));
            lead_terms.iter_mut().zip(tops).for_each(|(count, top)| *count += top);
        }
        Self { table, lowest, highest, lead_terms }
    }

    /// The degree in a variable once the lowest power is divided out.
    pub(crate) fn span(&self, variable: usize) -> u32 {
        self.highest[variable] - self.lowest[variable]
    }

    /// The gcd of `start` and the exponents of a variable, counted from the lowest.
    pub(crate) fn stride(&self, variable: usize, start: u32) -> u32 {
        let mut stride = u64::from(start);
        for row in self.table.rows() {
            stride =
                crate::kernel::word::gcd(stride, (row[variable] - self.lowest[variable]).into());
            if stride == 1 {
                break;
            }
        }
        stride as u32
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
        let table = shape.table.map(self.0.len(), |old, new| {
            for (new, &(variable, stride)) in new.iter_mut().zip(&self.0) {
                let exponent = old[variable] - shape.lowest[variable];
                *new = if stride == 1 { exponent } else { exponent / stride };
            }
        });
        MPoly::empty(f.base(), &Variables::lex(self.0.len()))
            .with_table(&table, f.coefficients().to_vec())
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
