//! Arithmetic modulo a fixed polynomial.

use super::Poly;
use super::transform::{Operand, Transform};
use crate::base::small::both;
use crate::base::{Error, Result};
use crate::integer::Integer;
use crate::structure::{CommutativeRing, Ring, bulk};
use crate::thresholds::poly::BARRETT;

/// A monic modulus `f` of positive degree `n`, with the transforms that Barrett's reduction reuses.
pub(crate) struct PolyModulus<R: Ring> {
    f: Poly<R>,
    barrett: Option<Barrett<R>>,
}

struct Barrett<R: Ring> {
    /// For whole products.
    long: Transform<R>,
    /// For remainders.
    short: Transform<R>,
    /// The quotient of `x^(2n - 1)` by `f`.
    reciprocal: Operand<R>,
    minus_f: Operand<R>,
}

/// A residue `b` that multiplies many others, with the quotient of `b * x^(n - 1)` by `f` (Shoup).
pub(crate) enum Multiplier<R: Ring> {
    Plain(Poly<R>),
    Prepared { value: Operand<R>, quotient: Operand<R> },
}

impl<R: CommutativeRing> PolyModulus<R> {
    pub(crate) fn new(f: Poly<R>) -> Self {
        let (n, context) = (f.deg(), &f.context);
        let barrett = (n >= BARRETT && !R::characteristic(context).is_zero()).then(|| {
            let long = Transform::new(2 * n - 1, n, context);
            let short = Transform::cancelling(n, 2 * n, 2 * n, context);
            let series = f.reversed(n + 1).inverse_series(n).expect("the modulus is monic");
            Barrett {
                reciprocal: long.forward(&series.reversed(n).coefficients),
                minus_f: short.forward(&(-&f).coefficients),
                long,
                short,
            }
        });
        Self { f, barrett }
    }

    pub(crate) fn poly(&self) -> &Poly<R> {
        &self.f
    }

    pub(crate) fn reduce(&self, c: Poly<R>) -> Poly<R> {
        let n = self.f.deg();
        match &self.barrett {
            _ if c.len() <= n => c,
            Some(b) if (n + BARRETT / 2..=2 * n).contains(&c.len()) => {
                let top = b.long.forward(&c.coefficients[n..]);
                let quotient = b.long.sum(&[(&top, &b.reciprocal)], n - 1);
                b.short.sum(&[(&b.short.forward(&quotient.coefficients), &b.minus_f)], 0)
                    + b.short.wrapped(&c)
            }
            _ => c.try_div_rem(&self.f).expect("one ring, a monic divisor").1,
        }
    }

    /// The product of two reduced polynomials.
    pub(crate) fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        let short = || self.f.sum_on_the_stack(None, &mut core::iter::once((a, b)));
        self.barrett.is_none().then(short).flatten().unwrap_or_else(|| self.reduce(a * b))
    }

    /// Prepares a reduced polynomial.
    pub(crate) fn multiplier(&self, value: &Poly<R>) -> Multiplier<R> {
        let Some(b) = &self.barrett else { return Multiplier::Plain(value.clone()) };
        let quotient =
            b.long.sum(&[(&b.long.forward(&value.coefficients), &b.reciprocal)], self.f.deg());
        Multiplier::Prepared {
            value: b.short.forward(&value.coefficients),
            quotient: b.long.forward(&quotient.coefficients),
        }
    }

    pub(crate) fn mul_prepared(&self, a: &Poly<R>, multiplier: &Multiplier<R>) -> Poly<R> {
        match (multiplier, &self.barrett) {
            (Multiplier::Plain(value), _) => self.mul(a, value),
            (Multiplier::Prepared { value, quotient }, Some(b)) => {
                let quotient =
                    b.long.sum(&[(&b.long.forward(&a.coefficients), quotient)], self.f.deg() - 1);
                let [a, quotient] = both([a, &quotient], |f| b.short.forward(&f.coefficients));
                b.short.sum(&[(&a, value), (&quotient, &b.minus_f)], 0)
            }
            _ => unreachable!("the multiplier comes from this modulus"),
        }
    }

    /// The power of a reduced polynomial, for a non-negative exponent.
    pub(crate) fn pow(&self, base: &Poly<R>, exponent: &Integer) -> Poly<R> {
        let multiplier =
            if base.len() <= 2 { Multiplier::Plain(base.clone()) } else { self.multiplier(base) };
        bulk::power(
            base,
            &exponent.words(),
            0,
            |a| self.mul(a, a),
            |a, _| self.mul_prepared(a, &multiplier),
        )
        .unwrap_or_else(|| Poly::one_in(&self.f.context))
    }
}

impl<R: CommutativeRing> Poly<R> {
    /// `self^exponent` modulo a polynomial whose leading coefficient is a unit.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let x = Poly::<Z<7>>::x();
    /// assert_eq!(x.pow_mod(&49.into(), &(x.pow(2) + 1))?, x);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "powmod")]
    pub fn pow_mod(&self, exponent: &Integer, modulus: &Self) -> Result<Self> {
        if exponent.is_negative() {
            return Err(Error::InvalidInput("the exponent is negative"));
        }
        self.modulo(modulus, |base, modulus| modulus.pow(&base, exponent))
    }

    /// `self(inner)` modulo a polynomial whose leading coefficient is a unit, by Brent and Kung's
    /// method.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let x = Poly::<Z<7>>::x();
    /// assert_eq!(x.pow(2).compose_mod(&(&x + 1), &(x.pow(2) + 1))?, 2 * x);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn compose_mod(&self, inner: &Self, modulus: &Self) -> Result<Self> {
        if self.context != inner.context {
            return Err(Error::ContextMismatch);
        }
        inner.modulo(modulus, |inner, modulus| {
            super::Composer::new(&inner, modulus, self.len()).compose(self, modulus)
        })
    }

    fn modulo(
        &self,
        modulus: &Self,
        f: impl FnOnce(Self, &PolyModulus<R>) -> Self,
    ) -> Result<Self> {
        let reduced = self.try_div_rem(modulus)?.1;
        if modulus.deg() == 0 {
            return Ok(reduced);
        }
        let inverse = modulus.lead().inverse_vartime().ok_or(Error::NotInvertible)?;
        Ok(f(reduced, &PolyModulus::new(modulus.clone().scale(&inverse))))
    }
}
