//! Number fields: norms, traces and primitive elements.

use alloc::vec;
use alloc::vec::Vec;

use super::Algebraic;
use crate::base::{Error, Limits, Monitor, Result};
use crate::domain::{Integer, QuotientContext, Rational};
use crate::matrix::Matrix;
use crate::poly::{Extension, Poly};
use crate::structure::specialize::FractionField;
use crate::structure::{Homomorphism, Ring};

const LARGEST_DEGREE: u64 = 1 << 10;

/// An element of a field Q(a). [`field`](Self::field) makes the context from an irreducible
/// polynomial, and refuses any other.
///
/// ```
/// use ringtower::{algebraic::NumberField, prelude::*, text::Parser};
///
/// let field = NumberField::field("x^3 - 2".parse()?)?;
/// let x: NumberField = Parser::new(&field).parse("1 + a")?;
/// assert_eq!((x.norm(), x.trace()), (3.into(), 3.into()));
///
/// let f: Poly<NumberField> = Parser::new(&field).parse("x^3 - 2")?;
/// assert_eq!(f.factor()?.to_string(), "(x - a)*(x^2 + a*x + a^2)");
/// # Ok::<(), ringtower::Error>(())
/// ```
pub type NumberField = Extension<Rational>;

pub(super) type Context = <NumberField as Ring>::Context;

/// A number field inside another, given by the image of its generator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedding {
    generator: NumberField,
}

impl Homomorphism for Embedding {
    type Domain = NumberField;
    type Codomain = NumberField;

    fn codomain(&self) -> Context {
        self.generator.context()
    }

    fn apply(&self, x: &NumberField) -> NumberField {
        let field = self.codomain();
        x.value().evaluate_in(&self.generator, |c| NumberField::embed(c.clone(), &field))
    }
}

impl Embedding {
    pub(super) fn map(&self, f: &Poly<NumberField>) -> Poly<NumberField> {
        f.map(&self.codomain(), |c| self.apply(c))
    }
}

pub(super) fn require_degree(degree: u64) -> Result<()> {
    Limits::require("the degree of the number field", degree, LARGEST_DEGREE)
}

impl NumberField {
    /// The product of the conjugates.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Extension::generator(&Extension::<Rational>::field("x^3 - 2".parse()?)?);
    /// assert_eq!((a + 1).norm(), Rational::from(3));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn norm(&self) -> Rational {
        self.modulus().resultant(self.value())
    }

    /// The sum of the conjugates.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Extension::generator(&Extension::<Rational>::field("x^3 - 2".parse()?)?);
    /// assert_eq!((a + 1).trace(), Rational::from(3));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn trace(&self) -> Rational {
        self.modulus().trace_of(self.value())
    }

    /// The monic polynomial whose roots are the conjugates, one for each embedding of the field.
    pub fn characteristic_polynomial(&self) -> Poly<Rational> {
        // The trace of a power is that of a giant step times a baby step, a linear form in the second.
        let (n, one) = (self.modulus().deg(), Self::one_in(&self.context()));
        let powers = core::iter::successors(Some(one.clone()), |power| Some(power * self));
        let mut babies: Vec<_> = powers.take(n.isqrt() + 2).collect();
        let leap = babies.pop().expect("there are two powers");
        let babies: Vec<_> = babies.iter().map(|x| x.value().clear_denominators()).collect();
        let (traces, scale) = Poly::new(self.modulus().power_sums(2 * n)).clear_denominators();
        let (mut giant, mut sums) = (one, Vec::new());
        loop {
            let (numerator, below) = giant.value().clear_denominators();
            let form = (numerator.reversed(n) * &traces).shifted_down(n - 1);
            for (baby, denominator) in babies.iter().take(n + 1 - sums.len()) {
                let count = baby.len().min(form.len());
                let sum =
                    Integer::dot(&baby.coefficients()[..count], &form.coefficients()[..count], &());
                sums.push(Rational::from_parts(sum, denominator * &below * &scale));
            }
            if sums.len() > n {
                return Poly::from_rational_power_sums(&sums);
            }
            giant *= &leap;
        }
    }

    /// The monic irreducible polynomial with this root.
    ///
    /// ```
    /// # use ringtower::prelude::*;
    /// let a = Extension::generator(&Extension::<Rational>::field("x^3 - 2".parse()?)?);
    /// assert_eq!(a.square().minimal_polynomial().to_string(), "x^3 - 4");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn minimal_polynomial(&self) -> Poly<Rational> {
        let power = self.characteristic_polynomial();
        power.exact_div(&power.gcd(&power.derivative()))
    }

    /// The images of this element under all the embeddings of its field in the complex numbers, in
    /// the order of the modulus's [roots](Poly::complex_roots).
    pub fn conjugates(&self) -> Result<Vec<Algebraic>> {
        let roots = self.modulus().clear_denominators().0.complex_roots()?;
        Ok(roots.iter().map(|(root, _)| root.image_of(self)).collect())
    }

    /// Adjoins a root `b` of an irreducible `f` to the field Q(a) of its coefficients. The result is
    /// again a field over Q, generated by the primitive element `b + k*a` for a small integer `k`.
    /// Returns the embedding of Q(a) in it, and `b`.
    ///
    /// ```
    /// use ringtower::{algebraic::NumberField, prelude::*, text::Parser};
    ///
    /// let base = NumberField::field("x^2 - 2".parse()?)?;
    /// let (embedding, b) = NumberField::adjoin(&Parser::new(&base).parse("x^2 - 3")?)?;
    /// assert_eq!(b.modulus().to_string(), "x^4 - 10*x^2 + 1");
    /// assert_eq!(embedding.apply(&NumberField::generator(&base)).to_string(), "1/2*a^3 - 9/2*a");
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    pub fn adjoin(f: &Poly<Self>) -> Result<(Embedding, Self)> {
        if f.is_irreducible()? { Self::adjoin_irreducible(f) } else { Err(Error::Reducible) }
    }

    pub(super) fn adjoin_irreducible(f: &Poly<Self>) -> Result<(Embedding, Self)> {
        let (base, a) = (f.context(), Self::generator(&f.context()));
        let (width, degree) = (base.modulus().deg(), base.modulus().deg() * f.deg());
        require_degree(degree as u64)?;
        for k in 0.. {
            let primitive = Poly::linear(&(Self::from_i64_in(-k, &base) * &a));
            let mut columns = vec![Poly::one_in(&base)];
            (0..degree).for_each(|i| columns.push((&columns[i] * &primitive).remainder(f)));
            columns.push(Poly::constant(a.clone()));
            let entry = |i: usize, j: usize| {
                columns[j].coefficient(i / width).value().coefficient(i % width)
            };
            // If the powers are a basis, the echelon form expresses the next power and `a` in it.
            let echelon = Matrix::from_fn(degree, degree + 2, &(), entry).echelon();
            if echelon.pivots().get(degree - 1) == Some(&(degree - 1)) {
                let column = |j: usize| {
                    echelon.matrix().rows().map(|row| row[j].clone()).collect::<Poly<_>>()
                };
                let field = QuotientContext::new_unchecked(
                    &(Poly::monomial(1.into(), degree) - column(degree)),
                );
                let generator = Self::new(column(degree + 1), &field);
                let root = Self::generator(&field) - Self::from_i64_in(k, &field) * &generator;
                return Ok((Embedding { generator }, root));
            }
        }
        unreachable!("all but finitely many k give a primitive element")
    }
}

impl Algebraic {
    /// A primitive element of the field that these numbers generate, and the numbers as elements of
    /// the number field of its minimal polynomial.
    pub fn common_field(numbers: &[Self]) -> Result<(Self, Vec<NumberField>)> {
        let (mut generator, mut elements) = (Self::from(0), Vec::new());
        for x in numbers {
            if generator.degree() == 1 && x.degree() > 1 {
                let embedding = Embedding { generator: NumberField::zero_in(&x.field()) };
                let root = NumberField::generator(&embedding.codomain());
                elements = elements.iter().map(|y| embedding.apply(y)).chain([root]).collect();
                generator = x.clone();
                continue;
            }
            let field = generator.field();
            let lift = |c: &Integer| NumberField::from_integer_in(c, &field);
            let factors = x.minimal_polynomial().map(&field, lift).factor()?.into_parts().1;
            let factor = &factors[generator.vanishing(&factors, x)].0;
            if factor.deg() == 1 {
                elements.push(-factor.coefficient(0));
                continue;
            }
            let (embedding, root) = NumberField::adjoin_irreducible(factor)?;
            // The new generator is `root + k * old`.
            let gap = NumberField::generator(&root.context()) - &root;
            let k = if gap.is_zero() {
                Rational::from(0)
            } else {
                (gap / &embedding.generator).value().coefficient(0)
            };
            let enclose = |bits| {
                Some(x.enclosure(bits) + generator.enclosure(bits) * super::Ball::new(&k, bits))
            };
            generator = Self::identify(vec![root.modulus().clear_denominators().0], &enclose);
            elements = elements.iter().map(|y| embedding.apply(y)).chain([root]).collect();
        }
        Ok((generator, elements))
    }

    /// A ball around `f(x)`, where the generator of the coefficients' field is this number.
    fn enclose_value(&self, f: &Poly<NumberField>, x: &Self, bits: usize) -> super::Ball {
        let (generator, x) = (self.enclosure(bits), x.enclosure(bits));
        let zero = super::Ball::new(&0.into(), bits);
        f.coefficients()
            .iter()
            .rev()
            .fold(zero, |sum, c| sum * &x + generator.evaluate_rational(c.value()))
    }

    /// The index of the only factor with the root `x`.
    fn vanishing(&self, factors: &[(Poly<NumberField>, usize)], x: &Self) -> usize {
        let (mut left, mut bits): (Vec<_>, _) = ((0..factors.len()).collect(), 64);
        while left.len() > 1 {
            left.retain(|&k| self.enclose_value(&factors[k].0, x, bits).contains_zero());
            bits *= 2;
        }
        left[0]
    }
}

/// The roots with their multiplicities. Those of a squarefree part are among the roots of its norm,
/// and balls rule out the others.
pub(super) fn roots_over_algebraics(
    f: &Poly<Algebraic>,
    monitor: &Monitor,
) -> Result<Vec<(Algebraic, usize)>> {
    let (generator, coefficients) = Algebraic::common_field(f.coefficients())?;
    let mut roots = Vec::new();
    for (part, multiplicity) in
        Poly::from_vec(coefficients, &generator.field()).squarefree()?.into_parts().1
    {
        let (mut left, mut bits) =
            (part.monic_norm().clear_denominators().0.complex_roots_with(monitor)?, 64);
        while left.len() > part.deg() {
            left.retain(|(x, _)| generator.enclose_value(&part, x, bits).contains_zero());
            bits *= 2;
        }
        roots.extend(left.into_iter().map(|(x, _)| (x, multiplicity)));
    }
    Ok(roots)
}
