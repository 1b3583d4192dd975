//! An ideal over the rational functions in as many of its variables as it leaves independent. There
//! it has finitely many solutions, which stand for components of the highest dimension (Gianni, Trager
//! and Zacharias). All the bases are of polynomials, under block orders.

use alloc::vec;
use alloc::vec::Vec;

use super::Work;
use crate::base::{Error, Result, Rng};
use crate::factor::FactorsPolynomials;
use crate::ideal::plan::Plan;
use crate::ideal::query::Query;
use crate::ideal::strategy::Search;
use crate::ideal::{Ideal, MonomialIdeal, pairs};
use crate::mpoly::{MPoly, Order, Variables};
use crate::poly::Poly;
use crate::structure::{Field, Ring};
use crate::thresholds::ideal::QUOTIENT_DIMENSION;

/// The fibres in which primality is looked for, before a minimal polynomial is computed.
const FIBRES: usize = 12;
/// The random elements that are tried in a quotient.
const ELEMENTS: usize = 24;

/// A largest set of variables in which no generator lies, with as many variables from the end of
/// `preference` as can be.
pub(super) fn independent_set(leads: &MonomialIdeal, preference: &[usize]) -> Result<Vec<bool>> {
    let (count, mut leads) = (leads.variables(), leads.radical());
    let dimension = leads.hilbert_series()?.dimension();
    let mut is_free = vec![false; count];
    for &variable in preference.iter().rev() {
        // A variable that is set to one keeps the dimension exactly if some largest set has it.
        let unit = MonomialIdeal::new(count, vec![pairs::variable(variable, count)])?;
        let inverted = leads.quotient(&unit)?;
        if inverted.hilbert_series()?.dimension() == dimension {
            (leads, is_free[variable]) = (inverted, true);
        }
    }
    Ok(is_free)
}

/// Grevlex on each set of variables in turn.
fn blocks(count: usize, sets: &[&[usize]]) -> Result<Variables> {
    let row = |set: &[usize]| (0..count).map(|v| set.contains(&v).into()).collect();
    let rows = sets.iter().flat_map(|set| (1..=set.len()).rev().map(|end| row(&set[..end])));
    Ok(Variables::unnamed(count, Order::from_rows(rows.collect())?))
}

pub(super) struct Generic<'a, F: Field> {
    work: &'a Work<'a>,
    ideal: &'a Ideal<F>,
    free: Vec<usize>,
    bound: Vec<usize>,
    /// A minimal basis over the rational functions.
    basis: Vec<MPoly<F>>,
    /// The irreducible factors of its leading coefficients. Where none vanishes, the quotient is a
    /// free module over the polynomials in the free variables.
    pub(super) denominators: Vec<MPoly<F>>,
    /// The monomials in the bound variables that are a basis of that module.
    staircase: Vec<Vec<u32>>,
}

/// What is found of the quotient over the rational functions.
pub(super) enum Verdict<F: Ring> {
    Field,
    /// Polynomials that are neither zero nor units there. Each prime holds one.
    Splits(Vec<MPoly<F>>),
    Unknown,
}

impl<'a, F: Field + FactorsPolynomials> Generic<'a, F> {
    pub(super) fn new(work: &'a Work<'a>, ideal: &'a Ideal<F>, is_free: &[bool]) -> Result<Self> {
        let (count, variables) = (is_free.len(), ideal.variables());
        let (free, bound): (Vec<_>, Vec<_>) = (0..count).partition(|&v| is_free[v]);
        let has_free =
            |f: &MPoly<F>| f.exponents(0).iter().zip(is_free).any(|(&e, &is)| is && e > 0);
        let mut basis = ideal.basis.clone();
        let is_finite = !basis.iter().any(has_free);
        if !is_finite {
            let order = blocks(count, &[&bound, &free])?;
            let list: Vec<_> = basis.iter().map(|f| f.moved_to(&order)).collect();
            let search = Search::new(ideal.wanted, work.monitor).directly(Plan::default());
            basis = work.noted(search.basis(&list))?;
        }
        let part = |row: &[u32]| bound.iter().map(|&v| row[v]).collect::<Vec<_>>();
        let (mut leads, mut minimal, mut denominators) =
            (Vec::<Vec<u32>>::new(), Vec::new(), Vec::new());
        for f in basis {
            let lead = part(&f.exponents(0));
            if leads.iter().any(|earlier| pairs::divides(earlier, &lead)) {
                continue;
            }
            let length = f.terms().take_while(|(row, _)| part(row) == lead).count();
            let coefficient: MPoly<F> = f.first_terms(length).remapped(variables, |old, new| {
                free.iter().for_each(|&v| new[v] = old[v]);
            });
            if !is_finite && !coefficient.is_constant() {
                for (factor, _) in work.factors(&coefficient)? {
                    denominators.extend((!denominators.contains(&factor)).then_some(factor));
                }
            }
            leads.push(lead);
            minimal.push(f.moved_to(variables));
        }
        let staircase =
            MonomialIdeal::new(bound.len(), leads)?.finite_staircase(QUOTIENT_DIMENSION)?;
        Ok(Self { work, ideal, free, bound, basis: minimal, denominators, staircase })
    }

    /// The ideal at random values of the free variables, if no denominator vanishes there.
    fn fibre(&self, size: u64, rng: &mut Rng) -> Result<Option<Ideal<F>>> {
        let base = self.ideal.generators[0].base();
        let values: Vec<_> =
            self.free.iter().map(|_| F::from_u64_in(1 + rng.below(size), base)).collect();
        let at = |f: &MPoly<F>| {
            self.free.iter().zip(&values).fold(f.clone(), |f, (&v, value)| f.evaluate_at(v, value))
        };
        if self.denominators.iter().any(|f| at(f).is_zero()) {
            return Ok(None);
        }
        let variables = Variables::unnamed(self.bound.len(), Order::GREVLEX);
        let narrowed = |old: &[u32], new: &mut [u32]| {
            new.iter_mut().zip(&self.bound).for_each(|(e, &v)| *e = old[v]);
        };
        let list: Vec<_> =
            self.basis.iter().map(|f| at(f).remapped(&variables, narrowed)).collect();
        self.work.met(Ideal::new_with(&list, self.ideal.wanted, self.work.monitor)).map(Some)
    }

    /// The degrees of the points of a random fibre, if a random element shows them all to be simple.
    /// Then the quotient has no nilpotent either, and each of its factors has a sum of those degrees.
    fn degrees_in_fibre(&self, round: usize, rng: &mut Rng) -> Result<Option<Vec<usize>>> {
        let Some(fibre) = self.fibre(16 << round, rng)? else { return Ok(None) };
        let (staircase, zero) = (fibre.staircase()?, fibre.generators[0].to_zero());
        let element = random_element(&zero, &staircase, round, rng);
        let found = fibre.ask(&staircase, (Query::Minimal(0), &[element]), self.work.monitor);
        let minimal = self.work.noted(found)?[0].collapsed(0);
        if minimal.deg() < self.staircase.len() || !minimal.gcd(&minimal.derivative()).is_one() {
            return Ok(None);
        }
        let factors = minimal.factor_up_to_content_with(self.work.monitor)?;
        Ok(Some(factors.factors().iter().map(|(f, _)| f.deg()).collect()))
    }

    /// Whether a fibre shows that the quotient has no nilpotent.
    pub(super) fn is_plainly_reduced(&self, rng: &mut Rng) -> Result<bool> {
        for round in 0..FIBRES / 4 {
            if self.staircase.len() == 1 || self.degrees_in_fibre(round, rng)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether fibres show that the quotient is a field, by leaving no degree for a factor.
    fn is_plainly_field(&self, rng: &mut Rng) -> Result<bool> {
        let dimension = self.staircase.len();
        let is_large = F::characteristic(self.ideal.generators[0].base()).is_zero();
        let (mut is_possible, mut misses) = (vec![true; dimension + 1], 0);
        // Over Q nearly every fibre of a field is one (Hilbert).
        for round in 0..if is_large { FIBRES / 4 } else { FIBRES } {
            let Some(degrees) = self.degrees_in_fibre(round, rng)? else {
                misses += 1;
                if misses > 1 + round / 2 + usize::from(!is_large) {
                    break;
                }
                continue;
            };
            let mut is_sum = vec![false; dimension + 1];
            is_sum[0] = true;
            for degree in degrees {
                (degree..=dimension).rev().for_each(|sum| is_sum[sum] |= is_sum[sum - degree]);
            }
            is_possible.iter_mut().zip(is_sum).for_each(|(known, own)| *known &= own);
            if !is_possible[1..dimension].contains(&true) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The verdict of an element's minimal polynomial, where no variable is free.
    fn test_finite(&self, element: MPoly<F>) -> Result<Verdict<F>> {
        let (Work { monitor, .. }, mut given) = (self.work, vec![element]);
        let minimal = self.work.noted(self.ideal.ask(
            &self.staircase,
            (Query::Minimal(0), &given),
            monitor,
        ))?;
        let factors = minimal[0].collapsed(0).factor_up_to_content_with(monitor)?;
        if let [(f, 1)] = factors.factors() {
            return Ok(if f.deg() == self.staircase.len() {
                Verdict::Field
            } else {
                Verdict::Unknown
            });
        }
        let written = |(f, _): &(Poly<F>, usize)| minimal[0].with_poly(f, 0);
        given.extend(factors.factors().iter().map(written));
        self.work
            .noted(self.ideal.ask(&self.staircase, (Query::Values, &given), monitor))
            .map(Verdict::Splits)
    }

    /// The verdict of an element's minimal polynomial, found by elimination.
    fn test(&self, element: &MPoly<F>) -> Result<Verdict<F>> {
        let (variables, count) = (self.ideal.variables(), self.ideal.variables().count());
        let order = blocks(count + 1, &[&self.bound, &[&[count], &self.free[..]].concat()])?;
        let widened =
            |f: &MPoly<F>| f.remapped(&order, |old, new| new[..count].copy_from_slice(old));
        let t = widened(element).variable(count);
        let list: Vec<_> =
            self.ideal.basis.iter().map(widened).chain([t - widened(element)]).collect();
        let search =
            Search::new(self.ideal.wanted, self.work.monitor).directly(Plan::eliminating());
        let relations = self.work.noted(search.basis(&list))?;
        let minimal = relations.into_iter().reduce(|a, b| a.gcd(&b));
        let minimal =
            minimal.ok_or(Error::Unsupported("the primes were unlucky: ask for a proof"))?;
        let mut factors = self.work.factors(&minimal)?;
        factors.retain(|(f, _)| f.degree_in(count) > Some(0));
        if let [(f, 1)] = &factors[..] {
            let is_primitive = f.degree_in(count) == Some(self.staircase.len() as u32);
            return Ok(if is_primitive { Verdict::Field } else { Verdict::Unknown });
        }
        let value = |(f, _): &(MPoly<F>, usize)| {
            f.substitute(count, &widened(element))
                .remapped(variables, |old, new| new.copy_from_slice(&old[..count]))
        };
        Ok(Verdict::Splits(factors.iter().map(value).collect()))
    }

    /// Tries the bound variables, and then random elements; more of them with more `patience`.
    pub(super) fn verdict(&self, patience: usize, rng: &mut Rng) -> Result<Verdict<F>> {
        let is_finite = self.free.is_empty();
        if self.staircase.len() == 1 || !is_finite && self.is_plainly_field(rng)? {
            return Ok(Verdict::Field);
        }
        let zero = self.ideal.generators[0].to_zero();
        let count = zero.variables().count();
        let spread = |row: &Vec<u32>| {
            let mut whole = vec![0; count];
            self.bound.iter().zip(row).for_each(|(&v, &e)| whole[v] = e);
            whole
        };
        let staircase: Vec<_> = self.staircase.iter().map(spread).collect();
        // The other variables are linear in these.
        let variables = staircase[1..].iter().take_while(|row| pairs::degree(row) == 1);
        let variables: Vec<_> =
            variables.map(|row| zero.term(row, F::one_in(zero.base()))).collect();
        let rounds = if is_finite { ELEMENTS * (1 + patience) } else { 3 + patience };
        for round in 0..variables.len() + rounds {
            let element = match round.checked_sub(variables.len()) {
                None => variables[round].clone(),
                Some(round) => {
                    let mut element = random_element(&zero, &staircase, round, rng);
                    // A tiny field has too few constants, but the free variables serve as more.
                    if !is_finite && round > 1 {
                        let free = self.free[rng.below(self.free.len() as u64) as usize];
                        element += zero.variable(free) * random_element(&zero, &staircase, 0, rng);
                    }
                    element
                }
            };
            let verdict = if is_finite { self.test_finite(element) } else { self.test(&element) }?;
            if !matches!(verdict, Verdict::Unknown) {
                return Ok(verdict);
            }
        }
        Ok(Verdict::Unknown)
    }
}

/// A combination of the first few rising standard monomials: the variables, and more in later rounds.
fn random_element<F: Field>(
    zero: &MPoly<F>,
    staircase: &[Vec<u32>],
    round: usize,
    rng: &mut Rng,
) -> MPoly<F> {
    let linear = staircase.partition_point(|row| pairs::degree(row) <= 1);
    let monomials = staircase.iter().take(linear + round / 2 * round).skip(1);
    let size = 8 << round.min(24);
    zero.with_terms(
        monomials
            .map(|row| (row.clone(), F::from_u64_in(1 + rng.below(size), zero.base())))
            .collect(),
    )
}
