//! Integer matrices with few rows or few columns. Fraction-free elimination suits them, but one prime
//! tells at once whether they have full rank, and which rows can be left out.

use alloc::vec::Vec;

use super::multimodular::{fields, prime_bits};
use super::{Echelon, Matrix};
use crate::integer::Integer;
use crate::structure::Module;
use crate::thresholds::matrix::RANK_BY_PRIME;

impl Matrix<Integer> {
    pub(super) fn repays_a_prime(&self) -> bool {
        self.rows.min(self.columns) > 1
            && self.entries.len().saturating_mul(self.entry_bits() + 16) >= RANK_BY_PRIME
    }

    /// Some multiple of the reduced echelon form, for no fewer rows than columns. `None` if the prime
    /// misleads.
    pub(super) fn tall_echelon(&self) -> Option<Echelon<Integer>> {
        let field = fields(prime_bits()).next()?;
        let image = field.factored(field.residues(&self.entries), self.rows, self.columns);
        let (rows, others) = image.order.split_at(image.pivots.len());
        let all: Vec<_> = (0..self.columns).collect();
        if rows.len() == self.columns {
            return Some(Echelon::new(Self::identity(self.columns, &()).entries, all, self));
        }
        let basis = self.select(rows, &all).fraction_free_echelon();
        let spanned = self.select(others, &basis.pivots) * &basis.form;
        (spanned == self.select(others, &all).scaled(&basis.denominator()))
            .then(|| Echelon::new(basis.form.entries, basis.pivots, self))
    }
}
