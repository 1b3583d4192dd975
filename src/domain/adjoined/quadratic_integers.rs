//! The theorems on `Z[√D]` and `Q(√D)`.

use core::cmp::Ordering;

use super::Quadratic;
use crate::domain::{Integer, Rational, Residues};
use crate::ring_ops;
use crate::structure::operators::euclidean_ops;
use crate::structure::{
    Characteristic, EuclideanDomain, Field, GcdDomain, IntegralDomain, Ring, euclid,
};

// D is no square, so only zero has the norm zero.
impl<const D: i64> IntegralDomain for Quadratic<Integer, D> {}
impl<const D: i64> Field for Quadratic<Rational, D> {}
ring_ops!(@division field [const D: i64] Quadratic<Rational, D>);

/// Rounding both parts of a quotient leaves an error of norm at most `(1 - D)/4`, which is below 1.
macro_rules! euclidean {
    ($($d:literal)*) => {$(
        impl GcdDomain for Quadratic<Integer, $d> {
            fn gcd(&self, other: &Self) -> Self {
                euclid::gcd(self, other)
            }

            fn unit_part(&self) -> Self {
                self.unit()
            }
        }

        impl EuclideanDomain for Quadratic<Integer, $d> {
            fn div_rem(&self, divisor: &Self) -> (Self, Self) {
                let ((a, b), norm) = ((self * divisor.conjugate()).into_parts(), divisor.norm());
                let quotient = Self::of(a.rounded_div(&norm), b.rounded_div(&norm));
                let remainder = self - &quotient * divisor;
                (quotient, remainder)
            }

            fn cmp_size(&self, other: &Self) -> Ordering {
                self.norm().cmp(&other.norm())
            }
        }

        impl Residues for Quadratic<Integer, $d> {
            fn residue_characteristic(&self) -> Characteristic {
                let (a, b) = self.parts();
                (&self.norm().exact_div(&a.gcd(b))).into()
            }
        }

        euclidean_ops!([] Quadratic<Integer, $d>);
    )*};
}
euclidean!(-1 - 2);

impl<const D: i64> Quadratic<Integer, D> {
    /// For negative `D`, the unit by which this differs from the associate in the first quadrant, or
    /// in the right half of the plane where the units are only 1 and -1.
    fn unit(&self) -> Self {
        let (a, b) = self.parts();
        match (a.signum(), b.signum()) {
            (..=0, 1) if D == -1 => Self::generator(),
            (0.., -1) if D == -1 => -Self::generator(),
            (-1, _) | (0, -1) => Self::int(-1),
            _ => Self::int(1),
        }
    }
}
