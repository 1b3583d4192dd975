//! How shifts and derivations pass to larger rings.

use crate::domain::Fraction;
use crate::mpoly::{MPoly, VariableSet};
use crate::poly::{Extension, Poly};
use crate::structure::{DifferenceRing, DifferentialRing, Field, GcdDomain, Ring};

impl<R: DifferenceRing> DifferenceRing for Poly<R> {
    fn shifts(context: &R::Context) -> usize {
        R::shifts(context) + 1
    }

    fn translate(&self, index: usize, steps: u32) -> Self {
        let context = self.context();
        if index == R::shifts(&context) {
            return self.taylor_shift(&R::from_u64_in(steps.into(), &context));
        }
        self.map(&context, |c| c.translate(index, steps))
    }

    fn untranslate(&self, index: usize, steps: u32) -> Option<Self> {
        let context = self.context();
        if index == R::shifts(&context) {
            return Some(self.taylor_shift(&-R::from_u64_in(steps.into(), &context)));
        }
        let coefficients = self.coefficients().iter().map(|c| c.untranslate(index, steps));
        Some(Self::from_vec(coefficients.collect::<Option<_>>()?, &context))
    }
}

impl<R: DifferenceRing, V: VariableSet> MPoly<R, V> {
    /// Adds a constant to the variable of shift `index`, if that is one of this ring's own.
    fn moved(&self, index: usize, steps: i64) -> Option<Self> {
        let variable =
            index.checked_sub(R::shifts(self.base())).filter(|&v| v < self.variables().count())?;
        Some(self.substitute(
            variable,
            &(self.variable(variable) + self.constant(R::from_i64_in(steps, self.base()))),
        ))
    }
}

impl<R: DifferenceRing, V: VariableSet> DifferenceRing for MPoly<R, V> {
    fn shifts(context: &Self::Context) -> usize {
        let (base, variables) = V::split(context);
        R::shifts(&base) + variables.count()
    }

    fn translate(&self, index: usize, steps: u32) -> Self {
        self.moved(index, steps.into())
            .unwrap_or_else(|| self.map(self.base(), |c| c.translate(index, steps)))
    }

    fn untranslate(&self, index: usize, steps: u32) -> Option<Self> {
        self.moved(index, -i64::from(steps)).or_else(|| {
            let coefficients = self.coefficients().iter().map(|c| c.untranslate(index, steps));
            Some(self.with_coefficients(coefficients.collect::<Option<_>>()?, self.base()))
        })
    }
}

impl<R: GcdDomain + DifferenceRing> DifferenceRing for Fraction<R> {
    fn shifts(context: &R::Context) -> usize {
        R::shifts(context)
    }

    fn translate(&self, index: usize, steps: u32) -> Self {
        let [top, bottom] =
            [self.numerator(), self.denominator()].map(|f| f.translate(index, steps));
        Self::new(top, bottom).expect("a shift is injective")
    }

    fn untranslate(&self, index: usize, steps: u32) -> Option<Self> {
        Self::new(
            self.numerator().untranslate(index, steps)?,
            self.denominator().untranslate(index, steps)?,
        )
        .ok()
    }
}

/// The shifts of the base fix the generator. If one of them moves the modulus, it does not extend
/// in that way, and the extension has no shifts.
impl<F: Field + DifferenceRing> DifferenceRing for Extension<F> {
    fn shifts(context: &Self::Context) -> usize {
        let (modulus, count) = (context.modulus(), F::shifts(&context.modulus().context()));
        if (0..count).all(|index| modulus.translate(index, 1) == *modulus) { count } else { 0 }
    }

    fn translate(&self, index: usize, steps: u32) -> Self {
        let context = self.context();
        if index < Self::shifts(&context) {
            Self::new(self.value().translate(index, steps), &context)
        } else {
            self.clone()
        }
    }

    fn untranslate(&self, index: usize, steps: u32) -> Option<Self> {
        let context = self.context();
        let value = if index < Self::shifts(&context) {
            self.value().untranslate(index, steps)?
        } else {
            self.value().clone()
        };
        Some(Self::new(value, &context))
    }
}

/// Each derivation of the base extends in one way to a separable extension. An inseparable one has
/// no derivations.
impl<F: Field + DifferentialRing> DifferentialRing for Extension<F> {
    fn derivations(context: &Self::Context) -> usize {
        if context.modulus().derivative().is_zero() {
            0
        } else {
            F::derivations(&context.modulus().context())
        }
    }

    fn derive(&self, index: usize) -> Self {
        let context = self.context();
        if index >= Self::derivations(&context) {
            return Self::zero_in(&context);
        }
        let class = |f: Poly<F>| Self::new(f, &context);
        let generator = -class(self.modulus().derive(index)) / class(self.modulus().derivative());
        class(self.value().derive(index)) + class(self.value().derivative()) * generator
    }
}
