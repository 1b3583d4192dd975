//! Formulas as rational functions of their other parts, to cancel and to factor them.

use alloc::vec::Vec;

use super::{Formula, Shape, int, product, sum};
use crate::domain::{Fraction, Integer, Rational};
use crate::mpoly::{MPoly, Variables};
use crate::structure::{CommutativeRing, GcdDomain, Ring};

pub(in crate::integrate) type Polynomial = MPoly<Integer>;

const MOST_PARTS: usize = 1500;
const MOST_KERNELS: usize = 14;
const HIGHEST_POWER: i64 = 40;

/// The powers `base^(unit/index)` that are taken as independent.
#[derive(Default)]
pub(in crate::integrate) struct Kernels(pub(in crate::integrate) Vec<(Formula, Formula, Integer)>);

impl Kernels {
    /// A power as whole powers of a sum or a number, and multiples of units in the exponent.
    fn pieces(base: &Formula, e: &Formula) -> (Integer, Vec<(Formula, Rational)>) {
        let (mut whole, mut pieces) = (Integer::ZERO, Vec::new());
        for (mut c, unit) in e.terms().iter().map(Formula::split_number) {
            if unit.is(1)
                && matches!(base.shape(), Shape::Sum(_) | Shape::Product(..) | Shape::Number(_))
            {
                whole = c.floor();
                c -= Rational::from(&whole);
            }
            pieces.extend((!c.is_zero()).then_some((unit, c)));
        }
        (whole, pieces)
    }

    pub(in crate::integrate) fn gather(&mut self, f: &Formula) {
        for (base, e) in f.terms().iter().flat_map(|term| term.factors().1) {
            let (whole, pieces) = Self::pieces(&base, &e);
            if !whole.is_zero() {
                self.gather(&base);
            }
            for (unit, c) in pieces {
                match self.0.iter_mut().find(|known| known.0 == base && known.1 == unit) {
                    Some(known) => known.2 = known.2.lcm(c.denominator()),
                    None => self.0.push((base.clone(), unit, c.denominator().clone())),
                }
            }
        }
    }

    pub(in crate::integrate) fn fraction(&self, f: &Formula) -> Option<Fraction<Polynomial>> {
        let context = ((), Variables::lex(self.0.len().max(1)));
        let constant = |n: &Integer| Fraction::from(Polynomial::from_integer_in(n, &context));
        let power = |x: Fraction<Polynomial>, n: &Integer, highest: i64| {
            x.pow_integer(Some(n).filter(|n| n.abs() <= highest.into())?)
        };
        let mut total = constant(&Integer::ZERO);
        for (c, powers) in f.terms().iter().map(Formula::factors) {
            let mut term = constant(c.numerator()) / constant(c.denominator());
            for (base, e) in powers {
                let (whole, pieces) = Self::pieces(&base, &e);
                if !whole.is_zero() {
                    term *= power(
                        self.fraction(&base)?,
                        &whole,
                        HIGHEST_POWER / (base.terms().len() as i64 - 1).max(1),
                    )?;
                }
                for (unit, c) in pieces {
                    let place =
                        self.0.iter().position(|known| known.0 == base && known.1 == unit)?;
                    let n = (c * Rational::from(&self.0[place].2)).floor();
                    term *= power(
                        Polynomial::variable_in(place, &context).into(),
                        &n,
                        4 * HIGHEST_POWER,
                    )?;
                }
            }
            total += term;
        }
        Some(total)
    }

    pub(in crate::integrate) fn formula(&self, p: &Polynomial) -> Formula {
        let term = |(exponents, c): (Vec<u32>, &Integer)| {
            let power = |((base, unit, index), k): (&(Formula, Formula, Integer), u32)| {
                base.pow(&unit.scaled(&(k, index.clone()).into()))
            };
            product(self.0.iter().zip(exponents).filter(|(_, k)| *k > 0).map(power).collect())
                .scaled(&c.into())
        };
        sum(p.terms().map(term).collect())
    }

    fn of(f: &Formula) -> Option<(Self, Fraction<Polynomial>)> {
        let mut kernels = Self::default();
        (f.size() <= MOST_PARTS).then(|| kernels.gather(f))?;
        let fraction = (kernels.0.len() <= MOST_KERNELS).then(|| kernels.fraction(f))??;
        Some((kernels, fraction))
    }
}

impl Formula {
    /// A numerator and a denominator without a common factor, multiplied out; `None` if this is too large.
    pub(in crate::integrate) fn as_fraction(&self) -> Option<[Self; 2]> {
        let (kernels, fraction) = Kernels::of(self)?;
        Some([fraction.numerator(), fraction.denominator()].map(|p| kernels.formula(p)))
    }

    /// The whole part, unless it is zero, and the partial fractions of a rational function of `x`.
    pub(in crate::integrate) fn partial_fractions(&self, x: &Self) -> Option<Vec<Self>> {
        let (kernels, fraction) = Kernels::of(self)?;
        let variable = kernels.0.iter().position(|(base, ..)| base == x)?;
        let found = fraction.partial_fractions_in(variable).ok()?;
        let formula = |f: &Fraction<Polynomial>| {
            kernels.formula(f.numerator()) / kernels.formula(f.denominator())
        };
        let terms =
            found.terms().iter().map(|(top, base, k)| formula(top) / formula(base).powi(*k as i64));
        let whole = formula(found.whole()).expanded(1)?;
        Some(whole.terms().iter().filter(|term| !term.is(0)).cloned().chain(terms).collect())
    }

    /// This as one fraction, or as it is if that is too large.
    pub(in crate::integrate) fn cancelled(&self) -> Self {
        let opened = |part: Self| part.expanded(1).unwrap_or(part);
        self.as_fraction()
            .map_or_else(|| self.clone(), |[top, bottom]| opened(top) / opened(bottom))
    }

    /// The same with its irreducible factors apart. If `is_merging`, two of one multiplicity whose
    /// product is shorter are multiplied.
    pub(in crate::integrate) fn factored(&self, is_merging: bool) -> Self {
        let Some((kernels, fraction)) = Kernels::of(self) else { return self.clone() };
        let side = |p: &Polynomial| {
            let Ok(found) = p.factor_up_to_content() else { return kernels.formula(p) };
            let (unit, mut rest) = found.into_parts();
            let mut factors = alloc::vec![kernels.formula(&unit)];
            while let Some((f, k)) = rest.pop() {
                let is_partner = |(g, m): &(Polynomial, usize)| {
                    is_merging
                        && *m == k
                        && f.term_count().min(g.term_count()) > 1
                        && (&f * g).term_count() <= f.term_count().max(g.term_count())
                };
                match rest.iter_mut().find(|other| is_partner(other)) {
                    Some((g, _)) => *g *= f,
                    None => factors.push(kernels.formula(&f).pow(&int(k as i64))),
                }
            }
            product(factors)
        };
        side(fraction.numerator()) / side(fraction.denominator())
    }
}
