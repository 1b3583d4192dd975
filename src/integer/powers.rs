//! Powers, modular powers and roots.

use alloc::vec;
use alloc::vec::Vec;

use dashu_base::SquareRoot;
use num_traits::Float;

use super::Integer;
use super::modular::Modular;
use crate::base::checkpoint;
use crate::thresholds::integer::NEWTON_SQUARE_ROOT;
use crate::thresholds::kernel::INTEGER_NTT;

/// Bits of a root that floating point gets right but for the last.
const FLOAT_ROOT_BITS: usize = 40;

/// `base^exponent` for a positive exponent, by sliding windows.
fn by_windows(base: Vec<u64>, exponent: &Integer, ring: &mut Modular) -> Vec<u64> {
    let width = (exponent.bits().ilog2() as usize * 2 / 3).saturating_sub(1).clamp(1, 7);
    let mut odd_powers = vec![base.clone()];
    if width > 1 {
        let (mut square, mut next) = (base.clone(), base);
        ring.multiply(&mut square, None);
        for _ in 1..1 << (width - 1) {
            ring.multiply(&mut next, Some(&square));
            odd_powers.push(next.clone());
        }
    }
    let (mut end, mut result) = (exponent.bits(), None);
    while end > 0 {
        checkpoint();
        let lowest = (end.saturating_sub(width)..end).find(|&i| exponent.bit(i));
        let start = lowest.filter(|_| exponent.bit(end - 1)).unwrap_or(end - 1);
        let digit = (start..end).rev().fold(0, |d, i| d << 1 | usize::from(exponent.bit(i)));
        match &mut result {
            None => result = Some(odd_powers[digit / 2].clone()),
            Some(result) => {
                (start..end).for_each(|_| ring.multiply(result, None));
                if digit != 0 {
                    ring.multiply(result, Some(&odd_powers[digit / 2]));
                }
            }
        }
        end = start;
    }
    result.expect("the exponent is positive")
}

impl Integer {
    pub(crate) fn power(&self, exponent: usize) -> Self {
        if exponent < 2 || self.bits().saturating_mul(exponent) < 128 * INTEGER_NTT[0] {
            return Self(self.0.pow(exponent));
        }
        let twos = self.trailing_zeros().unwrap_or(0);
        let odd = self >> twos;
        let half = if odd.bits() == 1 { Self::ONE } else { odd.power(exponent / 2) };
        let square = &half * &half;
        (if exponent % 2 == 1 { square * odd } else { square }) << (twos * exponent)
    }

    /// `self^|exponent|` modulo a positive modulus.
    pub(crate) fn power_modulo(self, exponent: &Self, modulus: &Self) -> Self {
        if exponent.is_zero() {
            return Self::ONE.euclidean_div_rem(modulus).1;
        }
        let (exponent, mut ring) = (&exponent.abs(), Modular::new(modulus, exponent.bits()));
        let power = by_windows(ring.residue(&self), exponent, &mut ring);
        ring.value(power)
    }

    /// The `n`-th root, rounded down, for `n > 0` and an integer that is not negative.
    pub(super) fn natural_root(&self, n: usize) -> Self {
        if n == 1 || self.is_zero() {
            return self.clone();
        }
        if n >= self.bits() {
            return Self::ONE;
        }
        if n == 2 && self.words().len() < NEWTON_SQUARE_ROOT {
            return Self(self.magnitude().sqrt().into());
        }
        let bits = self.bits().div_ceil(n);
        // Neither guess is too small, or too large by more than two.
        let mut root = if bits <= FLOAT_ROOT_BITS {
            Self::from((Float::exp2(self.log2() / n as f64) * (1.0 + 1e-13)) as u64)
        } else {
            let shift = (bits.saturating_sub(n.ilog2() as usize + 3) / 2).max(1);
            let above = ((self >> (n * shift)).natural_root(n) + Self::ONE) << shift;
            let below =
                (self >> (shift * (n - 1))).euclidean_div_rem(&(&above >> shift).power(n - 1)).0;
            (above * Self::from(n - 1) + below).euclidean_div_rem(&n.into()).0
        };
        while root.power(n) > *self {
            root -= Self::ONE;
        }
        root
    }
}
