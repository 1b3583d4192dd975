//! Resolvents: the values of a polynomial in the roots under a group that holds the Galois group.

use alloc::vec;
use alloc::vec::Vec;
use core::slice;

use super::IntegralRoots;
use super::enclosure::Enclosure;
use super::invariant::{self, Invariant};
use crate::algebraic::Ball;
use crate::algebraic::magnitude::Magnitude;
use crate::base::{Monitor, Result};
use crate::domain::Integer;
use crate::group::{Permutation, PermutationGroup};
use crate::poly::Poly;

const FIRST_BITS: usize = 96;
/// Places after the point that tell most values from integers.
const PLACES: i64 = 8;
/// Bits of a proof from which the candidate is first tried at a low precision.
const LONG_PROOF: usize = 400;

/// The images of an invariant of a maximal subgroup.
pub(super) struct Resolvent<'a> {
    pub(super) invariant: Invariant,
    pub(super) cosets: Vec<Permutation>,
    /// Takes each point to the number of its root.
    pub(super) numbering: &'a Permutation,
    pub(super) monitor: &'a Monitor,
}

enum Finding {
    /// The place of a value that is an integer and equals no other.
    Simple(usize),
    Repeated,
    Nothing,
}

/// [`Resolvent::conjugator`] for any groups on the roots.
pub(super) fn conjugator(
    [group, subgroup]: [&PermutationGroup; 2],
    roots: &mut IntegralRoots,
    monitor: &Monitor,
) -> Result<Option<Permutation>> {
    let (degree, index) = (roots.lines.len(), group.index(subgroup)?.to_u64().unwrap_or(u64::MAX));
    let term = invariant::search([group, subgroup], degree)?;
    let generators = [group.generators(), subgroup.generators()];
    let invariant = Invariant::new(generators, &group.orbits(), degree, term)?;
    let cosets = invariant.cosets(group.generators(), index as usize)?;
    Resolvent { invariant, cosets, numbering: &Permutation::default(), monitor }.conjugator(roots)
}

impl Resolvent<'_> {
    /// An element that conjugates the subgroup into one that holds the Galois group, if there is one:
    /// that of a simple integer among the values.
    pub(super) fn conjugator(&self, roots: &mut IntegralRoots) -> Result<Option<Permutation>> {
        for variant in 0.. {
            self.monitor.report("resolvents", variant as usize, None)?;
            // The precision rises with the variant, as distinct values can be close in all of them.
            let places = PLACES << (variant / 6).min(24);
            let (discs, mut bits) =
                (self.values(&self.cosets, roots.estimates(variant)), FIRST_BITS);
            let finding = match widest(&discs) + places {
                ..=0 => self.examine(&discs, variant, roots)?,
                _ => loop {
                    self.monitor.check()?;
                    let balls = self.values(&self.cosets, roots.values(variant, bits));
                    match widest(&balls) + places {
                        ..=0 => break self.examine(&balls, variant, roots)?,
                        lacking => bits += lacking as usize + 32,
                    }
                },
            };
            match finding {
                Finding::Simple(place) => {
                    let images =
                        (0..=roots.lines.len()).map(|point| self.cosets[place].image(point));
                    return Ok(Some(Permutation::from_images(images)));
                }
                Finding::Repeated => {}
                Finding::Nothing => break,
            }
        }
        Ok(None)
    }

    fn values<T: Enclosure>(&self, elements: &[Permutation], roots: Vec<T>) -> Vec<T> {
        let numbered =
            (1..=roots.len()).map(|point| roots[self.numbering.image(point) - 1].clone());
        self.invariant.values(elements, &numbered.collect::<Vec<_>>())
    }

    fn examine<T: Enclosure>(
        &self,
        values: &[T],
        variant: u64,
        roots: &mut IntegralRoots,
    ) -> Result<Finding> {
        let (mut finding, one) = (Finding::Nothing, Magnitude::new(1.0, 0));
        for (place, value) in values.iter().enumerate() {
            let Some((nearest, integer)) = value.held_integer() else { continue };
            if values.iter().filter(|other| other.may_equal(&nearest)).nth(1).is_some() {
                finding = Finding::Repeated;
                continue;
            }
            // The difference is an algebraic integer whose conjugates are among the other
            // differences. Unless it is zero, their product is one at least.
            let distance = |other: &T| (other.clone() - &nearest).size_bound();
            let others =
                values.iter().map(distance).filter(|&size| size > one).fold(one, |a, b| a * b);
            if distance(value) * others < one {
                return Ok(Finding::Simple(place));
            }
            let lost = (value.width() + value.bits() as i64).max(0) as usize;
            let needed = others.exponent as usize + lost + 8;
            let first = (needed > LONG_PROOF && value.bits() < FIRST_BITS).then_some(FIRST_BITS);
            for bits in first.into_iter().chain((0..).map(|k| needed << k)) {
                self.monitor.check()?;
                let own =
                    self.values(slice::from_ref(&self.cosets[place]), roots.values(variant, bits));
                let difference = &own[0] - Ball::integer(&integer, 0);
                if !difference.contains_zero() {
                    break;
                }
                if difference.greatest_size() * others < one {
                    return Ok(Finding::Simple(place));
                }
            }
        }
        Ok(finding)
    }
}

fn widest<T: Enclosure>(values: &[T]) -> i64 {
    values.iter().map(T::width).fold(i64::MIN / 2, i64::max)
}

/// The polynomial with these roots, which is known to be over Z; `None` if the balls are too wide.
fn with_roots(roots: &[Ball]) -> Option<Poly<Integer>> {
    let mut coefficients = vec![Ball::integer(&Integer::ONE, 0)];
    for root in roots {
        coefficients.push(Ball::integer(&Integer::ZERO, 0));
        for k in (1..coefficients.len()).rev() {
            let product = &coefficients[k - 1] * root;
            coefficients[k] -= product;
        }
    }
    coefficients.iter().rev().map(Ball::to_integer).collect()
}

/// For sets of roots that the Galois group permutes, a number for the orbit of each. The orbits are
/// the factors of the polynomial whose roots are the sums over the sets.
pub(super) fn orbits_of_sets(
    sets: &[Vec<usize>],
    roots: &mut IntegralRoots,
    monitor: &Monitor,
) -> Result<Vec<usize>> {
    'variants: for variant in 0.. {
        let mut factors = None;
        for bits in (0..).map(|k| (FIRST_BITS + 2 * sets.len()) << k) {
            monitor.report("resolvents", variant as usize, None)?;
            let points = roots.values(variant, bits);
            let zero = Ball::integer(&Integer::ZERO, 0);
            let sum =
                |set: &Vec<usize>| set.iter().fold(zero.clone(), |sum, &i| sum + &points[i - 1]);
            let sums: Vec<_> = sets.iter().map(sum).collect();
            if factors.is_none()
                && let Some(resolvent) = with_roots(&sums)
            {
                if resolvent.gcd(&resolvent.derivative()).deg() > 0 {
                    continue 'variants;
                }
                factors = Some(resolvent.factor_up_to_content_with(monitor)?.into_parts().1);
            }
            let Some(factors) = &factors else { continue };
            let orbit = |x: &Ball| {
                let mut fitting =
                    (0..factors.len()).filter(|&k| x.evaluate(&factors[k].0).contains_zero());
                fitting.next().filter(|_| fitting.next().is_none())
            };
            if let Some(orbits) = sums.iter().map(orbit).collect() {
                return Ok(orbits);
            }
        }
    }
    unreachable!("the variants are endless")
}
