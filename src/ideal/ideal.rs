//! The ideal type: construction, membership and invariants.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::basis::{erased, recorded};
use super::buchberger::{Reducers, Setting};
use super::strategy::Search;
use super::{HilbertSeries, MonomialIdeal};
use crate::base::{Error, Monitor, Result};
use crate::domain::Integer;
use crate::mpoly::{MPoly, Order, VariableSet, Variables};
use crate::structure::{EuclideanDomain, Field, Ring};

/// How sure a result is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Certainty {
    /// Over Q, a number field or a field of rational functions: reconstructed from many primes, and
    /// confirmed by an independent computation modulo one more. It is wrong only if two primes of 31
    /// bits, drawn from a hash of the input, are both unlucky in the same way. Over a finite field: see
    /// [`Ideal::probable`].
    Probable,
    /// Proved.
    Proved,
}

/// Polynomials, and how sure it is that they are the right ones.
pub(super) type Found<R> = Result<(Vec<MPoly<R>>, Certainty)>;

/// An ideal of a polynomial ring, held with its reduced Gröbner basis under the ring's order.
///
/// Over finite fields the basis comes from F4; over Q, number fields and rational functions, from F4
/// modulo many primes; over other fields and over Euclidean domains such as Z, where it is a strong
/// basis, from Buchberger's algorithm. [`certainty`](Self::certainty) says whether it is proved.
///
/// ```
/// use ringtower::{ideal::Ideal, mpoly::Vars, prelude::*};
///
/// type P = MPoly<Rational, Vars<2>>;
/// let ideal = Ideal::<_, Vars<2>>::new(&["x^2*y - 1".parse::<P>()?, "x*y^2 - x".parse()?])?;
/// assert_eq!(ideal.to_string(), "[y^2 - 1, x^2 - y]");
/// assert!(ideal.contains(&"x^4 - 1".parse()?)?);
/// assert_eq!(ideal.degree()?, Integer::from(4));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[must_use]
pub struct Ideal<R: Ring, V = Variables> {
    /// There is one at least.
    pub(super) generators: Vec<MPoly<R, V>>,
    pub(super) basis: Vec<MPoly<R, V>>,
    pub(super) certainty: Certainty,
    /// What was asked for, which ideals made from this one inherit.
    pub(super) wanted: Certainty,
}

impl<R: EuclideanDomain, V: VariableSet> Ideal<R, V> {
    /// The ideal of the generators, of which there must be one at least; it may be zero.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// let ideal = Ideal::new(&[&x * &y - 1, &x - &y])?;
    /// assert_eq!(ideal.to_string(), "[y^2 - 1, x - y]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn new(generators: &[MPoly<R, V>]) -> Result<Self> {
        Self::new_with(generators, Certainty::Probable, &Monitor::new())
    }

    /// [`new`](Self::new) under a monitor, with a result at least as certain as is `wanted`. What is
    /// computed from this ideal will be too. A proof can take far longer than the basis.
    pub fn new_with(
        generators: &[MPoly<R, V>],
        wanted: Certainty,
        monitor: &Monitor,
    ) -> Result<Self> {
        Self::found_by(Search::new(wanted, monitor), generators)
    }

    /// [`new`](Self::new) with probabilistic linear algebra over a finite field, which is a few times
    /// faster on large systems. F4 reduces random combinations of a matrix's rows until enough of them
    /// bring nothing new. Every element that it finds lies in the ideal; the chance that it misses one
    /// is below 2^-54 for each matrix, over any field however small. The combinations are drawn from a
    /// hash of the generators.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Z<32003>, Vars<2>>::generators();
    /// let generators = [&x * &y - 1, &x - &y];
    /// assert_eq!(Ideal::probable(&generators)?, Ideal::new(&generators)?);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn probable(generators: &[MPoly<R, V>]) -> Result<Self> {
        Self::probable_with(generators, &Monitor::new())
    }

    /// [`probable`](Self::probable) under a monitor.
    pub fn probable_with(generators: &[MPoly<R, V>], monitor: &Monitor) -> Result<Self> {
        let search = Search::new(Certainty::Probable, monitor);
        Self::found_by(Search { may_sample: true, ..search }, generators)
    }

    pub(super) fn found_by(search: Search<'_>, generators: &[MPoly<R, V>]) -> Result<Self> {
        if generators.is_empty() {
            return Err(Error::InvalidInput("there is no generator"));
        }
        let (basis, certainty) = search.basis(&erased(generators)?)?;
        let basis = basis.into_iter().map(MPoly::retyped).collect();
        Ok(Self { generators: generators.to_vec(), basis, certainty, wanted: search.wanted })
    }

    /// The ideal in the same ring that has this reduced basis.
    pub(super) fn with_basis(&self, basis: Vec<MPoly<R, V>>, certainty: Certainty) -> Self {
        let mut generators = basis.clone();
        generators.extend(basis.is_empty().then(|| self.generators[0].to_zero()));
        Self { generators, basis, certainty, wanted: self.wanted }
    }

    /// The generators as they were given.
    pub fn generators(&self) -> &[MPoly<R, V>] {
        &self.generators
    }

    /// The reduced basis, with rising leading terms; monic over a field, and empty for the zero ideal.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// let ideal = Ideal::new(&[&x * &y - 1, &x - &y])?;
    /// assert_eq!(ideal.basis(), [y.pow(2) - 1, x - y]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("groebner_basis", "std"))]
    pub fn basis(&self) -> &[MPoly<R, V>] {
        &self.basis
    }

    /// Whether the basis, and so every answer that rests on it, is proved.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    /// Whether this is the whole ring.
    pub fn is_whole(&self) -> bool {
        self.basis.first().is_some_and(MPoly::is_one)
    }

    pub(super) fn variables(&self) -> &Variables {
        self.generators[0].variables()
    }

    pub(super) fn require_ring_of(&self, f: &MPoly<R, V>) -> Result<()> {
        if f.has_ring_of(&self.generators[0]) { Ok(()) } else { Err(Error::ContextMismatch) }
    }

    /// The canonical representatives of the classes of several polynomials.
    pub(super) fn normal_forms(&self, list: &[MPoly<R, V>]) -> Result<Vec<MPoly<R, V>>> {
        list.iter().try_for_each(|f| self.require_ring_of(f))?;
        let (basis, monitor) = (Reducers::new(&self.basis), Monitor::new());
        list.iter()
            .map(|f| Setting::commutative(f).normal_form(f.clone(), &basis, &monitor))
            .collect()
    }

    /// The canonical representative of the class of `f`.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// let ideal = Ideal::new(&[&x * &y - 1, &x - &y])?;
    /// assert_eq!(ideal.normal_form(&x.pow(3))?, y);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "reduce")]
    pub fn normal_form(&self, f: &MPoly<R, V>) -> Result<MPoly<R, V>> {
        Ok(self.normal_forms(core::slice::from_ref(f))?.swap_remove(0))
    }

    /// Whether `f` lies in the ideal.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// let ideal = Ideal::new(&[&x * &y - 1, &x - &y])?;
    /// assert!(ideal.contains(&(x.pow(2) - 1))?);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn contains(&self, f: &MPoly<R, V>) -> Result<bool> {
        Ok(self.normal_form(f)?.is_zero())
    }

    /// Whether every element of `other` lies in this.
    pub fn includes(&self, other: &Self) -> Result<bool> {
        Ok(self.normal_forms(&other.generators)?.iter().all(MPoly::is_zero))
    }

    /// Cofactors `c` with `f == sum(c[i] * generators[i])`, if `f` lies in the ideal. They are found
    /// by Buchberger's algorithm, and prove the membership.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// let ideal = Ideal::new(&[&x * &y - 1, &x - &y])?;
    /// let (f, g) = (x.pow(2) - 1, ideal.generators());
    /// let c = ideal.certificate(&f)?.unwrap();
    /// assert_eq!(&c[0] * &g[0] + &c[1] * &g[1], f);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn certificate(&self, f: &MPoly<R, V>) -> Result<Option<Vec<MPoly<R, V>>>> {
        self.certificate_with(f, &Monitor::new())
    }

    /// [`certificate`](Self::certificate) under a monitor.
    pub fn certificate_with(
        &self,
        f: &MPoly<R, V>,
        monitor: &Monitor,
    ) -> Result<Option<Vec<MPoly<R, V>>>> {
        if !self.contains(f)? {
            return Ok(None);
        }
        // Cofactors are much smaller under a graded order.
        let graded = self.variables().with_order(Order::GREVLEX)?;
        let generators: Vec<MPoly<R>> =
            self.generators.iter().map(|g| g.moved_to(&graded)).collect();
        let (free, rows) = recorded(&generators)?;
        let mut target = vec![generators[0].to_zero(); generators.len()];
        target.push(-f.moved_to(&graded));
        let mut cofactors =
            free.normal_form(&target, &free.complete(&rows, generators.len(), monitor)?)?;
        let is_member = cofactors.pop().is_some_and(|rest| rest.is_zero());
        Ok(is_member.then(|| cofactors.iter().map(|c| c.moved_to(self.variables())).collect()))
    }

    /// An inverse of `f` modulo the ideal.
    pub(crate) fn inverse_of(&self, f: &MPoly<R, V>) -> Option<MPoly<R, V>> {
        let generators = [core::slice::from_ref(f), &self.basis].concat();
        Some(Self::new(&generators).ok()?.certificate(&f.to_one()).ok()??.swap_remove(0))
    }
}

impl<F: Field, V: VariableSet> Ideal<F, V> {
    /// The ideal of the leading monomials.
    pub fn leading_ideal(&self) -> MonomialIdeal {
        MonomialIdeal::of_leads(self.variables().count(), &self.basis)
    }

    /// The Hilbert series of the leading ideal under an order by total degree. It is that of the
    /// ideal itself if this is homogeneous.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// let ideal = Ideal::new(&[&x * &y - 1, &x - &y])?;
    /// assert_eq!(ideal.hilbert_series()?.dimension(), Some(0));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        if [Order::GRLEX, Order::GREVLEX].contains(self.variables().order()) {
            return self.leading_ideal().hilbert_series();
        }
        self.under_grevlex(&Monitor::new())?.leading_ideal().hilbert_series()
    }

    pub(super) fn under_grevlex(&self, monitor: &Monitor) -> Result<Ideal<F>> {
        if *self.variables().order() == Order::GREVLEX {
            let (generators, basis) = (erased(&self.generators)?, erased(&self.basis)?);
            return Ok(Ideal { generators, basis, certainty: self.certainty, wanted: self.wanted });
        }
        let graded = self.variables().with_order(Order::GREVLEX)?;
        let generators: Vec<_> = self.generators.iter().map(|f| f.moved_to(&graded)).collect();
        Ideal::new_with(&generators, self.wanted, monitor)
    }

    /// The dimension of the set of solutions over the algebraic closure; `None` if that is empty.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// let ideal = Ideal::new(&[&x * &y - 1, &x - &y])?;
    /// assert_eq!(ideal.dimension()?, Some(0));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn dimension(&self) -> Result<Option<usize>> {
        Ok(self.leading_ideal().radical().hilbert_series()?.dimension())
    }

    /// The degree: in dimension zero, the number of solutions with their multiplicities.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// let ideal = Ideal::new(&[&x * &y - 1, &x - &y])?;
    /// assert_eq!(ideal.degree()?, Integer::from(2));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn degree(&self) -> Result<Integer> {
        let leads = self.leading_ideal();
        Ok(if leads.is_artinian() { leads.hilbert_series() } else { self.hilbert_series() }?
            .degree())
    }
}

impl<R: Ring, V> Clone for Ideal<R, V> {
    fn clone(&self) -> Self {
        Self { generators: self.generators.clone(), basis: self.basis.clone(), ..*self }
    }
}

/// Equality as sets, whatever the generators.
impl<R: EuclideanDomain, V: VariableSet> PartialEq for Ideal<R, V> {
    fn eq(&self, other: &Self) -> bool {
        self.generators[0].has_ring_of(&other.generators[0]) && self.basis == other.basis
    }
}

impl<R: EuclideanDomain, V: VariableSet> Eq for Ideal<R, V> {}

/// The basis, as a list.
impl<R: EuclideanDomain, V: VariableSet> fmt::Display for Ideal<R, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        crate::structure::format::as_block(f, &|f| {
            write!(
                f,
                "{:?}",
                if self.basis.is_empty() { &self.generators[..1] } else { &self.basis }
            )
        })
    }
}

impl<R: EuclideanDomain, V: VariableSet> fmt::Debug for Ideal<R, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
