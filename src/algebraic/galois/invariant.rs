//! A polynomial in the roots whose stabilizer in a group is a given maximal subgroup.
//!
//! It is the sum over an orbit of products. Their factors are roots and alternants, the products of
//! all the differences in a block or between the sums of blocks. Without those, a subgroup cut out by signs would need a vast sum.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::enclosure::Enclosure;
use crate::algebraic::Ball;
use crate::base::{Result, Rng};
use crate::domain::Integer;
use crate::group::{Permutation, PermutationGroup, orbit_by_key};
use crate::structure::Group;

/// The roots of a term up to which each way of squaring some is tried.
const SQUARED_ROOTS: usize = 6;

/// The points of the factors, in ascending order and with repetitions.
pub(super) type Term = Vec<usize>;

/// Disjoint sets of roots in ascending order, whose sums enter an alternant.
type Parts = Vec<Vec<usize>>;

/// The points up to `degree` are the roots. After them come two for each alternant: the sum of its
/// roots plus and minus it. The sum keeps the two from cancelling.
struct Points {
    degree: usize,
    alternants: Vec<Parts>,
}

/// The finest partition that the generators respect, in which two points share a class. Returns the
/// classes of more than one point.
fn blocks_joining(generators: &[Permutation], degree: usize, pair: [usize; 2]) -> Parts {
    let (mut class, mut pending): (Vec<_>, _) = ((0..=degree).collect(), vec![pair]);
    while let Some(pair) = pending.pop() {
        let [kept, merged] = pair.map(|point| class[point]);
        if kept != merged {
            class.iter_mut().filter(|c| **c == merged).for_each(|c| *c = kept);
            pending.extend(generators.iter().map(|g| pair.map(|point| g.image(point))));
        }
    }
    let members = |c| (1..=degree).filter(|&point| class[point] == c).collect::<Vec<_>>();
    (1..=degree).map(members).filter(|block| block.len() > 1).collect()
}

impl Points {
    fn new(generators: &[Permutation], orbits: &[Vec<usize>], degree: usize) -> Self {
        let singly = |block: &Vec<usize>| block.iter().map(|&point| vec![point]).collect::<Parts>();
        let mut alternants = BTreeSet::new();
        for orbit in orbits {
            alternants.insert(singly(orbit));
            for &point in &orbit[1..] {
                let mut blocks = blocks_joining(generators, degree, [orbit[0], point]);
                blocks.sort_unstable();
                alternants.extend(blocks.iter().map(singly));
                alternants.insert(blocks);
            }
        }
        Self {
            degree,
            alternants: alternants.into_iter().filter(|parts| parts.len() > 2).collect(),
        }
    }

    fn count(&self) -> usize {
        self.degree + 2 * self.alternants.len()
    }

    /// The action on all the points.
    fn extended(&self, g: &Permutation) -> Permutation {
        let mut images: Vec<_> = (0..=self.degree).map(|point| g.image(point)).collect();
        for parts in &self.alternants {
            let mut image: Parts = parts.iter().map(|part| moved(part, g)).collect();
            let inversions = |i: usize| image[..i].iter().filter(|&part| *part > image[i]).count();
            let sign = (0..image.len()).map(inversions).sum::<usize>() % 2;
            image.sort_unstable();
            let index = self.alternants.binary_search(&image).expect("blocks go to blocks");
            images.extend([sign, 1 - sign].map(|sign| self.degree + 1 + 2 * index + sign));
        }
        Permutation::from_images(images)
    }

    fn all_extended(&self, generators: &[Permutation]) -> Vec<Permutation> {
        generators.iter().map(|g| self.extended(g)).collect()
    }

    fn group(&self, group: &PermutationGroup) -> PermutationGroup {
        PermutationGroup::bounded(&self.all_extended(group.generators()), &group.order())
    }

    /// The value of a point, from those of the roots.
    fn value<T: Enclosure>(&self, point: usize, roots: &[T]) -> T {
        let Some(place) = point.checked_sub(self.degree + 1) else {
            return roots[point - 1].clone();
        };
        let sum =
            |part: &Vec<usize>| part.iter().fold(T::exactly(0), |sum, &i| sum + &roots[i - 1]);
        let sums: Vec<_> = self.alternants[place / 2].iter().map(sum).collect();
        let pairs = (0..sums.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let product = pairs.map(|(i, j)| sums[i].clone() - &sums[j]).reduce(|a, b| a * &b);
        let product = product.expect("there are three parts");
        sums.iter().fold(if place % 2 == 0 { product } else { -product }, |a, b| a + b)
    }
}

fn moved(term: &Term, g: &Permutation) -> Term {
    let mut image: Term = term.iter().map(|&point| g.image(point)).collect();
    image.sort_unstable();
    image
}

/// A short sequence of the points up to `last` whose orbit under the subgroup is the smaller.
fn telling_sequence([group, subgroup]: [&PermutationGroup; 2], last: usize) -> Vec<usize> {
    let (mut sequence, mut outer, mut inner) = (Vec::new(), group.clone(), subgroup.clone());
    loop {
        let [short, long] = [&inner, &outer].map(PermutationGroup::orbits);
        let length =
            |orbits: &Parts, point| orbits.iter().find(|o| o.contains(&point)).map_or(1, Vec::len);
        let lengths = |point| (length(&short, point), length(&long, point), point);
        let points: Vec<_> = (1..=last).map(lengths).filter(|point| point.1 > 1).collect();
        if let Some(&(.., point)) = points.iter().filter(|point| point.0 < point.1).min() {
            sequence.push(point);
            break;
        }
        let &(.., point) = points.last().expect("the subgroup is proper");
        sequence.push(point);
        (outer, inner) = (outer.stabilizer(&[point]), inner.stabilizer(&[point]));
    }
    for place in (0..sequence.len() - 1).rev() {
        let shorter = [&sequence[..place], &sequence[place + 1..]].concat();
        let length = |group: &PermutationGroup| group.order() / group.stabilizer(&shorter).order();
        if length(subgroup) < length(group) {
            sequence = shorter;
        }
    }
    sequence
}

/// A term whose orbit under the subgroup has a sum that the group changes. Both act on the points up
/// to `degree`.
pub(super) fn search([group, subgroup]: [&PermutationGroup; 2], degree: usize) -> Result<Term> {
    let points = Points::new(group.generators(), &group.orbits(), degree);
    let [group, subgroup] = [group, subgroup].map(|group| points.group(group));
    let outside = group.generators().iter().find(|g| !subgroup.contains(g));
    let images = [Permutation::default(), outside.expect("the subgroup is proper").clone()];
    let (mut rng, mut invariant) = (Rng::new(0), Invariant { points, terms: Vec::new() });
    // With alternants the sum can cancel. With distinct powers of roots it cannot.
    for last in [invariant.points.count(), degree].into_iter().cycle() {
        let (roots, alternants): (Vec<_>, Vec<_>) =
            telling_sequence([&group, &subgroup], last).into_iter().partition(|&p| p <= degree);
        for exponents in exponent_patterns(roots.len()) {
            let powers = roots.iter().zip(exponents).flat_map(|(&point, power)| vec![point; power]);
            let term = powers.chain(alternants.clone());
            let term = moved(&term.collect(), &images[0]);
            invariant.terms = orbit(term.clone(), subgroup.generators())?;
            // The subgroup is maximal, so it is enough that one other element changes a value.
            let sample = |_| Ball::integer(&Integer::from((1 << 10) + rng.below(1 << 10)), 192);
            let values = invariant.values(&images, &(0..degree).map(sample).collect::<Vec<_>>());
            if !values[0].overlaps(&values[1]) {
                return Ok(term);
            }
        }
    }
    unreachable!("the attempts are endless")
}

/// Exponents for so many roots, low ones first since they keep the values short. The last are distinct.
fn exponent_patterns(count: usize) -> impl Iterator<Item = Vec<usize>> {
    let mut squared: Vec<u32> = (0..if count <= SQUARED_ROOTS { 1 << count } else { 1 }).collect();
    squared.sort_by_key(|set| set.count_ones());
    let low = move |set: u32| {
        (0..count).map(|i| 1 + (set.unbounded_shr(i as u32) & 1) as usize).collect()
    };
    let falling = move |top: usize| (0..count).map(|i| top.saturating_sub(i).max(1)).collect();
    squared.into_iter().map(low).chain((2..=count).map(falling))
}

/// In ascending order.
fn orbit(term: Term, generators: &[Permutation]) -> Result<Vec<Term>> {
    let mut terms = orbit_by_key(term, generators, moved, Term::clone)?;
    terms.sort_unstable();
    Ok(terms)
}

pub(super) struct Invariant {
    points: Points,
    terms: Vec<Term>,
}

impl Invariant {
    /// From the generators of both groups, the orbits of the larger, and what [`search`] found.
    pub(super) fn new(
        [group, subgroup]: [&[Permutation]; 2],
        orbits: &[Vec<usize>],
        degree: usize,
        term: Term,
    ) -> Result<Self> {
        let has_alternant = term.iter().any(|&point| point > degree);
        let points = Points::new(group, if has_alternant { orbits } else { &[] }, degree);
        Ok(Self { terms: orbit(term, &points.all_extended(subgroup))?, points })
    }

    /// An element for each of its `count` images under the group, as it acts on all the points.
    pub(super) fn cosets(&self, group: &[Permutation], count: usize) -> Result<Vec<Permutation>> {
        let (generators, mut rng) = (self.points.all_extended(group), Rng::new(0));
        loop {
            // A value at random words tells the images apart, if their number is right.
            let words: Vec<_> = (0..=self.points.count()).map(|_| rng.next_word() | 1).collect();
            let value = |g: &Permutation| {
                let product = |term: &Term| {
                    term.iter().fold(1u64, |x, &point| x.wrapping_mul(words[g.image(point)]))
                };
                self.terms.iter().map(product).fold(0, u64::wrapping_add)
            };
            let cosets = orbit_by_key(Permutation::default(), &generators, Group::compose, value)?;
            if cosets.len() == count {
                return Ok(cosets);
            }
        }
    }

    /// The values of the images under such elements.
    pub(super) fn values<T: Enclosure>(&self, elements: &[Permutation], roots: &[T]) -> Vec<T> {
        let mut factors = vec![None; self.points.count() + 1];
        let mut used: Vec<_> = self.terms.concat();
        used.sort_unstable();
        used.dedup();
        let value = |g: &Permutation| {
            for point in used.iter().map(|&point| g.image(point)) {
                factors[point].get_or_insert_with(|| self.points.value(point, roots));
            }
            let factor = |point| factors[g.image(point)].as_ref().expect("it has been computed");
            nested_sum(&self.terms, 0, &factor)
        };
        elements.iter().map(value).collect()
    }
}

/// The sum of sorted terms from one place on, by Horner's rule.
fn nested_sum<'a, T: Enclosure + 'a>(
    terms: &[Term],
    place: usize,
    factor: &impl Fn(usize) -> &'a T,
) -> T {
    let summand = |alike: &[Term]| match factor(alike[0][place]) {
        last if place + 1 == alike[0].len() => last.clone(),
        next => nested_sum(alike, place + 1, factor) * next,
    };
    let summands = terms.chunk_by(|a, b| a[place] == b[place]).map(summand);
    summands.reduce(|a, b| a + &b).expect("there is a term")
}
