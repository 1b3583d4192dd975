//! Roots of polynomials in the p-adic numbers.

use alloc::vec;
use alloc::vec::Vec;

use super::padic::{require_precision, split_power};
use super::{Padic, Prime};
use crate::base::small::Arrange;
use crate::base::{Error, Result};
use crate::domain::{BigFp, Integer, QuotientContext, Rational};
use crate::poly::Poly;
use crate::structure::{EuclideanDomain, Ring};

/// Newton's iteration from a simple root modulo p to one modulo `p^precision`.
fn newton(f: &Poly<Integer>, root: &Integer, p: &Integer, precision: i64) -> Integer {
    if precision <= 1 {
        return root.clone();
    }
    let (root, modulus) = (newton(f, root, p, (precision + 1) / 2), p.power(precision as usize));
    let [value, slope] = [f, &f.derivative()].map(|g| {
        g.coefficients().iter().rev().fold(Integer::ZERO, |sum, c| (sum * &root + c) % &modulus)
    });
    (root - value * slope.inverse_mod(&modulus).expect("the root is simple")) % modulus
}

/// The roots in the p-adic integers of a squarefree `f`, modulo `p^precision` at least. A multiple
/// root modulo p is magnified until it comes apart.
fn integral_roots(f: Poly<Integer>, p: &Integer, precision: i64) -> Result<Vec<Integer>> {
    let field = QuotientContext::new_unchecked(p);
    let (mut roots, mut pending) = (Vec::new(), vec![(f, Integer::ZERO, 0)]);
    while let Some((f, known, digits)) = pending.pop() {
        let (f, scale) = (f.primitive_part(), p.power(digits as usize));
        for (digit, multiplicity) in f.map(&field, |c| BigFp::new(c.clone(), &field)).roots()? {
            let digit = digit.into_value();
            if multiplicity == 1 {
                roots.push(newton(&f, &digit, p, precision - digits) * &scale + &known);
            } else {
                let magnified = f.compose(&Poly::new(vec![digit.clone(), p.clone()]));
                pending.push((magnified, digit * &scale + &known, digits + 1));
            }
        }
    }
    Ok(roots)
}

impl<P: Prime> Padic<P> {
    /// All the roots of `f` in the p-adic numbers, each up to `O(p^precision)`, with their
    /// multiplicities.
    ///
    /// ```
    /// use ringtower::series::{ConstPrime, Qp};
    ///
    /// let roots = Qp::<5>::roots(&"x^2 + 1".parse()?, 3, &ConstPrime)?;
    /// assert_eq!(roots[0].0.to_string(), "2 + 5 + 2*5^2 + O(5^3)");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn roots(f: &Poly<Rational>, precision: i64, prime: &P) -> Result<Vec<(Self, usize)>> {
        let (p, mut roots) = (prime.value(), Vec::new());
        require_precision(precision.unsigned_abs(), &p)?;
        for (part, multiplicity) in f.clear_denominators().0.squarefree()?.into_parts().1 {
            // Times this power of p, every root is integral.
            let shift = split_power(part.lead(), &p).0;
            let scaled = part.with_roots_times(&p.power(shift as usize));
            let found = integral_roots(scaled, &p, precision + shift)?.into_iter();
            roots.extend(
                found.map(|n| (Self::normalized(n, -shift, precision, prime), multiplicity)),
            );
        }
        roots.arrange_by_key(|(root, _)| (root.shift, root.digits()));
        Ok(roots)
    }

    /// The root of `f` that starts with these digits, up to `O(p^precision)`; [`Error::Undefined`]
    /// unless there is exactly one.
    pub fn lift_root(&self, f: &Poly<Rational>, precision: i64) -> Result<Self> {
        let roots = Self::roots(f, precision.max(self.precision), &self.prime)?;
        let mut matching = roots.into_iter().filter(|(root, _)| root.agrees_with(self));
        match (matching.next(), matching.next()) {
            (Some((root, _)), None) => Ok(root.truncated(precision)),
            (None, _) => Err(Error::Undefined("no root starts with these digits")),
            _ => Err(Error::Undefined("several roots start with these digits")),
        }
    }

    /// The square root whose digits come first; the other is its negative. A non-square is
    /// [`Error::Undefined`], and too few digits to tell are [`Error::Unsupported`].
    pub fn sqrt(&self) -> Result<Self> {
        let (is_two, length) = (self.prime.value().is_even(), self.length() as i64);
        let no_root = Error::Undefined("the number is not a square");
        if length > 0 && (self.shift % 2 != 0 || is_two && self.unit.bit(1)) {
            return Err(no_root);
        }
        if length < if is_two { 3 } else { 1 } {
            return Err(Error::Unsupported("too few digits are known to tell a square"));
        }
        let (f, length) = (
            Poly::x().square() - Poly::constant(self.unit.clone().into()),
            length - i64::from(is_two),
        );
        let (root, _) = Self::roots(&f, length, &self.prime)?.into_iter().next().ok_or(no_root)?;
        Ok(Self { shift: self.shift / 2, precision: self.shift / 2 + length, ..root })
    }
}
