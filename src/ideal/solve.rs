//! Solving polynomial systems.

use alloc::vec;
use alloc::vec::Vec;

use super::finite::{self, Query};
use super::{Certainty, Ideal};
use crate::base::small::Arrange;
use crate::base::{Error, Monitor, Result};
use crate::domain::Integer;
use crate::factor::FactorsPolynomials;
use crate::mpoly::{MPoly, VariableSet};
use crate::poly::Poly;
use crate::structure::{Field, Ring, bulk};
use crate::thresholds::ideal::DENSE_DIMENSION;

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

fn unit_form(variable: usize, count: usize) -> Vec<u64> {
    (0..count).map(|v| (v == variable).into()).collect()
}

impl<F: Field> Ideal<F> {
    /// The minimal polynomial of a linear form, with numerators if the form generates the quotient.
    fn represent(&self, form: Vec<u64>, monitor: &Monitor) -> Result<UnivariateRepresentation<F>> {
        let leads = self.leading_ideal();
        if !leads.is_artinian() {
            return Err(Error::Undefined("the system has infinitely many solutions"));
        }
        let too_many =
            Error::LimitExceeded { what: "the number of solutions", limit: DENSE_DIMENSION };
        let (staircase, base) =
            (leads.staircase(DENSE_DIMENSION).ok_or(too_many)?, self.generators[0].base());
        // With no solution, or no variable, there is nothing to multiply by.
        if staircase.is_empty() || form.is_empty() {
            let (eliminant, numerators) = (
                Poly::monomial(F::one_in(base), staircase.len()),
                vec![Poly::zero_in(base); form.len()],
            );
            return Ok(UnivariateRepresentation {
                form,
                eliminant,
                numerators,
                certainty: self.certainty,
            });
        }
        let (list, certainty) =
            finite::answer(&self.basis, &staircase, &Query::Form(&form), self.wanted, monitor)?;
        let numerators = list[1..].iter().map(|f| f.collapsed(0)).collect();
        Ok(UnivariateRepresentation {
            form,
            eliminant: list[0].collapsed(0),
            numerators,
            certainty: certainty.min(self.certainty),
        })
    }

    /// The ideal with more generators.
    fn joined(
        &self,
        more: impl IntoIterator<Item = MPoly<F>>,
        certainty: Certainty,
        monitor: &Monitor,
    ) -> Result<Self> {
        let ideal = Self::new_with(
            &self.generators.iter().cloned().chain(more).collect::<Vec<_>>(),
            self.wanted,
            monitor,
        )?;
        Ok(Self { certainty: ideal.certainty.min(certainty), ..ideal })
    }

    /// Seidenberg: adjoin the squarefree part of each variable's minimal polynomial.
    fn radical(self, monitor: &Monitor) -> Result<Self> {
        let (count, mut more, mut certainty) =
            (self.variables().count(), Vec::new(), self.certainty);
        for variable in 0..count {
            let own = self.represent(unit_form(variable, count), monitor)?;
            let parts =
                own.eliminant.squarefree()?.into_parts().1.into_iter().map(|(part, _)| part);
            let radical = bulk::product(parts, self.generators[0].base());
            more.extend(
                (radical.deg() < own.eliminant.deg())
                    .then(|| self.generators[0].with_poly(&radical, variable)),
            );
            certainty = certainty.min(own.certainty);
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
        let (mut ideal, count) = (self.under_grevlex(monitor)?, self.variables().count());
        let (mut rng, mut is_radical) = (crate::base::Rng::new(0x0072_7572), false);
        let mut form = unit_form(count.wrapping_sub(1), count);
        for round in 0..64 {
            let found = ideal.represent(form, monitor)?;
            let is_separable = found.eliminant.gcd(&found.denominator()).is_one();
            if is_separable && found.numerators.len() == count {
                return Ok(found);
            }
            form = found.form;
            if !is_radical && (!is_separable || round > 2) {
                (ideal, is_radical) = (ideal.radical(monitor)?, true);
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
                let is_solution = self
                    .generators
                    .iter()
                    .all(|f| f.evaluate(&known).is_ok_and(|value| value.is_zero()));
                points.extend(is_solution.then_some(known));
                continue;
            };
            for (root, _) in
                ideal.represent(unit_form(variable, count), monitor)?.eliminant.roots()?
            {
                let fixed = ideal.generators[0].with_poly(&Poly::linear(&root), variable);
                pending.push((
                    ideal.joined([fixed], ideal.certainty, monitor)?,
                    [&known[..], &[root]].concat(),
                ));
            }
        }
        points.arrange_by(|a, b| {
            a.iter().zip(b).fold(core::cmp::Ordering::Equal, |order, (a, b)| {
                order.then_with(|| a.listing_order(b))
            })
        });
        Ok(points)
    }
}
