//! Ring homomorphisms as values.
//!
//! ```
//! use ringtower::{prelude::*, poly::{Evaluation, MapCoefficients}, structure::hom::Reduction};
//!
//! // Z[x] -> (Z/7)[x] -> Z/7
//! let map = MapCoefficients::new(Reduction::<Z<7>>::new(())).then(Evaluation::at(Z::new(3)));
//! assert_eq!(map.apply(&"x^2 + 10".parse()?), Z::new(5));
//! # Ok::<(), ringtower::Error>(())
//! ```

use super::{FiniteField, Ring};
#[cfg(feature = "polynomials")]
use crate::integer::Integer;

/// A map between rings that keeps sums, products and one.
///
/// See [`laws::homomorphism`](super::laws::homomorphism).
pub trait Homomorphism {
    /// The ring mapped from.
    type Domain: Ring;
    /// The ring mapped to.
    type Codomain: Ring;

    /// The context of the images.
    fn codomain(&self) -> <Self::Codomain as Ring>::Context;

    /// The image of `x`.
    #[must_use]
    fn apply(&self, x: &Self::Domain) -> Self::Codomain;

    /// This map, followed by `next`.
    fn then<H: Homomorphism<Domain = Self::Codomain>>(self, next: H) -> Composition<Self, H>
    where
        Self: Sized,
    {
        Composition(self, next)
    }
}

/// One homomorphism after another; see [`Homomorphism::then`].
#[derive(Clone, Debug)]
pub struct Composition<G, H>(G, H);

impl<G: Homomorphism, H: Homomorphism<Domain = G::Codomain>> Homomorphism for Composition<G, H> {
    type Domain = G::Domain;
    type Codomain = H::Codomain;

    fn codomain(&self) -> <H::Codomain as Ring>::Context {
        self.1.codomain()
    }

    fn apply(&self, x: &G::Domain) -> H::Codomain {
        self.1.apply(&self.0.apply(x))
    }
}

/// The only homomorphism from the integers to `R`: reduction, where `R` is a ring of residues.
#[cfg(feature = "polynomials")]
#[derive(Clone, Debug)]
pub struct Reduction<R: Ring>(R::Context);

#[cfg(feature = "polynomials")]
impl<R: Ring> Reduction<R> {
    /// The map into the ring with this context.
    pub fn new(context: R::Context) -> Self {
        Self(context)
    }
}

#[cfg(feature = "polynomials")]
impl<R: Ring> Homomorphism for Reduction<R> {
    type Domain = Integer;
    type Codomain = R;

    fn codomain(&self) -> R::Context {
        self.0.clone()
    }

    fn apply(&self, n: &Integer) -> R {
        R::from_integer_in(n, &self.0)
    }
}

/// The automorphism `x -> x^(p^k)` of a finite field.
#[derive(Clone, Debug)]
pub struct Frobenius<F: FiniteField> {
    context: F::Context,
    power: usize,
}

impl<F: FiniteField> Frobenius<F> {
    /// The `power`-th iterate of `x -> x^p`.
    pub fn new(power: usize, context: F::Context) -> Self {
        Self { power: power % F::degree(&context), context }
    }
}

impl<F: FiniteField> Homomorphism for Frobenius<F> {
    type Domain = F;
    type Codomain = F;

    fn codomain(&self) -> F::Context {
        self.context.clone()
    }

    fn apply(&self, x: &F) -> F {
        (0..self.power).fold(x.clone(), |x, _| x.frobenius())
    }
}
