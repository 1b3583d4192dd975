//! The Galois group of an irreducible polynomial.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::frobenius::{Types, cycle_types, is_odd};
use super::invariant::Invariant;
use super::resolvent::{Resolvent, orbits_of_sets};
use super::table::{Entry, LARGEST_DEGREE, NAMES};
use super::{GaloisGroup, IntegralRoots};
use crate::algebraic::{Algebraic, roots};
use crate::base::{Error, Monitor, Result};
use crate::domain::Integer;
use crate::group::Permutation;
use crate::kernel::word;
use crate::poly::Poly;
use crate::structure::Group;

/// Primes whose cycle types may show that a polynomial is irreducible, before it is factored.
const IRREDUCIBLE_PRIMES: usize = 8;
/// Primes that may rule out a subgroup before the roots are needed.
const FIRST_PRIMES: usize = 12;
/// The cosets in a resolvent that cost as much as a further prime, and the most such primes.
const COSETS_FOR_A_PRIME: usize = 16;
const FURTHER_PRIMES: usize = 40;
/// Primes that may show a large group to be symmetric or alternating. About one in `log2(degree)`
/// does.
const JORDAN_PRIMES: usize = 400;
/// From this index on, a subgroup is found from its orbits on triples and not among its cosets.
const VAST_INDEX: usize = 10_000;

fn has_square_discriminant(f: &Poly<Integer>) -> bool {
    f.discriminant().exact_sqrt().is_some()
}

/// The group of a primitive polynomial that has a low degree, if a few primes show it irreducible.
pub(super) fn if_plainly_irreducible(
    f: &Poly<Integer>,
    monitor: &Monitor,
) -> Result<Option<GaloisGroup>> {
    let discriminant = (f.deg() <= LARGEST_DEGREE).then(|| f.discriminant());
    let Some(discriminant) = discriminant.filter(|d| !d.is_zero()) else { return Ok(None) };
    let mut types = Types::new(f, monitor);
    if !types.show_irreducible(IRREDUCIBLE_PRIMES)? {
        return Ok(None);
    }
    descend(f, discriminant.exact_sqrt().is_some(), types, None, monitor).map(Some)
}

/// The group of a normalized irreducible polynomial, on these roots or else on all in their order.
pub(super) fn group(
    f: &Poly<Integer>,
    conjugates: Option<&[Algebraic]>,
    monitor: &Monitor,
) -> Result<GaloisGroup> {
    if f.deg() > LARGEST_DEGREE {
        return large_group(f, monitor);
    }
    descend(f, has_square_discriminant(f), Types::new(f, monitor), conjugates, monitor)
}

fn descend(
    f: &Poly<Integer>,
    has_square_discriminant: bool,
    mut types: Types<'_>,
    conjugates: Option<&[Algebraic]>,
    monitor: &Monitor,
) -> Result<GaloisGroup> {
    let (degree, table, identity) = (f.deg(), Entry::all(f.deg()), Permutation::default());
    let (is_even, mut known) = (degree > 2 && has_square_discriminant, None);
    // The Galois group lies in the table's group of this number, conjugated by `numbering`.
    let (mut number, mut numbering) = (table.len() - usize::from(is_even), identity.clone());
    'descent: loop {
        let entry = &table[number - 1];
        for step in entry.steps() {
            let below = &table[step.number - 1];
            let index = entry.order() / below.order();
            let primes = FIRST_PRIMES + (index / COSETS_FOR_A_PRIME).min(FURTHER_PRIMES);
            if below.is_even() != is_even || !types.all(primes, below.has_type())? {
                continue;
            }
            let roots = match (&mut known, conjugates) {
                (Some(roots), _) => roots,
                (None, Some(conjugates)) => known.insert(IntegralRoots::new(conjugates)),
                (None, None) => {
                    let roots = Algebraic::conjugates_of(f.clone(), roots::complex, monitor)?;
                    known.insert(IntegralRoots::new(&roots))
                }
            };
            let found = if index < VAST_INDEX {
                let (by, orbits) = (step.conjugator()?, [(1..=degree).collect()]);
                let (group, subgroup) = (entry.generators(&identity)?, below.generators(&by)?);
                let invariant = Invariant::new([&group, &subgroup], &orbits, degree, step.term())?;
                let cosets = invariant.cosets(&group, index)?;
                let resolvent = Resolvent { invariant, cosets, numbering: &numbering, monitor };
                resolvent.conjugator(roots)?.map(|g| by.compose(&g).compose(&numbering))
            } else {
                cyclic_numbering(degree, roots, monitor)?
            };
            if let Some(found) = found {
                (number, numbering) = (step.number, found);
                continue 'descent;
            }
        }
        let name = match NAMES.get(degree - 1) {
            Some(names) => names[number - 1].into(),
            None if number + 1 >= table.len() => natural(degree, is_even).0,
            None => format!("{degree}T{number}"),
        };
        return Ok(GaloisGroup {
            name,
            degree,
            number: Some(number),
            order: entry.order().into(),
            is_solvable: entry.is_solvable(),
            is_transitive: true,
            generators: entry.generators(&numbering)?,
        });
    }
}

/// The only subgroup of vast index is the affine group in S11, the normalizer of `(1,2,...,11)`. An
/// odd Galois group with several orbits on triples lies in the normalizer of any 11-cycle that keeps
/// those. Returns the permutation that takes the points to such a cycle.
fn cyclic_numbering(
    degree: usize,
    roots: &mut IntegralRoots,
    monitor: &Monitor,
) -> Result<Option<Permutation>> {
    let pairs = |c: usize| (1..c).flat_map(|b| (1..b).map(move |a| (a, b)));
    let triples: Vec<_> =
        (1..=degree).flat_map(|c| pairs(c).map(move |(a, b)| vec![a, b, c])).collect();
    let orbits = orbits_of_sets(&triples, roots, monitor)?;
    if orbits.iter().all(|&orbit| orbit == orbits[0]) {
        return Ok(None);
    }
    let orbit = |mut triple: [usize; 3]| {
        triple.sort_unstable();
        let [a, b, c] = triple.map(|point| point - 1);
        orbits[a + b * (b - 1) / 2 + c * (c - 1) * (c - 2) / 6]
    };
    // Paths with a place 0, so that they are lists of images.
    let mut paths = vec![vec![0, 1]];
    while let Some(path) = paths.pop() {
        // Whether one step along the path keeps the orbits of the triples that end at place `c`.
        let after = |place: usize| path[place % degree + 1];
        let keeps = |c: usize| {
            pairs(c).all(|(a, b)| orbit([path[a], path[b], path[c]]) == orbit([a, b, c].map(after)))
        };
        if !keeps(path.len() - 2) {
            continue;
        }
        if path.len() > degree && keeps(degree) {
            return Ok(Some(Permutation::from_images(path)));
        }
        let unused = (2..=degree).filter(|point| !path.contains(point));
        paths.extend(unused.map(|point| [&path[..], &[point]].concat()));
    }
    unreachable!("a transitive group of prime degree has a full cycle")
}

/// The name and the order of the symmetric or the alternating group.
fn natural(degree: usize, is_even: bool) -> (String, Integer) {
    let order = (if is_even { 3 } else { 2 }..=degree).map(Integer::from).product();
    (format!("{}{degree}", if is_even { 'A' } else { 'S' }), order)
}

/// A transitive group with a cycle of prime length `p`, where `n/2 < p < n - 2`, holds every even
/// permutation (Jordan).
fn large_group(f: &Poly<Integer>, monitor: &Monitor) -> Result<GaloisGroup> {
    let (n, mut has_odd) = (f.deg(), false);
    for (tried, lengths) in cycle_types(f, monitor).take(JORDAN_PRIMES).enumerate() {
        monitor.report("cycle types", tried, None)?;
        let lengths = lengths?;
        has_odd |= is_odd(lengths.iter().copied());
        if lengths.iter().any(|&p| n < 2 * p && p < n - 2 && word::is_prime(p as u64)) {
            let is_even = !has_odd && has_square_discriminant(f);
            let (name, order) = natural(n, is_even);
            let cycles = if is_even { [2 - n % 2..=n, 1..=3] } else { [1..=n, 1..=2] };
            let cycles =
                cycles.into_iter().map(|points| Permutation::cycle(&points.collect::<Vec<_>>()));
            return Ok(GaloisGroup {
                name,
                degree: n,
                number: None,
                order,
                is_solvable: false,
                is_transitive: true,
                generators: cycles.collect::<Result<_>>()?,
            });
        }
    }
    Err(Error::Unsupported("above degree 11, only symmetric and alternating groups are recognized"))
}
