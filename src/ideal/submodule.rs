//! Submodules of free modules over polynomials and over operators.

use alloc::vec;
use alloc::vec::Vec;

use super::Certainty;
use super::buchberger::{Reducers, Setting, Twist};
use super::plan::Plan;
use super::strategy::Search;
use crate::base::{Error, Limits, Monitor, Result};
use crate::mpoly::{MPoly, Order, VariableSet, Variables};
use crate::structure::{EuclideanDomain, Ring, bulk};

pub(super) mod sealed {
    use super::{EuclideanDomain, MPoly, Result, Ring};

    pub trait Sealed: Ring {
        type Coefficient: EuclideanDomain;
        const COMMUTES: bool;

        /// The element as coefficients on the left of monomials.
        fn to_symbol(&self) -> MPoly<Self::Coefficient>;

        /// The element of this ring with that symbol.
        fn with_symbol(&self, symbol: MPoly<Self::Coefficient>) -> Self;

        /// A monomial of this ring times a symbol, in which further variables just commute.
        fn twist(
            &self,
            monomial: &[u32],
            f: &MPoly<Self::Coefficient>,
        ) -> Result<MPoly<Self::Coefficient>> {
            f.shifted(monomial)
        }
    }
}

/// A ring over which [`Submodule`] works: `MPoly` over a Euclidean domain, and Ore polynomials over
/// a field. Sealed.
pub trait PolynomialAlgebra: sealed::Sealed {}

impl<R: EuclideanDomain, V: VariableSet> PolynomialAlgebra for MPoly<R, V> {}

impl<R: EuclideanDomain, V: VariableSet> sealed::Sealed for MPoly<R, V> {
    type Coefficient = R;
    const COMMUTES: bool = true;

    fn to_symbol(&self) -> MPoly<R> {
        self.erased()
    }

    fn with_symbol(&self, symbol: MPoly<R>) -> Self {
        symbol.moved_to(self.variables())
    }
}

/// An order on the terms of vectors. Later components are the larger.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ranking {
    /// By total degree, then by component, then by the ring's order.
    #[default]
    Orderly,
    /// By component, then by the ring's order.
    PositionFirst,
}

/// A free module, whose vectors are written as `buchberger` wants them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Free<T> {
    zero: T,
    rank: usize,
    variables: Variables,
}

impl<T: PolynomialAlgebra> Free<T> {
    pub(super) fn new(element: &T, rank: usize, ranking: Ranking) -> Result<Self> {
        Limits::require("the rank", rank as u64, Limits::default().dimension)?;
        let zero = T::zero_in(&element.context());
        let ring = zero.to_symbol().variables().clone();
        let widened = |row: Vec<u32>, component| [row, vec![component, 0]].concat();
        let mut rows = vec![widened(vec![0; ring.count()], 1)];
        if ranking == Ranking::Orderly {
            rows.insert(0, widened(vec![1; ring.count()], 0));
        }
        rows.extend(ring.order().rows(ring.count()).into_iter().map(|row| widened(row, 0)));
        Ok(Self {
            zero,
            rank,
            variables: Variables::unnamed(ring.count() + 2, Order::from_rows(rows)?),
        })
    }

    pub(super) fn pack(&self, vector: &[T]) -> Result<MPoly<T::Coefficient>> {
        if vector.len() != self.rank {
            return Err(Error::Shape("a vector needs one entry for each component"));
        }
        if vector.iter().any(|entry| entry.context() != self.zero.context()) {
            return Err(Error::ContextMismatch);
        }
        let entries = vector.iter().zip(0..).map(|(entry, component)| {
            entry.to_symbol().remapped(&self.variables, |old, new| {
                new[..old.len()].copy_from_slice(old);
                new[old.len()..].copy_from_slice(&[component, self.rank as u32 - component]);
            })
        });
        bulk::tree_fold(entries.collect(), |a, b| a + b)
            .ok_or(Error::Shape("a vector needs an entry"))
    }

    pub(super) fn unpack(&self, f: &MPoly<T::Coefficient>) -> Vec<T> {
        let (mut vector, ring) = (vec![self.zero.clone(); self.rank], self.zero.to_symbol());
        for (component, entry) in f.coefficients_in(ring.variables().count()) {
            let symbol =
                entry.remapped(ring.variables(), |old, new| new.copy_from_slice(&old[..new.len()]));
            vector[component as usize] = self.zero.with_symbol(symbol);
        }
        vector
    }

    /// Runs `work` in this module, of which the first `records` components only keep records.
    pub(super) fn with_setting<U>(
        &self,
        records: usize,
        work: impl FnOnce(&Setting<'_, T::Coefficient>) -> U,
    ) -> U {
        let twist: Twist<'_, _> = &|monomial, f| self.zero.twist(monomial, f);
        work(&Setting {
            variables: self.variables.count() - 2,
            twist: (!T::COMMUTES).then_some(twist),
            records: records as u32,
            is_ideal: self.rank == records + 1,
        })
    }

    pub(super) fn complete(
        &self,
        rows: &[Vec<T>],
        records: usize,
        monitor: &Monitor,
    ) -> Result<Vec<MPoly<T::Coefficient>>> {
        let rows: Vec<_> = rows.iter().map(|row| self.pack(row)).collect::<Result<_>>()?;
        if T::COMMUTES && records == 0 {
            let plan = Plan { is_module: true, ..Plan::default() };
            return Ok(Search::new(Certainty::Proved, monitor).directly(plan).basis(&rows)?.0);
        }
        self.with_setting(records, |setting| setting.complete(&rows, monitor, &mut |_| Ok(())))
    }

    pub(super) fn normal_form(
        &self,
        vector: &[T],
        basis: &[MPoly<T::Coefficient>],
    ) -> Result<Vec<T>> {
        let (f, basis) = (self.pack(vector)?, Reducers::new(basis));
        Ok(self.unpack(
            &self.with_setting(0, |setting| setting.normal_form(f, &basis, &Monitor::new()))?,
        ))
    }
}

/// A left submodule of a free module, held as its reduced Gröbner basis. Two are equal if they have
/// the same ranking and the same elements.
///
/// ```
/// use ringtower::ideal::{Ranking, Submodule};
/// use ringtower::{mpoly::Vars, prelude::*};
///
/// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
/// let module = Submodule::new(&[vec![x.clone(), y.clone()], vec![y.clone(), x.clone()]], Ranking::Orderly)?;
/// assert!(module.contains(&[x.square() - y.square(), MPoly::zero()])?);
/// assert_eq!(module.basis().len(), 3);
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Submodule<T: PolynomialAlgebra> {
    free: Free<T>,
    ranking: Ranking,
    basis: Vec<MPoly<T::Coefficient>>,
}

impl<T: PolynomialAlgebra> Submodule<T> {
    /// The span of the rows, of which there must be one at least.
    pub fn new(rows: &[Vec<T>], ranking: Ranking) -> Result<Self> {
        Self::new_with(rows, ranking, &Monitor::new())
    }

    /// [`new`](Self::new) under a monitor.
    pub fn new_with(rows: &[Vec<T>], ranking: Ranking, monitor: &Monitor) -> Result<Self> {
        let first = rows
            .first()
            .and_then(|row| row.first())
            .ok_or(Error::Shape("there must be a row, with an entry"))?;
        let free = Free::new(first, rows[0].len(), ranking)?;
        Ok(Self { basis: free.complete(rows, 0, monitor)?, free, ranking })
    }

    /// The number of components of the free module.
    pub fn components(&self) -> usize {
        self.free.rank
    }

    /// The order on terms.
    pub fn ranking(&self) -> Ranking {
        self.ranking
    }

    /// The reduced basis, with rising leading terms.
    pub fn basis(&self) -> Vec<Vec<T>> {
        self.basis.iter().map(|f| self.free.unpack(f)).collect()
    }

    /// The component and the exponents of the leading term of each element of the basis.
    pub fn leaders(&self) -> Vec<(usize, Vec<u32>)> {
        let leader = |f: &MPoly<_>| {
            let mut exponents = f.exponents(0);
            (exponents.split_off(self.variables())[0] as usize, exponents)
        };
        self.basis.iter().map(leader).collect()
    }

    pub(crate) fn variables(&self) -> usize {
        self.free.variables.count() - 2
    }

    /// The canonical representative of a vector's class.
    pub fn normal_form(&self, vector: &[T]) -> Result<Vec<T>> {
        self.free.normal_form(vector, &self.basis)
    }

    /// Whether the vector lies in the submodule.
    pub fn contains(&self, vector: &[T]) -> Result<bool> {
        Ok(self.normal_form(vector)?.iter().all(T::is_zero))
    }
}
