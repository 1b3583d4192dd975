//! Guessing a minimal polynomial from digits, by lattice reduction.

use alloc::vec;

use super::Ball;
use crate::base::{Error, Limits, Monitor, Result};
use crate::domain::Integer;
use crate::lattice::Lll;
use crate::matrix::Matrix;
use crate::poly::Poly;

/// Bits by which a relation must be shorter than one that any number would satisfy.
const SIGNIFICANCE: f64 = 10.0;
const LARGEST_DEGREE: u64 = 256;

impl Ball {
    /// The irreducible polynomial of least degree, up to `degree` and 256, that vanishes on this ball
    /// and whose coefficients have fewer digits together than the ball has accurate ones.
    ///
    /// This is a guess: digits cannot prove a number algebraic. [`Error::Unsupported`] says that
    /// they suggest no such polynomial.
    ///
    /// ```
    /// use ringtower::algebraic::Ball;
    ///
    /// let x: Ball = "3.14626436994197234233".parse()?;
    /// assert_eq!(x.guess_minimal_polynomial(6)?.to_string(), "x^4 - 10*x^2 + 1");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn guess_minimal_polynomial(&self, degree: usize) -> Result<Poly<Integer>> {
        self.guess_minimal_polynomial_with(degree, &Monitor::new())
    }

    /// [`guess_minimal_polynomial`](Self::guess_minimal_polynomial) under a monitor.
    pub fn guess_minimal_polynomial_with(
        &self,
        degree: usize,
        monitor: &Monitor,
    ) -> Result<Poly<Integer>> {
        Limits::require("the degree", degree as u64, LARGEST_DEGREE)?;
        let bits = self.accuracy().min(self.precision() as i64);
        if self.contains_zero() && degree > 0 {
            return Ok(Poly::x());
        }
        // Inside the unit disc no power is less accurate than the number by much.
        let is_large = self.rough().log_size() > 0.0;
        let x = self.inverse().filter(|_| is_large).unwrap_or_else(|| self.clone());
        let (places, parts) = (bits - x.rough().exponent - 2, if self.is_real() { 1 } else { 2 });
        let mut powers = vec![Self::integer(&Integer::ONE, self.precision())];
        for n in 1..=degree {
            monitor.report("degrees tried", n - 1, Some(degree))?;
            powers.push(&powers[n - 1] * &x);
            let entry = |i: usize, j: usize| match j.checked_sub(n + 1) {
                Some(part) => {
                    let value = &powers[i].parts()[part];
                    value.mantissa.shifted(value.exponent + places)
                }
                None => u8::from(i == j).into(),
            };
            let reduced = Lll::new()
                .reduce_with(&Matrix::from_fn(n + 1, n + 1 + parts, &(), entry), monitor)?;
            let f = Poly::new(reduced.basis().row(0)[..=n].to_vec());
            let f = if is_large { f.reversed(n + 1) } else { f };
            let [first, second] =
                [0, 1].map(|k| Poly::new(reduced.basis().row(k).to_vec()).norm_ceiling().log2());
            // A point of an algebraic curve, such as the unit circle, has many shorter relations
            // than others have. A true relation of least degree has no rival.
            let evidence =
                if second > first + SIGNIFICANCE / 2.0 { parts as i64 * places } else { places };
            if f.deg() > 0 && (n + 1) as f64 * first + SIGNIFICANCE <= evidence as f64 {
                let factors = f.factor_up_to_content_with(monitor)?.into_parts().1.into_iter();
                if let Some((factor, _)) =
                    { factors }.find(|(g, _)| self.evaluate(g).contains_zero())
                {
                    return Ok(factor);
                }
            }
        }
        Err(Error::Unsupported("these digits suggest no polynomial of that degree; give more"))
    }
}
