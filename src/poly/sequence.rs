//! Polynomial remainder sequences.

use alloc::vec::Vec;

use super::Poly;
use crate::base::{Error, Result};
use crate::structure::{GcdDomain, IntegralDomain, Ring};

/// The ways to keep the coefficients of successive remainders in the ring, or small.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RemainderSequence {
    /// Plain remainders; needs invertible leading coefficients.
    Euclidean,
    /// Plain remainders made monic; needs invertible leading coefficients.
    Monic,
    /// Pseudo-remainders, whose coefficients grow exponentially.
    Pseudo,
    /// Primitive parts of pseudo-remainders: the smallest, at the price of gcds.
    Primitive,
    /// Subresultants (Collins and Brown): linear growth without a gcd.
    Subresultant,
}

impl<R: GcdDomain> Poly<R> {
    /// The non-zero remainders that follow `self` and `other`, taken in order of falling degree.
    ///
    /// ```
    /// use ringtower::{poly::RemainderSequence, prelude::*};
    ///
    /// let (f, g): (Poly<Integer>, _) = ("x^3 - 7x + 7".parse()?, "3x^2 - 7".parse()?);
    /// let remainders = f.remainder_sequence(&g, RemainderSequence::Primitive)?;
    /// assert_eq!(remainders, ["2x - 3".parse()?, Poly::one()]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn remainder_sequence(&self, other: &Self, kind: RemainderSequence) -> Result<Vec<Self>> {
        if self.context != other.context {
            return Err(Error::ContextMismatch);
        }
        let (a, b) = if self.len() < other.len() { (other, self) } else { (self, other) };
        if kind == RemainderSequence::Subresultant {
            return Ok(Subresultants::new(a, b).collect());
        }
        let mut sequence = alloc::vec![a.clone(), b.clone()];
        while let [.., a, b] = &sequence[..]
            && !b.is_zero()
        {
            sequence.push(match kind {
                RemainderSequence::Euclidean => a.try_div_rem(b)?.1,
                RemainderSequence::Monic => {
                    let remainder = a.try_div_rem(b)?.1;
                    let lead = remainder.leading_coefficient().cloned().map(Self::constant);
                    lead.map_or(Ok(remainder.clone()), |lead| Ok(remainder.try_div_rem(&lead)?.0))?
                }
                RemainderSequence::Primitive => a.pseudo_div_rem(b)?.1.primitive_part(),
                _ => a.pseudo_div_rem(b)?.1,
            });
        }
        sequence.pop();
        Ok(sequence.into_iter().skip(2).collect())
    }
}

/// The subresultant remainder sequence after `a` and `b`, for `deg a >= deg b`.
pub(crate) struct Subresultants<R: Ring> {
    a: Poly<R>,
    b: Poly<R>,
    /// The principal subresultant coefficient of the degree of `a`; `None` at the start.
    principal: Option<R>,
}

impl<R: IntegralDomain> Subresultants<R> {
    pub(crate) fn new(a: &Poly<R>, b: &Poly<R>) -> Self {
        Self { a: a.clone(), b: b.clone(), principal: None }
    }

    /// The principal subresultant coefficient of the degree of `b`, by Lazard's small steps.
    fn next_principal(&self) -> R {
        let gap = self.a.deg() - self.b.deg();
        match &self.principal {
            None => self.b.lead().pow(gap as u64),
            Some(h) => {
                (1..gap).fold(self.b.lead().clone(), |c, _| (c * self.b.lead()).exact_div(h))
            }
        }
    }

    /// The resultant of the first two polynomials, which are not zero.
    pub(crate) fn resultant(mut self) -> R {
        self.by_ref().for_each(drop);
        if self.b.deg() > 0 { R::zero_in(&self.b.context) } else { self.next_principal() }
    }
}

impl<R: IntegralDomain> Iterator for Subresultants<R> {
    type Item = Poly<R>;

    fn next(&mut self) -> Option<Poly<R>> {
        if self.b.deg() == 0 {
            return None;
        }
        let remainder = self.a.pseudo_div_rem(&self.b).ok()?.1;
        if remainder.is_zero() {
            return None;
        }
        let gap = (self.a.deg() - self.b.deg()) as u64;
        let divisor = match &self.principal {
            None => R::one_in(&self.a.context),
            Some(h) => h.pow(gap) * self.a.lead(),
        };
        let next =
            remainder.exact_div_scalar(&if gap.is_multiple_of(2) { -divisor } else { divisor });
        self.principal = Some(self.next_principal());
        self.a = core::mem::replace(&mut self.b, next.clone());
        Some(next)
    }
}
