//! New ideals from old ones, mostly by elimination.

use alloc::vec::Vec;

use super::basis::erased;
use super::plan::Plan;
use super::strategy::Search;
use super::submodule::{Free, Ranking};
use super::{Certainty, Found, Ideal};
use crate::base::{Error, Monitor, Result};
use crate::mpoly::{MPoly, Order, VariableSet, Variables};
use crate::structure::{EuclideanDomain, Ring};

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
    pub(super) fn derived(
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

    /// The variables under the order in which ideals are combined: the ring's, if that is graded.
    fn graded(&self) -> Result<Variables> {
        match self.variables() {
            own if own.order().is_graded() => Ok(own.clone()),
            own => own.with_order(Order::GREVLEX),
        }
    }

    /// Generators under that order.
    fn operands(&self) -> Result<Vec<MPoly<R>>> {
        let (graded, is_graded) = (self.graded()?, self.variables().order().is_graded());
        let list = if is_graded { &self.basis } else { &self.generators };
        Ok(list.iter().map(|f| f.moved_to(&graded)).collect())
    }

    /// The ideal of a reduced basis under that order.
    fn of_graded(&self, found: (Vec<MPoly<R>>, Certainty), monitor: &Monitor) -> Result<Self> {
        let basis = found.0.iter().map(|f| f.moved_to(self.variables())).collect();
        if self.variables().order().is_graded() {
            return Ok(self.with_basis(basis, found.1));
        }
        self.derived(basis, found.1, monitor)
    }

    /// The basis of the combinations of the first entries of some pairs for which the same combination
    /// of the second entries lies in the ideal of `others`.
    fn preimage(
        &self,
        pairs: &[[MPoly<R>; 2]],
        others: &[MPoly<R>],
        monitor: &Monitor,
    ) -> Found<R> {
        let zero = MPoly::empty(self.generators[0].base(), &self.graded()?);
        let free = Free::new(&zero, 2, Ranking::PositionFirst)?;
        let others = others.iter().map(|f| free.pack(&[zero.clone(), f.clone()]));
        let rows =
            others.chain(pairs.iter().map(|pair| free.pack(pair))).collect::<Result<Vec<_>>>()?;
        let plan = Plan { is_module: true, ..Plan::eliminating() };
        let (basis, certainty) = Search::new(self.wanted, monitor).directly(plan).basis(&rows)?;
        Ok((basis.iter().map(|f| free.unpack(f).swap_remove(0)).collect(), certainty))
    }

    fn meet(&self, these: &[MPoly<R>], those: &[MPoly<R>], monitor: &Monitor) -> Found<R> {
        let terms = |list: &[MPoly<R>]| list.iter().map(MPoly::term_count).sum::<usize>();
        let (short, long) =
            if terms(these) < terms(those) { (these, those) } else { (those, these) };
        self.preimage(
            &short.iter().map(|f| [f.clone(), f.clone()]).collect::<Vec<_>>(),
            long,
            monitor,
        )
    }

    /// [`intersection`](Self::intersection) under a monitor.
    pub fn intersection_with(&self, other: &Self, monitor: &Monitor) -> Result<Self> {
        let shared = self.shared_certainty(other)?;
        let (basis, certainty) = self.meet(&self.operands()?, &other.operands()?, monitor)?;
        self.of_graded((basis, certainty.min(shared)), monitor)
    }

    /// [`quotient`](Self::quotient) under a monitor.
    pub fn quotient_with(&self, other: &Self, monitor: &Monitor) -> Result<Self> {
        let (own, graded) = (self.operands()?, self.graded()?);
        let mut certainty = self.shared_certainty(other)?;
        let mut basis = alloc::vec![self.generators[0].to_one().moved_to::<Variables>(&graded)];
        for g in other.generators.iter().filter(|g| !g.is_zero()) {
            // The quotient so far holds the ideal, and no further generator changes it once it is that.
            if basis == own {
                break;
            }
            let g = g.moved_to(&graded);
            let pairs = basis.iter().map(|f| Ok([f.clone(), f.try_mul(&g)?]));
            let found = self.preimage(&pairs.collect::<Result<Vec<_>>>()?, &own, monitor)?;
            (basis, certainty) = (found.0, certainty.min(found.1));
        }
        self.of_graded((basis, certainty), monitor)
    }

    /// The generators in a ring with a new first variable, which its order eliminates, and one that
    /// makes that variable the inverse of `f`.
    fn localised(&self, f: &MPoly<R, V>) -> Result<Vec<MPoly<R>>> {
        let count = self.variables().count();
        let order = Order::block(&[(1, Order::LEX), (count, self.graded()?.order().clone())])?;
        let t = MPoly::empty(f.base(), &Variables::unnamed(count + 1, order)).variable(0);
        let inverse = lifted(f, &t).try_mul(&t)? - t.to_one();
        Ok(self.operands()?.iter().map(|g| lifted(g, &t)).chain([inverse]).collect())
    }

    /// The basis of the saturation by one polynomial, under the graded order.
    fn saturating(&self, f: &MPoly<R, V>, monitor: &Monitor) -> Found<R> {
        let search = Search::new(self.wanted, monitor).directly(Plan::eliminating());
        let ((basis, certainty), graded) = (search.basis(&self.localised(f)?)?, self.graded()?);
        let lowered = |f: &MPoly<R>| f.remapped(&graded, |old, new| new.copy_from_slice(&old[1..]));
        Ok((basis.iter().map(lowered).collect(), certainty.min(self.certainty)))
    }

    /// The saturation by one polynomial.
    pub(super) fn saturated(&self, f: &MPoly<R, V>, monitor: &Monitor) -> Result<Self> {
        self.of_graded(self.saturating(f, monitor)?, monitor)
    }

    /// [`saturation`](Self::saturation) under a monitor.
    pub fn saturation_with(&self, other: &Self, monitor: &Monitor) -> Result<Self> {
        let (own, mut certainty) = (self.operands()?, self.shared_certainty(other)?);
        let mut basis =
            alloc::vec![self.generators[0].to_one().moved_to::<Variables>(&self.graded()?)];
        for g in other.generators.iter().filter(|g| !g.is_zero()) {
            if basis == own {
                break;
            }
            let mut found = self.saturating(g, monitor)?;
            certainty = certainty.min(found.1);
            if found.0 != own && found.0 != basis && !basis.first().is_some_and(MPoly::is_one) {
                found = self.meet(&basis, &found.0, monitor)?;
            }
            (basis, certainty) = (found.0, certainty.min(found.1));
        }
        self.of_graded((basis, certainty), monitor)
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
        let plan = if variables.is_empty() { Plan::default() } else { Plan::eliminating() };
        let (basis, certainty) =
            Search { plan, ..Search::new(wanted, monitor) }.basis(&generators)?;
        let mut inside: Vec<_> = basis.iter().map(|f| f.moved_to(first.variables())).collect();
        inside.extend(inside.is_empty().then(|| first.to_zero()));
        if *first.order() == Order::GREVLEX {
            let basis = inside[..basis.len()].to_vec();
            return Ok(Self { generators: inside, basis, certainty, wanted });
        }
        let ideal = Self::new_with(&inside, wanted, monitor)?;
        Ok(Self { certainty: ideal.certainty.min(certainty), ..ideal })
    }
}
