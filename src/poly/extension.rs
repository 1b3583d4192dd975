//! Algebraic extensions with a run-time modulus.

use alloc::vec::Vec;
use core::fmt;

use super::Poly;
use crate::domain::quotient::plain_sum;
use crate::domain::{Rational, ResidueField, Residues};
use crate::kernel::short_poly::residue_sum;
use crate::structure::specialize::{FractionField, Same, Task, WordRing};
use crate::structure::{
    Characteristic, Coordinates, Field, FiniteField, Ring, Symbol, assert_basis_index,
};
use crate::thresholds::poly::STACK_RESIDUE;

/// The field `F[a]/(m)` for an irreducible `m` chosen at run time: a finite field over a finite
/// field, a number field over `Rational`. In a tower the generators print as `a`, `b`, `c`.
///
/// ```
/// use ringtower::{prelude::*, text::Parser};
///
/// let field = Extension::field(Parser::<Poly<Fp>>::new(&Fp::field(11)?).parse("x^2 + 1")?)?;
/// let a = Extension::generator(&field);
/// assert_eq!(a.frobenius().to_string(), "10*a");
/// # Ok::<(), ringtower::Error>(())
/// ```
pub type Extension<F> = ResidueField<Poly<F>>;

const GENERATORS: &str = "abcdfg";

impl<F: Field> Extension<F> {
    /// The class of the variable, a root of the modulus.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let field = Extension::<Rational>::field("x^3 - 2".parse()?)?;
    /// assert_eq!(Extension::generator(&field).pow(4).to_string(), "2*a");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn generator(context: &<Self as Ring>::Context) -> Self {
        Self::new(Poly::x_in(&context.modulus().context), context)
    }

    /// An element of the base field as one of the extension.
    pub fn embed(c: F, context: &<Self as Ring>::Context) -> Self {
        Self::new(Poly::constant(c), context)
    }
}

impl<F: Field> Poly<F> {
    /// The length of what is left without the leading term.
    fn tail_length(&self) -> usize {
        self.coefficients[..self.deg()].iter().rposition(|c| !c.is_zero()).map_or(0, |top| top + 1)
    }
}

impl<F: Field> Residues for Poly<F> {
    fn residue_characteristic(&self) -> Characteristic {
        if self.len() == 1 { 1.into() } else { F::characteristic(&self.context) }
    }

    fn reduction_data(&self) -> Option<Self> {
        let series = || self.reversed(self.len()).inverse_series(self.len()).ok();
        // A short tail, as the default moduli have, reduces faster by itself.
        (self.prefers_newton(2 * self.len()) && 4 * self.tail_length() > self.len())
            .then(series)
            .flatten()
    }

    fn reduce(self, modulus: &Self, series: Option<&Self>) -> Self {
        crate::structure::operators::assert_same_ring(&self.context, &modulus.context);
        if self.len() < modulus.len() {
            self
        } else {
            F::specialize(Remainder(self, modulus, series))
        }
    }

    fn reduced_sum<'a>(
        start: Option<&Self>,
        mut terms: impl Iterator<Item = (&'a Self, &'a Self)>,
        modulus: &Self,
        series: Option<&Self>,
    ) -> Self {
        F::specialize(ShortSum(start, &mut terms, modulus))
            .unwrap_or_else(|| plain_sum(start, terms, modulus).reduce(modulus, series))
    }

    fn reduced_convolution<'a>(
        factors: [impl ExactSizeIterator<Item = &'a Self>; 2],
        modulus: &Self,
    ) -> Option<Vec<Self>> {
        let shorter = factors[0].len().min(factors[1].len());
        modulus.repays_matrices(shorter).then(|| modulus.convolve_residues(factors))
    }

    fn reduced_axpy<'a>(
        pairs: impl ExactSizeIterator<Item = (&'a mut Self, &'a Self)>,
        c: &Self,
        modulus: &Self,
    ) -> bool {
        let repays = modulus.repays_matrices(pairs.len());
        if repays {
            modulus.add_multiples(pairs, c);
        }
        repays
    }

    fn residue_symbols(context: &F::Context) -> Vec<Symbol<Self>> {
        let mut symbols = Self::symbols_named(context, GENERATORS);
        symbols.last_mut().expect("there is a generator").is_variable = false;
        symbols
    }

    fn fmt_residue(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.fmt_named(f, GENERATORS)
    }

    #[inline]
    fn specialize_residue_field<T: Task<Extension<F>>>(task: T) -> T::Output {
        F::specialize(OverBase(task))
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

impl<F: Field> Task<F> for ShortSum<'_, '_, F> {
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
        (modulus.deg() <= STACK_RESIDUE && m.n < 1 << 32).then_some(())?;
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

/// An extension is finite exactly if its base is, and one of the rationals is a number field.
struct OverBase<T>(T);

impl<F: Field, T: Task<Extension<F>>> Task<F> for OverBase<T> {
    type Output = T::Output;

    fn general(self) -> T::Output {
        self.0.field()
    }

    fn rationals(self, _: Same<F>) -> T::Output
    where
        F: FractionField,
    {
        self.0.number_field(Same::PROOF)
    }

    fn finite_field(self) -> T::Output
    where
        F: FiniteField,
    {
        self.0.finite_field()
    }
}

impl<F: FiniteField> FiniteField for Extension<F> {
    fn degree(context: &Self::Context) -> usize {
        context.modulus().deg() * F::degree(&context.modulus().context)
    }

    fn basis(index: usize, context: &Self::Context) -> Self {
        assert_basis_index(index, Self::degree(context));
        let base = &context.modulus().context;
        let degree = F::degree(base);
        Self::new(Poly::monomial(F::basis(index % degree, base), index / degree), context)
    }

    fn sample(context: &Self::Context, random: &mut dyn FnMut() -> u64) -> Self {
        let modulus = context.modulus();
        let coefficients = (0..modulus.deg()).map(|_| F::sample(&modulus.context, random));
        Self::new(Poly::from_vec(coefficients.collect(), &modulus.context), context)
    }
}

impl<F: Coordinates> Coordinates for Extension<F> {
    type Prime = F::Prime;

    fn prime_field(context: &Self::Context) -> <F::Prime as Ring>::Context {
        F::prime_field(&context.modulus().context)
    }

    fn coordinate(&self, index: usize) -> F::Prime {
        let degree = F::degree(&self.value().context);
        self.value().coefficient(index / degree).coordinate(index % degree)
    }

    fn from_prime(c: F::Prime, context: &Self::Context) -> Self {
        Self::embed(F::from_prime(c, &context.modulus().context), context)
    }
}
