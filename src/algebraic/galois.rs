//! Galois groups over Q.
//!
//! The degrees of the factors modulo a prime are the cycle type of an element (Dedekind), and the
//! group is even exactly if the discriminant is a square. That rules out groups; the least one that
//! remains and has a simple integer root of its resolvent is the Galois group (Stauduhar).

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use super::magnitude::Magnitude;
use super::transitive::GROUPS;
use super::{Algebraic, Ball};
use crate::base::{Error, Monitor, Result, Rng};
use crate::domain::{Integer, primes};
use crate::factor::finite::DegreeSplit;
use crate::group::{Permutation, PermutationGroup};
use crate::kernel::word;
use crate::poly::Poly;
use crate::structure::Group;

/// Primes whose cycle types filter the small groups.
const FILTER_PRIMES: usize = 40;
/// Primes that may show a large group to be symmetric or alternating. About one in `log2(degree)`
/// does.
const JORDAN_PRIMES: usize = 400;

/// The Galois group of an irreducible polynomial, as a transitive group up to conjugacy.
///
/// ```
/// use ringtower::prelude::*;
///
/// let group = "x^5 - 2".parse::<Poly<Integer>>()?.galois_group()?;
/// assert_eq!((group.name(), group.order().to_u64()), ("F20", Some(20)));
/// assert!(group.is_solvable());
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct GaloisGroup {
    name: String,
    degree: usize,
    number: Option<usize>,
    order: Integer,
    is_solvable: bool,
    is_even: bool,
}

impl GaloisGroup {
    /// The name of the abstract group, such as `C4`, `D4` of order 8, `F20` or `S5`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The degree of the polynomial.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The `k` of the standard label `nTk`, up to degree 7.
    pub fn transitive_number(&self) -> Option<usize> {
        self.number
    }

    /// The number of elements, which is the degree of the splitting field.
    pub fn order(&self) -> &Integer {
        &self.order
    }

    /// Whether the polynomial is solvable by radicals.
    pub fn is_solvable(&self) -> bool {
        self.is_solvable
    }

    /// Whether every element is an even permutation.
    pub fn is_even(&self) -> bool {
        self.is_even
    }

    /// The group on the points from 1 to the degree, for some numbering of the roots.
    pub fn permutations(&self) -> Result<PermutationGroup> {
        match self.number {
            Some(k) => GROUPS[self.degree - 1][k - 1].1.parse(),
            None if self.is_even => PermutationGroup::alternating(self.degree),
            None => PermutationGroup::symmetric(self.degree),
        }
    }
}

impl fmt::Display for GaloisGroup {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

impl Poly<Integer> {
    /// The Galois group over Q of an irreducible polynomial, with proof. Above degree 7 it is found
    /// only where it is symmetric or alternating, and is otherwise [`Error::Unsupported`].
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let group = Poly::<Integer>::from([-1, -1, 0, 0, 0, 1]).galois_group()?;
    /// assert_eq!((group.name(), group.is_solvable()), ("S5", false));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn galois_group(&self) -> Result<GaloisGroup> {
        self.galois_group_with(&Monitor::new())
    }

    /// [`galois_group`](Self::galois_group) under a monitor.
    pub fn galois_group_with(&self, monitor: &Monitor) -> Result<GaloisGroup> {
        if self.deg() == 0
            || !matches!(self.factor_up_to_content_with(monitor)?.factors(), [(_, 1)])
        {
            return Err(Error::InvalidInput("the polynomial must be irreducible over Q"));
        }
        let f = self.primitive_part();
        if f.deg() <= GROUPS.len() { small_group(&f, monitor) } else { large_group(&f, monitor) }
    }
}

/// The lengths above one of the cycles of Frobenius elements, in ascending order.
fn cycle_types(f: &Poly<Integer>, monitor: &Monitor) -> impl Iterator<Item = Result<Vec<usize>>> {
    let images = primes::ascending_from(2).map(|field| f.reduce_mod(&field));
    let images = images.filter(|g| g.deg() == f.deg() && g.gcd(&g.derivative()).is_one());
    images.map(|image| {
        let parts = DegreeSplit::new(&image.monic(), monitor)?.parts.into_iter();
        let mut lengths: Vec<_> =
            parts.flat_map(|(part, d)| vec![d; part.deg() / d]).filter(|&d| d > 1).collect();
        lengths.sort_unstable();
        Ok(lengths)
    })
}

fn has_square_discriminant(f: &Poly<Integer>) -> bool {
    f.discriminant().exact_sqrt().is_some()
}

/// A transitive group with a cycle of prime length `p`, where `n/2 < p < n - 2`, holds every even
/// permutation (Jordan).
fn large_group(f: &Poly<Integer>, monitor: &Monitor) -> Result<GaloisGroup> {
    let (n, mut is_odd) = (f.deg(), false);
    for (tried, lengths) in cycle_types(f, monitor).take(JORDAN_PRIMES).enumerate() {
        monitor.report("cycle types", tried, None)?;
        let lengths = lengths?;
        is_odd |= lengths.iter().filter(|&length| length % 2 == 0).count() % 2 == 1;
        if lengths.iter().any(|&p| n < 2 * p && p < n - 2 && word::is_prime(p as u64)) {
            let is_even = !is_odd && has_square_discriminant(f);
            return Ok(GaloisGroup {
                name: format!("{}{n}", if is_even { 'A' } else { 'S' }),
                degree: n,
                number: None,
                order: (if is_even { 3 } else { 2 }..=n).map(Integer::from).product(),
                is_solvable: false,
                is_even,
            });
        }
    }
    Err(Error::Unsupported("above degree 7, only symmetric and alternating groups are recognized"))
}

fn small_group(f: &Poly<Integer>, monitor: &Monitor) -> Result<GaloisGroup> {
    let (n, is_even) = (f.deg(), has_square_discriminant(f));
    let seen: BTreeSet<_> = cycle_types(f, monitor).take(FILTER_PRIMES).collect::<Result<_>>()?;
    let (symmetric, mut roots) = (PermutationGroup::symmetric(n)?, Vec::new());
    for (index, (name, generators)) in GROUPS[n - 1].iter().enumerate() {
        let group: PermutationGroup = generators.parse()?;
        if group.generators().iter().all(Permutation::is_even) != is_even {
            continue;
        }
        if symmetric.index(&group)? > Integer::from(2) {
            if !seen.is_subset(&group.elements().map(|g| g.cycle_type()).collect()) {
                continue;
            }
            if roots.is_empty() {
                let monic = super::number::integral(f, f.lead());
                roots = Algebraic::conjugates_of(monic, super::roots::complex, monitor)?;
            }
            if !Resolvent::new(&group, &symmetric, n)?.has_integer_root(&roots, monitor)? {
                continue;
            }
        }
        let (name, number) = ((*name).into(), Some(index + 1));
        let (order, is_solvable) = (group.order(), group.is_solvable());
        return Ok(GaloisGroup { name, degree: n, number, order, is_solvable, is_even });
    }
    unreachable!("the symmetric or the alternating group remains")
}

/// The exponents of the roots in one term.
type Monomial = Vec<usize>;

/// The images under the symmetric group of a sum of monomials whose stabilizer is a given group.
struct Resolvent {
    invariants: BTreeSet<BTreeSet<Monomial>>,
}

impl Resolvent {
    fn new(group: &PermutationGroup, symmetric: &PermutationGroup, n: usize) -> Result<Self> {
        let moved = |m: &Monomial, g: &Permutation| {
            let inverse = g.inverted();
            (1..=n).map(|i| m[inverse.image(i) - 1]).collect::<Monomial>()
        };
        let index = symmetric.index(group)?;
        // The orbit of a monomial with distinct exponents will do, but lower degrees are cheaper.
        let mut monomials = BTreeSet::from([vec![0; n]]);
        loop {
            let mut left = monomials.clone();
            while let Some(monomial) = left.pop_first() {
                let sum: BTreeSet<_> =
                    group.act(monomial, moved)?.points().iter().cloned().collect();
                left.retain(|other| !sum.contains(other));
                let images =
                    symmetric.act(sum, |sum, g| sum.iter().map(|m| moved(m, g)).collect())?;
                if Integer::from(images.points().len()) == index {
                    return Ok(Self { invariants: images.points().iter().cloned().collect() });
                }
            }
            let raised =
                |m: &Monomial, i: usize| (0..n).map(|j| m[j] + usize::from(i == j)).collect();
            monomials = monomials.iter().flat_map(|m| (0..n).map(move |i| raised(m, i))).collect();
        }
    }

    /// Whether the Galois group lies in a conjugate of the group. The roots are algebraic integers.
    fn has_integer_root(&self, roots: &[Algebraic], monitor: &Monitor) -> Result<bool> {
        let (mut rng, mut transformation) = (Rng::new(0), Poly::x());
        for attempt in 2.. {
            if let Some(answer) = self.decide(roots, &transformation, monitor)? {
                return Ok(answer);
            }
            // Any polynomial in the roots is permuted as they are (Tschirnhaus).
            let terms = 0..(attempt as usize + 1).min(roots.len());
            transformation = terms
                .map(|_| Integer::from(rng.below(2 * attempt + 1) as i64 - attempt as i64))
                .collect();
        }
        unreachable!("the attempts are endless")
    }

    /// `None` if the only roots that may be integers may be multiple.
    fn decide(
        &self,
        roots: &[Algebraic],
        transformation: &Poly<Integer>,
        monitor: &Monitor,
    ) -> Result<Option<bool>> {
        let points = |bits| {
            roots.iter().map(|x| x.enclosure(bits).evaluate(transformation)).collect::<Vec<_>>()
        };
        let value = |points: &[Ball], sum: &BTreeSet<Monomial>| {
            let term = |m: &Monomial| {
                let factors = points.iter().zip(m).filter(|(_, k)| **k > 0);
                factors
                    .map(|(x, &k)| x.pow(k as u64))
                    .reduce(|a, b| a * b)
                    .expect("it is not constant")
            };
            sum.iter().map(term).reduce(|a, b| a + b).expect("it is not empty")
        };
        let mut bits = 128;
        let values = loop {
            let points = points(bits);
            let values: Vec<_> = self.invariants.iter().map(|sum| value(&points, sum)).collect();
            if values.iter().all(|x| x.radius.exponent < -(bits as i64) / 2) {
                break values;
            }
            bits *= 2;
        };
        let mut answer = Some(false);
        for (approximation, sum) in values.iter().zip(&self.invariants) {
            let nearest = Ball::integer(&approximation.parts()[0].round(), bits);
            if !approximation.overlaps(&nearest) {
                continue;
            }
            if values.iter().filter(|other| other.overlaps(&nearest)).count() > 1 {
                answer = None;
                continue;
            }
            // The difference is an algebraic integer whose conjugates are among the other
            // differences. Unless it is zero, their product is one at least.
            let sizes =
                values.iter().map(|other| (other - &nearest).greatest_size().exponent.max(-1) + 1);
            let separation: i64 = sizes.sum();
            for extra in (0..).map(|k| bits << k) {
                monitor.check()?;
                let difference = value(&points(separation as usize + extra), sum) - &nearest;
                if !difference.contains_zero() {
                    break;
                }
                if difference.greatest_size() < Magnitude::new(1.0, -separation) {
                    return Ok(Some(true));
                }
            }
        }
        Ok(answer)
    }
}
