//! Gcds of polynomials over Z\[i\], from those over Q(i).

use alloc::vec;

use super::number_field;
use crate::domain::{Gaussian, Integer, QuotientContext, Rational};
use crate::mpoly::MPoly;
use crate::poly::{Extension, Poly};
use crate::structure::GcdDomain;

/// A gcd of two non-zero polynomials, by Gauss's lemma.
pub(crate) fn gcd(a: &MPoly<Gaussian>, b: &MPoly<Gaussian>) -> MPoly<Gaussian> {
    let field = QuotientContext::new_unchecked(&Poly::new([1, 0, 1].map(Rational::from).to_vec()));
    let number = |z: &Gaussian| {
        Extension::new(Poly::new(vec![z.re().clone().into(), z.im().clone().into()]), &field)
    };
    let monic = number_field::gcd(&a.map(&field, number), &b.map(&field, number));
    // The leading coefficient of the gcd divides both of theirs, so this clears the denominators.
    let lead = number(&a.lead().gcd(b.lead()));
    let integral = |c: &Extension<Rational>| {
        let value = c * &lead;
        let [re, im]: [Integer; 2] = [0, 1].map(|k| value.value().coefficient(k).into_parts().0);
        Gaussian::new(re, im)
    };
    let primitive = monic.map(&(), integral).primitive_part();
    primitive.constant(b.content_with(a.content())) * primitive
}
