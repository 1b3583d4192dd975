//! The prime of a p-adic number.

use core::fmt::Debug;
use core::hash::Hash;

use crate::base::{Error, Result};
use crate::integer::Integer;
use crate::kernel::word;

mod sealed {
    pub trait Sealed: Sized {
        fn from_value(p: crate::integer::Integer) -> crate::base::Result<Self>;
    }
}

/// A prime in the type or chosen at run time. Sealed.
pub trait Prime: sealed::Sealed + Clone + Eq + Hash + Debug {
    /// The prime.
    fn value(&self) -> Integer;
}

/// The prime `P`. A composite fails `cargo build`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ConstPrime<const P: u64>;

impl<const P: u64> sealed::Sealed for ConstPrime<P> {
    fn from_value(p: Integer) -> Result<Self> {
        (p == Self.value()).then_some(Self).ok_or(Error::ContextMismatch)
    }
}

impl<const P: u64> Prime for ConstPrime<P> {
    fn value(&self) -> Integer {
        const { assert!(word::is_prime(P), "p-adic numbers need a prime") };
        P.into()
    }
}

/// A prime of any size, chosen at run time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RuntimePrime(Integer);

impl RuntimePrime {
    /// The prime `p`, or [`Error::NotPrime`].
    pub fn new(p: impl Into<Integer>) -> Result<Self> {
        Some(p.into()).filter(|p| p.is_positive() && p.is_prime()).map(Self).ok_or(Error::NotPrime)
    }
}

impl sealed::Sealed for RuntimePrime {
    fn from_value(p: Integer) -> Result<Self> {
        Self::new(p)
    }
}

impl Prime for RuntimePrime {
    fn value(&self) -> Integer {
        self.0.clone()
    }
}
