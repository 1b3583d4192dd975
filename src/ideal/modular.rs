//! Lists of polynomials over Q from their images modulo many primes.
//!
//! One prime gives the monomials. The others only fill in values, and are passed over if these do
//! not fit. The result must agree with an independent computation modulo one more prime; if it does
//! not, or if most primes do not fit, the first was unlucky and all starts again.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::f4::{self, Residues, Trace};
use super::plan::Plan;
use crate::base::{Error, Monitor, Result, Rng, parallel};
use crate::domain::fraction::common_denominator;
use crate::domain::{Fp, Integer, PrimeModulus, Rational, primes};
use crate::kernel::modulus::Modulus;
use crate::kernel::{slices, word};
use crate::mpoly::{MPoly, Table, Variables};
use crate::structure::{CommutativeRing, Ring};
use crate::thresholds::ideal::{PARALLEL_LIFTING, SMALL_STEP};

/// Polynomials modulo a prime, from the values of some others whose monomials it knows.
pub(super) type Computation<'a> =
    &'a (dyn Fn(&PrimeModulus, &[Vec<u32>]) -> Result<f4::Basis<u32>> + Sync);

/// A computation that commutes with reduction modulo all but finitely many primes.
pub(super) trait Images: Sync {
    type Trace: Send + Sync;
    /// Whether a prime is worth trying.
    fn suits(&self, _: &PrimeModulus) -> bool {
        true
    }
    /// The monomials of each polynomial and all their values; `None` for a prime that divides a
    /// denominator. The trace need only be complete if it is `wanted`.
    fn image(
        &self,
        field: &PrimeModulus,
        wanted: bool,
    ) -> Result<Option<(f4::Basis<u32>, Self::Trace)>>;
    /// The values for the same monomials.
    fn replay(&self, field: &PrimeModulus, tables: &[Table], _: &Self::Trace) -> Option<Vec<u32>> {
        align(&self.image(field, false).ok()??.0, tables)
    }
}

/// The values modulo a prime that divides no denominator.
pub(super) fn residues(values: &[Rational], field: &PrimeModulus) -> Option<Vec<Fp>> {
    let modulus = Modulus::plain(field.get());
    let reduce = |n: &Integer| Fp::new(n.residue(&modulus), field);
    // One inverse serves all the denominators.
    let (mut product, mut scaled) = (Fp::one_in(field), Vec::with_capacity(values.len()));
    for value in values {
        let denominator = reduce(value.denominator());
        scaled.push((reduce(value.numerator()) * product, denominator));
        product *= denominator;
    }
    let mut inverse = product.inverse()?;
    for (value, denominator) in scaled.iter_mut().rev() {
        (*value, inverse) = (*value * inverse, inverse * *denominator);
    }
    Some(scaled.into_iter().map(|(value, _)| value).collect())
}

/// A polynomial modulo a prime that divides no denominator.
pub(super) fn reduced(f: &MPoly<Rational>, field: &PrimeModulus) -> Option<MPoly<Fp>> {
    Some(f.with_coefficients(residues(f.coefficients(), field)?, field))
}

/// The monomials of each polynomial, and all their values.
pub(super) fn flattened(list: &[MPoly<Fp>]) -> f4::Basis<u32> {
    let values = list.iter().flat_map(MPoly::coefficients).map(|c| c.value() as u32);
    (list.iter().map(MPoly::table).collect(), values.collect())
}

/// Fractions over one denominator, for reduction modulo many primes.
pub(super) struct Cleared(Vec<Integer>, Integer);

impl Cleared {
    pub(super) fn new(values: &[Rational]) -> Self {
        let (numerators, denominator) = common_denominator(values, &());
        Self(numerators, denominator)
    }

    pub(super) fn residues(&self, field: &PrimeModulus) -> Option<Vec<u32>> {
        let modulus = Modulus::plain(field.get());
        let inverse = word::inverse_mod(self.1.residue(&modulus), modulus.n)?;
        let mut values: Vec<_> = self.0.iter().map(|n| n.residue(&modulus) as u32).collect();
        slices::scale(&modulus, &mut values, inverse as u32);
        Some(values)
    }
}

/// The values of polynomials along other monomials, if theirs are among those and start alike.
pub(super) fn align((own, values): &f4::Basis<u32>, tables: &[Table]) -> Option<Vec<u32>> {
    let (mut values, mut aligned) = (values.iter(), Vec::new());
    (own.len() == tables.len()).then_some(())?;
    for (own, table) in own.iter().zip(tables) {
        let mut terms =
            own.rows().zip(values.by_ref()).filter(|(_, value)| **value != 0).peekable();
        (terms.peek().map(|term| term.0) == table.rows().next()).then_some(())?;
        aligned.extend(
            table.rows().map(|row| terms.next_if(|term| term.0 == row).map_or(0, |term| *term.1)),
        );
        terms.next().is_none().then_some(())?;
    }
    Some(aligned)
}

/// The Chinese remainder theorem as one dot product for each value.
struct Remainders<'a> {
    images: &'a [(u64, Vec<u32>)],
    modulus: Integer,
    /// The product of the other primes, and its inverse modulo each.
    cofactors: Vec<(Vec<u64>, u64)>,
}

impl<'a> Remainders<'a> {
    fn new(images: &'a [(u64, Vec<u32>)]) -> Self {
        let modulus: Integer = images.iter().map(|(p, _)| Integer::from(*p)).product();
        let cofactor = |&(p, _): &(u64, _)| {
            let others = &modulus / Integer::from(p);
            (
                others.words().into_owned(),
                word::inverse_mod(others.rem_word(p), p).expect("the primes differ"),
            )
        };
        Self { images, cofactors: images.iter().map(cofactor).collect(), modulus }
    }

    fn scale(&self, weights: &mut [u64], factor: &Integer) {
        for (weight, (p, _)) in weights.iter_mut().zip(self.images) {
            *weight = *weight * factor.rem_word(*p) % p;
        }
    }

    /// One value times the scale of the weights, in the symmetric range.
    fn value(&self, index: usize, weights: &[u64]) -> Integer {
        let mut sums = vec![0u128; self.modulus.words().len() + 1];
        for (((p, image), (others, _)), weight) in
            self.images.iter().zip(&self.cofactors).zip(weights)
        {
            let digit = u128::from(u64::from(image[index]) * weight % p);
            sums.iter_mut().zip(others).for_each(|(sum, &word)| *sum += digit * u128::from(word));
        }
        let mut carry = 0;
        let words = sums.into_iter().map(|sum| {
            carry = sum + (carry >> 64);
            carry as u64
        });
        Integer::from_words(false, &words.collect::<Vec<_>>()).symmetric_rem(&self.modulus)
    }

    /// The numerator and the denominator at each index, if `room` bits of the modulus are
    /// enough for each. Each denominator is the last one times a number of at most `step` bits, so few need
    /// Euclid's algorithm.
    fn chain(
        &self,
        indices: &mut dyn Iterator<Item = usize>,
        mut denominator: Integer,
        [room, step]: [usize; 2],
    ) -> Option<Vec<(Integer, Integer)>> {
        let bounds = [room - step, step].map(|bits| Integer::ONE << bits);
        let mut weights: Vec<_> = self.cofactors.iter().map(|(_, inverse)| *inverse).collect();
        self.scale(&mut weights, &denominator);
        let mut parts = Vec::new();
        for index in indices {
            let mut numerator = self.value(index, &weights);
            if numerator.bits() > room {
                let rest;
                (numerator, rest) = Rational::reconstruct_within(
                    &numerator,
                    &self.modulus,
                    &bounds[0],
                    &bounds[1],
                )?
                .into_parts();
                self.scale(&mut weights, &rest);
                denominator *= rest;
            }
            parts.push((numerator, denominator.clone()));
        }
        Some(parts)
    }

    /// The fractions in a range and their common denominator, if they all leave `margin` bits of the
    /// modulus unused. Half the modulus will do where the denominator is nearly a known one, or grows
    /// by small steps from the first value on, as in a minimal polynomial.
    fn fractions(
        &self,
        range: Range<usize>,
        known: &Integer,
        margin: usize,
    ) -> Option<(Vec<Rational>, Integer)> {
        if range.is_empty() {
            return Some((Vec::new(), known.clone()));
        }
        let room = self.modulus.bits().checked_sub(margin)?;
        // The lowest terms tend to have the largest coefficients, so a failure shows at once.
        let falling = |start: &Integer, step| {
            let mut parts = self.chain(&mut range.clone().rev(), start.clone(), [room, step])?;
            parts.reverse();
            Some((parts[0].1.clone(), parts))
        };
        let rising = || {
            let parts = self.chain(&mut range.clone(), Integer::ONE, [room, room / SMALL_STEP])?;
            Some((parts[parts.len() - 1].1.clone(), parts))
        };
        let (common, parts) = falling(&Integer::ONE, room / 2)
            .or_else(|| (!known.is_one()).then(|| falling(known, room / SMALL_STEP))?)
            .or_else(rising)?;
        let lowest = |(n, d)| Rational::new(n, d).expect("the denominator is positive");
        Some((parts.into_iter().map(lowest).collect(), common))
    }
}

/// Primes that depend on the input, so that no simple input is unlucky by construction.
pub(super) fn primes_for(input: &[MPoly<Rational>]) -> impl Iterator<Item = PrimeModulus> + use<> {
    let mut seed = 0u64;
    for c in input.iter().flat_map(MPoly::coefficients) {
        for n in [c.numerator(), c.denominator()] {
            seed = n.words().iter().fold(seed, |seed, word| Rng::new(seed ^ word).next_word());
        }
    }
    primes::descending_from((1 << 31) - Rng::new(seed).below(1 << 28))
}

/// The polynomials in `variables` that have these images, with high probability.
pub(super) fn lift<I: Images>(
    source: &I,
    input: &[MPoly<Rational>],
    variables: &Variables,
    monitor: &Monitor,
) -> Result<Vec<MPoly<Rational>>> {
    let mut primes = primes_for(input).filter(|field| source.suits(field));
    let mut batch = |count: usize| {
        let batch: Vec<_> = primes.by_ref().take(count).collect();
        (batch.len() == count).then_some(batch).ok_or(Error::Unsupported("the primes ran out"))
    };
    'restart: for margin in (40..).step_by(16) {
        let fields = batch(2)?;
        let whole = parallel::map(vec![0, 1], |i: usize| source.image(&fields[i], i == 0));
        let mut whole = whole.into_iter().collect::<Result<Vec<_>>>()?.into_iter();
        let (Some(Some(((tables, values), trace))), Some(Some((check, _)))) =
            (whole.next(), whole.next())
        else {
            continue;
        };
        let Some(expected) = align(&check, &tables) else { continue };
        drop(check);
        let ends = tables.iter().scan(0, |end, table| {
            *end += table.len();
            Some((table, *end - table.len()..*end))
        });
        let (places, zero) = (ends.collect::<Vec<_>>(), MPoly::empty(&(), variables));
        let is_large = values.len() >= PARALLEL_LIFTING;
        let (mut images, mut misfits) = (vec![(fields[0].get(), values)], 0);
        let mut found: Vec<Option<(MPoly<Rational>, bool)>> = vec![None; tables.len()];
        let mut known = Integer::ONE;
        while found.iter().any(Option::is_none) {
            monitor.report("primes", images.len(), None)?;
            let count = (images.len() / 8 + 1).next_multiple_of(parallel::threads());
            for image in parallel::map_if(is_large, batch(count)?, |field| {
                Some((field.get(), source.replay(&field, &tables, &trace)?))
            }) {
                misfits += usize::from(image.is_none());
                images.extend(image);
            }
            monitor.check()?;
            if misfits > images.len() {
                continue 'restart;
            }
            let (remainders, is_short) = (Remainders::new(&images), AtomicBool::new(false));
            let fill = |(slot, (table, range)): (&mut Option<_>, &(&Table, Range<usize>)),
                        known: &Integer| {
                // After one failure the others are likely to fail too.
                (!is_short.load(Relaxed)).then_some(())?;
                let Some((values, common)) = remainders.fractions(range.clone(), known, margin)
                else {
                    is_short.store(true, Relaxed);
                    return None;
                };
                let agrees = residues(&values, &fields[1]).is_some_and(|own| {
                    own.iter()
                        .map(|value| value.value() as u32)
                        .eq(expected[range.clone()].iter().copied())
                });
                *slot = Some((zero.with_table(table, values), agrees));
                Some(common)
            };
            let mut open = found.iter_mut().zip(&places).filter(|(slot, _)| slot.is_none());
            known = open.next().and_then(|first| fill(first, &known)).unwrap_or(known);
            parallel::map_if(is_large, open.collect(), |other| _ = fill(other, &known));
        }
        if found.iter().flatten().all(|(_, agrees)| *agrees) {
            return Ok(found.into_iter().flatten().map(|(f, _)| f).collect());
        }
    }
    unreachable!("the margins are endless")
}

/// F4 on monic generators.
struct Bases<'a>(&'a [MPoly<Rational>], Vec<Table>, Plan, &'a Monitor);

impl Bases<'_> {
    fn reduced(&self, field: &PrimeModulus) -> Option<(Residues, Vec<Vec<u32>>)> {
        let words = |f: &MPoly<Rational>| {
            Some(residues(f.coefficients(), field)?.iter().map(|c| c.value() as u32).collect())
        };
        Some((Residues::new(field.get())?, self.0.iter().map(words).collect::<Option<_>>()?))
    }
}

impl Images for Bases<'_> {
    type Trace = Trace;

    fn image(&self, field: &PrimeModulus, wanted: bool) -> Result<Option<(f4::Basis<u32>, Trace)>> {
        let Some((k, values)) = self.reduced(field) else { return Ok(None) };
        let mut trace = Trace::new();
        // The prime that only confirms may take its chances.
        let plan = Plan { sampling: (!wanted).then_some(field.get()), ..self.2 };
        let (input, own) = ((&self.1[..], &values[..]), wanted.then_some(&mut trace));
        let basis = f4::collected(&k, (self.0[0].order(), plan), input, own, self.3)?;
        Ok(Some((basis, trace)))
    }

    fn replay(&self, field: &PrimeModulus, _: &[Table], trace: &Trace) -> Option<Vec<u32>> {
        let (k, values) = self.reduced(field)?;
        trace.replay(&k, &values, self.3)
    }
}

/// The reduced basis of monic generators, with high probability. Its leading
/// monomials are those of the basis modulo some prime.
#[inline]
pub(super) fn basis(
    generators: &[MPoly<Rational>],
    plan: Plan,
    monitor: &Monitor,
) -> Result<Vec<MPoly<Rational>>> {
    let source = Bases(generators, generators.iter().map(MPoly::table).collect(), plan, monitor);
    lift(&source, generators, generators[0].variables(), monitor)
}
