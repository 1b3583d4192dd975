//! The steps of Buchberger's algorithm, once for ideals and modules, for commuting variables and for
//! operators, over fields and over Euclidean domains.
//!
//! A vector of a free module of rank `r` is a polynomial with two more variables, whose exponents in
//! component `c` are `c` and `r - c`. So terms of different components never divide each other.

use alloc::vec;
use alloc::vec::Vec;

use super::pairs::{self, Coefficient, Pairs, Term};
use crate::base::small::Arrange;
use crate::base::{Monitor, Result};
use crate::mpoly::{Geobucket, MPoly, Table, VariableSet, Variables};
use crate::structure::{EuclideanDomain, GcdDomain};

/// A monomial times a polynomial, in a ring whose variables do not commute with its coefficients.
pub(crate) type Twist<'a, R, V = Variables> =
    &'a dyn Fn(&[u32], &MPoly<R, V>) -> Result<MPoly<R, V>>;

/// The ring or module in which a basis is found.
pub(super) struct Setting<'a, R: EuclideanDomain, V = Variables> {
    /// The variables of the ring, without those that name a component.
    pub(super) variables: usize,
    /// Needs a field of coefficients.
    pub(super) twist: Option<Twist<'a, R, V>>,
    /// The components below this only record how an element was made. An element with nothing else
    /// is dropped.
    pub(super) records: u32,
    /// Whether there is one component besides those.
    pub(super) is_ideal: bool,
}

/// A normalized leading coefficient.
#[derive(Clone, PartialEq)]
pub(super) struct Lead<R>(R);

impl<R: GcdDomain> Coefficient for Lead<R> {
    fn divides(&self, other: &Self) -> bool {
        self.0.is_one() || self.0.divides(&other.0)
    }

    fn lcm(&self, other: &Self) -> Self {
        if self.0.is_one() { other.clone() } else { Self(self.0.lcm(&other.0)) }
    }

    fn is_coprime(&self, other: &Self) -> bool {
        self.0.is_one() || self.0.gcd(&other.0).is_one()
    }
}

pub(super) fn lead_of<R: GcdDomain>(f: &MPoly<R>) -> Term<Lead<R>> {
    Term::new(f.exponents(0), Lead(f.lead().normalized()))
}

/// The leading term of the combination of two polynomials that has the gcd of their leading
/// coefficients, unless one of the two has that already.
pub(super) fn gcd_term<R: GcdDomain>(
    f: &Term<Lead<R>>,
    g: &Term<Lead<R>>,
) -> Option<Term<Lead<R>>> {
    let (a, b) = (&f.coefficient, &g.coefficient);
    (!a.divides(b) && !b.divides(a))
        .then(|| Term::new(pairs::lcm(&f.exponents, &g.exponents), Lead(a.0.gcd(&b.0))))
}

/// Polynomials to reduce by.
pub(super) struct Reducers<'a, R: EuclideanDomain, V = Variables>(
    Vec<(u64, Vec<u32>, &'a MPoly<R, V>)>,
);

impl<'a, R: EuclideanDomain, V: VariableSet> Reducers<'a, R, V> {
    pub(super) fn new(list: impl IntoIterator<Item = &'a MPoly<R, V>>) -> Self {
        let entry =
            |f: &'a MPoly<R, V>| f.leading_monomial().map(|lead| (pairs::mask(&lead), lead, f));
        Self(list.into_iter().filter_map(entry).collect())
    }

    fn find(&self, monomial: &[u32]) -> Option<&'a MPoly<R, V>> {
        let absent = !pairs::mask(monomial);
        let divisors = self
            .0
            .iter()
            .filter(|(mask, lead, _)| mask & absent == 0 && pairs::divides(lead, monomial));
        best(divisors.map(|entry| entry.2), |f| f)
    }
}

/// The smallest leading coefficient leaves the canonical remainder; then the shortest is cheapest.
pub(super) fn best<'a, T: Copy, R: EuclideanDomain, V: VariableSet>(
    divisors: impl Iterator<Item = T>,
    get: impl Fn(T) -> &'a MPoly<R, V>,
) -> Option<T> {
    divisors.min_by(|&a, &b| {
        let (a, b) = (get(a), get(b));
        a.lead().cmp_size(b.lead()).then(a.term_count().cmp(&b.term_count()))
    })
}

impl<R: EuclideanDomain, V: VariableSet> Setting<'_, R, V> {
    pub(super) fn commutative(f: &MPoly<R, V>) -> Self {
        Self { variables: f.variables().count(), twist: None, records: 0, is_ideal: true }
    }

    /// `c` times the multiple of `f` by a monomial that has this leading monomial.
    fn raised(&self, f: &MPoly<R, V>, target: &[u32], c: &R) -> Result<MPoly<R, V>> {
        let shift = pairs::quotient(target, &f.exponents(0));
        match self.twist {
            Some(twist) => Ok(twist(&shift, f)?.scale(c)),
            None if c.is_zero() => Ok(f.to_zero()),
            None => f.shifted_with(&shift, f.coefficients().iter().map(|a| a.mul_ref(c)).collect()),
        }
    }

    /// Reduces every term of `f` by the polynomial that `find` gives for its monomial.
    /// Coefficients become their canonical remainders, or smaller ones if they may be `balanced`.
    pub(super) fn reduce<'a>(
        &self,
        f: MPoly<R, V>,
        balanced: bool,
        monitor: &Monitor,
        mut find: impl FnMut(&[u32]) -> Option<&'a MPoly<R, V>>,
    ) -> Result<MPoly<R, V>> {
        let (zero, mut monomial) = (f.to_zero(), vec![0; f.variables().count()]);
        let (mut rest, mut table, mut values) =
            (Geobucket::new(f), Table::new(monomial.len()), Vec::new());
        while let Some(mut c) = rest.pop(&mut monomial) {
            if let Some(divisor) = find(&monomial) {
                monitor.check()?;
                let mut quotient;
                (quotient, c) = c.div_rem(divisor.lead());
                if balanced && !c.is_zero() {
                    let other = c.clone() - divisor.lead();
                    if other.cmp_size(&c).is_lt() {
                        (quotient, c) = (quotient.add_int(1), other);
                    }
                }
                if !quotient.is_zero() {
                    rest.add(self.raised(divisor, &monomial, &-quotient)?.into_tail());
                }
            }
            if !c.is_zero() {
                table.push(&monomial);
                values.push(c);
            }
        }
        Ok(zero.with_table(&table, values))
    }

    pub(super) fn normal_form(
        &self,
        f: MPoly<R, V>,
        basis: &Reducers<'_, R, V>,
        monitor: &Monitor,
    ) -> Result<MPoly<R, V>> {
        self.reduce(f, false, monitor, |monomial| basis.find(monomial))
    }
}

impl<R: EuclideanDomain> Setting<'_, R> {
    /// `s * f + t * g`, each times the monomial that makes their leading monomials meet.
    pub(super) fn combination(&self, [f, g]: [&MPoly<R>; 2], s: &R, t: &R) -> Result<MPoly<R>> {
        let meet = pairs::lcm(&f.exponents(0), &g.exponents(0));
        Ok(self.raised(f, &meet, s)? + self.raised(g, &meet, t)?)
    }

    pub(super) fn s_polynomial(&self, [f, g]: [&MPoly<R>; 2]) -> Result<MPoly<R>> {
        let lcm = f.lead().lcm(g.lead());
        self.combination([f, g], &lcm.exact_div(f.lead()), &-lcm.exact_div(g.lead()))
    }

    pub(super) fn pairs(&self) -> Pairs<Lead<R>> {
        Pairs::new(self.variables, self.is_ideal && self.twist.is_none())
    }

    /// The reduced basis from any Gröbner basis, with rising leading terms.
    pub(super) fn interreduce(
        &self,
        basis: Vec<MPoly<R>>,
        monitor: &Monitor,
    ) -> Result<Vec<MPoly<R>>> {
        let mut basis = minimal(basis);
        for index in 0..basis.len() {
            let lower = Reducers::new(&basis[..index]);
            let tail = self.normal_form(basis[index].clone().into_tail(), &lower, monitor)?;
            basis[index] = basis[index].first_terms(1) + tail;
        }
        Ok(basis)
    }

    /// Whether the polynomials are a Gröbner basis; a strong one, over a ring.
    pub(super) fn is_basis(&self, list: &[MPoly<R>], monitor: &Monitor) -> Result<bool> {
        let (basis, mut pairs) = (minimal(list.to_vec()), self.pairs());
        let (reducers, leads) =
            (Reducers::new(&basis), basis.iter().map(lead_of).collect::<Vec<_>>());
        for lead in &leads {
            for gcd in pairs.partners(lead).filter_map(|i| gcd_term(&leads[i], lead)) {
                if !leads.iter().any(|lead| lead.divides(&gcd)) {
                    return Ok(false);
                }
            }
            pairs.insert(lead.clone());
        }
        let differences =
            pairs.queue.iter().map(|pair| self.s_polynomial(pair.members.map(|i| &basis[i])));
        for (done, f) in differences.chain(list.iter().cloned().map(Ok)).enumerate() {
            monitor.report("checking pairs", done, Some(pairs.queue.len() + list.len()))?;
            if !self.normal_form(f?, &reducers, monitor)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The normalized elements whose leading terms no other's divides, with rising leading terms.
pub(super) fn minimal<R: EuclideanDomain>(list: Vec<MPoly<R>>) -> Vec<MPoly<R>> {
    let mut list: Vec<_> =
        list.into_iter().filter(|f| !f.is_zero()).map(|f| (lead_of(&f), f)).collect();
    list.arrange_by(|(a, f), (b, g)| {
        f.order().compare(&a.exponents, &b.exponents).then(f.lead().cmp_size(g.lead()))
    });
    let mut kept: Vec<(Term<_>, MPoly<R>)> = Vec::new();
    for (lead, f) in list {
        if !kept.iter().any(|(earlier, _)| earlier.divides(&lead)) {
            kept.push((lead, f.normalized()));
        }
    }
    kept.into_iter().map(|(_, f)| f).collect()
}
