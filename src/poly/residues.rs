//! The residues of one monic polynomial. Multiplying by a fixed residue is linear, and so is reducing,
//! so for many residues at once both become matrix products over the base field.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::{BinaryPoly, Poly};
use crate::domain::Rational;
use crate::kernel::short_poly::residue_sum;
use crate::structure::operators::assert_same_ring;
use crate::structure::specialize::{FractionField, Same, Task, Univariate, WordRing};
use crate::structure::{Field, FiniteField, ProductShape, Ring, Symbol};
use crate::thresholds::poly::{RESIDUE_BATCH, RESIDUE_DEGREES, STACK_RESIDUE, is_on_heap};

const GENERATORS: &str = "abcdfg";

impl<R: Ring> Poly<R> {
    /// [`Univariate::short_sum`] over any ring.
    pub(super) fn sum_on_the_stack<'a>(
        &self,
        start: Option<&Self>,
        terms: &mut dyn Iterator<Item = (&'a Self, &'a Self)>,
    ) -> Option<Self> {
        R::specialize(ShortSum(start, terms, self))
    }
}

impl<F: Field> Poly<F> {
    /// The length of what is left without the leading term.
    fn tail_length(&self) -> usize {
        self.coefficients[..self.deg()].iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1)
    }

    /// The residues of `first * x^i` for `i` below `count`, as the rows of a matrix.
    fn multiples(&self, first: &[F], count: usize) -> Vec<F> {
        let degree = self.deg();
        let mut rows = vec![F::zero_in(&self.context); count * degree];
        rows[..first.len()].clone_from_slice(first);
        for i in 1..count {
            let (last, next) = rows[(i - 1) * degree..][..2 * degree].split_at_mut(degree);
            next[1..].clone_from_slice(&last[..degree - 1]);
            if !last[degree - 1].is_zero() {
                F::axpy(next, &-last[degree - 1].clone(), &self.coefficients[..degree]);
            }
        }
        rows
    }

    /// The coefficients of each residue, `stride` apart. There is one residue at least.
    fn flattened<'a>(
        &self,
        residues: impl ExactSizeIterator<Item = &'a Self>,
        stride: usize,
    ) -> Vec<F> {
        let length = (residues.len() - 1) * stride + self.deg();
        let mut flat = vec![F::zero_in(&self.context); length];
        for (slot, residue) in flat.chunks_mut(stride).zip(residues) {
            slot[..residue.len()].clone_from_slice(&residue.coefficients);
        }
        flat
    }
}

impl<F: Field> Univariate for Poly<F> {
    fn reducing_series(&self) -> Option<Self> {
        let series = || self.reversed(self.len()).inverse_series(self.len()).ok();
        // A short tail, as the default moduli have, reduces faster by itself.
        (self.prefers_newton(2 * self.len()) && 4 * self.tail_length() > self.len())
            .then(series)
            .flatten()
    }

    fn reduced_by(self, modulus: &Self, series: Option<&Self>) -> Self {
        assert_same_ring(&self.context, &modulus.context);
        if self.len() < modulus.len() {
            self
        } else {
            F::specialize(Remainder(self, modulus, series))
        }
    }

    fn short_sum<'a>(
        &self,
        start: Option<&Self>,
        terms: &mut dyn Iterator<Item = (&'a Self, &'a Self)>,
    ) -> Option<Self> {
        self.sum_on_the_stack(start, terms)
    }

    fn generator_symbols(context: &F::Context) -> Vec<Symbol<Self>> {
        let mut symbols = Self::symbols_named(context, GENERATORS);
        symbols.last_mut().expect("there is a generator").is_variable = false;
        symbols
    }

    fn fmt_in_generator(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fmt_named(f, GENERATORS)
    }

    /// Coefficients on the heap never do.
    fn repays_matrices(&self, count: usize) -> bool {
        !is_on_heap::<F>() && count >= RESIDUE_BATCH && RESIDUE_DEGREES.contains(&self.deg())
    }

    /// By Kronecker substitution.
    fn convolve_residues<'a>(
        &self,
        factors: [impl ExactSizeIterator<Item = &'a Self>; 2],
    ) -> Vec<Self> {
        if let Some(modulus) = BinaryPoly::pack(self) {
            let bits = |c| BinaryPoly::pack(c).expect("all are over one field");
            let product = modulus.convolve_residues(factors.map(|f| f.map(bits).collect()));
            return product.iter().map(|c| c.unpack(&self.context)).collect();
        }
        let (degree, stride) = (self.deg(), 2 * self.deg() - 1);
        let product = {
            let [a, b] = factors.map(|f| self.flattened(f, stride));
            if a == b { F::convolve(&a, &a) } else { F::convolve(&a, &b) }
        };
        let minus_tail: Vec<_> = self.coefficients[..degree].iter().map(|c| -c.clone()).collect();
        let high_powers = self.multiples(&minus_tail, degree - 1);
        let (mut residues, mut low) = (Vec::with_capacity(product.len() / stride), Vec::new());
        // A few at a time stay in the cache.
        for part in product.chunks(64 * stride) {
            low.clear();
            part.chunks(stride).for_each(|slot| low.extend_from_slice(&slot[..degree]));
            let shape = ProductShape::new(part.len() / stride, degree - 1, degree);
            let shape = ProductShape { a_stride: stride, ..shape };
            F::add_matrix_product(&mut low, &part[degree..], &high_powers, shape);
            residues.extend(low.chunks(degree).map(|c| Self::from_vec(c.to_vec(), &self.context)));
        }
        residues
    }

    fn add_multiples<'a>(
        &self,
        pairs: impl ExactSizeIterator<Item = (&'a mut Self, &'a Self)>,
        c: &Self,
    ) {
        let (degree, count) = (self.deg(), pairs.len());
        let mut flat = vec![F::zero_in(&self.context); 2 * count * degree];
        let ((sums, sources), mut targets) =
            (flat.split_at_mut(count * degree), Vec::with_capacity(count));
        for (k, (target, source)) in pairs.enumerate() {
            sums[k * degree..][..target.len()].clone_from_slice(&target.coefficients);
            sources[k * degree..][..source.len()].clone_from_slice(&source.coefficients);
            targets.push(target);
        }
        let shape = ProductShape::new(count, degree, degree);
        F::add_matrix_product(sums, sources, &self.multiples(&c.coefficients, degree), shape);
        for (target, sum) in targets.into_iter().zip(sums.chunks(degree)) {
            target.coefficients.clear();
            target.coefficients.extend_from_slice(sum);
            target.trim();
        }
    }
}

/// The remainder of a polynomial by a monic modulus of no higher degree, whose reversed inverse may
/// be known.
struct Remainder<'a, F: Ring>(Poly<F>, &'a Poly<F>, Option<&'a Poly<F>>);

impl<F: Field> Task<F> for Remainder<'_, F> {
    type Output = Poly<F>;

    fn general(self) -> Poly<F> {
        match self {
            Self(f, modulus, Some(series)) => f.newton_div_rem(modulus, series, modulus.len()).1,
            Self(f, modulus, None) => f.reduced_by_tail(modulus, modulus.tail_length()),
        }
    }

    fn rationals(self, same: Same<F>) -> Poly<F>
    where
        F: FractionField,
    {
        same.back(rational_remainder(same.view(&self.0), same.view(self.1)))
    }
}

/// A residue and products of residues, and their monic modulus. Where the result is `None`, no
/// product has been taken.
struct ShortSum<'a, 'b, F: Ring>(
    Option<&'a Poly<F>>,
    &'a mut dyn Iterator<Item = (&'b Poly<F>, &'b Poly<F>)>,
    &'a Poly<F>,
);

impl<F: Ring> Task<F> for ShortSum<'_, '_, F> {
    type Output = Option<Poly<F>>;

    fn general(self) -> Self::Output {
        None
    }

    fn word_field(self) -> Self::Output
    where
        F: WordRing + FiniteField,
    {
        fn cells<F: WordRing>(f: &Poly<F>) -> &[F::Inner] {
            F::peel(&f.coefficients)
        }
        let Self(start, terms, modulus) = self;
        let m = F::word_modulus(&modulus.context);
        (modulus.deg() <= STACK_RESIDUE).then_some(())?;
        let terms = &mut terms.map(|(a, b)| [cells(a), cells(b)]);
        let sum = residue_sum(&m, start.map_or(&[], cells), terms, cells(modulus));
        Some(Poly::from_vec(F::wrap_vec(sum), &modulus.context))
    }
}

/// Over the integers, so that each coefficient is brought to lowest terms only once.
fn rational_remainder(f: &Poly<Rational>, modulus: &Poly<Rational>) -> Poly<Rational> {
    let ((f, denominator), (modulus, _)) = (f.clear_denominators(), modulus.clear_denominators());
    let division =
        if modulus.is_monic() { f.try_div_rem(&modulus) } else { f.pseudo_div_rem(&modulus) };
    let scale = modulus.lead().power(f.len() - modulus.deg()) * denominator;
    Poly::over(&division.expect("the modulus is not zero").1, &scale)
}
