//! Sieving the polynomials `((a x + b)^2 - n) / a` that share one `a`. Their `b` are the sums of the
//! same parts under all signs, so a Gray code moves every root by one addition.

use alloc::vec;
use alloc::vec::Vec;

use super::Relation;
use super::base::{FactorBase, GROUP};
use super::fields::Fields;
use crate::base::{Monitor, Result};
use crate::integer::Integer;
use crate::kernel::modulus::runtime;
use crate::kernel::simd::{self, Kernel, Simd};
use crate::kernel::{naturals, word};
use crate::structure::IntegralDomain;

/// Places that stay in the first-level cache.
const BLOCK: usize = 1 << 15;
/// Places that are searched at once.
const LINE: usize = 64;

struct Family<'a> {
    base: &'a FactorBase,
    /// The places of the primes of `a`.
    lead: Vec<usize>,
    a: Integer,
    b: Integer,
    /// For each prime, the first two places whose values it divides.
    roots: [Vec<u32>; 2],
    /// The same within the current block, for the primes that are sieved by blocks.
    next: Vec<[u32; 2]>,
    /// Zero for the primes of `a`.
    logarithms: Vec<u8>,
    sums: Vec<u8>,
    found: Vec<Relation>,
}

/// The relations of all the polynomials whose `a` has the primes at these places.
pub(super) fn sieve(
    base: &FactorBase,
    lead: Vec<usize>,
    monitor: &Monitor,
) -> Result<Vec<Relation>> {
    let a: Integer = lead.iter().map(|&place| Integer::from(base.primes[place])).product();
    // The part of a prime `q` is `a / q` times its weight.
    let weight = |&place: &usize| {
        let m = &base.moduli[place];
        let cofactor = a.exact_div(&m.n.into());
        let inverse = word::inverse_mod(cofactor.residue(m), m.n).expect("the primes differ");
        let weight = runtime::mul(m, inverse, base.square_roots[place].into());
        (cofactor * Integer::from(weight), (m.n as u32, weight as u32))
    };
    let (parts, weights): (Vec<_>, Vec<_>) = lead.iter().map(weight).unzip();
    let (roots, moves) = simd::run(FirstRoots(base, &weights));
    let mut logarithms = base.logarithms.clone();
    lead.iter().for_each(|&place| logarithms[place] = 0);
    let (b, sums) = (parts.iter().cloned().sum(), vec![0; base.length]);
    let (next, found) = (Vec::new(), Vec::new());
    let mut family = Family { base, lead, a, b, roots, next, logarithms, sums, found };
    for index in 0..1usize << (parts.len() - 1) {
        monitor.check()?;
        let mut change = None;
        if index > 0 {
            let k = index.trailing_zeros() as usize;
            let is_down = index >> (k + 1) & 1 == 0;
            family.b += if is_down { -(&parts[k] << 1) } else { &parts[k] << 1 };
            change = Some((&moves[k][..], is_down));
        }
        simd::run(Polynomial(&mut family, change));
    }
    Ok(family.found)
}

/// For each prime, the roots of the first polynomial, and how far each change of sign moves them.
/// The primes of `a`, which come with their weights, get no meaningful values.
struct FirstRoots<'a>(&'a FactorBase, &'a [(u32, u32)]);

impl Kernel for FirstRoots<'_> {
    type Output = ([Vec<u32>; 2], Vec<Vec<u32>>);

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> Self::Output {
        let Self(base, weights) = self;
        let zeros = vec![0; base.primes.len()];
        let (mut roots, mut moves) = ([zeros.clone(), zeros.clone()], vec![zeros; weights.len()]);
        for (index, primes) in base.primes.as_chunks::<GROUP>().0.iter().enumerate() {
            let (fields, places) = (Fields::new(primes), index * GROUP..(index + 1) * GROUP);
            let (mut product, mut before) = ([1.0; GROUP], Vec::with_capacity(weights.len()));
            for &(q, weight) in weights {
                before.push(fields.mul(&product, &[weight.into(); GROUP]));
                product = fields.mul(&product, &[q.into(); GROUP]);
            }
            let mut inverse = fields.inverse(&product);
            let square_roots = core::array::from_fn(|i| base.square_roots[places.start + i].into());
            let offset = fields.mul(&inverse, &square_roots);
            let mut middle = [base.length as f64 / 2.0; GROUP];
            for ((moves, before), &(q, _)) in moves.iter_mut().zip(&before).zip(weights).rev() {
                let step = fields.mul(&inverse, before);
                inverse = fields.mul(&inverse, &[q.into(); GROUP]);
                fields.store(&mut moves[places.clone()], &step, &step);
                middle = core::array::from_fn(|i| middle[i] - step[i]);
            }
            fields.store(&mut roots[0][places.clone()], &middle, &offset);
            fields.store(&mut roots[1][places], &middle, &offset.map(|x| -x));
        }
        (roots, moves)
    }
}

/// The next polynomial: how far the roots move, and whether they move up.
struct Polynomial<'a, 'b>(&'a mut Family<'b>, Option<(&'a [u32], bool)>);

impl Kernel for Polynomial<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, _: S) {
        let Self(family, change) = self;
        let base = family.base;
        if let Some((moves, is_up)) = change {
            for roots in &mut family.roots {
                for ((root, &step), &p) in roots.iter_mut().zip(moves).zip(&base.primes) {
                    let sum = root.wrapping_add(if is_up { step } else { p.wrapping_sub(step) });
                    *root = sum.min(sum.wrapping_sub(p));
                }
            }
        }
        family.add_logarithms();
        let sums = core::mem::take(&mut family.sums);
        for (index, line) in sums.as_chunks::<LINE>().0.iter().enumerate() {
            if line.iter().fold(0, |any, sum| any | sum) < 128 {
                continue;
            }
            let mut marks =
                line.iter().enumerate().fold(0, |marks, (i, sum)| marks | u64::from(sum >> 7) << i);
            while marks != 0 {
                let i = marks.trailing_zeros() as usize;
                family.examine(index * LINE + i, line[i]);
                marks &= marks - 1;
            }
        }
        family.sums = sums;
    }
}

/// Adds a logarithm at `count` places from each root, and at one more if that is inside `sums`, whose
/// length is a power of two. A miss adds zero, which spares a branch. Returns the places in the
/// next block.
#[inline(always)]
fn strike(sums: &mut [u8], roots: [u32; 2], p: usize, count: usize, log: u8) -> [u32; 2] {
    let (mut places, mask) =
        (roots.map(|root| root as usize), sums.len().checked_sub(1).expect("there is a place"));
    for _ in 0..count {
        for place in &mut places {
            sums[*place & mask] = sums[*place & mask].wrapping_add(log);
            *place = place.wrapping_add(p);
        }
    }
    places.map(|place| {
        let hit = usize::from(place <= mask).wrapping_neg();
        sums[place & mask] = sums[place & mask].wrapping_add(log & hit as u8);
        (place + (p & hit) - sums.len()) as u32
    })
}

impl Family<'_> {
    #[inline(never)]
    fn add_logarithms(&mut self) {
        let FactorBase { primes, length, start, .. } = self.base;
        let block = BLOCK.min(*length);
        let small = primes.partition_point(|&p| (p as usize) < block / 2).max(GROUP);
        self.next.clear();
        self.next.extend((GROUP..small).map(|i| [self.roots[0][i], self.roots[1][i]]));
        for sums in self.sums.chunks_exact_mut(block) {
            sums.fill(*start);
            let (mut count, terms) = (
                block / primes[GROUP] as usize,
                primes[GROUP..].iter().zip(&self.logarithms[GROUP..]),
            );
            for (next, (&p, &log)) in self.next.iter_mut().zip(terms) {
                while count * p as usize > block {
                    count -= 1;
                }
                *next = strike(sums, *next, p as usize, count, log);
            }
        }
        let (sums, mut from) = (&mut self.sums[..], small);
        while let Some(&first) = primes.get(from) {
            let count = length / first as usize;
            let end = primes.partition_point(|&p| p as usize * count <= *length);
            let roots = self.roots[0][from..end].iter().zip(&self.roots[1][from..end]);
            let terms = primes[from..end].iter().zip(&self.logarithms[from..end]);
            for ((&x, &y), (&p, &log)) in roots.zip(terms) {
                strike(sums, [x, y], p as usize, count, log);
            }
            from = end;
        }
    }

    /// A bit for each prime of the group from `start` that has a root at this place.
    #[inline(always)]
    fn hits(&self, start: usize, place: u32) -> u32 {
        let FactorBase { primes, inverses, limits, .. } = self.base;
        let (primes, inverses) = (&primes[start..][..GROUP], &inverses[start..][..GROUP]);
        let (first, second) = (&self.roots[0][start..][..GROUP], &self.roots[1][start..][..GROUP]);
        let (limits, mut hits) = (&limits[start..][..GROUP], 0);
        for i in 0..GROUP {
            let above = place.wrapping_add(primes[i]);
            let x = above.wrapping_sub(first[i]).wrapping_mul(inverses[i]);
            let y = above.wrapping_sub(second[i]).wrapping_mul(inverses[i]);
            hits |= u32::from(x.min(y) <= limits[i]) << i;
        }
        hits
    }

    #[inline(always)]
    fn examine(&mut self, place: usize, sum: u8) {
        let mut hits = self.hits(0, place as u32) & !3;
        // An even value has a few twos.
        let is_even = self.b.is_even() == (place % 2 == 1);
        let mut sum = u32::from(sum) + u32::from(is_even) * 3 * u32::from(self.logarithms[1]);
        let mut rest = hits;
        while rest != 0 {
            sum += u32::from(self.logarithms[rest.trailing_zeros() as usize]);
            rest &= rest - 1;
        }
        if sum < self.base.goal {
            return;
        }
        let mut divisors = Vec::with_capacity(GROUP);
        for start in (0..self.base.primes.len()).step_by(GROUP) {
            if start > 0 {
                hits = self.hits(start, place as u32);
            }
            while hits != 0 {
                divisors.push(start + hits.trailing_zeros() as usize);
                hits &= hits - 1;
            }
        }
        self.divide(place, &divisors);
    }

    /// Keeps the relation at this place if these primes and those of `a` leave little of it.
    #[inline(never)]
    fn divide(&mut self, place: usize, divisors: &[usize]) {
        let root = &self.a * Integer::from(place as i64 - self.base.length as i64 / 2) + &self.b;
        let value = (&root * &root - &self.base.multiple).exact_div(&self.a);
        let Some(twos) = value.trailing_zeros() else { return };
        let mut factors = Vec::with_capacity(twos + 2 * divisors.len() + self.lead.len());
        factors.extend(value.is_negative().then_some(0).into_iter().chain((0..twos).map(|_| 1)));
        let mut rest = (value >> twos).words().into_owned();
        for &i in divisors.iter().chain(&self.lead) {
            while naturals::divide_exactly(&mut rest, self.base.primes[i].into()) {
                factors.push(i as u32);
            }
        }
        if let [large] = rest[..]
            && large < self.base.large_bound
        {
            factors.extend(self.lead.iter().map(|&i| i as u32));
            self.found.push(Relation { root: root.abs(), factors, large });
        }
    }
}
