//! The factor base, and the choices that depend on it.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use num_traits::Float;

use crate::base::Rng;
use crate::domain::{Fp, PrimeModulus};
use crate::factor::integer::primes::Primes;
use crate::integer::Integer;
use crate::kernel::modulus::{Modulus, runtime};
use crate::kernel::word;
use crate::structure::FiniteField;
use crate::thresholds::integer::{LARGE_PRIME_FACTOR, sieve_size};

/// Primes are tested this many at a time, and their number is a multiple of it.
pub(super) const GROUP: usize = 32;
/// Bits that the primes of the first group, which are not sieved, are trusted to bring.
const UNSIEVED_BITS: f64 = 17.0;
/// Bits by which a useful value is, as a rule, below the largest, with those of its square factors.
const SPARE_BITS: f64 = 6.0;

/// The primes modulo which `multiple` is a square, after 1 for the sign, and 2.
pub(super) struct FactorBase {
    pub(super) multiple: Integer,
    pub(super) primes: Vec<u32>,
    pub(super) moduli: Vec<Modulus>,
    pub(super) square_roots: Vec<u32>,
    pub(super) logarithms: Vec<u8>,
    /// A prime divides `x` if `x * inverse <= limit` in 32 bits.
    pub(super) inverses: Vec<u32>,
    pub(super) limits: Vec<u32>,
    /// The number of values of each polynomial.
    pub(super) length: usize,
    pub(super) large_bound: u64,
    /// What a place starts with, so that it reaches 128 if it deserves a look.
    pub(super) start: u8,
    /// What it must reach with the primes that are not sieved.
    pub(super) goal: u32,
}

fn is_square(x: u64, m: &Modulus) -> bool {
    runtime::pow(m, x, m.n / 2) == 1
}

/// Knuth and Schroeppel's choice: the multiple whose values lose the most to small primes.
fn multiplier(n: &Integer) -> u64 {
    let candidates = (1..100u64).step_by(2).filter(|k| [9, 25, 49].iter().all(|s| k % s != 0));
    let start = |k: u64| {
        let twos = [2.0, 0.5, 1.0, 0.5][(k * n.rem_word(8) % 8 / 2) as usize];
        (k, twos - Float::log2(k as f64) / 2.0)
    };
    let mut scores: Vec<_> = candidates.map(start).collect();
    for p in Primes::below(600).iter().skip(1) {
        let mut has_root = vec![false; p];
        (1..=p / 2).for_each(|x| has_root[x * x % p] = true);
        let (residue, bits) = (n.rem_word(p as u64) as usize, Float::log2(p as f64));
        for (k, score) in &mut scores {
            match *k as usize * residue % p {
                0 => *score += bits / p as f64,
                x if has_root[x] => *score += 2.0 * bits / (p - 1) as f64,
                _ => {}
            }
        }
    }
    scores.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).expect("there are candidates").0
}

impl FactorBase {
    pub(super) fn new(n: &Integer) -> Self {
        let (multiple, (count, length)) = (n * Integer::from(multiplier(n)), sieve_size(n.bits()));
        let count = count.next_multiple_of(GROUP);
        let (mut primes, mut square_roots) = (vec![1, 2], vec![0, 0]);
        // Every other prime qualifies, so these are enough many times over.
        for p in Primes::below(8 * count * count.ilog2() as usize).iter().skip(1) {
            let m = Modulus::plain(p as u64);
            let residue = multiple.residue(&m);
            if residue == 0 || is_square(residue, &m) {
                let root = Fp::new(residue, &PrimeModulus::for_ring_operations(m.n)).sqrt();
                square_roots.push(root.expect("it is a square").value() as u32);
                primes.push(p as u32);
            }
            if primes.len() == count {
                break;
            }
        }
        let largest = u64::from(primes[primes.len() - 1]);
        let large_bound = largest * LARGE_PRIME_FACTOR.min(largest);
        let value_bits = (multiple.log2() - 3.0) / 2.0 + Float::log2(length as f64);
        let goal = value_bits - Float::log2(large_bound as f64) - SPARE_BITS;
        let scale = (100.0 / goal).min(2.0);
        let scaled = |bits: f64| (bits * scale + 0.5) as u8;
        Self {
            moduli: primes.iter().map(|&p| Modulus::plain(p.into())).collect(),
            logarithms: primes.iter().map(|&p| scaled(Float::log2(f64::from(p)))).collect(),
            inverses: primes.iter().map(|&p| word::inverse_mod_radix(p.into()) as u32).collect(),
            limits: primes.iter().map(|p| u32::MAX / p).collect(),
            start: 128 - scaled(goal - UNSIEVED_BITS),
            goal: 128 + u32::from(scaled(UNSIEVED_BITS)),
            multiple,
            primes,
            square_roots,
            length,
            large_bound,
        }
    }

    /// The places of a new set of primes whose product, as a leading coefficient, keeps the values
    /// of a polynomial small.
    pub(super) fn leading_primes(
        &self,
        rng: &mut Rng,
        used: &mut BTreeSet<Vec<usize>>,
    ) -> Vec<usize> {
        let bits = |place: usize| Float::log2(f64::from(self.primes[place]));
        let place_of = |bits: f64| {
            let size = Float::exp2(bits) as u32;
            self.primes.partition_point(|&p| p < size).clamp(GROUP, self.primes.len() - 1)
        };
        let target = (self.multiple.log2() + 3.0) / 2.0 - Float::log2(self.length as f64);
        let count = (target / bits(self.primes.len() / 3).min(11.0)) as usize + 1;
        let count = count.min((target / bits(GROUP + 4)) as usize);
        let middle = place_of(target / count as f64);
        for attempt in 0.. {
            let spread = 20 + attempt / 4;
            let (low, high) = (middle.saturating_sub(spread).max(GROUP), middle + spread);
            let width = (high.min(self.primes.len()) - low) as u64;
            let mut places: Vec<_> = (1..count).map(|_| low + rng.below(width) as usize).collect();
            let rest = target - places.iter().map(|&place| bits(place)).sum::<f64>();
            places.push(place_of(rest + rng.below(attempt as u64 + 1) as f64 / 256.0));
            places.sort_unstable();
            if places.is_sorted_by(|a, b| a < b)
                && places.iter().all(|&place| self.square_roots[place] != 0)
                && used.insert(places.clone())
            {
                return places;
            }
        }
        unreachable!("the attempts are endless")
    }
}
