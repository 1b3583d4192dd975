//! The rings of lattice cryptography, in their transformed form.

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use crate::domain::Z;
use crate::kernel::cell::{Transparent, Word};
use crate::kernel::fourier::negacyclic::Split;
use crate::ring_ops;
use crate::structure::Ring;

/// A polynomial over [`Z<P>`] modulo `x^N + 1`, kept transformed so that a product is one pass.
///
/// Its [`values`](Self::values) are the remainders by `x^d - ROOT^(2i + 1)` in the bit-reversed order
/// of `i`. Here `d` is 1 if `2N` divides `P - 1`, and otherwise the least power of two for which
/// `2N / d` does. The default `ROOT` is the least of order `2N / d`: 17 for ML-KEM and 1753 for ML-DSA,
/// so the values are those of FIPS 203 and FIPS 204.
///
/// Everything but `==` takes constant time, and nothing needs a heap. The build fails unless `N` is a
/// power of two, `d` is at most 8, and the root has that order.
///
/// ```
/// use ringtower::{domain::Negacyclic, prelude::*};
///
/// type Kem = Negacyclic<Z32<3329>, 256>;
/// let mut monomial = [Z32::ZERO; 256];
/// monomial[128] = Z32::ONE;
/// let x = Kem::from_coefficients(monomial);
/// assert_eq!((x * x + x).to_coefficients()[0], -Z32::ONE);
/// assert_eq!(Kem::ROOT.value(), 17);
/// ```
///
/// ```compile_fail,E0080
/// // Modulo 7, x^256 + 1 has no factors x^d - c.
/// let zero = ringtower::domain::Negacyclic::<ringtower::domain::Z<7>, 256>::ZERO;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Negacyclic<F, const N: usize, const ROOT: u64 = 0>([F; N]);

impl<const P: u64, W: Word, const N: usize, const ROOT: u64> Negacyclic<Z<P, W>, N, ROOT> {
    /// The polynomial 0.
    pub const ZERO: Self = Self::from_values([Z::ZERO; N]);

    /// The root of unity in use.
    pub const ROOT: Z<P, W> = {
        assert!(
            Split::<P, N, ROOT>::APPLIES,
            "N must be a power of two, and P must be odd with N / 4 dividing P - 1"
        );
        Z::new(Split::<P, N, ROOT>::ROOT)
    };

    /// Transforms the polynomial with these coefficients, from the constant term up.
    #[must_use]
    pub fn from_coefficients(mut coefficients: [Z<P, W>; N]) -> Self {
        Split::<P, N, ROOT>::forward(words(&mut coefficients));
        Self::from_values(coefficients)
    }

    /// Transforms back.
    pub fn to_coefficients(mut self) -> [Z<P, W>; N] {
        Split::<P, N, ROOT>::inverse(words(&mut self.0));
        self.0
    }

    /// The polynomial with these transformed values, as when it is sampled in this form.
    pub const fn from_values(values: [Z<P, W>; N]) -> Self {
        let _ = Self::ROOT;
        Self(values)
    }

    /// The transformed values.
    pub const fn values(&self) -> &[Z<P, W>; N] {
        &self.0
    }

    fn product(&self, other: &Self) -> Self {
        if const { Split::<P, N, ROOT>::DEGREE == 1 } {
            let mut product = *self;
            Z::mul_slices(&mut product.0, &other.0);
            return product;
        }
        Self(Split::<P, N, ROOT>::product::<_, true>(&self.0, &other.0))
    }
}

#[inline(always)]
fn words<const P: u64, W: Word, const N: usize>(residues: &mut [Z<P, W>; N]) -> &mut [W; N] {
    Z::peel_mut(residues).as_mut_array().expect("the length is N")
}

ring_ops! {
    impl[const P: u64, W: Word, const N: usize, const ROOT: u64] Negacyclic<Z<P, W>, N, ROOT>;
    add_assign(a, b) { Z::add_slices(&mut a.0, &b.0) }
    sub_assign(a, b) { Z::sub_slices(&mut a.0, &b.0) }
    mul(a, b) { a.product(b) }
    neg(a) { Negacyclic::ZERO - a }
}

impl<const P: u64, W: Word, const N: usize, const ROOT: u64> Default
    for Negacyclic<Z<P, W>, N, ROOT>
{
    fn default() -> Self {
        Self::ZERO
    }
}

impl<const P: u64, W: Word, const N: usize, const ROOT: u64> core::iter::Sum
    for Negacyclic<Z<P, W>, N, ROOT>
{
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, |sum, term| sum + term)
    }
}

impl<F: ConstantTimeEq, const N: usize, const ROOT: u64> ConstantTimeEq for Negacyclic<F, N, ROOT> {
    fn ct_eq(&self, other: &Self) -> Choice {
        self.0.ct_eq(&other.0)
    }
}

impl<F: ConditionallySelectable, const N: usize, const ROOT: u64> ConditionallySelectable
    for Negacyclic<F, N, ROOT>
{
    fn conditional_select(a: &Self, b: &Self, choice: Choice) -> Self {
        Self(core::array::from_fn(|i| F::conditional_select(&a.0[i], &b.0[i], choice)))
    }
}

#[cfg(feature = "zeroize")]
impl<const P: u64, W: Word, const N: usize, const ROOT: u64> zeroize::DefaultIsZeroes
    for Negacyclic<Z<P, W>, N, ROOT>
{
}
