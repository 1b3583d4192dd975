//! Running a randomised algorithm in a finite field, and in ever larger extensions while it fails.

use alloc::vec::Vec;

use super::cells::Elements;
use super::{Cells, Packed};
use crate::base::Rng;
use crate::domain::{Fp, QuotientContext, primes};
use crate::poly::{Extension, Poly};
use crate::structure::specialize::{Task, WordRing};
use crate::structure::{FiniteField, Ring};
use crate::thresholds::multivariate::POINTS_PER_DEGREE;

/// Rounds after which bad luck is ruled out.
const ROUNDS: u32 = 48;

/// The field `F` inside the field that an attempt works in.
pub(crate) struct Embedding<'a, F, K: Cells> {
    pub(crate) cells: &'a K,
    pub(crate) embed: &'a dyn Fn(&F) -> K::Field,
    restrict: &'a dyn Fn(K::Field) -> Option<F>,
}

impl<F, K: Cells> Embedding<'_, F, K> {
    /// The values as elements of `F`, if they all are.
    pub(crate) fn restrict_all(&self, values: &[K::Cell]) -> Option<Vec<F>> {
        values.iter().map(|x| (self.restrict)(self.cells.decode(x))).collect()
    }
}

/// An algorithm over `F` that fails where its random points are unlucky.
pub(crate) trait Attempt<F> {
    type Output;
    fn attempt<K: Cells>(
        &self,
        field: &Embedding<'_, F, K>,
        rng: &mut Rng,
        round: u32,
    ) -> Option<Self::Output>;
}

/// Repeats an attempt on polynomials of about this degree. Each extension has another prime degree,
/// so that an irreducible polynomial splits in few of them.
pub(crate) fn persist<F: FiniteField, A: Attempt<F>>(
    context: &F::Context,
    degree: u32,
    attempt: &A,
) -> Option<A::Output> {
    F::specialize(Persist { context, points: POINTS_PER_DEGREE * (u64::from(degree) + 1), attempt })
}

struct Persist<'a, F: Ring, A> {
    context: &'a F::Context,
    /// How many elements the first field should have.
    points: u64,
    attempt: &'a A,
}

impl<F: FiniteField, A: Attempt<F>> Persist<'_, F, A> {
    /// Works in `B`, a copy of `F`.
    fn run<B: FiniteField>(
        &self,
        base: &B::Context,
        (to, from): (&dyn Fn(&F) -> B, &dyn Fn(B) -> Option<F>),
        in_base: &dyn Fn(&mut Rng, u32) -> Option<A::Output>,
    ) -> Option<A::Output> {
        let (mut rng, size, mut degree) = (Rng::new(0x6669_656c), B::order(base).log2(), 1);
        (0..ROUNDS).find_map(|round| {
            let needed = f64::from(self.points.ilog2() + round);
            if size >= needed {
                return in_base(&mut rng, round);
            }
            let least = ((needed + 6.0) / size) as u64 + 1;
            degree = primes::ascending_from(least.max(degree + 1)).next()?.get();
            let modulus = Poly::<B>::random_irreducible(degree as usize, 0, base).ok()?;
            let field = QuotientContext::new_unchecked(&modulus);
            let embedding = Embedding {
                cells: &Elements::<Extension<B>>(field.clone()),
                embed: &|x| Extension::embed(to(x), &field),
                restrict: &|x| (x.value().deg() == 0).then(|| from(x.value().coefficient(0)))?,
            };
            self.attempt.attempt(&embedding, &mut rng, round)
        })
    }
}

impl<F: FiniteField, A: Attempt<F>> Task<F> for Persist<'_, F, A> {
    type Output = Option<A::Output>;

    fn general(self) -> Self::Output {
        let cells = &Elements::<F>(self.context.clone());
        let own = Embedding { cells, embed: &F::clone, restrict: &Some };
        self.run(self.context, (own.embed, own.restrict), &|rng, round| {
            self.attempt.attempt(&own, rng, round)
        })
    }

    /// All the word fields share one compiled copy.
    fn word_field(self) -> Self::Output
    where
        F: WordRing,
    {
        let field = Fp::field(F::word_modulus(self.context).n).ok()?;
        let embed = &|x: &F| Fp::new(x.to_word(), &field);
        let restrict = &|x: Fp| Some(F::from_u64_in(x.value(), self.context));
        self.run(&field, (embed, restrict), &|rng, round| match Packed::new(field) {
            Some(cells) => {
                self.attempt.attempt(&Embedding { cells: &cells, embed, restrict }, rng, round)
            }
            None => self.attempt.attempt(
                &Embedding { cells: &Elements::<Fp>(field), embed, restrict },
                rng,
                round,
            ),
        })
    }
}
