//! The search for an antiderivative: substitutions and parts, which lead to Risch's algorithm.
//!
//! A rule may treat a root as if its radicand's factors were positive, so what is found is a
//! candidate, which the caller verifies. The variable keeps its name through every substitution.

mod circular;
mod parts;
mod radicals;
mod reduction;
mod substitution;
mod transcendental;

use alloc::vec::Vec;

use super::formula::{Formula, call, int, sum};
use super::tidy::{shortest, tidy};
use crate::base::Monitor;

const DEEPEST: usize = 14;
const MOST_INTEGRANDS: usize = 250;

pub(super) struct Search<'a> {
    x: Formula,
    /// The new variable, while the old one is still there.
    t: Formula,
    monitor: &'a Monitor,
    /// The integrands that were tried, with the result of those that are done and have one.
    tried: Vec<(Formula, Option<Formula>)>,
    depth: usize,
    /// The size past which an integrand shows that the substitutions lead nowhere.
    largest: usize,
    /// Whether a root that is opened leaves its sign in the answer.
    keeps_signs: bool,
}

impl<'a> Search<'a> {
    pub(super) fn run(
        f: &Formula,
        x: &Formula,
        keeps_signs: bool,
        monitor: &'a Monitor,
    ) -> Option<Formula> {
        let (t, largest) = (Formula::name("#t"), 6 * f.size() + 80);
        Self { x: x.clone(), t, monitor, tried: Vec::new(), depth: 0, largest, keeps_signs }
            .integrate(f)
    }

    fn integrate(&mut self, f: &Formula) -> Option<Formula> {
        let (x, (c, f)) = (self.x.clone(), f.split_constant(&self.x));
        let found = match &f.factors().1[..] {
            [] => x,
            [(base, e)] if *base == x && e.is(-1) => call("log", &x),
            [(base, e)] if *base == x && !e.has(&x) => &f * &x / (e + int(1)),
            _ if let Some((_, known)) = self.tried.iter().find(|(own, _)| *own == f) => {
                known.clone()?
            }
            _ if self.depth == DEEPEST || self.tried.len() == MOST_INTEGRANDS => return None,
            _ if f.size() > self.largest || f.is_undefined() => return None,
            _ => {
                self.monitor.report("integrating", self.tried.len(), None).ok()?;
                let place = self.tried.len();
                self.tried.push((f.clone(), None));
                self.depth += 1;
                self.tried[place].1 = self.by_rules(&f).filter(|found| !found.is_undefined());
                self.depth -= 1;
                self.tried[place].1.clone()?
            }
        };
        Some(sum(found.terms().iter().map(|term| term * &c).collect()))
    }

    fn by_rules(&mut self, f: &Formula) -> Option<Formula> {
        if f.is_sum()
            && (f.size() < 60 || !self.is_transcendental(f))
            && let Some(found) = self.termwise(f)
        {
            return Some(found);
        }
        if let Some(found) =
            self.by_inner_function(f).or_else(|| self.by_power(f)).or_else(|| self.as_powers(f))
        {
            return Some(found);
        }
        let forms = [self.by_inverse(f), self.by_symmetry(f), self.by_multiple_angles(f)];
        if let Some(found) = self.best(forms.into()).or_else(|| self.by_half_angle(f)) {
            return Some(found);
        }
        if self.is_transcendental(f) {
            match self.by_risch(f) {
                Ok(None) => return None,
                // Its tangents of half angles are long, where parts keep the integrand's functions.
                Ok(Some(found)) if found.size() > 2 * f.size() && f.size() < 30 => {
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
        ];
        rules.into_iter().find_map(|rule| rule(self, f))
    }

    fn best(&self, forms: Vec<Option<Formula>>) -> Option<Formula> {
        let forms: Vec<_> = forms.into_iter().flatten().collect();
        if forms.len() < 2 {
            return forms.into_iter().next();
        }
        Some(shortest(forms.iter().map(|form| tidy(form, &self.x)).collect(), &self.x))
    }

    /// The terms one by one, and together those that have no integral by themselves.
    fn termwise(&mut self, f: &Formula) -> Option<Formula> {
        let (mut found, mut rest) = (Vec::new(), Vec::new());
        for term in f.terms() {
            match self.integrate(term) {
                Some(integral) => found.push(integral),
                None => rest.push(term.clone()),
            }
        }
        (!found.is_empty()).then_some(())?;
        found.push(self.integrate(&sum(rest))?);
        Some(sum(found))
    }

    /// A sum of powers of the variable, once it is multiplied out.
    fn as_powers(&mut self, f: &Formula) -> Option<Formula> {
        let is_power = |term: &Formula| {
            term.split_constant(&self.x)
                .1
                .factors()
                .1
                .iter()
                .all(|(base, e)| *base == self.x && !e.has(&self.x))
        };
        let open = f.expanded(4).filter(|open| open.terms().iter().all(is_power))?;
        self.termwise(&open)
    }

    fn multiplied_out(&mut self, f: &Formula) -> Option<Formula> {
        self.termwise(&f.expanded(12).filter(|open| open.is_sum() && open != f)?)
    }

    /// The integral of `g`, a formula in the new variable, with `u` in the place of that.
    fn substituted(&mut self, g: &Formula, u: &Formula) -> Option<Formula> {
        let found = self.in_new_variable(g)?;
        Some(found.replaced(&self.t, u))
    }

    fn in_new_variable(&mut self, g: &Formula) -> Option<Formula> {
        let (x, t) = (self.x.clone(), self.t.clone());
        let found = self.integrate(&Some(g).filter(|g| !g.has(&x))?.replaced(&t, &x))?;
        Some(if found.is_sum() { tidy(&found, &x) } else { found }.replaced(&x, &t))
    }
}
