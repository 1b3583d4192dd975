//! Radicals, minimal primes and primary decomposition.

mod generic;
mod primary;
mod primes;

use alloc::vec::Vec;
use core::cell::Cell;

use super::{Certainty, Ideal};
use crate::base::small::Arrange;
use crate::base::{Error, Monitor, Result};
use crate::factor::FactorsPolynomials;
use crate::mpoly::{MPoly, VariableSet, Variables};
use crate::structure::Field;

/// A primary ideal and its radical.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Component<F: Field, V: VariableSet = Variables> {
    primary: Ideal<F, V>,
    prime: Ideal<F, V>,
    is_embedded: bool,
}

impl<F: Field, V: VariableSet> Component<F, V> {
    /// The primary ideal. It is unique unless it is embedded.
    pub fn primary(&self) -> &Ideal<F, V> {
        &self.primary
    }

    /// Its radical, an associated prime of the whole.
    pub fn prime(&self) -> &Ideal<F, V> {
        &self.prime
    }

    /// Whether its prime holds that of another component.
    pub fn is_embedded(&self) -> bool {
        self.is_embedded
    }
}

/// One question's work, on ideals under grevlex. The answer rests on every basis that was met.
struct Work<'a> {
    monitor: &'a Monitor,
    certainty: Cell<Certainty>,
}

impl Work<'_> {
    fn noted<T>(&self, found: Result<(T, Certainty)>) -> Result<T> {
        let (value, certainty) = found?;
        self.certainty.set(self.certainty.get().min(certainty));
        Ok(value)
    }

    fn met<F: Field>(&self, ideal: Result<Ideal<F>>) -> Result<Ideal<F>> {
        let ideal = ideal?;
        self.noted(Ok(((), ideal.certainty))).map(|()| ideal)
    }

    fn joined<F: Field>(&self, ideal: &Ideal<F>, more: &[MPoly<F>]) -> Result<Ideal<F>> {
        self.met(Ideal::new_with(&[&ideal.basis, more].concat(), ideal.wanted, self.monitor))
    }

    fn saturated<F: Field>(&self, ideal: &Ideal<F>, factors: &[MPoly<F>]) -> Result<Ideal<F>> {
        factors
            .iter()
            .try_fold(ideal.clone(), |ideal, f| self.met(ideal.saturated(f, self.monitor)))
    }

    /// The intersection of one ideal or more.
    fn meet<F: Field>(&self, mut ideals: Vec<Ideal<F>>) -> Result<Ideal<F>> {
        while ideals.len() > 1 {
            let halved = ideals.chunks(2).map(|pair| match pair {
                [a, b] => self.met(a.intersection_with(b, self.monitor)),
                _ => Ok(pair[0].clone()),
            });
            ideals = halved.collect::<Result<_>>()?;
        }
        Ok(ideals.swap_remove(0))
    }

    fn radical<F: Field + FactorsPolynomials>(&self, ideal: Ideal<F>) -> Result<Ideal<F>> {
        let leads = ideal.leading_ideal();
        if leads == leads.radical() {
            return Ok(ideal);
        }
        if let Some(larger) = self.without_powers(&ideal)? {
            return self.radical(larger);
        }
        if leads.is_artinian() {
            match self.met(ideal.clone().finite_radical(self.monitor)) {
                // The field is not perfect, or there are very many solutions.
                Err(Error::Unsupported(_) | Error::LimitExceeded { .. }) => {}
                found => return found,
            }
        }
        if self.is_plainly_radical(&ideal)? {
            return Ok(ideal);
        }
        self.meet(self.minimal_primes(&ideal)?)
    }
}

/// Falling dimensions, then short bases first.
fn sort<F: Field, V: VariableSet, T>(items: &mut [T], ideal: impl Fn(&T) -> &Ideal<F, V>) {
    items.arrange_by_key(|item| {
        let ideal = ideal(item);
        let text = alloc::string::ToString::to_string(ideal);
        (core::cmp::Reverse(ideal.dimension().ok()), text.len(), text)
    });
}

/// These need a field over which polynomials can be factored, such as Q, a finite field or a number
/// field. Primes are those of the ring itself, and may split over a larger field.
///
/// In positive characteristic a component may be inseparable over every set of variables that is
/// tried, and a tiny field may offer no element that tells two apart. That is
/// [`Error::Unsupported`], and never a wrong answer.
impl<F: Field + FactorsPolynomials, V: VariableSet> Ideal<F, V> {
    /// The polynomials that have a power in the ideal.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// assert_eq!(Ideal::new(&[x.pow(2), &x * &y])?.radical()?.basis(), [x]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn radical(&self) -> Result<Self> {
        self.radical_with(&Monitor::new())
    }

    /// The primes that hold the ideal and no smaller such prime: its irreducible components. Those of
    /// higher dimension come first, and the whole ring has none.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y, z] = MPoly::<Rational, Vars<3>>::generators();
    /// let primes = Ideal::new(&[&x * y, x * z])?.minimal_primes()?;
    /// assert_eq!(format!("{primes:?}"), "[[x], [z, y]]");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("minAssGTZ", "minimal_associated_primes"))]
    pub fn minimal_primes(&self) -> Result<Vec<Self>> {
        self.minimal_primes_with(&Monitor::new())
    }

    /// Primary ideals with distinct radicals whose intersection is this, none of which can be left
    /// out. Those of higher dimension come first, and the whole ring has none.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// let parts = Ideal::new(&[x.pow(2), &x * &y])?.primary_decomposition()?;
    /// assert_eq!(parts[0].primary().to_string(), "[x]");
    /// assert!(parts[1].is_embedded() && parts[1].prime().basis() == [y, x]);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias("primdecGTZ", "associated_primes"))]
    pub fn primary_decomposition(&self) -> Result<Vec<Component<F, V>>> {
        self.primary_decomposition_with(&Monitor::new())
    }

    /// Whether the quotient is an integral domain.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// assert!(Ideal::new(&[x.pow(2) - 2, y.pow(2) - 3])?.is_prime()?);
    /// assert!(!Ideal::new(&[x.pow(2) - 2, y.pow(2) - 2])?.is_prime()?);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn is_prime(&self) -> Result<bool> {
        Ok(self.is_prime_with(&Monitor::new())?.0)
    }

    /// Whether the quotient is a field.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Z<3>, Vars<2>>::generators();
    /// assert!(Ideal::new(&[x.pow(2) + 1, y - x])?.is_maximal()?);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn is_maximal(&self) -> Result<bool> {
        Ok(self.is_maximal_with(&Monitor::new())?.0)
    }

    /// Whether the quotient is not zero and all its zero divisors are nilpotent.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// assert!(Ideal::new(&[x.pow(2), y.clone()])?.is_primary()?);
    /// assert!(!Ideal::new(&[x.pow(2), x * y])?.is_primary()?);
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn is_primary(&self) -> Result<bool> {
        Ok(self.is_primary_with(&Monitor::new())?.0)
    }

    /// The answer to a question about the ideal under grevlex.
    fn asked<T>(
        &self,
        monitor: &Monitor,
        question: impl FnOnce(&Work<'_>, Ideal<F>) -> Result<T>,
    ) -> Result<(T, Certainty)> {
        let work = Work { monitor, certainty: Cell::new(self.certainty) };
        let answer = question(&work, work.met(self.under_grevlex(monitor))?)?;
        Ok((answer, work.certainty.get()))
    }

    /// An ideal under grevlex, in this one's ring.
    fn returned(&self, ideal: &Ideal<F>, certainty: Certainty, monitor: &Monitor) -> Result<Self> {
        let basis = ideal.basis.iter().map(|f| f.moved_to(self.variables())).collect();
        if self.variables().order() == ideal.variables().order() {
            return Ok(self.with_basis(basis, certainty));
        }
        self.derived(basis, certainty, monitor)
    }

    /// [`radical`](Self::radical) under a monitor.
    pub fn radical_with(&self, monitor: &Monitor) -> Result<Self> {
        let (radical, certainty) = self.asked(monitor, |work, ideal| work.radical(ideal))?;
        self.returned(&radical, certainty, monitor)
    }

    /// [`minimal_primes`](Self::minimal_primes) under a monitor.
    pub fn minimal_primes_with(&self, monitor: &Monitor) -> Result<Vec<Self>> {
        let (primes, certainty) = self.asked(monitor, |work, ideal| work.minimal_primes(&ideal))?;
        let primes = primes.iter().map(|prime| self.returned(prime, certainty, monitor));
        let mut primes = primes.collect::<Result<Vec<_>>>()?;
        sort(&mut primes, |prime| prime);
        Ok(primes)
    }

    /// [`primary_decomposition`](Self::primary_decomposition) under a monitor.
    pub fn primary_decomposition_with(&self, monitor: &Monitor) -> Result<Vec<Component<F, V>>> {
        let (parts, certainty) = self.asked(monitor, |work, ideal| work.components(&ideal))?;
        let component = |part: &Component<F>| {
            let prime = self.returned(&part.prime, certainty, monitor)?;
            let primary = match part.primary == part.prime {
                true => prime.clone(),
                false => self.returned(&part.primary, certainty, monitor)?,
            };
            Ok(Component { primary, prime, is_embedded: part.is_embedded })
        };
        let mut parts = parts.iter().map(component).collect::<Result<Vec<_>>>()?;
        sort(&mut parts, |part| &part.prime);
        Ok(parts)
    }

    /// [`is_prime`](Self::is_prime) under a monitor, and how sure the answer is.
    pub fn is_prime_with(&self, monitor: &Monitor) -> Result<(bool, Certainty)> {
        self.asked(monitor, |work, ideal| work.is_prime(&ideal))
    }

    /// [`is_maximal`](Self::is_maximal) under a monitor, and how sure the answer is.
    pub fn is_maximal_with(&self, monitor: &Monitor) -> Result<(bool, Certainty)> {
        match self.leading_ideal().is_artinian() {
            true => self.is_prime_with(monitor),
            false => Ok((false, self.certainty)),
        }
    }

    /// [`is_primary`](Self::is_primary) under a monitor, and how sure the answer is.
    pub fn is_primary_with(&self, monitor: &Monitor) -> Result<(bool, Certainty)> {
        self.asked(monitor, |work, ideal| match &work.minimal_primes(&ideal)?[..] {
            [prime] => Ok(*prime == ideal || work.hull(&ideal)? == ideal),
            _ => Ok(false),
        })
    }
}
