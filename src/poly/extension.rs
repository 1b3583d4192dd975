//! Algebraic extensions with a run-time modulus.

use alloc::vec::Vec;

use super::{Euclid, Poly};
use crate::domain::{QuotientContext, ResidueField, Residues};
use crate::structure::specialize::{FiniteExtension, FractionField, Same, Task};
use crate::structure::{Characteristic, Coordinates, Field, FiniteField, Ring, assert_basis_index};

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

impl<F: Field> Residues for Poly<F> {
    fn residue_characteristic(&self) -> Characteristic {
        if self.len() == 1 { 1.into() } else { F::characteristic(&self.context) }
    }

    #[inline]
    fn specialize_residues<T: Task<Self>>(task: T) -> T::Output {
        task.univariate()
    }

    #[inline]
    fn specialize_residue_field<T: Task<Extension<F>>>(task: T) -> T::Output {
        F::specialize(OverBase(task))
    }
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
        self.0.finite_extension()
    }
}

impl<F: FiniteField> FiniteExtension for Extension<F> {
    type Base = F;

    fn field_of(modulus: Vec<F>) -> Self::Context {
        let base = modulus[0].context();
        QuotientContext::new_unchecked(&Poly::from_vec(modulus, &base))
    }

    fn over_base(&self) -> &[F] {
        self.value().coefficients()
    }

    fn from_base(c: F, context: &Self::Context) -> Self {
        Self::embed(c, context)
    }

    /// A power of Frobenius's map is a substitution, so the number of terms doubles in two of those.
    fn trace_down(&self, degree: usize) -> Option<Self> {
        let (field, modulus) = (self.context(), self.modulus());
        let base = F::degree(&modulus.context);
        degree.is_multiple_of(base).then_some(())?;
        let at = |x: &Self, image: &Self| {
            Self::new(x.value().compose_mod(image.value(), modulus).expect("it is monic"), &field)
        };
        let order = F::order(&modulus.context).power(degree / base);
        let step = Self::generator(&field).pow_vartime(&order.words());
        let (terms, mut sum, mut image) =
            (Self::degree(&field) / degree, self.clone(), step.clone());
        for bit in (0..terms.ilog2()).rev() {
            sum += at(&sum, &image);
            if bit > 0 {
                image = at(&image, &image);
            }
            if terms >> bit & 1 == 1 {
                (sum, image) = (at(&sum, &step) + self, at(&image, &step));
            }
        }
        Some(sum)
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

    fn trace(&self) -> F::Prime {
        self.modulus().trace_of(self.value()).trace()
    }

    fn norm(&self) -> F::Prime {
        match self.is_zero() {
            true => self.coordinate(0),
            false => Euclid::resultant(self.modulus(), self.value()).norm(),
        }
    }
}
