//! The Galois group of an irreducible polynomial.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::frobenius::{cycle_types, is_odd};
use super::resolvent::{conjugator, orbits_of_sets};
use super::{GaloisGroup, IntegralRoots};
use crate::algebraic::Algebraic;
use crate::base::{Error, Monitor, Result};
use crate::domain::Integer;
use crate::group::{Permutation, PermutationGroup};
use crate::kernel::word;
use crate::poly::Poly;
use crate::structure::Group;

/// Primes whose cycle types may rule out a subgroup before its resolvent is needed.
const FILTER_PRIMES: usize = 24;
/// Primes that may show a large group to be symmetric or alternating. About one in `log2(degree)`
/// does.
const JORDAN_PRIMES: usize = 400;
/// From this index on, a subgroup is found from its orbits on triples and not among its cosets.
const VAST_INDEX: u32 = 10_000;

/// Its head says how it is laid out.
const TABLE: &str = include_str!("transitive.txt");

/// The abstract groups, by degree and number.
const NAMES: [&[&str]; 7] = [
    &["C1"],
    &["C2"],
    &["C3", "S3"],
    &["C4", "C2 x C2", "D4", "A4", "S4"],
    &["C5", "D5", "F20", "A5", "S5"],
    &[
        "C6",
        "S3",
        "D6",
        "A4",
        "C3 x S3",
        "C2 x A4",
        "S4",
        "S4",
        "S3 x S3",
        "C3^2 : C4",
        "C2 x S4",
        "A5",
        "S3 wr C2",
        "S5",
        "A6",
        "S6",
    ],
    &["C7", "D7", "F21", "F42", "PSL(3,2)", "A7", "S7"],
];

/// A line of the table.
#[derive(Clone, Copy)]
struct Entry {
    generators: &'static str,
    cycle_types: &'static str,
    subgroups: &'static str,
}

impl Entry {
    /// The groups of a degree. The last is the symmetric one.
    fn all(degree: usize) -> Vec<Self> {
        let prefix = format!("{degree}T");
        let entry = |line: &'static str| {
            let mut fields = line.split(';').skip(1);
            let mut next = || fields.next().expect("a line has four fields");
            Self { generators: next(), cycle_types: next(), subgroups: next() }
        };
        TABLE.lines().filter(|line| line.starts_with(&prefix)).map(entry).collect()
    }

    fn generators(&self, by: &Permutation) -> Result<Vec<Permutation>> {
        let generators = crate::text::split_list(self.generators)?.into_iter();
        generators.map(|text| Ok(text.parse::<Permutation>()?.conjugated(by))).collect()
    }

    fn has_type(&self, lengths: &[usize]) -> bool {
        lengths.is_empty()
            || self.cycle_types.split(' ').any(|t| digits(t).eq(lengths.iter().copied()))
    }

    fn is_even(&self) -> bool {
        !self.cycle_types.split(' ').any(|t| is_odd(&digits(t).collect::<Vec<_>>()))
    }

    /// The numbers of the maximal transitive subgroups, and the text of their conjugators.
    fn subgroups(&self) -> impl Iterator<Item = (usize, &'static str)> + use<> {
        let parts = self.subgroups.split(' ').filter_map(|part| part.split_once(','));
        parts.map(|(number, by)| (number.parse().expect("it is a number"), by))
    }
}

fn digits(text: &str) -> impl Iterator<Item = usize> {
    text.chars().filter_map(|c| c.to_digit(16)).map(|digit| digit as usize)
}

fn has_square_discriminant(f: &Poly<Integer>) -> bool {
    f.discriminant().exact_sqrt().is_some()
}

/// The group of a normalized irreducible polynomial, on these roots or else on all in their order.
pub(super) fn group(
    f: &Poly<Integer>,
    conjugates: Option<&[Algebraic]>,
    monitor: &Monitor,
) -> Result<GaloisGroup> {
    let (degree, table) = (f.deg(), Entry::all(f.deg()));
    if table.is_empty() {
        return large_group(f, monitor);
    }
    let (mut primes, mut seen) = (cycle_types(f, monitor).take(FILTER_PRIMES), Vec::new());
    let mut is_possible = |entry: &Entry| -> Result<bool> {
        while seen.iter().all(|lengths: &Vec<usize>| entry.has_type(lengths)) {
            let Some(lengths) = primes.next() else { return Ok(true) };
            seen.push(lengths?);
        }
        Ok(false)
    };
    let is_even = degree > 2 && has_square_discriminant(f);
    // The Galois group lies in the table's group of this number, conjugated by `numbering`.
    let (mut number, mut numbering) = (table.len() - usize::from(is_even), Permutation::default());
    let mut known = conjugates.map(IntegralRoots::new);
    'descent: loop {
        let entry = &table[number - 1];
        for (below, by) in entry.subgroups() {
            if table[below - 1].is_even() != is_even || !is_possible(&table[below - 1])? {
                continue;
            }
            let by = by.parse::<Permutation>()?.compose(&numbering);
            let group = PermutationGroup::new(&entry.generators(&numbering)?);
            let subgroup = PermutationGroup::new(&table[below - 1].generators(&by)?);
            let roots = match &mut known {
                Some(roots) => roots,
                None => {
                    let roots = f.complex_roots_with(monitor)?.into_iter().map(|(root, _)| root);
                    known.insert(IntegralRoots::new(&roots.collect::<Vec<_>>()))
                }
            };
            let found = if group.order() / subgroup.order() < VAST_INDEX.into() {
                conjugator([&group, &subgroup], roots, monitor)?.map(|g| by.compose(&g))
            } else {
                cyclic_numbering(degree, roots, monitor)?
            };
            if let Some(found) = found {
                (number, numbering) = (below, found);
                continue 'descent;
            }
        }
        let generators = entry.generators(&numbering)?;
        let (name, order, is_solvable) = if number + 1 >= table.len() && degree > 4 {
            let (name, order) = natural(degree, is_even);
            (name, order, false)
        } else {
            let name = NAMES.get(degree - 1).map(|names| names[number - 1].into());
            let group = PermutationGroup::new(&generators);
            (
                name.unwrap_or_else(|| format!("{degree}T{number}")),
                group.order(),
                group.is_solvable(),
            )
        };
        let number = Some(number);
        return Ok(GaloisGroup {
            name,
            degree,
            number,
            order,
            is_solvable,
            is_transitive: true,
            generators,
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
        has_odd |= is_odd(&lengths);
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
