//! What the type of a quotient says about its modulus.

use core::fmt::Debug;
use core::hash::Hash;

use crate::base::Result;
use crate::domain::{FieldModulus, GF, Z};
use crate::kernel::cell::Word;

/// The check behind a claim. Its privacy seals [`Claim`].
pub trait Check<R> {
    fn check<const N: usize, M: FieldModulus>() -> Result<()>;
}

/// What a [`FixedQuotient`](super::FixedQuotient) over `R` may claim of its modulus: [`Unchecked`] or
/// [`Irreducible`]. Sealed.
#[diagnostic::on_unimplemented(
    message = "a modulus over `{R}` cannot be checked to be irreducible",
    note = "`FixedExtension` stands on `Z<P>`, `Integer` or `Rational`; over other fields use `Tower` or `Extension`"
)]
pub trait Claim<R>: Check<R> + 'static + Copy + Eq + Hash + Debug + Send + Sync {}

#[diagnostic::do_not_recommend]
impl<R, K: Check<R> + 'static + Copy + Eq + Hash + Debug + Send + Sync> Claim<R> for K {}

/// Any monic modulus. The quotient is a commutative ring.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unchecked {}

/// An irreducible modulus: see [`FixedExtension`](super::FixedExtension).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Irreducible {}

impl<R> Check<R> for Unchecked {
    #[inline(always)]
    fn check<const N: usize, M: FieldModulus>() -> Result<()> {
        Ok(())
    }
}

impl<const P: u64, W: Word> Check<Z<P, W>> for Irreducible {
    #[inline(always)]
    fn check<const N: usize, M: FieldModulus>() -> Result<()> {
        // Naming the field fails the build if the modulus is reducible.
        let _ = const { GF::<P, N, M>::MODULUS };
        Ok(())
    }
}
