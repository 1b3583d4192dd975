//! Questions that follow how a ring was made: coordinates in a tower of extensions, and derivatives.

use super::element::Element;
use super::lanes::types::{Function, Galois, Number};
use super::lanes::{Lane, over};
use super::modules::typed;
use super::ring::{AnyRing, Refusal, Shape};
use crate::base::Error;
use crate::domain::Gaussian;
use crate::matrix::Matrix;
use crate::poly::Poly;
use crate::structure::{CommutativeRing, Coordinates, Ring};

impl AnyRing {
    /// The degree over the ring beneath, if this adjoins one root of a monic polynomial to it.
    fn relative_degree(&self) -> Option<usize> {
        let Shape::Quotient { of, .. } = self.shape() else { return None };
        matches!(of.shape(), Shape::Polynomials { order: None, .. })
            .then(|| self.moduli()[0].terms()[0].0[0] as usize)
    }

    /// The places of the names that no relation binds, those of the outermost layer first.
    pub(crate) fn free_variables(&self) -> Vec<usize> {
        match self.shape() {
            Shape::Polynomials { base, .. } => {
                (base.names().len()..self.names().len()).chain(base.free_variables()).collect()
            }
            Shape::Fractions { of } => of.free_variables(),
            Shape::Quotient { of, .. } if !of.variables().is_empty() => {
                of.coefficients().free_variables()
            }
            _ => Vec::new(),
        }
    }

    /// The ring at the foot of a tower of extensions, and a basis of this over it. It starts with one.
    fn basis_over_ground(&self) -> (Self, Vec<Element>) {
        let one = Element::one_in(self);
        if self.is::<Gaussian>() {
            return (Self::integers(), vec![one, self.element(Gaussian::new(0, 1))]);
        }
        let Some(degree) = self.relative_degree() else { return (self.clone(), vec![one]) };
        let (ground, inner) = self.beneath().basis_over_ground();
        let monomial = |k: usize| {
            self.sum_of_terms(vec![(
                vec![(k / inner.len()) as u32],
                inner[k % inner.len()].clone(),
            )])
        };
        (ground, (0..degree * inner.len()).map(monomial).collect())
    }
}

impl Element {
    /// The coefficients of the [basis](AnyRing::basis_over_ground).
    fn coordinates(&self, ground: &AnyRing) -> Vec<Self> {
        if let Some(z) = self.get::<Gaussian>() {
            return vec![ground.element(z.re().clone()), ground.element(z.im().clone())];
        }
        let Some(degree) = self.ring.relative_degree() else { return vec![self.clone()] };
        let f = self.clone().into_dense::<Self>();
        (0..degree).flat_map(|k| f.coefficient(k).coordinates(ground)).collect()
    }

    /// The matrix of the multiplication by this, over the ground ring.
    fn multiplication(&self) -> Result<Matrix<Self>, Refusal> {
        let (ground, basis) = self.ring.basis_over_ground();
        if matches!(ground.shape(), Shape::Quotient { .. }) {
            return Err(Refusal::Reason(format!(
                "{ground} is not known to be free over its coefficients"
            )));
        }
        let entries = basis.iter().flat_map(|b| (self * b).coordinates(&ground)).collect();
        Ok(Matrix::new_in(basis.len(), basis.len(), entries, &ground)?)
    }

    pub(crate) fn norm(&self) -> Result<Self, Refusal> {
        if let Some(x) = self.get::<Number>() {
            return Ok(self.ring.beneath().element(x.norm()));
        }
        if let Some(x) = self.get::<Galois>() {
            return Ok(self.ring.beneath().element(x.norm()));
        }
        let a = self.multiplication()?;
        over!([Rational Fp Element], a.entry_context(), |R| Ok(typed::<R>(&a).determinant()?.into_element(a.entry_context())))
    }

    pub(crate) fn trace(&self) -> Result<Self, Refusal> {
        if let Some(x) = self.get::<Number>() {
            return Ok(self.ring.beneath().element(x.trace()));
        }
        if let Some(x) = self.get::<Galois>() {
            return Ok(self.ring.beneath().element(x.trace()));
        }
        let a = self.multiplication()?;
        Ok((0..a.row_count()).fold(Self::zero_in(a.entry_context()), |sum, i| sum + &a[(i, i)]))
    }

    /// The minimal polynomial over the fractions of the ground ring.
    pub(crate) fn minimal_polynomial(&self) -> Result<Poly<Self>, Refusal> {
        if let Some(x) = self.get::<Number>() {
            return Ok(x
                .minimal_polynomial()
                .map(self.ring.beneath(), |c| self.ring.beneath().element(c.clone())));
        }
        let a = self.multiplication()?;
        let field = &a.entry_context().fractions()?;
        let a = super::modules::images(&a, field)?;
        over!([Rational Fp AnyField], field, |F| Ok(typed::<F>(&a).minimal_polynomial()?.map(field, |c| Clone::clone(c).into_element(field))))
    }

    /// The partial derivative in the variable that has this place among the ring's names.
    pub(crate) fn derivative(&self, place: usize) -> Result<Self, Refusal> {
        let ring = &self.ring;
        match ring.shape() {
            _ if place >= ring.names().len() => Ok(Self::zero_in(ring)),
            Shape::Polynomials { .. } => self.derivative_by_terms(place),
            Shape::Fractions { .. } => {
                let f = self.get::<Function>().expect("the ring has variables");
                let (top, bottom) = (f.numerator(), f.denominator());
                let slope = top.derivative(place)? * bottom - bottom.derivative(place)? * top;
                Ok(ring.element(Function::new(slope, bottom.square())?))
            }
            // The root moves with the coefficients of its polynomial.
            Shape::Quotient { .. }
                if ring.relative_degree().is_some() && place + 1 < ring.names().len() =>
            {
                let (modulus, root) = (ring.moduli().swap_remove(0), ring.names().len() - 1);
                let class = |place| modulus.derivative(place).map(|f| ring.sum_of_terms(f.terms()));
                let drift = Some(class(place)?).filter(|drift| !drift.is_zero());
                let Some(drift) = drift else { return self.derivative_by_terms(place) };
                let rate = drift
                    .checked_div(&class(root)?)
                    .ok_or(Error::Undefined("the derivation does not extend to this root"))?;
                Ok(self.derivative_by_terms(place)? - self.derivative_by_terms(root)? * rate)
            }
            _ => Err(Refusal::Reason(format!(
                "{} is bound by a relation in {ring}, so there is no derivative in it",
                ring.names()[place]
            ))),
        }
    }

    fn derivative_by_terms(&self, place: usize) -> Result<Self, Refusal> {
        let (base, mut terms) = (self.ring.beneath(), Vec::new());
        for (mut monomial, c) in self.terms() {
            let c = match place.checked_sub(base.names().len()) {
                None => c.derivative(place)?,
                Some(own) if monomial[own] == 0 => continue,
                Some(own) => {
                    monomial[own] -= 1;
                    c * Self::from_u64_in(u64::from(monomial[own]) + 1, base)
                }
            };
            terms.push((monomial, c));
        }
        Ok(self.ring.sum_of_terms(terms))
    }
}
