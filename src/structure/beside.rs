//! The structures beside the tower: groups, modules, and differential and difference rings.

use core::fmt::Debug;

use super::{CommutativeRing, Ring, bulk};

/// A group, written multiplicatively.
///
/// # Axioms
/// [`compose`](Self::compose) is associative, with the identity `identity_in` and the inverses
/// [`inverted`](Self::inverted). See [`laws::group`](super::laws::group).
///
/// # Example
/// ```
/// use ringtower::{group::Permutation, structure::Group};
///
/// let g = Permutation::cycle(&[1, 2, 3])?;
/// assert!(g.power(3).is_identity());
/// assert_eq!(g.compose(&g), g.inverted());
/// # Ok::<(), ringtower::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a group",
    note = "a ring is no group under multiplication, since zero has no inverse: take its units"
)]
pub trait Group: 'static + Clone + Eq + Debug {
    /// What identifies the group at run time; `()` if the type says it all.
    type Context: Clone + Eq + Debug;

    /// The group that this element belongs to.
    #[must_use]
    fn context(&self) -> Self::Context;

    /// The identity.
    fn identity_in(context: &Self::Context) -> Self;

    /// The product `self * other`.
    #[must_use]
    fn compose(&self, other: &Self) -> Self;

    /// The inverse.
    #[must_use]
    fn inverted(&self) -> Self;

    /// Whether this is the identity.
    #[must_use]
    fn is_identity(&self) -> bool {
        *self == Self::identity_in(&self.context())
    }

    /// `self^exponent`.
    #[must_use]
    fn power(&self, exponent: i64) -> Self {
        let base = if exponent < 0 { &self.inverted() } else { self };
        bulk::power(base, &[exponent.unsigned_abs()], 0, |g| g.compose(g), Self::compose)
            .unwrap_or_else(|| Self::identity_in(&self.context()))
    }
}

/// A left module: an abelian group on which a ring acts.
///
/// # Axioms
/// Scaling is additive in the scalar and in the vector, `(a * b) v == a (b v)`, and `1 v == v`.
/// See [`laws::module`](super::laws::module).
///
/// # Example
/// ```
/// use ringtower::{prelude::*, structure::Module};
///
/// let f: Poly<Z<7>> = "x + 4".parse()?;
/// assert_eq!(f.scaled(&Z::new(2)).to_string(), "2*x + 1");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[diagnostic::on_unimplemented(message = "`{Self}` is not a module over a ring")]
pub trait Module:
    Clone
    + Eq
    + Debug
    + core::ops::Neg<Output = Self>
    + for<'a> core::ops::Add<&'a Self, Output = Self>
    + for<'a> core::ops::Sub<&'a Self, Output = Self>
{
    /// The ring that acts.
    type Scalar: Ring;

    /// `scalar * self`.
    #[must_use]
    fn scaled(&self, scalar: &Self::Scalar) -> Self;
}

/// A commutative ring with commuting derivations, one for each of its variables.
///
/// # Axioms
/// Each derivation is additive and obeys Leibniz's rule `D(a * b) == D(a) * b + a * D(b)`. See
/// [`laws::differential_ring`](super::laws::differential_ring).
///
/// # Example
/// ```
/// use ringtower::{prelude::*, structure::DifferentialRing};
///
/// let f: Fraction<Poly<Integer>> = "1/x".parse()?;
/// assert_eq!(f.derive(0).to_string(), "-1/x^2");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[diagnostic::on_unimplemented(message = "`{Self}` is not a differential ring")]
pub trait DifferentialRing: CommutativeRing {
    /// The number of derivations; none in a ring of constants.
    fn derivations(_context: &Self::Context) -> usize {
        0
    }

    /// The image under derivation `index`. Those of the coefficients come first, and those past the
    /// last give zero.
    #[must_use]
    fn derive(&self, _index: usize) -> Self {
        Self::zero_in(&self.context())
    }
}

/// A commutative ring with commuting injective endomorphisms, its shifts. In a ring of polynomials
/// or of rational functions, shift `i` adds one to variable `i`; those of the coefficients come first.
///
/// # Axioms
/// Each shift preserves sums, products and one. It commutes with the other shifts, and with the
/// derivations if the ring has any.
///
/// ```
/// use ringtower::prelude::*;
///
/// let f: Fraction<Poly<Integer>> = "1/x".parse()?;
/// assert_eq!(f.translate(0, 2).to_string(), "1/(x + 2)");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[diagnostic::on_unimplemented(message = "`{Self}` is not a difference ring")]
pub trait DifferenceRing: CommutativeRing {
    /// The number of shifts; none in a ring of constants.
    fn shifts(_context: &Self::Context) -> usize {
        0
    }

    /// The image under a power of shift `index`. The shifts past the last are the identity.
    #[must_use]
    fn translate(&self, _index: usize, _steps: u32) -> Self {
        self.clone()
    }

    /// The preimage under that power, if it is known. A ring with shifts should override this where
    /// they are bijective.
    #[must_use]
    fn untranslate(&self, index: usize, _steps: u32) -> Option<Self> {
        (index >= Self::shifts(&self.context())).then(|| self.clone())
    }
}
