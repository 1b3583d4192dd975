//! Solving polynomial systems.

use alloc::vec;
use alloc::vec::Vec;

use super::query::{Query, Question};
use super::strategy::Search;
use super::{Certainty, Found, Ideal, modular};
use crate::base::small::Arrange;
use crate::base::{Error, Monitor, Result};
use crate::domain::{Integer, Rational};
use crate::factor::FactorsPolynomials;
use crate::mpoly::{MPoly, Order, VariableSet, Variables};
use crate::poly::Poly;
use crate::structure::specialize::{FractionField, Same, Task};
use crate::structure::{Field, Ring, bulk};
use crate::thresholds::ideal::{DIRECT_DIMENSION, FORM_AS_VARIABLE, QUOTIENT_DIMENSION};

/// How many solutions a system has over the algebraic closure of its field.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Solutions {
    /// None.
    Empty,
    /// This many, counted with their multiplicities.
    Finite(Integer),
    /// A set of this positive dimension.
    Infinite(usize),
}

/// A rational univariate representation (Rouillier): the distinct solutions are the points
/// `numerators[i](t) / denominator(t)`, one for each root `t` of the squarefree `eliminant`.
///
/// ```
/// use ringtower::{ideal::Ideal, mpoly::Vars, prelude::*};
///
/// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
/// let ideal = Ideal::new(&[&x * &x + &y * &y - MPoly::one(), &x - &y])?;
/// assert_eq!(ideal.univariate_representation()?.eliminant().to_string(), "x^2 - 1/2");
/// assert!(ideal.points()?.is_empty());
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnivariateRepresentation<F: Field> {
    form: Vec<u64>,
    eliminant: Poly<F>,
    numerators: Vec<Poly<F>>,
    certainty: Certainty,
}

impl<F: Field> UnivariateRepresentation<F> {
    /// The coefficients of the linear form whose value at a solution is its `t`.
    pub fn form(&self) -> &[u64] {
        &self.form
    }

    /// The monic polynomial whose roots are the values of the form; one if there is no solution.
    pub fn eliminant(&self) -> &Poly<F> {
        &self.eliminant
    }

    /// One polynomial for each variable.
    pub fn numerators(&self) -> &[Poly<F>] {
        &self.numerators
    }

    /// The derivative of the eliminant.
    pub fn denominator(&self) -> Poly<F> {
        self.eliminant.derivative()
    }

    /// Whether this is proved.
    pub fn certainty(&self) -> Certainty {
        self.certainty
    }
}

impl<F: Field + FactorsPolynomials> UnivariateRepresentation<F> {
    /// The eliminant's linear factors, and in characteristic zero its quadratic ones too.
    pub(crate) fn short_factors(&self, monitor: &Monitor) -> Result<Vec<Poly<F>>> {
        if self.eliminant.deg() == 1 {
            return Ok(vec![self.eliminant.clone()]);
        }
        if !F::characteristic(&self.eliminant.context()).is_zero() {
            return Ok(self
                .eliminant
                .roots()?
                .iter()
                .map(|(root, _)| Poly::linear(root))
                .collect());
        }
        let factors = self.eliminant.factor_up_to_content_with(monitor)?.into_parts().1;
        Ok(factors.into_iter().map(|(f, _)| f).filter(|f| f.deg() <= 2).collect())
    }

    /// The coordinates as polynomials in a root of a factor of the eliminant.
    pub(crate) fn point_modulo(&self, factor: &Poly<F>) -> Vec<Poly<F>> {
        let denominator = self.denominator().remainder(factor);
        let inverse = denominator.inverse_mod(factor).expect("the roots are simple");
        let value = |f: &Poly<F>| (f.remainder(factor) * &inverse).remainder(factor);
        self.numerators.iter().map(value).collect()
    }

    /// The solutions for the linear ones among some factors of the eliminant.
    pub(crate) fn points(&self, factors: &[Poly<F>]) -> Vec<Vec<F>> {
        let point = |f| self.point_modulo(f).iter().map(|c| c.coefficient(0)).collect();
        factors.iter().filter(|f| f.deg() == 1).map(point).collect()
    }
}

impl<F: Field> UnivariateRepresentation<F> {
    /// Whether the form tells all the solutions apart, and they are simple.
    fn is_complete(&self) -> bool {
        self.numerators.len() == self.form.len() && self.is_separable()
    }

    fn is_separable(&self) -> bool {
        self.eliminant.gcd(&self.denominator()).is_one()
    }
}

fn unit_form(variable: usize, count: usize) -> Vec<u64> {
    (0..count).map(|v| (v == variable).into()).collect()
}

/// For an ideal under grevlex.
impl<F: Field> Ideal<F> {
    /// The rising standard monomials.
    pub(super) fn staircase(&self) -> Result<Vec<Vec<u32>>> {
        self.leading_ideal().finite_staircase(QUOTIENT_DIMENSION)
    }

    /// Asks about a quotient of finite dimension, as [`Question`] describes.
    pub(super) fn ask(
        &self,
        staircase: &[Vec<u32>],
        (query, given): (Query<'_>, &[MPoly<F>]),
        monitor: &Monitor,
    ) -> Found<F> {
        let answer = |query, wanted| {
            Question { basis: &self.basis, staircase, query, given, wanted, monitor }.answer()
        };
        // To check a lifted answer takes far less than to find it by linear algebra.
        if let (Query::Minimal(count), Certainty::Proved) = (query, self.wanted) {
            let all = if count == 0 { 0 } else { self.variables().count() };
            let (mut list, certainty) = answer(Query::Minimal(all), Certainty::Probable)?;
            if certainty == Certainty::Probable {
                list.truncate(self.proved_part(staircase, &given[0], &list, monitor)?);
            }
            list.truncate(1 + count);
            if !list.is_empty() {
                return Ok((list, self.certainty));
            }
        }
        let (list, certainty) = answer(query, self.wanted)?;
        Ok((list, certainty.min(self.certainty)))
    }

    /// The minimal polynomial of a linear form, with numerators if the form generates the quotient.
    fn represent(&self, form: Vec<u64>, monitor: &Monitor) -> Result<UnivariateRepresentation<F>> {
        let (staircase, zero) = (self.staircase()?, self.generators[0].to_zero());
        let (base, count) = (zero.base(), form.len());
        let term = |(v, &c): (usize, &u64)| zero.variable(v).scale(&F::from_u64_in(c, base));
        let element = form.iter().enumerate().map(term).fold(zero.clone(), |sum, term| sum + term);
        // With no solution, or no variable, there is nothing to multiply by.
        if staircase.is_empty() || form.is_empty() {
            let eliminant = Poly::monomial(F::one_in(base), staircase.len());
            let (numerators, certainty) = (vec![Poly::zero_in(base); count], self.certainty);
            return Ok(UnivariateRepresentation { form, eliminant, numerators, certainty });
        }
        let query = Query::Minimal(count);
        // Over a small field many forms are tried, and each would need a basis.
        let is_small = |p: u64| p > 0 && p < staircase.len() as u64;
        let is_dense = element.term_count() > 1 && staircase.len() >= FORM_AS_VARIABLE;
        let (list, certainty) = if is_dense
            && !F::characteristic(base).to_u64().is_some_and(is_small)
        {
            let variables = Variables::unnamed(count + 1, Order::GREVLEX);
            let widened =
                |f: &MPoly<F>| f.remapped(&variables, |old, new| new[..count].copy_from_slice(old));
            let last = MPoly::empty(base, &variables).variable(count);
            let generators = self.generators.iter().map(widened).chain([widened(&element) - &last]);
            let may_sample = self.certainty == Certainty::Probable;
            let search = Search { may_sample, ..Search::new(self.wanted, monitor) };
            let wider = Self::found_by(search, &generators.collect::<Vec<_>>())?;
            wider.ask(&wider.staircase()?, (query, &[last]), monitor)?
        } else {
            self.ask(&staircase, (query, &[element]), monitor)?
        };
        let numerators = list[1..].iter().map(|f| f.collapsed(0)).collect();
        let (eliminant, certainty) = (list[0].collapsed(0), certainty.min(self.certainty));
        Ok(UnivariateRepresentation { form, eliminant, numerators, certainty })
    }

    /// The ideal with more generators.
    fn joined(
        &self,
        more: impl IntoIterator<Item = MPoly<F>>,
        certainty: Certainty,
        monitor: &Monitor,
    ) -> Result<Self> {
        self.derived(self.generators.iter().cloned().chain(more).collect(), certainty, monitor)
    }

    /// Seidenberg: adjoin the squarefree part of each variable's minimal polynomial. Needs finitely
    /// many solutions, and one at least.
    pub(super) fn finite_radical(self, monitor: &Monitor) -> Result<Self> {
        let (staircase, mut more, mut certainty) = (self.staircase()?, Vec::new(), self.certainty);
        let zero = self.generators[0].to_zero();
        for variable in (0..self.variables().count()).rev() {
            let (list, own) =
                self.ask(&staircase, (Query::Minimal(0), &[zero.variable(variable)]), monitor)?;
            let minimal = list[0].collapsed(0);
            let parts = minimal.squarefree()?.into_parts().1.into_iter().map(|(part, _)| part);
            let radical = bulk::product(parts, zero.base());
            more.extend(
                (radical.deg() < minimal.deg()).then(|| zero.with_poly(&radical, variable)),
            );
            certainty = certainty.min(own);
            if minimal.deg() == staircase.len() {
                break;
            }
        }
        if more.is_empty() {
            Ok(Self { certainty, ..self })
        } else {
            self.joined(more, certainty, monitor)
        }
    }
}

impl<F: Field, V: VariableSet> Ideal<F, V> {
    /// The one solution of a system whose basis says what each variable is, as a linear one's does.
    fn only_point(&self) -> Option<Vec<F>> {
        let origin = vec![0; self.variables().count()];
        let mut point = vec![None; origin.len()];
        for f in &self.basis {
            let constant = f.coefficient(&origin);
            let is_linear = f.total_degree() == Some(1)
                && f.term_count() == 1 + usize::from(!constant.is_zero());
            let variable = is_linear.then(|| f.exponents(0).iter().position(|&e| e == 1))??;
            point[variable] = (-constant).checked_div(f.lead());
        }
        point.into_iter().collect::<Option<Vec<_>>>().filter(|point| !point.is_empty())
    }

    /// Tells none, finitely many and infinitely many solutions apart.
    pub fn solutions(&self) -> Result<Solutions> {
        Ok(match self.dimension()? {
            None => Solutions::Empty,
            Some(0) => Solutions::Finite(self.degree()?),
            Some(dimension) => Solutions::Infinite(dimension),
        })
    }

    /// The solutions, if they are finitely many; otherwise [`Error::Undefined`]. A small field may
    /// have no linear form that separates them, which is [`Error::Unsupported`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// let ideal = Ideal::new(&[&x * &y - 1, x - y])?;
    /// assert_eq!(ideal.univariate_representation()?.eliminant().degree(), Some(2));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn univariate_representation(&self) -> Result<UnivariateRepresentation<F>> {
        self.univariate_representation_with(&Monitor::new())
    }

    /// [`univariate_representation`](Self::univariate_representation) under a monitor.
    pub fn univariate_representation_with(
        &self,
        monitor: &Monitor,
    ) -> Result<UnivariateRepresentation<F>> {
        if let Some(point) = self.only_point() {
            return Ok(UnivariateRepresentation {
                form: unit_form(point.len() - 1, point.len()),
                eliminant: Poly::linear(&point[point.len() - 1]),
                numerators: point.into_iter().map(Poly::constant).collect(),
                certainty: self.certainty,
            });
        }
        let ideal = self.under_grevlex(monitor)?;
        if let Some(form) = F::specialize(Scout(&ideal, monitor))? {
            let found = ideal.represent(form, monitor)?;
            if found.is_complete() {
                return Ok(found);
            }
        }
        ideal.first_representation(monitor)
    }
}

/// The linear form that a search modulo a prime ends with, so that no other need be lifted.
struct Scout<'a, F: Ring>(&'a Ideal<F>, &'a Monitor);

impl<F: Field> Task<F> for Scout<'_, F> {
    type Output = Result<Option<Vec<u64>>>;

    fn general(self) -> Self::Output {
        Ok(None)
    }

    fn rationals(self, same: Same<F>) -> Self::Output
    where
        F: FractionField,
    {
        let ideal: &Ideal<Rational> = same.view(self.0);
        let size = ideal.staircase()?.len();
        let image = |field| {
            let [generators, basis] = [&ideal.generators, &ideal.basis].map(|list| {
                list.iter().map(|f| modular::reduced(f, &field)).collect::<Option<_>>()
            });
            let (certainty, wanted) = (Certainty::Probable, Certainty::Probable);
            Some(Ideal { generators: generators?, basis: basis?, certainty, wanted })
        };
        let field =
            (size > DIRECT_DIMENSION).then(|| modular::primes_for(&ideal.generators).next());
        let Some(image) = field.flatten().and_then(image) else {
            return Ok(None);
        };
        let found = image.first_representation(self.1)?;
        // Repeated solutions need the radical first.
        Ok((found.eliminant.deg() == size).then_some(found.form))
    }
}

impl<F: Field> Ideal<F> {
    /// Tries the last variable and then random forms, for an ideal under grevlex.
    fn first_representation(self, monitor: &Monitor) -> Result<UnivariateRepresentation<F>> {
        let (count, mut ideal) = (self.variables().count(), self);
        let (mut rng, mut is_radical) = (crate::base::Rng::new(0x0072_7572), false);
        let mut form = unit_form(count.wrapping_sub(1), count);
        for round in 0..64 {
            let found = ideal.represent(form, monitor)?;
            if found.is_complete() {
                return Ok(found);
            }
            let needs_radical = !is_radical && (round > 2 || !found.is_separable());
            form = found.form;
            if needs_radical {
                (ideal, is_radical) = (ideal.finite_radical(monitor)?, true);
            } else {
                form.iter_mut().for_each(|c| *c = rng.below(8 << round.min(24)));
            }
        }
        Err(Error::Unsupported("no linear form was found that separates the solutions"))
    }
}

impl<F: Field + FactorsPolynomials, V: VariableSet> Ideal<F, V> {
    /// The solutions with coordinates in the field itself, in listing order. Needs finitely many over
    /// the algebraic closure. Each is proved; that none is missing is as certain as was wanted.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// use ringtower::ideal::Ideal;
    /// use ringtower::mpoly::Vars;
    /// let [x, y] = MPoly::<Rational, Vars<2>>::generators();
    /// let ideal = Ideal::new(&[&x * &y - 1, x - y])?;
    /// assert_eq!(ideal.points()?, [[-1, -1], [1, 1]].map(|point| point.map(Rational::from)));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[doc(alias = "variety")]
    pub fn points(&self) -> Result<Vec<Vec<F>>> {
        self.points_with(&Monitor::new())
    }

    /// [`points`](Self::points) under a monitor.
    pub fn points_with(&self, monitor: &Monitor) -> Result<Vec<Vec<F>>> {
        if let Some(point) = self.only_point().filter(|_| self.certainty == Certainty::Proved) {
            return Ok(vec![point]);
        }
        let (count, mut points) = (self.variables().count(), Vec::new());
        // Each ideal has the last few coordinates fixed, listed backwards.
        let mut pending = vec![(self.under_grevlex(monitor)?, Vec::new())];
        while let Some((ideal, mut known)) = pending.pop() {
            let Some(variable) = (count - known.len()).checked_sub(1) else {
                known.reverse();
                points.push(known);
                continue;
            };
            let found = ideal.represent(unit_form(variable, count), monitor)?;
            if found.is_complete() {
                points.extend(found.points(&found.short_factors(monitor)?));
                continue;
            }
            for (root, _) in found.eliminant.roots()? {
                let fixed = ideal.generators[0].with_poly(&Poly::linear(&root), variable);
                pending.push((
                    ideal.joined([fixed], ideal.certainty, monitor)?,
                    [&known[..], &[root]].concat(),
                ));
            }
        }
        Ok(self.verified(points))
    }

    /// The points at which the generators vanish, in listing order.
    pub(crate) fn verified(&self, mut points: Vec<Vec<F>>) -> Vec<Vec<F>> {
        let vanishes =
            |f: &MPoly<F, V>, point: &[F]| f.evaluate(point).is_ok_and(|value| value.is_zero());
        if self.certainty == Certainty::Probable || self.only_point().is_none() {
            points.retain(|point| self.generators.iter().all(|f| vanishes(f, point)));
        }
        points.arrange_by(|a, b| {
            let orders = a.iter().zip(b).map(|(a, b)| a.listing_order(b));
            orders.fold(core::cmp::Ordering::Equal, core::cmp::Ordering::then)
        });
        points
    }
}
