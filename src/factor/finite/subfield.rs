//! Factoring over a large field, of a polynomial whose coefficients lie in a small subfield GF(q).
//!
//! A factor of degree `d` over GF(q) splits into conjugates over GF(q^g), where `g` is the gcd of `d`
//! and the subfield's index. Traces down to GF(q) tell those apart, so no exponent is above `q`.

use alloc::vec;
use alloc::vec::Vec;

use super::FrobeniusMap;
use super::equal_degree::separator_within;
use crate::base::{Monitor, Result, Rng};
use crate::integer::Integer;
use crate::poly::{Poly, PolyModulus};
use crate::structure::specialize::{Task, WordRing};
use crate::structure::{CommutativeRing, FiniteField, Ring};
use crate::thresholds::poly::SUBFIELD_INDEX;

/// The factors of a monic squarefree polynomial; `None` unless a subfield makes them cheaper.
pub(super) fn factor<F: FiniteField>(
    f: &Poly<F>,
    monitor: &Monitor,
) -> Option<Result<Vec<Poly<F>>>> {
    F::specialize(Factor(f, monitor))
}

struct Factor<'a, F: Ring>(&'a Poly<F>, &'a Monitor);

impl<F: FiniteField> Task<F> for Factor<'_, F> {
    type Output = Option<Result<Vec<Poly<F>>>>;

    fn general(self) -> Self::Output {
        Some(Subfield::of(self.0)?.factor(self.0, self.1))
    }

    fn word_field(self) -> Self::Output
    where
        F: WordRing,
    {
        None
    }
}

struct Subfield {
    /// The degree over the prime field, and that of the whole field over this.
    degree: usize,
    index: usize,
    p: Integer,
    order: Integer,
}

impl Subfield {
    fn of<F: FiniteField>(f: &Poly<F>) -> Option<Self> {
        let (whole, n, mut degree) = (F::degree(&f.context()), f.deg(), 1);
        let p = F::order(&f.context()).nth_root(whole).filter(|_| n > 1)?;
        // The steps from one degree to the next must cost less than a power for the whole field.
        let pays = |degree: usize| {
            let step = (degree * p.bits()).min(2 * n.isqrt());
            degree * SUBFIELD_INDEX <= whole
                && (n * step + degree * p.bits()) <= 2 * whole * p.bits()
        };
        for c in f.coefficients() {
            let images = core::iter::successors(Some(c.frobenius()), |x| Some(x.frobenius()));
            let own = (1..).take_while(|&k| pays(k)).zip(images).find(|(_, image)| image == c)?.0;
            degree = (1..).map(|k| k * degree).find(|multiple| multiple % own == 0)?;
        }
        pays(degree).then(|| Self { degree, index: whole / degree, order: p.power(degree), p })
    }

    fn conjugate<F: FiniteField>(&self, c: &F) -> F {
        c.pow_vartime(&self.order.words())
    }

    /// A random element of the field that `generator` generates, whose degree is at most `degree`.
    fn random<F: FiniteField>(generator: &F, degree: usize, rng: &mut Rng) -> F {
        let context = generator.context();
        let digit = |sum: F, _| sum * generator + F::from_u64_in(rng.next_word(), &context);
        (0..degree).fold(F::zero_in(&context), digit)
    }

    fn factor<F: FiniteField>(&self, f: &Poly<F>, monitor: &Monitor) -> Result<Vec<Poly<F>>> {
        let (modulus, x) = (PolyModulus::new(f.clone()), Poly::x_in(&f.context()));
        let frobenius = modulus.pow(&x, &self.order);
        let step = FrobeniusMap::within(&self.order, 1, &frobenius, &modulus, f.deg() / 2);
        let (mut rest, mut image, mut factors) = (f.clone(), frobenius.clone(), Vec::new());
        for degree in 1.. {
            monitor.report("distinct degrees", degree, Some(rest.deg() / 2))?;
            if rest.deg() < 2 * degree {
                if rest.deg() > 0 {
                    factors.extend(self.split(rest.deg(), rest, &frobenius, monitor)?);
                }
                break;
            }
            let part = rest.gcd(&(&image - &x));
            if part.deg() > 0 {
                rest = rest.exact_div(&part);
                factors.extend(self.split(degree, part, &frobenius, monitor)?);
            }
            image = step.apply(&image, &modulus);
        }
        Ok(factors)
    }

    /// The factors of a product of irreducibles of one `degree` over the subfield.
    fn split<F: FiniteField>(
        &self,
        degree: usize,
        f: Poly<F>,
        frobenius: &Poly<F>,
        monitor: &Monitor,
    ) -> Result<Vec<Poly<F>>> {
        let count = (1..=degree)
            .rfind(|&g| degree.is_multiple_of(g) && self.index.is_multiple_of(g))
            .unwrap_or(1);
        if f.deg() * count == degree {
            return Ok(vec![f]);
        }
        let (context, modulus, rng) = (f.context(), PolyModulus::new(f.clone()), &mut Rng::new(0));
        let step =
            FrobeniusMap::within(&self.order, 1, &frobenius.remainder(&f), &modulus, 4 * degree);
        let (mut pieces, mut factors, mut generators) = (vec![f.clone()], Vec::new(), None);
        // A trace serves for as long as it splits.
        let mut kept = None;
        while let Some(piece) = pieces.pop() {
            monitor.report("equal degrees", factors.len(), Some(f.deg() * count / degree))?;
            if piece.deg() * count == degree {
                let next = |g: &Poly<F>| Some(g.map(&context, |c| self.conjugate(c)));
                for g in core::iter::successors(Some(piece), next).take(count) {
                    for other in &mut pieces {
                        *other = other.checked_div(&g).unwrap_or_else(|| other.clone());
                    }
                    factors.push(g);
                }
                pieces.retain(|piece| piece.deg() > 0);
                continue;
            }
            let [wide, narrow] =
                &*generators.get_or_insert_with(|| self.generators(count, &context, rng));
            // The trace of `scalar * power`, where the first is in GF(q^g) and the second over GF(q).
            let trace = kept.take().unwrap_or_else(|| {
                let mut scalar = Self::random(wide, self.degree * count, rng);
                let coefficients = (0..f.deg()).map(|_| Self::random(narrow, self.degree, rng));
                let mut power = Poly::from_vec(coefficients.collect(), &context);
                let mut trace = power.clone().scale(&scalar);
                for _ in 1..degree {
                    (scalar, power) = (self.conjugate(&scalar), step.apply(&power, &modulus));
                    trace += power.clone().scale(&scalar);
                }
                trace
            });
            let (own, shift) =
                (PolyModulus::new(piece.clone()), Self::random(narrow, self.degree, rng));
            let values = own.reduce(trace.clone());
            let part = piece.gcd(&separator_within(&self.order, &values, shift, &own));
            kept = (0 < part.deg() && part.deg() < piece.deg()).then_some(trace);
            let mut halves = [piece.exact_div(&part), part];
            if halves[0].deg() < halves[1].deg() {
                halves.swap(0, 1);
            }
            pieces.extend(halves.into_iter().filter(|half| half.deg() > 0));
        }
        Ok(factors)
    }

    /// Generators over the prime field of GF(q^count) and of GF(q), among the norms of random elements.
    fn generators<F: FiniteField>(
        &self,
        count: usize,
        context: &F::Context,
        rng: &mut Rng,
    ) -> [F; 2] {
        let units = |index: usize| self.order.power(index) - Integer::ONE;
        let generates = |x: &F, degree: usize| {
            let images =
                core::iter::successors(Some(x.clone()), |y| Some(y.pow_vartime(&self.p.words())));
            images.take(degree / 2 + 1).skip(1).all(|image| image != *x)
        };
        loop {
            let sample = F::sample(context, &mut || rng.next_word());
            let wide = sample.pow_vartime(&(units(self.index) / units(count)).words());
            let narrow = wide.pow_vartime(&(units(count) / units(1)).words());
            if generates(&wide, self.degree * count) && generates(&narrow, self.degree) {
                return [wide, narrow];
            }
        }
    }
}
