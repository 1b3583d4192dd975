//! The search for an antiderivative: substitutions and parts, which lead to Risch's algorithm.
//!
//! A rule may treat a root as if its radicand's factors were positive, so what is found is a
//! candidate, which the caller verifies. The variable keeps its name through every substitution.

mod ansatz;
mod circular;
mod classroom;
mod parts;
mod radicals;
mod reduction;
mod substitution;
mod transcendental;

use alloc::vec::Vec;

use super::derivation::{Found, Method, Reason, Solved};
use super::formula::{Formula, call, int, sum};
use super::tidy::tidy;
use crate::base::Monitor;
use circular::has_wave;

pub(super) const DEEPEST: usize = 14;
const MOST_INTEGRANDS: usize = 250;
/// The ansatz is costly, and is tried only this near to the given integrand.
const DEEPEST_ANSATZ: usize = 3;

#[derive(Clone, Copy, Default)]
pub(super) struct Manner {
    /// A root that is opened leaves its sign in the answer.
    pub(super) keeps_signs: bool,
    /// The rules of a calculus course come before those that are quicker.
    pub(super) is_taught: bool,
}

pub(super) struct Search<'a> {
    x: Formula,
    /// The new variable, while the old one is still there.
    t: Formula,
    monitor: &'a Monitor,
    /// The integrands that were tried, with the result of those that are done and have one.
    tried: Vec<(Formula, Option<Solved>)>,
    depth: usize,
    /// The size past which an integrand shows that the substitutions lead nowhere.
    largest: usize,
    manner: Manner,
    /// Whether the rules have failed once, so that an ansatz is tried after them.
    is_guessing: bool,
}

impl<'a> Search<'a> {
    pub(super) fn run(
        f: &Formula,
        x: &Formula,
        manner: Manner,
        monitor: &'a Monitor,
    ) -> Option<Solved> {
        let (t, largest, x) = (Formula::name("#t"), 6 * f.size() + 80, x.clone());
        let mut search = Self {
            x,
            t,
            monitor,
            tried: Vec::new(),
            depth: 0,
            largest,
            manner,
            is_guessing: false,
        };
        let solved = search.integrate(f);
        let is_short =
            solved.as_ref().is_some_and(|solved| solved.value.size() <= 2 * f.size() + 4);
        // Risch's algorithm has the last word on a transcendental integrand.
        if is_short || search.is_transcendental(f) || manner.is_taught && solved.is_some() {
            return solved;
        }
        let guessed = search.by_ansatz(f).map(|found| Solved::new(f, found));
        solved
            .into_iter()
            .chain(guessed)
            .min_by_key(|solved| tidy(&solved.value, &search.x).size())
            .or_else(|| {
                search.is_guessing = true;
                search.tried.retain(|(_, known)| known.is_some());
                search.integrate(f)
            })
    }

    fn integrate(&mut self, given: &Formula) -> Option<Solved> {
        let (x, (c, f)) = (self.x.clone(), given.split_constant(&self.x));
        let solved = match &f.factors().1[..] {
            [] => Solved::new(&f, (x, Method::Power)),
            [(base, e)] if *base == x && e.is(-1) => {
                Solved::new(&f, (call("log", &x), Method::Table))
            }
            [(base, e)] if *base == x && !e.has(&x) => {
                Solved::new(&f, (&f * &x / (e + int(1)), Method::Power))
            }
            _ if let Some((_, known)) = self.tried.iter().find(|(own, _)| *own == f) => {
                known.clone()?
            }
            _ if self.depth == DEEPEST || self.tried.len() >= MOST_INTEGRANDS => return None,
            _ if f.size() > self.largest || f.is_undefined() => return None,
            _ => {
                self.monitor.report("integrating", self.tried.len(), None).ok()?;
                let place = self.tried.len();
                self.tried.push((f.clone(), None));
                self.depth += 1;
                let found = self.by_rules(&f).filter(|(value, _)| !value.is_undefined());
                self.tried[place].1 = found.map(|found| Solved::new(&f, found));
                self.depth -= 1;
                self.tried[place].1.clone()?
            }
        };
        if c.is(1) {
            return Some(solved);
        }
        let value = sum(solved.value.terms().iter().map(|term| term * &c).collect());
        Some(Solved::new(given, (value, Method::Multiple(c, solved))))
    }

    fn by_rules(&mut self, f: &Formula) -> Option<Found> {
        let is_taught = self.manner.is_taught;
        if f.is_sum()
            && (f.size() < 60 || is_taught || !self.is_transcendental(f))
            && let Some(found) = self.termwise(f)
        {
            return Some(found);
        }
        if is_taught && let Some(found) = self.by_table(f).or_else(|| self.by_linear_argument(f)) {
            return Some(found);
        }
        if let Some(found) = self
            .by_inner_function(f)
            .or_else(|| self.as_taught(f))
            .or_else(|| self.by_power(f))
            .or_else(|| self.as_powers(f))
        {
            return Some(found);
        }
        let forms = [self.by_inverse(f), self.by_symmetry(f), self.by_multiple_angles(f)];
        if let Some(found) = self.best(forms.into()) {
            return Some(found);
        }
        if let Some(found) = self.by_half_angle(f) {
            let forms = [self.by_parts(f), Some(found)];
            return self.best(forms.into());
        }
        if self.is_transcendental(f) {
            match self.by_risch(f) {
                Ok(None) => return None,
                Ok(Some(found)) if is_taught => {
                    let by_hand = self.by_parts(f).or_else(|| self.by_polynomial_parts(f));
                    return by_hand.or_else(|| self.by_returning_parts(f)).or(Some(found));
                }
                // Its tangents of half angles are long, where parts keep the integrand's functions.
                Ok(Some(found))
                    if found.0.size() > 2 * f.size() && f.size() < 30 && has_wave(f) =>
                {
                    let forms = [self.by_polynomial_parts(f), self.by_parts(f), Some(found)];
                    return self.best(forms.into());
                }
                Ok(found) => return found,
                Err(_) => {}
            }
        }
        let rules = [
            Self::by_parts,
            Self::by_split_radicand,
            Self::by_conjugate,
            Self::by_reduction,
            Self::by_two_roots,
            Self::by_reciprocals,
            Self::by_binomial,
            Self::by_centre,
            Self::by_inverse_function,
            Self::multiplied_out,
            Self::by_euler,
            Self::by_polynomial_parts,
            Self::by_exponentials,
        ];
        let found = rules.into_iter().find_map(|rule| rule(self, f));
        found.or_else(|| {
            (self.is_guessing && (2..=DEEPEST_ANSATZ).contains(&self.depth))
                .then(|| self.by_ansatz(f))?
        })
    }

    fn best(&self, forms: Vec<Option<Found>>) -> Option<Found> {
        let mut forms: Vec<_> = forms.into_iter().flatten().collect();
        if forms.len() < 2 {
            return forms.pop();
        }
        forms.iter_mut().for_each(|(value, _)| *value = tidy(value, &self.x));
        forms.retain(|(value, _)| !value.is_undefined());
        forms.into_iter().min_by_key(|(value, _)| value.length(&self.x))
    }

    /// The terms one by one, and together those that have no integral by themselves.
    fn termwise(&mut self, f: &Formula) -> Option<Found> {
        let (mut solved, mut rest) = (Vec::new(), Vec::new());
        for term in f.terms() {
            match self.integrate(term) {
                Some(integral) => solved.push(integral),
                None => rest.push(term.clone()),
            }
        }
        (!solved.is_empty()).then_some(())?;
        if !rest.is_empty() {
            solved.push(self.integrate(&sum(rest))?);
        }
        Some((sum(solved.iter().map(|term| term.value.clone()).collect()), Method::Terms(solved)))
    }

    /// The integral of `form`, which is the integrand written otherwise, term by term.
    fn written_as(&mut self, form: &Formula, reason: Reason) -> Option<Found> {
        let solved = if form.is_sum() {
            Solved::new(form, self.termwise(form)?)
        } else {
            self.integrate(form)?
        };
        Some((solved.value.clone(), Method::Rewriting(reason, solved)))
    }

    /// A sum of powers of the variable, once it is multiplied out.
    fn as_powers(&mut self, f: &Formula) -> Option<Found> {
        let is_power = |term: &Formula| {
            term.split_constant(&self.x)
                .1
                .factors()
                .1
                .iter()
                .all(|(base, e)| *base == self.x && !e.has(&self.x))
        };
        let open = f.expanded(4).filter(|open| open.terms().iter().all(is_power))?;
        self.written_as(&open, Reason::MultipliedOut)
    }

    fn multiplied_out(&mut self, f: &Formula) -> Option<Found> {
        self.written_as(
            &f.expanded(12).filter(|open| open.is_sum() && open != f)?,
            Reason::MultipliedOut,
        )
    }

    /// The integral of `g`, a formula in the new variable, with `u` in the place of that.
    fn substituted(&mut self, g: &Formula, u: &Formula) -> Option<Found> {
        self.substituted_after(g, u, &Formula::clone)
    }

    /// The same, where `back` first replaces the parts that have a shorter form in the old variable.
    fn substituted_after(
        &mut self,
        g: &Formula,
        u: &Formula,
        back: &dyn Fn(&Formula) -> Formula,
    ) -> Option<Found> {
        let (x, t) = (self.x.clone(), self.t.clone());
        let solved = self.integrate(&Some(g).filter(|g| !g.has(&x))?.replaced(&t, &x))?;
        let value =
            if solved.value.is_sum() { tidy(&solved.value, &x) } else { solved.value.clone() };
        let value = back(&value.replaced(&x, &t));
        Some((
            if value.has(&t) { value.replaced(&t, u) } else { value },
            Method::Substitution(u.clone(), solved),
        ))
    }
}
