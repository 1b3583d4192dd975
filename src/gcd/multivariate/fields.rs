//! Running a randomised algorithm in a finite field, and in ever larger extensions while it fails.

use alloc::vec::Vec;

use super::cells::Elements;
use super::logarithms::Logarithms;
use super::{Cells, Packed};
use crate::base::Rng;
use crate::domain::{Fp, QuotientContext, primes};
use crate::mpoly::MPoly;
use crate::poly::{Extension, Poly};
use crate::structure::specialize::{Task, WordRing};
use crate::structure::{FiniteField, Ring};
use crate::thresholds::multivariate::{points_per_degree, table_entries};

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

    /// Whether one good point is enough, so that the smallest fields are worth a try.
    fn needs_one_point(&self) -> bool {
        false
    }

    fn attempt<K: Cells>(
        &self,
        field: &Embedding<'_, F, K>,
        rng: &mut Rng,
        round: u32,
    ) -> Option<Self::Output>;
}

/// Repeats an attempt on polynomials like `f`. Every other extension has a new prime degree, since an
/// irreducible polynomial splits in only a few of those.
pub(crate) fn persist<F: FiniteField, A: Attempt<F>>(
    f: &MPoly<F>,
    attempt: &A,
) -> Option<A::Output> {
    let points = points_per_degree(f.variables().count()) * longest_side(f);
    let (mut rng, size, mut prime) = (Rng::new(0x6669_656c), F::order(f.base()).log2(), 0);
    (0..ROUNDS).find_map(|round| {
        let bits = if attempt.needs_one_point() {
            round.saturating_sub(1)
        } else {
            points.ilog2() + round
        };
        let (needed, mut degree) = (f64::from(bits), 1);
        if size < needed {
            // Sparse interpolation needs room for its terms. A plane has none, and smaller tables.
            let terms = if f.variables().count() > 2 { f.term_count().ilog2() } else { 0 };
            let least = (needed + 2.0 + f64::from(terms) / 3.0) / size;
            degree = (least as usize + 1).max(2);
            if round % 2 == 1 {
                prime = primes::ascending_from((degree as u64).max(prime + 1)).next()?.get();
                degree = prime as usize;
            }
        }
        F::specialize(Round { f, attempt, degree, rng: &mut rng, number: round })
    })
}

fn longest_side<F: FiniteField>(f: &MPoly<F>) -> u64 {
    f.degrees().into_iter().max().map_or(0, u64::from) + 1
}

/// One attempt, in the extension of some degree.
struct Round<'a, F: Ring, A> {
    f: &'a MPoly<F>,
    attempt: &'a A,
    degree: usize,
    rng: &'a mut Rng,
    number: u32,
}

/// The maps between `F` and a copy of it.
type Maps<'a, F, B> = (&'a dyn Fn(&F) -> B, &'a dyn Fn(B) -> Option<F>);

impl<F: FiniteField, A: Attempt<F>> Round<'_, F, A> {
    fn within<K: Cells>(
        self,
        cells: &K,
        (embed, restrict): Maps<'_, F, K::Field>,
    ) -> Option<A::Output> {
        self.attempt.attempt(&Embedding { cells, embed, restrict }, self.rng, self.number)
    }

    fn above<B: FiniteField, K: Cells<Field = Extension<B>>>(
        self,
        cells: &K,
        (to, from): Maps<'_, F, B>,
    ) -> Option<A::Output> {
        let restrict =
            |x: Extension<B>| (x.value().deg() == 0).then(|| from(x.value().coefficient(0)))?;
        self.within(cells, (&|x| Extension::embed(to(x), cells.context()), &restrict))
    }

    fn on_elements<B: FiniteField>(
        self,
        base: &B::Context,
        maps: Maps<'_, F, B>,
    ) -> Option<A::Output> {
        if self.degree == 1 {
            return self.within(&Elements::<B>(base.clone()), maps);
        }
        let modulus = Poly::<B>::random_irreducible(self.degree, 0, base).ok()?;
        self.above(&Elements::<Extension<B>>(QuotientContext::new_unchecked(&modulus)), maps)
    }
}

impl<F: FiniteField, A: Attempt<F>> Task<F> for Round<'_, F, A> {
    type Output = Option<A::Output>;

    fn general(self) -> Self::Output {
        let base = self.f.base();
        self.on_elements::<F>(base, (&F::clone, &Some))
    }

    /// All the word fields share one compiled copy.
    fn word_field(self) -> Self::Output
    where
        F: WordRing,
    {
        let (base, degree) = (self.f.base(), self.degree);
        let field = Fp::field(F::word_modulus(base).n).ok()?;
        let maps: Maps<'_, F, Fp> =
            (&|x| Fp::new(x.to_word(), &field), &|x| Some(F::from_u64_in(x.value(), base)));
        let affordable = table_entries(self.f.term_count() as u64, longest_side(self.f));
        match Packed::new(field) {
            Some(cells) if degree == 1 => self.within(&cells, maps),
            _ if degree > 1 && field.get().saturating_pow(degree as u32) <= affordable => {
                self.above(&Logarithms::new(field, degree), maps)
            }
            _ => self.on_elements(&field, maps),
        }
    }
}
