//! Gcds over finite fields and over the integers, from images at random points.

use alloc::vec::Vec;

use super::fields::{self, Attempt, Embedding};
use super::shape::has_small_planes;
use super::zippel::{self, Skeleton};
use super::{Cells, Image, Packed, Remaindered, Support, Terms, brown};
use crate::base::Rng;
use crate::base::small::both;
use crate::domain::Integer;
use crate::mpoly::MPoly;
use crate::structure::{CommutativeRing, FiniteField, Ring};
use crate::thresholds::multivariate::BROWN_CELLS_PER_TERM;

/// A gcd to be found up to its content in variable 0. The polynomials are under lex.
pub(super) struct Problem<'a, R: Ring> {
    /// The two operands, then a multiple of the leading coefficient, in variable 0, of what is sought.
    pub(super) inputs: [&'a MPoly<R>; 3],
    /// Given the multiple of the gcd with that leading coefficient, its primitive part; `None`
    /// unless that divides both operands.
    pub(super) accept: &'a dyn Fn(MPoly<R>) -> Option<MPoly<R>>,
}

/// Whether a gcd can be interpolated. If not, an image can still show that there is none.
fn fits(operands: [&Support; 2]) -> bool {
    operands.iter().all(|support| has_small_planes(&support.degrees))
}

/// The gcd of the first two images, with the third as its leading coefficient. Its degree in
/// variable 0 is never too low; all else is only probable.
fn image<K: Cells>(
    k: &K,
    rng: &mut Rng,
    inputs: &[Image<'_, K::Cell>; 3],
    skeleton: Option<&Support>,
) -> Option<Terms<K::Cell>> {
    let [a, b, scale] = inputs;
    let along = |input: &Image<'_, K::Cell>, variable| k.poly(&input.dense(k, &[variable]).cells);
    let lead = along(scale, 0).leading_coefficient()?.clone();
    let start = along(a, 0).gcd(&along(b, 0)).scale(&lead);
    let mut degrees = alloc::vec![0; a.support.degrees.len()];
    degrees[0] = start.degree()? as u32;
    if degrees[0] == 0 {
        return Some(zippel::sparse::<K>(&[k.one()], &[0], &degrees));
    }
    if !fits([a.support, b.support]) {
        return None;
    }
    let is_dense = [a, b].iter().all(|input| {
        let cells = input.support.degrees.iter().map(|&d| f64::from(d) + 1.0).product::<f64>();
        cells <= (BROWN_CELLS_PER_TERM * input.values.len()) as f64
    });
    if let Some(support) = skeleton.filter(|known| known.degrees[0] == degrees[0] && !is_dense) {
        let point: Vec<_> = degrees[1..].iter().map(|_| k.random(rng)).collect();
        let skeleton = Skeleton::new(k, support, &zippel::ratios(k, support, &point))?;
        let images = inputs.each_ref().map(|input| {
            input.sequence(k, &zippel::ratios(k, input.support, &point), None, skeleton.lanes)
        });
        let values = skeleton.solve(k, &brown::gcd(k, rng, images, &degrees[..1])?)?;
        return Some((support.clone(), values));
    }
    // Along a minor variable, the main one must be at a random point too.
    let x = k.random(rng);
    let moved = both([a, b], |input| {
        let mut values = input.values.clone();
        input.support.twist(k, &mut values, 0, &x);
        Image { support: input.support, values }
    });
    for variable in 1..degrees.len() {
        let bound = along(&moved[0], variable).gcd(&along(&moved[1], variable)).degree()? as u32;
        degrees[variable] = bound + scale.support.degrees[variable];
        if degrees[variable] > bound {
            // Only a part of the scale is new to the gcd; one plane shows how much.
            let planes = inputs.each_ref().map(|input| input.dense(k, &[variable, 0]));
            let plane = brown::gcd(k, rng, planes, &[degrees[0], degrees[variable]])?;
            degrees[variable] = (plane.iter().rposition(|x| !K::is_zero(x))? / start.len()) as u32;
        }
    }
    drop(moved);
    if is_dense {
        let variables: Vec<_> = (1..degrees.len()).chain([0]).collect();
        let boxes = inputs.each_ref().map(|input| input.dense(k, &variables));
        return Some(zippel::sparse::<K>(
            &brown::gcd(k, rng, boxes, &degrees)?,
            &variables,
            &degrees,
        ));
    }
    let start: Vec<_> = start.coefficients().iter().map(|c| k.encode(c)).collect();
    zippel::interpolate(k, rng, inputs.each_ref(), (&start, &degrees), |step, rng| {
        brown::gcd(k, rng, step.inputs, &[degrees[0], degrees[step.variable]])
    })
}

impl<R: CommutativeRing> Problem<'_, R> {
    pub(super) fn supports(&self) -> [Support; 3] {
        self.inputs.map(|f| Support::new(f.to_columns()))
    }

    /// The scaled gcd under a homomorphism to a finite field, or one if the operands' primitive parts
    /// are coprime. It is cheaper where `skeleton` has its monomials.
    pub(super) fn image<K: Cells>(
        &self,
        k: &K,
        reduce: &dyn Fn(&R) -> K::Field,
        rng: &mut Rng,
        supports: &[Support; 3],
        skeleton: Option<&Support>,
    ) -> Option<Terms<K::Cell>> {
        let point: Vec<_> = supports[0].degrees[1..].iter().map(|_| k.random(rng)).collect();
        let inputs = [0, 1, 2].map(|i| {
            Image::new(k, &supports[i], self.inputs[i].coefficients().iter().map(reduce), &point)
        });
        let (support, mut values) = image(k, rng, &inputs, skeleton)?;
        support.scale(k, &mut values, &k.inverses(&point)?);
        Some((support, values))
    }
}

struct OverField<'a, F: Ring>(&'a Problem<'a, F>, [Support; 3]);

impl<F: FiniteField> Attempt<F> for OverField<'_, F> {
    /// `None` gives up.
    type Output = Option<MPoly<F>>;

    fn attempt<K: Cells>(
        &self,
        field: &Embedding<'_, F, K>,
        rng: &mut Rng,
        round: u32,
    ) -> Option<Self::Output> {
        if round > 1 && !fits([&self.1[0], &self.1[1]]) {
            return Some(None);
        }
        let (support, values) = self.0.image(field.cells, field.embed, rng, &self.1, None)?;
        (self.0.accept)(
            self.0.inputs[0].with_table(&support.columns.table(), field.restrict_all(&values)?),
        )
        .map(Some)
    }
}

pub(super) fn over_finite_field<F: FiniteField>(problem: &Problem<'_, F>) -> Option<MPoly<F>> {
    fields::persist(problem.inputs[0], &OverField(problem, problem.supports()))?
}

// Inline, so that only programs which use it compile it.
#[inline]
pub(super) fn over_integers(problem: &Problem<'_, Integer>) -> Option<MPoly<Integer>> {
    let (mut rng, supports) = (Rng::new(0x6763_6421), problem.supports());
    let mut sum = Remaindered::new(problem.inputs[0], problem.inputs[2]);
    let mut is_trusted = true;
    let primes = if fits([&supports[0], &supports[1]]) { sum.primes_needed() + 32 } else { 1 };
    Packed::descending().take(primes).find_map(|k| {
        let skeleton = sum.support().filter(|_| is_trusted);
        let terms = problem.image(&k, &k.reduction(), &mut rng, &supports, skeleton);
        is_trusted = terms.is_some();
        (problem.accept)(sum.absorb(&k, terms?)?)
    })
}
