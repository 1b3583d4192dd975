//! A polynomial in the roots whose stabilizer in a group is a given maximal subgroup.
//!
//! It is the sum over an orbit of products. Their factors are roots and alternants, the products of
//! all the differences in a block or between the sums of blocks. Without those, a subgroup cut out by signs would need a vast sum.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use crate::algebraic::Ball;
use crate::algebraic::magnitude::{Magnitude, Rough};
use crate::base::{Result, Rng};
use crate::domain::Integer;
use crate::group::{Permutation, PermutationGroup};
use crate::integer::dyadic::scale_float;

/// The points of the factors, in ascending order and with repetitions.
type Term = Vec<usize>;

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
    fn new(group: &PermutationGroup, degree: usize) -> Self {
        let singly = |block: &Vec<usize>| block.iter().map(|&point| vec![point]).collect::<Parts>();
        let mut alternants = BTreeSet::new();
        for orbit in group.orbits() {
            alternants.insert(singly(&orbit));
            for &point in &orbit[1..] {
                let mut blocks = blocks_joining(group.generators(), degree, [orbit[0], point]);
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

    fn group(&self, group: &PermutationGroup) -> PermutationGroup {
        let generators: Vec<_> = group.generators().iter().map(|g| self.extended(g)).collect();
        PermutationGroup::bounded(&generators, &group.order())
    }

    /// The value of a point, from those of the roots.
    fn value(&self, point: usize, roots: &[Ball]) -> Ball {
        let Some(place) = point.checked_sub(self.degree + 1) else {
            return roots[point - 1].clone();
        };
        let zero = Ball::integer(&Integer::ZERO, 0);
        let sum = |part: &Vec<usize>| part.iter().fold(zero.clone(), |sum, &i| sum + &roots[i - 1]);
        let sums: Vec<_> = self.alternants[place / 2].iter().map(sum).collect();
        let pairs = (0..sums.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        let product = pairs.map(|(i, j)| &sums[i] - &sums[j]).reduce(|a, b| a * b);
        let product = product.expect("there are three parts");
        sums.iter().fold(if place % 2 == 0 { product } else { -product }, |a, b| a + b)
    }
}

/// The parts of a ball, and a size of at least one that bounds it and 2^50 times their error.
fn float(x: &Ball) -> Option<[f64; 3]> {
    let (z, size) = (x.rough(), x.greatest_size().exponent);
    (size < 50 && x.radius.exponent < size.max(0) - 56).then(|| {
        let [re, im] = [z.re, z.im].map(|part| scale_float(part, z.exponent.max(-100)));
        [re, im, (num_traits::Float::sqrt(re * re + im * im) * 1.001).max(1.0)]
    })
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

pub(super) struct Invariant {
    points: Points,
    terms: Vec<Term>,
}

impl Invariant {
    /// For groups on the points up to `degree`.
    pub(super) fn new([group, subgroup]: [&PermutationGroup; 2], degree: usize) -> Result<Self> {
        let outside = group.generators().iter().find(|g| !subgroup.contains(g));
        let images = [Permutation::default(), outside.expect("the subgroup is proper").clone()];
        let mut invariant = Self { points: Points::new(group, degree), terms: Vec::new() };
        let [group, subgroup] = [group, subgroup].map(|group| invariant.points.group(group));
        let mut rng = Rng::new(0);
        // With alternants the sum can cancel. With distinct powers of roots it cannot.
        for last in [invariant.points.count(), degree].into_iter().cycle() {
            let (roots, alternants): (Vec<_>, Vec<_>) =
                telling_sequence([&group, &subgroup], last).into_iter().partition(|&p| p <= degree);
            for highest in 1..=roots.len().max(1) {
                let power =
                    |(i, &point): (usize, &usize)| vec![point; highest.saturating_sub(i).max(1)];
                let term = roots.iter().enumerate().flat_map(power).chain(alternants.clone());
                let term = moved(&term.collect(), &images[0]);
                invariant.terms = subgroup.act(term, moved)?.points().to_vec();
                // The subgroup is maximal, so it is enough that one other element changes a value.
                let sample = |_| Ball::integer(&Integer::from((1 << 10) + rng.below(1 << 10)), 192);
                let values =
                    invariant.values(&images, &(0..degree).map(sample).collect::<Vec<_>>());
                if !values[0].overlaps(&values[1]) {
                    return Ok(invariant);
                }
            }
        }
        unreachable!("the attempts are endless")
    }

    /// [`values`](Self::values) in floating point, which is far quicker. `None` for large roots.
    pub(super) fn estimates(&self, elements: &[Permutation], roots: &[Ball]) -> Option<Vec<Ball>> {
        let mut factors = vec![None; self.points.count() + 1];
        let mut value = |g: &Permutation| {
            let (g, mut sum) = (self.points.extended(g), [0.0; 3]);
            for term in &self.terms {
                let [mut re, mut im, mut size] = [1.0, 0.0, 1.0];
                for point in term.iter().map(|&point| g.image(point)) {
                    let [x, y, r] = (*factors[point]
                        .get_or_insert_with(|| float(&self.points.value(point, roots))))?;
                    (re, im, size) = (re * x - im * y, re * y + im * x, size * r);
                }
                sum = [sum[0] + re, sum[1] + im, sum[2] + size];
            }
            // In units of 2^-52 of the sizes, a factor adds less than 16 and a term less than 1.
            let error = sum[2] * (16 * self.terms[0].len() + self.terms.len() + 4) as f64;
            let center = Ball::from_rough(Rough::new(sum[0], sum[1], 0), roots[0].precision());
            (sum[2] < 1e15).then(|| center.widened(Magnitude::new(error, -52)))
        };
        elements.iter().map(&mut value).collect()
    }

    /// The values of the images under these elements of the group.
    pub(super) fn values(&self, elements: &[Permutation], roots: &[Ball]) -> Vec<Ball> {
        let mut factors = vec![None; self.points.count() + 1];
        let value = |g: &Permutation| {
            let g = self.points.extended(g);
            let mut terms: Vec<_> = self.terms.iter().map(|term| moved(term, &g)).collect();
            terms.sort_unstable();
            for &point in terms.iter().flatten() {
                factors[point].get_or_insert_with(|| self.points.value(point, roots));
            }
            nested_sum(&terms, 0, &factors)
        };
        elements.iter().map(value).collect()
    }
}

/// The sum of sorted terms from one place on, by Horner's rule.
fn nested_sum(terms: &[Term], place: usize, factors: &[Option<Ball>]) -> Ball {
    let mut sum = Ball::integer(&Integer::ZERO, 0);
    for alike in terms.chunk_by(|a, b| a[place] == b[place]) {
        let factor = factors[alike[0][place]].as_ref().expect("each factor has its value");
        if place + 1 == alike[0].len() {
            sum += factor;
        } else {
            sum += nested_sum(alike, place + 1, factors) * factor;
        }
    }
    sum
}
