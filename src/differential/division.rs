//! Euclid's algorithm on either side, for one operator over a field.

use super::{Operator, Ore};
use crate::base::{Error, Result};
use crate::structure::{DifferenceRing, DifferentialRing, Field, Ring};

/// The side on which the divisor stands.
#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

impl<F: Field + DifferentialRing + DifferenceRing> Ore<F> {
    /// `self` on the given side of `cofactor`.
    fn beside(&self, side: Side, cofactor: &Self) -> Result<Self> {
        match side {
            Side::Left => self.try_mul(cofactor),
            Side::Right => cofactor.try_mul(self),
        }
    }

    /// The term beside which `self` has the leading term `target * operator^degree`.
    fn digit(&self, side: Side, target: &F, degree: u32) -> Result<Self> {
        let (lead, own) = (self.symbol.lead(), self.symbol.exponents(0)[0]);
        let c = match (self.operators[0], side) {
            (Operator::Derivation(_), _) => Some(target.clone() / lead),
            (Operator::Shift(index), Side::Right) => {
                Some(target.clone() / lead.translate(index, degree - own))
            }
            (Operator::Shift(index), Side::Left) => (target.clone() / lead).untranslate(index, own),
        };
        let c = c.ok_or(Error::Unsupported("division on the left needs a bijective shift"))?;
        Ok(self.of(self.symbol.term(&[degree - own], c)))
    }

    fn require_one_operator(&self, other: &Self) -> Result<()> {
        if self.context() != other.context() {
            return Err(Error::ContextMismatch);
        }
        if self.operators.len() == 1 {
            Ok(())
        } else {
            Err(Error::InvalidInput("division needs a ring of one operator"))
        }
    }

    fn divide(&self, side: Side, divisor: &Self) -> Result<(Self, Self)> {
        self.require_one_operator(divisor)?;
        let least = divisor.order().ok_or(Error::DivisionByZero)?;
        let (mut quotient, mut rest) = (self.of(self.symbol.to_zero()), self.clone());
        while let Some(degree) = rest.order().filter(|&degree| degree >= least) {
            let digit = divisor.digit(side, rest.symbol.lead(), degree as u32)?;
            rest -= divisor.beside(side, &digit)?;
            quotient += digit;
        }
        Ok((quotient, rest))
    }

    /// The last two rows `[remainder, s, t]` of the extended algorithm.
    fn euclid(&self, side: Side, other: &Self) -> Result<[[Self; 3]; 2]> {
        self.require_one_operator(other)?;
        let (zero, one) = (self.of(self.symbol.to_zero()), self.of(self.symbol.to_one()));
        // Monic remainders keep the coefficients small.
        let monic = |row: [Self; 3]| -> Result<_> {
            let Some(degree) = row[0].order() else { return Ok(row) };
            let unit = row[0].digit(side, one.symbol.lead(), degree as u32)?;
            let [r, s, t] = row.map(|entry| entry.beside(side, &unit));
            Ok([r?, s?, t?])
        };
        let mut rows = [
            monic([self.clone(), one.clone(), zero.clone()])?,
            monic([other.clone(), zero, one.clone()])?,
        ];
        while !rows[1][0].is_zero() {
            let [[r, s, t], lower] = rows;
            let (quotient, remainder) = r.divide(side, &lower[0])?;
            let next = [
                remainder,
                s - lower[1].beside(side, &quotient)?,
                t - lower[2].beside(side, &quotient)?,
            ];
            rows = [lower, monic(next)?];
        }
        Ok(rows)
    }

    /// `(q, r)` with `self == q * divisor + r` and `r` of lower order than the divisor.
    pub fn right_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.divide(Side::Right, divisor)
    }

    /// `(q, r)` with `self == divisor * q + r` and `r` of lower order than the divisor.
    pub fn left_div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        self.divide(Side::Left, divisor)
    }

    /// `(g, s, t)` with `g == s * self + t * other` the monic greatest common right divisor. Its
    /// solutions are the common ones.
    pub fn right_xgcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        let [[g, s, t], _] = self.euclid(Side::Right, other)?;
        Ok((g, s, t))
    }

    /// `(g, s, t)` with `g == self * s + other * t` the monic greatest common left divisor.
    pub fn left_xgcd(&self, other: &Self) -> Result<(Self, Self, Self)> {
        let [[g, s, t], _] = self.euclid(Side::Left, other)?;
        Ok((g, s, t))
    }

    /// The monic least common left multiple, which annihilates the sums of solutions.
    pub fn left_lcm(&self, other: &Self) -> Result<Self> {
        let [_, [_, s, _]] = self.euclid(Side::Right, other)?;
        Ok(self.of(s.try_mul(self)?.symbol.monic()))
    }
}
