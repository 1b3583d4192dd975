//! The irreducible factors of a squarefree polynomial, by sparse Hensel lifting (Monagan and
//! Tuncer; Chen and Monagan). One factor at a time is interpolated and divided out.

use alloc::vec;
use alloc::vec::Vec;

use super::hensel;
use super::planes::{self, Part};
use crate::base::{Monitor, Result, Rng};
use crate::domain::Integer;
use crate::factor::FactorsPolynomials;
use crate::gcd::multivariate::fields::{self, Attempt, Embedding};
use crate::gcd::multivariate::{Cells, Image, Lanes, Packed, Remaindered, Support, Terms, zippel};
use crate::mpoly::MPoly;
use crate::poly::Poly;
use crate::structure::{CommutativeRing, FiniteField, GcdDomain, Ring, bulk};

/// A primitive polynomial under lex, in two variables or more, that is separable in variable 0 and
/// has no content in it.
pub(crate) struct Separable<'a, R: Ring> {
    pub(crate) f: &'a MPoly<R>,
    /// The irreducible factors of the leading coefficient in variable 0.
    pub(crate) leads: Vec<MPoly<R>>,
    pub(crate) monitor: &'a Monitor,
}

/// Irreducible factors; `None` after unlucky choices.
pub(crate) type Found<R> = Option<Result<Vec<MPoly<R>>>>;

/// A finite field, a homomorphism to it, and a point in it for the minor variables.
struct Place<'a, R, K: Cells> {
    k: &'a K,
    reduce: &'a dyn Fn(&R) -> K::Field,
    point: Vec<K::Cell>,
}

impl<R: CommutativeRing, K: Cells> Place<'_, R, K> {
    fn image<'s>(&self, f: &MPoly<R>, support: &'s Support) -> Image<'s, K::Cell> {
        Image::new(self.k, support, f.coefficients().iter().map(self.reduce), &self.point)
    }

    fn parts(
        &self,
        a: &Image<'_, K::Cell>,
        factors: &[Poly<K::Field>],
        leads: &[MPoly<R>],
        round: u32,
    ) -> Option<Vec<Part>> {
        let supports: Vec<_> = leads.iter().map(|lead| Support::new(lead.to_columns())).collect();
        let leads: Vec<_> =
            leads.iter().zip(&supports).map(|(lead, own)| self.image(lead, own)).collect();
        planes::parts(self.k, a, factors, &leads, round)
    }

    /// The factor of `a` with this leading coefficient and these degrees, from its image `start`.
    fn lift(
        &self,
        a: &Image<'_, K::Cell>,
        lead: &MPoly<R>,
        known: (&Poly<K::Field>, &[u32]),
        rng: &mut Rng,
    ) -> Option<Terms<K::Cell>> {
        let (support, mut values) =
            lift(self.k, rng, [a, &self.image(lead, &Support::new(lead.to_columns()))], known)?;
        support.scale(self.k, &mut values, &self.k.inverses(&self.point)?);
        Some((support, values))
    }
}

fn lift<K: Cells>(
    k: &K,
    rng: &mut Rng,
    inputs: [&Image<'_, K::Cell>; 2],
    (start, degrees): (&Poly<K::Field>, &[u32]),
) -> Option<Terms<K::Cell>> {
    let lead = inputs[1].dense(k, &[0]).cells.swap_remove(0);
    let start: Vec<_> =
        start.monic().coefficients().iter().map(|c| k.mul(&k.encode(c), &lead)).collect();
    if K::is_zero(&lead) || start.len() != degrees[0] as usize + 1 {
        return None;
    }
    zippel::interpolate(k, rng, inputs, (&start, degrees), |step, _| {
        let length = degrees[step.variable] as usize + 1;
        let [a, lead] = step.inputs.map(|input| hensel::expand(k, &input, length));
        let [mut f, _] =
            hensel::lift(&Lanes { field: k, width: step.lanes }, &a, (step.known)(), Some(&lead))?;
        f.iter_mut().for_each(|order| order.resize(start.len() * step.lanes, k.zero()));
        Some(hensel::taylor_shift(k, &f.concat(), length, &k.sub(&k.zero(), &k.one()), length))
    })
}

impl<R: GcdDomain> Separable<'_, R> {
    /// Divides out the factor that `lift` finds for each part but the last, given what is left of the
    /// polynomial and the factor's leading coefficient up to a constant.
    fn divide_out(
        &self,
        parts: &[Part],
        mut lift: impl FnMut(&MPoly<R>, &Part, MPoly<R>) -> Option<[MPoly<R>; 2]>,
    ) -> Found<R> {
        let mut factors = vec![self.f.clone()];
        for (done, part) in parts[..parts.len() - 1].iter().enumerate() {
            if let Err(error) = self.monitor.report("lifting factors", done, Some(parts.len())) {
                return Some(Err(error));
            }
            let powers = self
                .leads
                .iter()
                .zip(&part.lead_powers)
                .map(|(lead, &power)| lead.pow(power as u64));
            let rest = factors.pop()?;
            let pair = lift(&rest, part, bulk::product(powers, &rest.context()))?;
            (pair[0].degree_in(0) == Some(part.degrees[0])).then(|| factors.extend(pair))?;
        }
        Some(Ok(factors))
    }
}

/// The primitive part of `candidate` and its cofactor, if it divides.
fn verified<R: GcdDomain>(f: &MPoly<R>, candidate: &MPoly<R>) -> Option<[MPoly<R>; 2]> {
    let factor = candidate.primitive_part();
    let cofactor = f.checked_div(&factor)?;
    Some([factor, cofactor])
}

fn product_of<R: CommutativeRing>(factors: &[Poly<R>], part: &Part) -> Poly<R> {
    bulk::product(part.members.iter().map(|&i| factors[i].clone()), &factors[0].context())
}

/// The distinct factors of positive degree, if the image has kept its degree and is squarefree.
fn simple_factors<R: CommutativeRing>(
    factors: Vec<(Poly<R>, usize)>,
    degree: u32,
) -> Option<Vec<Poly<R>>> {
    let factors: Vec<_> = factors.into_iter().map(|(f, _)| f).filter(|f| f.deg() > 0).collect();
    (factors.iter().map(Poly::deg).sum::<usize>() == degree as usize).then_some(factors)
}

impl<F: FiniteField> Attempt<F> for Separable<'_, F> {
    type Output = Result<Vec<MPoly<F>>>;

    fn needs_one_point(&self) -> bool {
        self.f.variables().count() == 2
    }

    fn attempt<K: Cells>(
        &self,
        field: &Embedding<'_, F, K>,
        rng: &mut Rng,
        round: u32,
    ) -> Found<F> {
        let (k, support) = (field.cells, Support::new(self.f.to_columns()));
        let point = support.degrees[1..].iter().map(|_| k.random(rng)).collect();
        let place = Place { k, reduce: field.embed, point };
        let a = place.image(self.f, &support);
        let line = k.poly(&a.dense(k, &[0]).cells);
        (line.deg() == support.degrees[0] as usize && line.gcd(&line.derivative()).is_one())
            .then_some(())?;
        let factors = match K::Field::factor_primitive(&line.monic(), self.monitor) {
            Ok(factors) => simple_factors(factors, support.degrees[0])?,
            Err(error) => return Some(Err(error)),
        };
        if factors.len() == 1 {
            return Some(Ok(vec![self.f.clone()]));
        }
        self.divide_out(&place.parts(&a, &factors, &self.leads, round)?, |rest, part, lead| {
            let (own, start) = (Support::new(rest.to_columns()), product_of(&factors, part));
            let (support, values) =
                place.lift(&place.image(rest, &own), &lead, (&start, &part.degrees), rng)?;
            verified(rest, &rest.with_table(&support.columns.table(), field.restrict_all(&values)?))
        })
    }
}

pub(crate) fn over_finite_field<F: FiniteField>(problem: &Separable<'_, F>) -> Found<F> {
    fields::persist(problem.f, problem)
}

// Inline, so that only programs which use it compile it.
#[inline]
pub(crate) fn over_integers(problem: &Separable<'_, Integer>) -> Found<Integer> {
    let mut rng = Rng::new(0x6661_6374);
    (0..40).find_map(|round| integer_attempt(problem, &mut rng, round))
}

/// The image at an integer point is factored over the integers, so that a factor which splits
/// modulo primes stays whole. The lifting is modulo word primes.
#[inline]
fn integer_attempt(problem: &Separable<'_, Integer>, rng: &mut Rng, round: u32) -> Found<Integer> {
    let (f, support) = (problem.f, Support::new(problem.f.to_columns()));
    let bits = (4 + f.term_count().ilog2() / 2 + 3 * round).min(60);
    let point: Vec<_> =
        support.degrees[1..].iter().map(|_| Integer::from(2 + rng.below(1 << bits))).collect();
    let line = Some(on_line(f, &support, &point)).filter(|line| line.deg() > 0)?;
    let factors = match Integer::factor_primitive(&line.primitive_part(), problem.monitor) {
        Ok(factors) => simple_factors(factors, support.degrees[0])?,
        Err(error) => return Some(Err(error)),
    };
    if factors.len() == 1 {
        return Some(Ok(vec![f.clone()]));
    }
    let primes = || Packed::descending().skip(round as usize);
    let at = |k: &Packed| point.iter().map(|x| k.encode(&k.reduction()(x))).collect();
    let k = primes().next()?;
    let place = Place { k: &k, reduce: &k.reduction(), point: at(&k) };
    let images: Vec<_> = factors.iter().map(|factor| factor.reduce_mod(k.context())).collect();
    let a = place.image(f, &support);
    if images.iter().map(Poly::deg).sum::<usize>() != line.deg() {
        return None;
    }
    problem.divide_out(&place.parts(&a, &images, &problem.leads, round)?, |rest, part, lead| {
        let start = product_of(&factors, part);
        // The integer content of the factor's leading coefficient divides both of these.
        let lead = lead.scale(&rest.main_lead().content_with(line.content() * start.lead()));
        let is_whole = rest.degree_in(0) == Some(support.degrees[0]);
        let own = if is_whole { &support } else { &Support::new(rest.to_columns()) };
        let (mut sum, mut failures) = (Remaindered::new(rest, &lead), 0);
        for (index, k) in primes().enumerate() {
            let place = Place { k: &k, reduce: &k.reduction(), point: at(&k) };
            let a = if is_whole && index == 0 { &a } else { &place.image(rest, own) };
            match place.lift(a, &lead, (&start.reduce_mod(k.context()), &part.degrees), rng) {
                None => failures += 1,
                Some(terms) => {
                    if let Some(pair) =
                        sum.absorb(&k, terms).and_then(|found| verified(rest, &found))
                    {
                        return Some(pair);
                    }
                }
            }
            if 2 * failures > index || index > sum.primes_needed() {
                break;
            }
        }
        None
    })
}

/// The values of the coefficients in variable 0.
fn on_line(f: &MPoly<Integer>, support: &Support, point: &[Integer]) -> Poly<Integer> {
    let powers = |(x, &degree): (&Integer, &u32)| -> Vec<Integer> {
        core::iter::successors(Some(Integer::ONE), |power| Some(power * x))
            .take(degree as usize + 1)
            .collect()
    };
    let powers: Vec<_> = point.iter().zip(&support.degrees[1..]).map(powers).collect();
    let mut line = vec![Integer::ZERO; support.degrees[0] as usize + 1];
    // Entry `v` sums the terms that agree with the current one before variable `v + 1`.
    let mut sums = vec![Integer::ZERO; point.len()];
    for (index, c) in f.coefficients().iter().enumerate() {
        let exponent = |variable: usize| support.columns.get(index, variable) as usize;
        let fork = support.fork(index + 1);
        let mut value = c.clone();
        for variable in (fork.max(1)..=point.len()).rev() {
            if exponent(variable) > 0 {
                value *= &powers[variable - 1][exponent(variable)];
            }
            if !sums[variable - 1].is_zero() {
                value += core::mem::take(&mut sums[variable - 1]);
            }
        }
        *(if fork == 0 { &mut line[exponent(0)] } else { &mut sums[fork - 1] }) = value;
    }
    Poly::new(line)
}
