//! Factoring over a large field, of a polynomial whose coefficients lie in a small subfield GF(q).
//!
//! A factor of degree `d` over GF(q) splits into conjugates over GF(q^g), where `g` is the gcd of `d`
//! and the subfield's index. Traces down to GF(q) tell those apart, so no exponent is above `q`.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::successors;

use super::FrobeniusMap;
use super::equal_degree::{self, separator_within};
use crate::base::small::both;
use crate::base::{Monitor, Result, Rng};
use crate::factor::FactorsPolynomials;
use crate::integer::Integer;
use crate::kernel::word;
use crate::poly::{Poly, PolyModulus};
use crate::structure::specialize::{FiniteExtension, Task, WordRing};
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

    /// Coefficients of the base are factored there first, where arithmetic is cheap.
    fn finite_extension(self) -> Self::Output
    where
        F: FiniteExtension,
    {
        let (context, Self(f, monitor)) = (self.0.context(), self);
        let Some(lower) = lowered(f) else { return Self(f, monitor).general() };
        let subfield = Subfield::of_degree::<F>(F::Base::degree(&lower.context()), &context)?;
        let split =
            |(g, _): &(Poly<F::Base>, usize)| subfield.split_from_base(g, &context, monitor);
        let all = |list: Vec<_>| Ok(list.iter().map(split).collect::<Result<Vec<_>>>()?.concat());
        Some(F::Base::factor_primitive(&lower, monitor).and_then(all))
    }

    fn word_field(self) -> Self::Output
    where
        F: WordRing,
    {
        None
    }
}

/// A monic polynomial over the base, if it is one.
fn lowered<F: FiniteExtension>(f: &Poly<F>) -> Option<Poly<F::Base>> {
    let base = f.lead().over_base()[0].context();
    f.coefficients().iter().all(|c| c.over_base().len() <= 1).then_some(())?;
    Some(f.map(&base, |c| c.over_base().first().cloned().unwrap_or_else(|| Ring::zero_in(&base))))
}

fn raised<F: FiniteExtension>(f: &Poly<F::Base>, context: &F::Context) -> Poly<F> {
    f.map(context, |c| F::from_base(c.clone(), context))
}

/// An element's norm or trace in the subfield of this degree. The norm is this power.
struct IntoSubfield<'a, F>(&'a F, usize, &'a Integer);

impl<F: FiniteField> Task<F> for IntoSubfield<'_, F> {
    type Output = F;

    fn general(self) -> F {
        self.0.pow_vartime(&self.2.words())
    }

    fn finite_extension(self) -> F
    where
        F: FiniteExtension,
    {
        let whole = F::degree(&self.0.context());
        let products = 6 * (whole / self.1).ilog2() as usize * whole.isqrt();
        let trace = (products < self.2.bits()).then(|| self.0.trace_down(self.1));
        trace.flatten().unwrap_or_else(|| self.general())
    }
}

/// Whether, for a polynomial of degree `n`, the steps of a subfield from one degree to the next cost
/// less than a power for the whole field.
fn pays(degree: usize, whole: usize, p: &Integer, n: usize) -> bool {
    let step = (degree * p.bits()).min(2 * n.isqrt());
    degree * SUBFIELD_INDEX <= whole && (n * step + degree * p.bits()) <= 2 * whole * p.bits()
}

#[derive(Clone)]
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
        let pays = |degree: usize| pays(degree, whole, &p, n);
        for c in f.coefficients() {
            let images = successors(Some(c.frobenius()), |x| Some(x.frobenius()));
            let own = (1..).take_while(|&k| pays(k)).zip(images).find(|(_, image)| image == c)?.0;
            degree = (1..).map(|k| k * degree).find(|multiple| multiple % own == 0)?;
        }
        pays(degree).then(|| Self::of_degree::<F>(degree, &f.context()))?
    }

    fn of_degree<F: FiniteField>(degree: usize, context: &F::Context) -> Option<Self> {
        let whole = F::degree(context);
        let p = F::order(context).nth_root(whole)?;
        Some(Self { degree, index: whole / degree, order: p.power(degree), p })
    }

    /// The same subfield within another field.
    fn of_index(&self, index: usize) -> Self {
        Self { index, ..self.clone() }
    }

    /// The number of factors of an irreducible of this degree over the subfield.
    fn conjugates(&self, degree: usize) -> usize {
        word::gcd(degree as u64, self.index as u64) as usize
    }

    fn conjugate<F: FiniteField>(&self, c: &F) -> F {
        c.pow_vartime(&self.order.words())
    }

    /// A polynomial and its conjugates, without end.
    fn orbit<F: FiniteField>(&self, f: Poly<F>) -> impl Iterator<Item = Poly<F>> {
        successors(Some(f), |g| Some(g.map(&g.context(), |c| self.conjugate(c))))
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

    /// The factors of an irreducible over this subfield, which is the base. They are found in a field
    /// that is just large enough for them.
    fn split_from_base<F: FiniteExtension>(
        &self,
        f: &Poly<F::Base>,
        context: &F::Context,
        monitor: &Monitor,
    ) -> Result<Vec<Poly<F>>> {
        let count = self.conjugates(f.deg());
        if count == 1 {
            return Ok(vec![raised(f, context)]);
        }
        if count < self.index {
            let (generator, minimal) = self.primitive_element::<F>(count, context);
            let least = F::field_of(minimal.into_coefficients());
            let powers = successors(Some(F::one_in(context)), |x| Some(x.mul_ref(&generator)));
            let powers: Vec<_> = powers.take(count).collect();
            let term = |(c, x): (&F::Base, &F)| F::from_base(c.clone(), context) * x;
            let embed = |c: &F| {
                c.over_base().iter().zip(&powers).map(term).fold(F::zero_in(context), |a, b| a + b)
            };
            let factors = self.of_index(count).split_from_base::<F>(f, &least, monitor)?;
            return Ok(factors.iter().map(|g| g.map(context, embed)).collect());
        }
        let whole = raised(f, context);
        if count < f.deg() {
            // The field of `f` holds a copy of ours. A factor has the roots of `f` at which a generator
            // of the copy takes one value.
            let own = F::field_of(f.coefficients().to_vec());
            let (generator, minimal) = self.of_index(f.deg()).primitive_element::<F>(count, &own);
            let generator = Poly::from_vec(generator.over_base().to_vec(), &f.context());
            let linear = self.split_from_base::<F>(&minimal, context, monitor)?.swap_remove(0);
            let first = whole.gcd(&linear.compose(&raised(&generator, context)));
            return Ok(self.orbit(first).take(count).collect());
        }
        if pays(self.degree, self.degree * count, &self.p, count) {
            let frobenius = FrobeniusMap::image_of_x(&PolyModulus::new(f.clone()));
            return self.split(count, whole, &raised(&frobenius, context), monitor);
        }
        let frobenius = FrobeniusMap::image_of_x(&PolyModulus::new(whole.clone()));
        equal_degree::split(whole, 1, &frobenius, monitor)
    }

    /// A generator of GF(q^count), with its minimal polynomial over this subfield, which is the base.
    fn primitive_element<F: FiniteExtension>(
        &self,
        count: usize,
        context: &F::Context,
    ) -> (F, Poly<F::Base>) {
        let generator: F = self.generator(count, context, &mut Rng::new(0));
        let conjugates = successors(Some(generator.clone()), |x| Some(self.conjugate(x)));
        let minimal = Poly::from_roots(&conjugates.take(count).collect::<Vec<_>>(), context);
        (generator, lowered(&minimal).expect("it is symmetric"))
    }

    /// The factors of a product of irreducibles of one `degree` over the subfield.
    fn split<F: FiniteField>(
        &self,
        degree: usize,
        f: Poly<F>,
        frobenius: &Poly<F>,
        monitor: &Monitor,
    ) -> Result<Vec<Poly<F>>> {
        let count = self.conjugates(degree);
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
                for g in self.orbit(piece).take(count) {
                    for other in &mut pieces {
                        *other = other.checked_div(&g).unwrap_or_else(|| other.clone());
                    }
                    factors.push(g);
                }
                pieces.retain(|piece| piece.deg() > 0);
                continue;
            }
            let [wide, narrow] = &*generators
                .get_or_insert_with(|| both([count, 1], |k| self.generator::<F>(k, &context, rng)));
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

    /// A generator over the prime field of GF(q^count), among the norms or traces of random elements.
    fn generator<F: FiniteField>(&self, count: usize, context: &F::Context, rng: &mut Rng) -> F {
        let units = |index: usize| self.order.power(index) - Integer::ONE;
        let (degree, exponent) = (self.degree * count, units(self.index) / units(count));
        if degree == 1 {
            return F::one_in(context);
        }
        loop {
            let sample = F::sample(context, &mut || rng.next_word());
            let x = F::specialize(IntoSubfield(&sample, degree, &exponent));
            let images = successors(Some(x.clone()), |y| Some(y.pow_vartime(&self.p.words())));
            if images.take(degree / 2 + 1).skip(1).all(|image| image != x) {
                return x;
            }
        }
    }
}
