//! What primes tell of a Galois group: the degrees of the factors modulo one are the cycle type of an
//! element (Dedekind).

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use crate::base::{Monitor, Result};
use crate::domain::{Integer, PrimeModulus, primes};
use crate::factor::finite::DegreeSplit;
use crate::group::Permutation;
use crate::poly::Poly;
use crate::structure::{GcdDomain, IntegralDomain};

/// Primes that may show how the groups of several polynomials are related.
const SAMPLES: usize = 48;

/// The lengths above one of the cycles, in ascending order; `None` for a prime that tells nothing.
fn cycle_type(
    f: &Poly<Integer>,
    field: &PrimeModulus,
    monitor: &Monitor,
) -> Result<Option<Vec<usize>>> {
    let image = f.reduce_mod(field);
    if image.deg() < f.deg() || !image.gcd(&image.derivative()).is_one() {
        return Ok(None);
    }
    let parts = DegreeSplit::new(&image.monic(), monitor)?.parts.into_iter();
    let mut lengths: Vec<_> =
        parts.flat_map(|(part, d)| vec![d; part.deg() / d]).filter(|&d| d > 1).collect();
    lengths.sort_unstable();
    Ok(Some(lengths))
}

/// The cycle types at the primes in ascending order.
pub(super) fn cycle_types(
    f: &Poly<Integer>,
    monitor: &Monitor,
) -> impl Iterator<Item = Result<Vec<usize>>> {
    let fields = primes::ascending_from(2);
    fields.filter_map(|field| cycle_type(f, &field, monitor).transpose())
}

pub(super) fn is_odd(lengths: impl Iterator<Item = usize>) -> bool {
    lengths.filter(|length| length % 2 == 0).count() % 2 == 1
}

/// The cycle types of a squarefree polynomial of low degree, found as they are needed.
pub(super) struct Types<'a> {
    degree: usize,
    later: Box<dyn Iterator<Item = Result<Vec<usize>>> + 'a>,
    tried: usize,
    /// Each once.
    seen: Vec<Vec<usize>>,
}

impl<'a> Types<'a> {
    pub(super) fn new(f: &'a Poly<Integer>, monitor: &'a Monitor) -> Self {
        Self { degree: f.deg(), later: Box::new(cycle_types(f, monitor)), tried: 0, seen: vec![] }
    }

    /// Whether all that are known, and those of so many primes at least, pass a test.
    pub(super) fn all(
        &mut self,
        primes: usize,
        mut test: impl FnMut(&[usize]) -> bool,
    ) -> Result<bool> {
        let mut passes = self.seen.iter().all(|lengths| test(lengths));
        while passes && self.tried < primes {
            let lengths = self.later.next().expect("the primes are endless")?;
            self.tried += 1;
            if !self.seen.contains(&lengths) {
                passes = test(&lengths);
                self.seen.push(lengths);
            }
        }
        Ok(passes)
    }

    /// Whether so many primes leave no degree for a proper factor.
    pub(super) fn show_irreducible(&mut self, primes: usize) -> Result<bool> {
        let (degree, mut possible) = (self.degree, (1u64 << self.degree) - 2);
        let leaves_one = |lengths: &[usize]| {
            let fixed = degree - lengths.iter().sum::<usize>();
            possible &= lengths.iter().fold((2 << fixed) - 1, |sums, length| sums | sums << length);
            possible != 0
        };
        Ok(!self.all(primes, leaves_one)?)
    }
}

/// Elements of the Galois group of a product, each by its prime and its cycle types on the factors.
pub(super) struct Samples(Vec<(PrimeModulus, Vec<Vec<usize>>)>);

impl Samples {
    pub(super) fn new() -> Self {
        Self(primes::ascending_from(100).take(SAMPLES).map(|field| (field, Vec::new())).collect())
    }

    pub(super) fn include(&mut self, factor: &Poly<Integer>, monitor: &Monitor) -> Result<()> {
        for (field, mut types) in core::mem::take(&mut self.0) {
            if let Some(lengths) = cycle_type(factor, &field, monitor)? {
                types.push(lengths);
                self.0.push((field, types));
            }
        }
        Ok(())
    }

    /// Whether the last factor always has the cycle types of this one.
    pub(super) fn last_is_like(&self, factor: usize) -> bool {
        self.0.iter().all(|(_, types)| types.last() == types.get(factor))
    }

    /// Whether a power of an element is seen to move only roots of the last factor.
    pub(super) fn moves_last_alone(&self) -> bool {
        let order = |types: &[Vec<usize>]| {
            types.iter().flatten().fold(Integer::ONE, |lcm, &k| lcm.lcm(&k.into()))
        };
        self.0.iter().any(|(_, types)| !order(types).divides(&order(&types[..types.len() - 1])))
    }

    /// Whether the group with these generators has elements with the same signs on the factors' orbits.
    pub(super) fn fit_signs(&self, generators: &[Permutation], orbits: &[Vec<usize>]) -> bool {
        let bit = |factor: usize| 1u64 << (factor % 64);
        let reduced =
            |basis: &[u64], signs: u64| basis.iter().fold(signs, |signs, b| signs.min(signs ^ b));
        let mut basis = Vec::new();
        for g in generators {
            let odd = g.cycles().into_iter().filter(|cycle| cycle.len() % 2 == 0);
            let factors =
                odd.filter_map(|cycle| orbits.iter().position(|orbit| orbit.contains(&cycle[0])));
            basis.push(reduced(&basis, factors.fold(0, |signs, factor| signs ^ bit(factor))));
        }
        self.0.iter().all(|(_, types)| {
            let odd = (0..types.len()).filter(|&factor| is_odd(types[factor].iter().copied()));
            reduced(&basis, odd.fold(0, |signs, factor| signs ^ bit(factor))) == 0
        })
    }
}
