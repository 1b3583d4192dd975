//! Hermite's reduction: the part of an integral that needs no logarithm.

use super::tower::{Element, Generator, Tower};
use crate::base::Result;
use crate::structure::Ring;

impl Tower {
    /// A `v` such that `f - v'` has only simple poles in `g`, but for that of an exponential at zero.
    pub(super) fn hermite(&self, f: &Element, g: &Generator) -> Result<Element> {
        let mut integral = self.zero();
        if f.denominator().degree_in(g.variable) < Some(2) {
            return Ok(integral);
        }
        let [mut numerator, mut denominator] = self.split(f, g.variable);
        for (factor, multiplicity) in f.denominator().squarefree()?.into_parts().1 {
            let mut v = self.univariate(&factor, g.variable);
            if g.is_exponential() {
                v = v.shifted_down(v.valuation());
            }
            if multiplicity < 2 || v.deg() == 0 {
                continue;
            }
            let (u, slope) =
                (denominator.exact_div(&v.pow(multiplicity as u64)), self.derive_poly(&v, g));
            let inverse = (&u * &slope)
                .inverse_mod(&v)
                .expect("a normal factor is coprime to its derivative");
            for j in (1..multiplicity as i64).rev() {
                // The derivative of b / v^j has the same pole of order j + 1.
                let b = (numerator.remainder(&v) * &inverse)
                    .remainder(&v)
                    .scale(&(self.integer(-1) / self.integer(j)));
                let change = self.derive_poly(&b, g) * &v - (&b * &slope).scale(&self.integer(j));
                numerator = (numerator - change * &u).exact_div(&v);
                integral += self.join(&b, g.variable) / self.join(&v, g.variable).pow(j as u64);
            }
            denominator = u * v;
        }
        Ok(integral)
    }
}
