//! The self-initialising quadratic sieve, with a multiplier and one large prime. It collects
//! squares that are products of small primes modulo `n`, and combines them to `x^2 = y^2`.

mod base;
mod family;
mod fields;
mod squares;

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use crate::base::{Monitor, Result, Rng, parallel};
use crate::integer::Integer;
use base::FactorBase;

/// Relations beyond the number of primes. Each gives a factor with probability one half.
const SURPLUS: usize = 24;

/// `root^2` is `large` times the primes at these places of the factor base, modulo `n`. Once two
/// are combined it is `large^2` times them.
struct Relation {
    root: Integer,
    factors: Vec<u32>,
    large: u64,
}

#[derive(Default)]
struct Relations {
    full: Vec<Relation>,
    /// The first relation with each large prime.
    partial: BTreeMap<u64, Relation>,
    roots: BTreeSet<Integer>,
}

impl Relations {
    fn insert(&mut self, mut relation: Relation) {
        if relation.large != 1 {
            let Some(first) = self.partial.get(&relation.large) else {
                self.partial.insert(relation.large, relation);
                return;
            };
            if first.root == relation.root {
                return;
            }
            relation.root *= &first.root;
            relation.factors.extend(&first.factors);
        }
        if self.roots.insert(relation.root.clone()) {
            self.full.push(relation);
        }
    }
}

/// A proper divisor of an odd composite that is no perfect power, and whose size is in
/// [`SIEVE_BITS`](crate::thresholds::integer::SIEVE_BITS).
pub(super) fn divisor(n: &Integer, monitor: &Monitor) -> Result<Integer> {
    let base = FactorBase::new(n);
    if let Some(&p) = base.primes.iter().skip(1).find(|&&p| n.rem_word(p.into()) == 0) {
        return Ok(p.into());
    }
    let (mut relations, mut rng, mut used) = (Relations::default(), Rng::new(0), BTreeSet::new());
    let mut needed = base.primes.len();
    loop {
        needed += SURPLUS;
        while relations.full.len() < needed {
            monitor.report("quadratic sieve", relations.full.len(), Some(needed))?;
            let leads = (0..parallel::threads()).map(|_| base.leading_primes(&mut rng, &mut used));
            for found in parallel::map(leads.collect(), |lead| family::sieve(&base, lead, monitor))
            {
                found?.into_iter().for_each(|relation| relations.insert(relation));
            }
        }
        monitor.report("combining relations", 0, None)?;
        if let Some(divisor) = squares::divisor(n, &base.primes, &relations.full) {
            return Ok(divisor);
        }
    }
}
