//! The variables of a polynomial ring, at run time or in the type.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::marker::PhantomData;

use super::{Lex, MonomialOrder, Order};
use crate::base::{Error, Limits, Result};
use crate::text::is_name;

/// Variables and their order, chosen at run time. The context of `MPoly<R>` is the pair of the
/// coefficients' context and a `Variables`.
///
/// ```
/// use ringtower::mpoly::{Order, Variables};
/// use ringtower::{prelude::*, text::Parser};
///
/// let ring = (Fp::field(7)?, Variables::named(&["s", "t"], Order::GREVLEX)?);
/// let f = Parser::<MPoly<Fp>>::new(&ring).parse("(s + t)^7")?;
/// assert_eq!(f.to_string(), "s^7 + t^7");
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Variables {
    count: usize,
    order: Order,
    names: Option<Arc<[String]>>,
}

impl Variables {
    /// `count` variables with the default names: `x`, `y`, `z`, `w`, `v`, `u` if these are enough
    /// once the coefficients' own names are left out, else `x1`, `x2` and so on.
    pub fn new(count: usize, order: Order) -> Result<Self> {
        Limits::require("the number of variables", count as u64, Limits::default().dimension)?;
        order.check(count)?;
        Ok(Self::unnamed(count, order))
    }

    /// Variables with these names, the first the largest. A symbol of the coefficients that has
    /// one of them is printed and read with `_` after it.
    pub fn named(names: &[impl AsRef<str>], order: Order) -> Result<Self> {
        let names: Arc<[String]> = names.iter().map(|name| name.as_ref().into()).collect();
        if !names.iter().all(|name| is_name(name)) {
            return Err(Error::InvalidInput("a name is a letter followed by letters and digits"));
        }
        if names.iter().collect::<BTreeSet<_>>().len() < names.len() {
            return Err(Error::InvalidInput("two variables have the same name"));
        }
        Ok(Self { names: Some(names.clone()), ..Self::new(names.len(), order)? })
    }

    /// Needs an order that fits.
    pub(crate) const fn unnamed(count: usize, order: Order) -> Self {
        Self { count, order, names: None }
    }

    pub(crate) const fn lex(count: usize) -> Self {
        Self::unnamed(count, Order::LEX)
    }

    /// The number of variables.
    #[inline]
    pub fn count(&self) -> usize {
        self.count
    }

    /// The monomial order.
    #[inline]
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// The same variables under another order.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        order.check(self.count)?;
        Ok(Self { order, ..self.clone() })
    }

    #[cfg(feature = "serde")]
    pub(crate) fn given_names(&self) -> Option<&[String]> {
        self.names.as_deref()
    }

    /// New names for those of the coefficients' symbols that a variable's name would hide.
    pub(crate) fn unhidden(&self, taken: &[String]) -> Vec<(String, String)> {
        let (own, mut renamed) =
            (self.names.as_deref().unwrap_or(&[]), Vec::<(String, String)>::new());
        for name in taken.iter().filter(|name| own.contains(name)) {
            let is_free = |new: &String| {
                !own.contains(new)
                    && !taken.contains(new)
                    && renamed.iter().all(|(_, other)| other != new)
            };
            let new = (1..).map(|k| name.clone() + &"_".repeat(k)).find(is_free);
            renamed.push((name.clone(), new.expect("the candidates are endless")));
        }
        renamed
    }

    /// The names over coefficients whose own symbols have these.
    pub(crate) fn names(&self, taken: &[String]) -> Vec<String> {
        if let Some(names) = &self.names {
            return names.to_vec();
        }
        let is_free = |name: &String| !taken.contains(name);
        let letters = "xyzwvu".chars().map(String::from).filter(is_free);
        let letters: Vec<_> = letters.take(self.count).collect();
        if letters.len() == self.count {
            return letters;
        }
        (1usize..).map(|k| alloc::format!("x{k}")).filter(is_free).take(self.count).collect()
    }
}

/// `N` variables under the order `O`, both in the type. They have the default names of
/// [`Variables::new`]; [`Parser::with_names`](crate::text::Parser::with_names) gives others.
///
/// ```
/// use ringtower::mpoly::{Lex, Vars};
/// use ringtower::prelude::*;
///
/// let [x, y] = MPoly::<Integer, Vars<2, Lex>>::generators();
/// assert_eq!((&x + &y * &y).leading_monomial(), Some(vec![1, 0]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Vars<const N: usize, O = Lex>(PhantomData<fn() -> O>);

mod sealed {
    pub trait Sealed {}
    impl Sealed for super::Variables {}
    impl<const N: usize, O> Sealed for super::Vars<N, O> {}
}

/// Where a polynomial ring keeps its variables: [`Vars`] or [`Variables`]. Sealed.
pub trait VariableSet: 'static + sealed::Sealed {
    /// The context of polynomials whose coefficients have the context `C`.
    type Context<C: 'static + Clone + Eq + Debug + Send + Sync>: 'static
        + Clone
        + Eq
        + Debug
        + Send
        + Sync;

    #[doc(hidden)]
    fn split<C: 'static + Clone + Eq + Debug + Send + Sync>(
        context: &Self::Context<C>,
    ) -> (C, Variables);

    #[doc(hidden)]
    fn join<C: 'static + Clone + Eq + Debug + Send + Sync>(
        base: &C,
        variables: &Variables,
    ) -> Self::Context<C>;
}

impl VariableSet for Variables {
    type Context<C: 'static + Clone + Eq + Debug + Send + Sync> = (C, Self);

    fn split<C: 'static + Clone + Eq + Debug + Send + Sync>(context: &(C, Self)) -> (C, Self) {
        context.clone()
    }

    fn join<C: 'static + Clone + Eq + Debug + Send + Sync>(
        base: &C,
        variables: &Self,
    ) -> (C, Self) {
        (base.clone(), variables.clone())
    }
}

impl<const N: usize, O: MonomialOrder> VariableSet for Vars<N, O> {
    type Context<C: 'static + Clone + Eq + Debug + Send + Sync> = C;

    fn split<C: 'static + Clone + Eq + Debug + Send + Sync>(context: &C) -> (C, Variables) {
        let variables = Variables::new(N, O::order(N));
        (context.clone(), variables.expect("the order is for this number of variables"))
    }

    fn join<C: 'static + Clone + Eq + Debug + Send + Sync>(base: &C, _: &Variables) -> C {
        base.clone()
    }
}
