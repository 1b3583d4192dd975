//! Gcds of polynomials over rings of polynomials, with all the variables side by side.

use crate::mpoly::{MPoly, VariableSet, Variables};
use crate::poly::Poly;
use crate::structure::specialize::{PolynomialRing, Terms};
use crate::structure::{CommutativeRing, GcdDomain};

impl<R: GcdDomain> PolynomialRing for Poly<R> {
    fn flattened_gcd(operands: [Terms<Self>; 2]) -> Option<Terms<Self>> {
        Some(flattened_gcd(operands, MPoly::from_dense, |f| f.collapsed(0)))
    }
}

impl<R: GcdDomain, V: VariableSet> PolynomialRing for MPoly<R, V> {
    fn flattened_gcd(operands: [Terms<Self>; 2]) -> Option<Terms<Self>> {
        let variables = operands[0][0].1.variables().clone();
        Some(flattened_gcd(operands, Self::erased, |f| f.moved_to(&variables)))
    }
}

/// `open` and `close` convert the elements of the inner ring.
fn flattened_gcd<R: GcdDomain, S: CommutativeRing>(
    [a, b]: [Terms<S>; 2],
    open: impl Fn(&S) -> MPoly<R>,
    close: impl Fn(&MPoly<R>) -> S,
) -> Terms<S> {
    let (exponents, c) = &a[0];
    let model = MPoly::<S>::empty(&c.context(), &Variables::lex(exponents.len()));
    let flat = |terms| MPoly::flatten(&model.with_terms(terms), &open);
    flat(a).gcd(&flat(b)).nest(&model, close).to_terms()
}

pub(in crate::gcd) fn dense_gcd<R: PolynomialRing>(a: &Poly<R>, b: &Poly<R>) -> Option<Poly<R>> {
    let (a, b) = (MPoly::from_dense(a), MPoly::from_dense(b));
    Some(b.with_terms(R::flattened_gcd([a.to_terms(), b.to_terms()])?).collapsed(0).normalized())
}
