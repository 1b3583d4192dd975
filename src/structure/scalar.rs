//! The rings whose elements stand beside polynomials in `+`, `-` and `*`.

use super::{CommutativeRing, Field};

/// A ring whose elements, by value, are operands of polynomials over it: `f * c`, `f + c`.
///
/// Every field is one, and so is each commutative ring of this crate but the polynomials and power
/// series: with those, `f * Poly::x()` could mean two things. For them, and for any other ring,
/// there is `f.scale(&c)`. Your own ring joins with an empty impl.
///
/// ```
/// use ringtower::prelude::*;
///
/// fn line<F: Field>(slope: F, height: F) -> Poly<F> {
///     Poly::x_in(&slope.context()) * slope + height
/// }
/// assert_eq!(line(Z::<7>::new(3), Z::new(1)).to_string(), "3*x + 1");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is no operand of polynomials",
    note = "pass a coefficient by value; for any ring there are `f.scale(&c)` and `f + Poly::constant(c)`"
)]
pub trait Scalar: CommutativeRing {}

#[diagnostic::do_not_recommend]
impl<F: Field> Scalar for F {}
