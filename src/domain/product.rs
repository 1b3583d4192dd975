//! Direct products of rings.

use core::cmp::Ordering;
use core::fmt;

use crate::ring_ops;
use crate::structure::operators::conveniences;
use crate::structure::{Characteristic, CommutativeRing, GcdDomain, Ring};

/// The ring `A × B`, with operations component by component. It has zero divisors, so it is never
/// a domain. Its context is the pair of contexts.
///
/// ```
/// use ringtower::{domain::DirectProduct, prelude::*};
///
/// let e = DirectProduct(Z::<2>::new(1), Z::<3>::new(0));
/// assert_eq!(e * e, e);
/// assert_eq!(e.inverse(), None);
/// assert_eq!("(1, 0)".parse(), Ok(e));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct DirectProduct<A, B>(pub A, pub B);

ring_ops! {
    impl[A: Ring, B: Ring] DirectProduct<A, B>;
    add_assign(a, b) { a.0 += &b.0; a.1 += &b.1 }
    sub_assign(a, b) { a.0 -= &b.0; a.1 -= &b.1 }
    mul(a, b) { DirectProduct(a.0.mul_ref(&b.0), a.1.mul_ref(&b.1)) }
    neg(a) { DirectProduct(-a.0.clone(), -a.1.clone()) }
}
conveniences!([A: Ring, B: Ring] DirectProduct<A, B>);

impl<A: Ring, B: Ring> Ring for DirectProduct<A, B> {
    type Context = (A::Context, B::Context);

    fn context(&self) -> Self::Context {
        (self.0.context(), self.1.context())
    }

    fn zero_in((a, b): &Self::Context) -> Self {
        Self(A::zero_in(a), B::zero_in(b))
    }

    fn one_in((a, b): &Self::Context) -> Self {
        Self(A::one_in(a), B::one_in(b))
    }

    fn characteristic((a, b): &Self::Context) -> Characteristic {
        (&A::characteristic(a).to_integer().lcm(&B::characteristic(b).to_integer())).into()
    }

    fn listing_order(&self, other: &Self) -> Ordering {
        self.0.listing_order(&other.0).then_with(|| self.1.listing_order(&other.1))
    }
}

impl<A: CommutativeRing, B: CommutativeRing> CommutativeRing for DirectProduct<A, B> {
    fn checked_div(&self, divisor: &Self) -> Option<Self> {
        Some(Self(self.0.checked_div(&divisor.0)?, self.1.checked_div(&divisor.1)?))
    }

    fn is_nilpotent(&self) -> bool {
        self.0.is_nilpotent() && self.1.is_nilpotent()
    }
}

impl<A: Ring + num_traits::Zero, B: Ring + num_traits::Zero> num_traits::Zero
    for DirectProduct<A, B>
{
    fn zero() -> Self {
        Self(A::zero(), B::zero())
    }

    fn is_zero(&self) -> bool {
        Ring::is_zero(self)
    }
}

impl<A: Ring + num_traits::One, B: Ring + num_traits::One> num_traits::One for DirectProduct<A, B> {
    fn one() -> Self {
        Self(A::one(), B::one())
    }
}

impl<A: Ring, B: Ring> fmt::Display for DirectProduct<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_block(f, &|f| write!(f, "({}, {})", self.0, self.1))
    }
}

impl<A, B> core::str::FromStr for DirectProduct<A, B>
where
    A: core::str::FromStr<Err = crate::base::Error>,
    B: core::str::FromStr<Err = crate::base::Error>,
{
    type Err = crate::base::Error;

    fn from_str(text: &str) -> crate::base::Result<Self> {
        let inner = text.trim().strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        match inner.map(crate::text::split_list).transpose()?.as_deref() {
            Some([a, b]) => Ok(Self(a.parse()?, b.parse()?)),
            _ => Err(crate::text::fault(0, "expected a pair (a, b)")),
        }
    }
}
