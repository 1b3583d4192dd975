//! Proofs for the minimal polynomials and representations that were lifted from their images.

use alloc::vec::Vec;

use super::Ideal;
use super::finite::Algebra;
use crate::base::{Monitor, Result};
use crate::mpoly::MPoly;
use crate::poly::Poly;
use crate::structure::{CommutativeRing, Field, Ring};
use crate::thresholds::ideal::UNREDUCED_DEGREES;

/// The points `numerators[i](t) / eliminant'(t)` at the roots of the eliminant.
struct Points<'a, F: Field> {
    eliminant: &'a Poly<F>,
    /// With the denominator after them.
    numerators: Vec<Poly<F>>,
    monitor: &'a Monitor,
}

impl<F: Field> Points<'_, F> {
    /// Remainders have far longer coefficients than products, so they are put off.
    fn product(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        match a * b {
            c if c.deg() < UNREDUCED_DEGREES * self.eliminant.deg() => c,
            c => c.remainder(self.eliminant),
        }
    }

    fn power(&self, f: &Poly<F>, exponent: u64) -> Poly<F> {
        (0..exponent.ilog2()).rev().fold(f.clone(), |power, bit| {
            let square = self.product(&power, &power);
            if exponent >> bit & 1 == 1 { self.product(&square, f) } else { square }
        })
    }

    /// Whether `f` has the value `expected(t)` at every point.
    fn give(&self, f: &MPoly<F>, expected: &Poly<F>) -> Result<bool> {
        let (degree, count) = (f.total_degree().unwrap_or(0), f.variables().count());
        let terms = f.terms().map(|(row, c)| (row, Poly::constant(c.clone())));
        let mut sum = Poly::zero_in(f.base());
        for (row, mut term) in terms.chain([(alloc::vec![0; count], -expected.clone())]) {
            self.monitor.check()?;
            let exponents = row.iter().map(|&e| e.into()).chain([degree - super::degree(&row)]);
            for (numerator, e) in self.numerators.iter().zip(exponents).filter(|&(_, e)| e > 0) {
                term = self.product(&term, &self.power(numerator, e));
            }
            sum += term;
        }
        Ok(sum.checked_div(self.eliminant).is_some())
    }
}

impl<F: Field> Ideal<F> {
    /// How many polynomials of a lifted answer to `Query::Minimal` are proved: all, the first or none.
    pub(super) fn proved_part(
        &self,
        staircase: &[Vec<u32>],
        element: &MPoly<F>,
        answer: &[MPoly<F>],
        monitor: &Monitor,
    ) -> Result<usize> {
        let mut numerators: Vec<_> = answer.iter().map(|f| f.collapsed(0)).collect();
        let eliminant = &numerators.remove(0);
        let (slope, base) = (eliminant.derivative(), element.base());
        if numerators.len() < self.variables().count()
            || eliminant.deg() < staircase.len()
            || !eliminant.gcd(&slope).is_one()
        {
            // It has the degree of an image's minimal polynomial, and the true one has no less.
            let class = Algebra::new(&self.basis, staircase).value(eliminant, element);
            return Ok(class.iter().all(F::is_zero).into());
        }
        // As many distinct solutions as the quotient has dimensions are all of them.
        numerators.push(slope);
        let points = Points { eliminant, numerators, monitor };
        for (done, f) in self.generators.iter().enumerate() {
            monitor.report("checking solutions", done, Some(self.generators.len()))?;
            if !points.give(f, &Poly::zero_in(base))? {
                return Ok(0);
            }
        }
        Ok(if points.give(element, &Poly::x_in(base))? { answer.len() } else { 0 })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::domain::Rational;
    use crate::mpoly::{Order, Variables};
    use crate::text::Parser;

    #[test]
    fn wrong_answers_are_not_proved() {
        let ring = ((), Variables::named(&["x", "y"], Order::GREVLEX).unwrap());
        let parse = |text: &&str| Parser::<MPoly<Rational>>::new(&ring).parse(text).unwrap();
        let ideal = Ideal::new(&[parse(&"x - y - 1"), parse(&"y^2 - 2")]).unwrap();
        let (staircase, y) = (ideal.staircase().unwrap(), parse(&"y"));
        for (answer, proved) in [
            (&["x^2 - 2", "2*x + 4", "4"][..], 3),
            (&["x^2 - 2", "2*x + 5", "4"], 0),
            // The right points, at the wrong roots.
            (&["x^2 - 2", "2*x - 4", "-4"], 0),
            (&["x^2 - 2"], 1),
            (&["x^2 - 3"], 0),
        ] {
            let answer: Vec<_> = answer.iter().map(parse).collect();
            assert_eq!(ideal.proved_part(&staircase, &y, &answer, &Monitor::new()), Ok(proved));
        }
    }
}
