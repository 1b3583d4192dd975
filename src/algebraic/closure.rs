//! The roots of polynomials, as algebraic numbers.

use alloc::vec::Vec;

use super::Algebraic;
use super::roots::{self, Root};
use crate::base::small::Arrange;
use crate::base::{Monitor, Result};
use crate::domain::Integer;
use crate::factor::FactorsPolynomials;
use crate::poly::Poly;

impl Poly<Integer> {
    pub(super) fn algebraic_roots(
        &self,
        find: fn(&Self, &Monitor) -> Result<Vec<Root>>,
        monitor: &Monitor,
    ) -> Result<Vec<(Algebraic, usize)>> {
        if self.is_zero() {
            return Err(roots::ZERO_POLYNOMIAL);
        }
        let mut found = Vec::new();
        for (factor, multiplicity) in self.factor_up_to_content_with(monitor)?.into_parts().1 {
            let conjugates = Algebraic::conjugates_of(factor, find, monitor)?;
            found.extend(conjugates.into_iter().map(|x| (x.location(), x, multiplicity)));
        }
        roots::sort(&mut found, |(ball, ..)| ball);
        let real = found.partition_point(|(_, x, _)| x.is_real());
        found[..real].arrange_by(|a, b| a.1.cmp_real(&b.1));
        Ok(found.into_iter().map(|(_, x, multiplicity)| (x, multiplicity)).collect())
    }

    /// All the distinct roots with their multiplicities: the real ones in ascending order, then the
    /// others by real part and, where those agree to about 48 bits, by imaginary part.
    ///
    /// ```
    /// use ringtower::prelude::*;
    ///
    /// let roots = "x^3 - 2".parse::<Poly<Integer>>()?.complex_roots()?;
    /// assert_eq!(format!("{:.5}", roots[2].0.to_places(5)), "-0.62996 + 1.09112*i");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn complex_roots(&self) -> Result<Vec<(Algebraic, usize)>> {
        self.complex_roots_with(&Monitor::new())
    }

    /// [`complex_roots`](Self::complex_roots) under a monitor.
    pub fn complex_roots_with(&self, monitor: &Monitor) -> Result<Vec<(Algebraic, usize)>> {
        self.algebraic_roots(roots::complex, monitor)
    }
}

/// The field is algebraically closed, so every factor is linear.
impl FactorsPolynomials for Algebraic {
    fn factor_primitive(f: &Poly<Self>, monitor: &Monitor) -> Result<Vec<(Poly<Self>, usize)>> {
        let roots = super::number_field::roots_over_algebraics(f, monitor)?;
        Ok(roots
            .into_iter()
            .map(|(root, multiplicity)| (Poly::linear(&root), multiplicity))
            .collect())
    }
}
