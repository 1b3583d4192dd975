//! New ideals from old ones, mostly by elimination.

use alloc::vec::Vec;

use super::basis::erased;
use super::{Certainty, Ideal, strategy};
use crate::base::{Error, Monitor, Result};
use crate::mpoly::{MPoly, Order, VariableSet, Variables};
use crate::structure::{CommutativeRing, EuclideanDomain, Ring};

/// Each operation without a monitor.
macro_rules! unmonitored {
    ($($(#[$doc:meta])* $name:ident $with:ident($argument:ident: $type:ty) -> $output:ty;)*) => {$(
        $(#[$doc])*
        pub fn $name(&self, $argument: $type) -> Result<$output> {
            self.$with($argument, &Monitor::new())
        }
    )*};
}

/// `f` in the ring of `t`, which has one more variable in front.
fn lifted<R: EuclideanDomain, V: VariableSet>(f: &MPoly<R, V>, t: &MPoly<R>) -> MPoly<R> {
    f.remapped(t.variables(), |old, new| new[1..].copy_from_slice(old))
}

impl<R: EuclideanDomain, V: VariableSet> Ideal<R, V> {
    unmonitored! {
        /// The sum.
        sum sum_with(other: &Self) -> Self;
        /// The product.
        product product_with(other: &Self) -> Self;
        /// The intersection.
        intersection intersection_with(other: &Self) -> Self;
        /// The polynomials that multiply `other` into this.
        quotient quotient_with(other: &Self) -> Self;
        /// The polynomials that multiply some power of `other` into this.
        saturation saturation_with(other: &Self) -> Self;
        /// The ideal that the elements without these variables generate.
        eliminate eliminate_with(variables: &[usize]) -> Self;
    }

    /// Whether some power of `f` lies in the ideal.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// assert!(Ideal::new(&[x.pow(2), y])?.radical_contains(&x)?);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn radical_contains(&self, f: &MPoly<R, V>) -> Result<bool> {
        Ok(self.radical_contains_with(f, &Monitor::new())?.0)
    }

    /// The ideal of generators that are only as certain as `certainty`.
    fn derived(
        &self,
        mut generators: Vec<MPoly<R, V>>,
        certainty: Certainty,
        monitor: &Monitor,
    ) -> Result<Self> {
        if generators.is_empty() {
            generators.push(self.generators[0].to_zero());
        }
        let ideal = Self::new_with(&generators, self.wanted, monitor)?;
        Ok(Self { certainty: ideal.certainty.min(certainty), ..ideal })
    }

    /// How certain a result from the generators of both can be.
    fn shared_certainty(&self, other: &Self) -> Result<Certainty> {
        self.require_ring_of(&other.generators[0]).map(|()| self.certainty.min(other.certainty))
    }

    /// [`sum`](Self::sum) under a monitor.
    pub fn sum_with(&self, other: &Self, monitor: &Monitor) -> Result<Self> {
        self.derived(
            [&self.generators[..], &other.generators].concat(),
            self.shared_certainty(other)?,
            monitor,
        )
    }

    /// [`product`](Self::product) under a monitor.
    pub fn product_with(&self, other: &Self, monitor: &Monitor) -> Result<Self> {
        let products =
            self.generators.iter().flat_map(|f| other.generators.iter().map(|g| f.try_mul(g)));
        self.derived(products.collect::<Result<_>>()?, self.shared_certainty(other)?, monitor)
    }

    /// The new variable of a ring that has one more in front, which its order eliminates.
    fn extended(&self) -> Result<MPoly<R>> {
        let count = self.variables().count();
        let variables = Variables::unnamed(
            count + 1,
            Order::block(&[(1, Order::LEX), (count, Order::GREVLEX)])?,
        );
        Ok(MPoly::empty(self.generators[0].base(), &variables).variable(0))
    }

    /// Generators of the part of an ideal of the extended ring that lies in this one's ring.
    fn contracted(
        &self,
        generators: &[MPoly<R>],
        monitor: &Monitor,
    ) -> Result<(Vec<MPoly<R, V>>, Certainty)> {
        let (basis, certainty) = strategy::basis(generators, self.wanted, monitor)?;
        let inside = basis.iter().filter(|f| f.degree_in(0) == Some(0));
        Ok((
            inside
                .map(|f| f.remapped(self.variables(), |old, new| new.copy_from_slice(&old[1..])))
                .collect(),
            certainty,
        ))
    }

    /// Generators of the intersection with the ideal of `others`.
    fn meet(
        &self,
        others: &[MPoly<R, V>],
        monitor: &Monitor,
    ) -> Result<(Vec<MPoly<R, V>>, Certainty)> {
        let t = self.extended()?;
        let own = self.generators.iter().map(|f| lifted(f, &t).try_mul(&t));
        let others = others.iter().map(|g| lifted(g, &t).try_mul(&(t.to_one() - &t)));
        self.contracted(&own.chain(others).collect::<Result<Vec<_>>>()?, monitor)
    }

    /// [`intersection`](Self::intersection) under a monitor.
    pub fn intersection_with(&self, other: &Self, monitor: &Monitor) -> Result<Self> {
        let shared = self.shared_certainty(other)?;
        let (generators, certainty) = self.meet(&other.generators, monitor)?;
        self.derived(generators, certainty.min(shared), monitor)
    }

    /// The intersection of the ideals that `each` gives for the non-zero generators of `other`.
    fn for_each_generator(
        &self,
        other: &Self,
        monitor: &Monitor,
        each: impl Fn(&MPoly<R, V>) -> Result<(Vec<MPoly<R, V>>, Certainty)>,
    ) -> Result<Self> {
        let (shared, mut meet) = (self.shared_certainty(other)?, None::<Self>);
        for g in other.generators.iter().filter(|g| !g.is_zero()) {
            let (generators, certainty) = each(g)?;
            let ideal = self.derived(generators, certainty.min(shared), monitor)?;
            meet = Some(
                meet.map_or(Ok(ideal.clone()), |meet| meet.intersection_with(&ideal, monitor))?,
            );
        }
        meet.map_or_else(
            || self.derived([self.generators[0].to_one()].to_vec(), shared, monitor),
            Ok,
        )
    }

    /// [`quotient`](Self::quotient) under a monitor.
    pub fn quotient_with(&self, other: &Self, monitor: &Monitor) -> Result<Self> {
        self.for_each_generator(other, monitor, |g| {
            let (multiples, certainty) = self.meet(core::slice::from_ref(g), monitor)?;
            let quotients = multiples.iter().map(|f| f.checked_div(g)).collect::<Option<_>>();
            Ok((
                quotients.ok_or(Error::Unsupported("the primes were unlucky: ask for a proof"))?,
                certainty,
            ))
        })
    }

    /// The generators in the extended ring, with one that makes the new variable the inverse of `f`.
    fn localised(&self, f: &MPoly<R, V>) -> Result<Vec<MPoly<R>>> {
        let t = self.extended()?;
        Ok(self
            .generators
            .iter()
            .map(|g| lifted(g, &t))
            .chain([lifted(f, &t).try_mul(&t)? - t.to_one()])
            .collect())
    }

    /// [`saturation`](Self::saturation) under a monitor.
    pub fn saturation_with(&self, other: &Self, monitor: &Monitor) -> Result<Self> {
        self.for_each_generator(other, monitor, |g| self.contracted(&self.localised(g)?, monitor))
    }

    /// [`radical_contains`](Self::radical_contains) under a monitor, and how sure the answer is.
    pub fn radical_contains_with(
        &self,
        f: &MPoly<R, V>,
        monitor: &Monitor,
    ) -> Result<(bool, Certainty)> {
        self.require_ring_of(f)?;
        let graded = Variables::unnamed(self.variables().count() + 1, Order::GREVLEX);
        let generators: Vec<MPoly<R>> =
            self.localised(f)?.iter().map(|g| g.moved_to(&graded)).collect();
        let localised = Ideal::new_with(&generators, self.wanted, monitor)?;
        Ok((localised.is_whole(), localised.certainty.min(self.certainty)))
    }

    /// [`eliminate`](Self::eliminate) under a monitor.
    pub fn eliminate_with(&self, variables: &[usize], monitor: &Monitor) -> Result<Self> {
        let ideal = Self::eliminating(&self.generators, variables, self.wanted, monitor)?;
        Ok(Self { certainty: ideal.certainty.min(self.certainty), ..ideal })
    }

    /// [`eliminate`](Self::eliminate) from generators, without their basis under the ring's order.
    pub fn eliminating(
        generators: &[MPoly<R, V>],
        variables: &[usize],
        wanted: Certainty,
        monitor: &Monitor,
    ) -> Result<Self> {
        let first = generators.first().ok_or(Error::InvalidInput("there is no generator"))?;
        let count = first.variables().count();
        if variables.iter().any(|&variable| variable >= count) {
            return Err(Error::InvalidInput("there is no such variable"));
        }
        let weights = (0..count).map(|variable| variables.contains(&variable).into()).collect();
        let order =
            Order::from_rows([weights].into_iter().chain(Order::GREVLEX.rows(count)).collect())?;
        let blocks = Variables::unnamed(count, order);
        let generators: Vec<MPoly<R>> =
            erased(generators)?.iter().map(|f| f.moved_to(&blocks)).collect();
        let (basis, certainty) = strategy::basis(&generators, wanted, monitor)?;
        let inside = basis
            .iter()
            .filter(|f| variables.iter().all(|&variable| f.degree_in(variable) == Some(0)));
        let mut inside: Vec<_> = inside.map(|f| f.moved_to(first.variables())).collect();
        inside.extend(inside.is_empty().then(|| first.to_zero()));
        let ideal = Self::new_with(&inside, wanted, monitor)?;
        Ok(Self { certainty: ideal.certainty.min(certainty), ..ideal })
    }
}
