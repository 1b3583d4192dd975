//! Powers of the Frobenius map `g -> g^q` modulo a polynomial.

use crate::integer::Integer;
use crate::poly::{Composer, Poly, PolyModulus};
use crate::structure::{FiniteField, Ring};

/// The map `g -> g^(q^k)`, by whichever of powering and composing is cheaper.
pub(super) enum FrobeniusMap<F: Ring> {
    Power(Integer),
    Compose(Composer<F>),
}

impl<F: FiniteField> FrobeniusMap<F> {
    /// `x^q`, reduced.
    pub(super) fn image_of_x(modulus: &PolyModulus<F>) -> Poly<F> {
        let context = modulus.poly().context();
        modulus.pow(&modulus.reduce(Poly::x_in(&context)), &F::order(&context))
    }

    /// The `k`-th iterate, given its `image` of `x`, to be applied about `uses` times.
    pub(super) fn new(k: usize, image: &Poly<F>, modulus: &PolyModulus<F>, uses: usize) -> Self {
        Self::within(&F::order(&image.context()), k, image, modulus, uses)
    }

    /// The same for polynomials over the subfield of order `q`.
    pub(super) fn within(
        q: &Integer,
        k: usize,
        image: &Poly<F>,
        modulus: &PolyModulus<F>,
        uses: usize,
    ) -> Self {
        let n = modulus.poly().deg();
        // Both in modular products; the last term stands for the matrix product.
        let composing = 2 * (n / uses.max(1)).isqrt() + n / 256;
        if q.bits().saturating_mul(k) <= composing + 1 {
            Self::Power(q.power(k))
        } else {
            Self::Compose(Composer::new(image, modulus, n * uses))
        }
    }

    pub(super) fn apply(&self, g: &Poly<F>, modulus: &PolyModulus<F>) -> Poly<F> {
        match self {
            Self::Power(exponent) => modulus.pow(g, exponent),
            Self::Compose(composer) => composer.compose(g, modulus),
        }
    }
}
