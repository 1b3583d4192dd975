//! The arithmetic inside products and quotients: on ring elements, or on words where those fit.

use alloc::vec::Vec;

use crate::integer::Integer;
use crate::kernel::runs::RunSums;
use crate::kernel::word;
use crate::structure::specialize::{Same, Task, WordRing};
use crate::structure::{CommutativeRing, FiniteField, Ring};
use crate::thresholds::multivariate::RUN_PRODUCTS;

/// Why a division stopped.
pub(super) enum Stop {
    Inexact,
    /// A coefficient outgrew the words.
    TooLarge,
}

/// Sums of products of coefficients.
pub(super) trait Sums {
    type Factor;
    type Sum: Clone;
    fn zero(&self) -> Self::Sum;
    fn is_zero(sum: &Self::Sum) -> bool;
    fn add_mul(sum: &mut Self::Sum, a: &Self::Factor, b: &Self::Factor);
    /// The term of a quotient that cancels `sum`, negated; `None` for zero.
    fn digit(&self, sum: Self::Sum) -> Result<Option<Self::Factor>, Stop>;

    /// Adds each product to the cell whose number is the sum of the terms' numbers.
    fn scatter(cells: &mut [Self::Sum], [a, b]: Pair<'_, Self::Factor>) {
        let (a, b) = if a.0.len() < b.0.len() { (a, b) } else { (b, a) };
        for (&start, x) in a.0.iter().zip(a.1) {
            let cells = &mut cells[start as usize..];
            b.0.iter()
                .zip(b.1)
                .for_each(|(&offset, y)| Self::add_mul(&mut cells[offset as usize], x, y));
        }
    }

    /// Scatters pairs of lists that are not empty. Returns the end of the cells touched.
    fn scatter_all<'a>(
        cells: &mut [Self::Sum],
        pairs: impl Iterator<Item = Pair<'a, Self::Factor>>,
    ) -> usize
    where
        Self::Factor: 'a,
    {
        pairs.inspect(|&pair| Self::scatter(cells, pair)).map(end_of).max().unwrap_or(0)
    }
}

/// Two lists of terms: descending numbers of cells, and coefficients.
type Pair<'a, C> = [(&'a [u32], &'a [C]); 2];

fn end_of<C>([a, b]: Pair<'_, C>) -> usize {
    (a.0[0] + b.0[0]) as usize + 1
}

/// Any ring.
pub(super) struct Elements<R: Ring> {
    zero: R,
    /// The negated leading coefficient of the divisor, and its inverse.
    divisor: Option<(R, Option<R>)>,
}

impl<R: CommutativeRing> Elements<R> {
    pub(super) fn new(context: &R::Context, lead: Option<&R>) -> Self {
        let divisor = lead.map(|c| (-c.clone(), c.inverse_vartime().map(|inverse| -inverse)));
        Self { zero: R::zero_in(context), divisor }
    }
}

impl<R: CommutativeRing> Sums for Elements<R> {
    type Factor = R;
    type Sum = R;

    fn zero(&self) -> R {
        self.zero.clone()
    }

    #[inline]
    fn is_zero(sum: &R) -> bool {
        sum.is_zero()
    }

    #[inline]
    fn add_mul(sum: &mut R, a: &R, b: &R) {
        sum.add_mul(a, b);
    }

    fn digit(&self, sum: R) -> Result<Option<R>, Stop> {
        match self.divisor.as_ref().expect("there is a divisor") {
            _ if sum.is_zero() => Ok(None),
            (_, Some(inverse)) => Ok(Some(sum * inverse)),
            (lead, None) => sum.checked_div(lead).map(Some).ok_or(Stop::Inexact),
        }
    }
}

/// Integers, or residues in the symmetric range, whose sums fit two words.
pub(super) struct Words {
    /// Zero for the integers.
    modulus: u64,
    /// The negated leading coefficient of the divisor; under a modulus, the inverse of that.
    divisor: i64,
    digit_bits: u32,
}

/// Sums stay below 2^SUM_BITS, and so do the coefficients of a dividend.
const SUM_BITS: u32 = 126;

fn bits(values: &[i64]) -> u32 {
    64 - values.iter().fold(0, |all, value| all | value.unsigned_abs()).leading_zeros()
}

/// The bits of the sum of the absolute values.
fn norm_bits(values: &[i64]) -> u32 {
    128 - values.iter().map(|value| u128::from(value.unsigned_abs())).sum::<u128>().leading_zeros()
}

fn symmetric(residue: u64, modulus: u64) -> i64 {
    (if residue > modulus / 2 { residue.wrapping_sub(modulus) } else { residue }) as i64
}

impl Words {
    pub(super) fn for_product<R: Ring>(a: &[R], b: &[R]) -> Option<(Self, Vec<i64>, Vec<i64>)> {
        let ((modulus, a), (_, b)) = (R::specialize(Narrow(a))?, R::specialize(Narrow(b))?);
        let words = Self { modulus, divisor: 0, digit_bits: 0 };
        (norm_bits(&a) + bits(&b) <= SUM_BITS).then_some((words, a, b))
    }

    pub(super) fn for_quotient<R: Ring>(a: &[R], b: &[R]) -> Option<(Self, Vec<i128>, Vec<i64>)> {
        let (modulus, b) = R::specialize(Narrow(b))?;
        let digit_bits = SUM_BITS.checked_sub(norm_bits(&b))?.min(63);
        if modulus == 0 {
            let a = R::specialize(Wide(a))?;
            return Some((Self { modulus, divisor: b[0].checked_neg()?, digit_bits }, a, b));
        }
        let lead = (-i128::from(b[0])).rem_euclid(modulus.into()) as u64;
        let divisor = symmetric(word::inverse_mod(lead, modulus)?, modulus);
        let a = R::specialize(Narrow(a))?.1.into_iter().map(i128::from).collect();
        Some((Self { modulus, divisor, digit_bits }, a, b))
    }

    fn residue(&self, sum: i128) -> u64 {
        let (high, low) = ((sum.unsigned_abs() >> 64) as u64, sum.unsigned_abs() as u64);
        let high = if high < self.modulus { high } else { high % self.modulus };
        let residue = word::div_wide(high, low, self.modulus).1;
        if sum < 0 && residue != 0 { self.modulus - residue } else { residue }
    }

    pub(super) fn element<R: Ring>(&self, sum: i128, context: &R::Context) -> R {
        match self.modulus {
            0 => R::from_integer_in(&sum.into(), context),
            _ => R::from_u64_in(self.residue(sum), context),
        }
    }
}

impl Sums for Words {
    type Factor = i64;
    type Sum = i128;

    fn zero(&self) -> i128 {
        0
    }

    #[inline]
    fn is_zero(sum: &i128) -> bool {
        *sum == 0
    }

    #[inline(always)]
    fn add_mul(sum: &mut i128, a: &i64, b: &i64) {
        *sum = sum.wrapping_add(i128::from(*a).wrapping_mul(i128::from(*b)));
    }

    fn scatter_all<'a>(cells: &mut [i128], pairs: impl Iterator<Item = Pair<'a, i64>>) -> usize {
        let (mut runs, mut end) = (RunSums::default(), 0);
        for [a, b] in pairs {
            if !runs.add(cells.len(), a, b, RUN_PRODUCTS) {
                Self::scatter(cells, [a, b]);
            }
            end = end.max(end_of([a, b]));
        }
        cells[..end].iter_mut().zip(runs.sums()).for_each(|(cell, sum)| *cell += sum);
        end
    }

    #[inline]
    fn digit(&self, sum: i128) -> Result<Option<i64>, Stop> {
        let divisor = i128::from(self.divisor);
        let digit = match self.modulus {
            _ if sum == 0 => 0,
            0 if sum % divisor != 0 => return Err(Stop::Inexact),
            0 => sum / divisor,
            n => symmetric(self.residue(i128::from(self.residue(sum)) * divisor), n).into(),
        };
        if digit.unsigned_abs() >> self.digit_bits != 0 {
            return Err(Stop::TooLarge);
        }
        Ok((digit != 0).then_some(digit as i64))
    }
}

/// The modulus, and the values as signed words.
struct Narrow<'a, R>(&'a [R]);

impl<R: Ring> Task<R> for Narrow<'_, R> {
    type Output = Option<(u64, Vec<i64>)>;

    fn general(self) -> Self::Output {
        None
    }

    fn integers(self, same: Same<R>) -> Self::Output {
        Some((
            0,
            self.0.iter().map(|c| same.view::<R, Integer>(c).to_i64()).collect::<Option<_>>()?,
        ))
    }

    fn word_ring(self) -> Self::Output
    where
        R: WordRing,
    {
        let n = R::word_modulus(&self.0.first()?.context()).n;
        Some((n, self.0.iter().map(|c| symmetric(c.to_word(), n)).collect()))
    }

    fn word_field(self) -> Self::Output
    where
        R: WordRing + FiniteField,
    {
        self.word_ring()
    }
}

/// Integers as double words, with room to spare.
struct Wide<'a, R>(&'a [R]);

impl<R: Ring> Task<R> for Wide<'_, R> {
    type Output = Option<Vec<i128>>;

    fn general(self) -> Self::Output {
        None
    }

    fn integers(self, same: Same<R>) -> Self::Output {
        let wide = |n: &Integer| n.try_into().ok().filter(|_| n.bits() <= 125);
        self.0.iter().map(|c| wide(same.view(c))).collect()
    }
}
