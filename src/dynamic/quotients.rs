//! Fractions and quotients of a run-time ring.

use core::marker::PhantomData;
use std::sync::Arc;

use super::adjoined::{Class, Modulo, Relations};
use super::element::Element;
use super::lanes::{Lane, over, types};
use super::polynomials::{Layout, dense_sum, dense_terms};
use super::ring::{Abilities, AnyRing, Facts, Refusal, Shape, Structure};
use super::typed::{Arithmetic, Expansion, Typed, Value, boxed, get};
use crate::base::Error;
use crate::domain::{Gaussian, Integer, QuotientContext, Residues};
use crate::ideal::Ideal;
use crate::mpoly::{MPoly, Order};
use crate::poly::{Extension, Poly};
use crate::structure::specialize::Terms;
use crate::structure::{Characteristic, CommutativeRing, FactorialRing, Field, GcdDomain, Ring};

/// The terms of the classes of type `T`, whose coefficients lie in `base`.
struct Classes<T: Ring> {
    base: AnyRing,
    context: T::Context,
    kind: PhantomData<T>,
}

impl<F: Field + Lane> Expansion for Classes<Extension<F>> {
    fn terms(&self, a: &Value) -> Terms<Value> {
        dense_terms(get::<Extension<F>>(a).value(), &self.base)
    }

    fn sum_of_terms(&self, terms: Terms<Value>) -> Value {
        boxed(Extension::<F>::new(dense_sum(terms, &self.base), &self.context))
    }
}

impl Expansion for Classes<Class> {
    fn terms(&self, a: &Value) -> Terms<Value> {
        get::<Class>(a).value.terms().into_iter().map(|(monomial, c)| (monomial, c.value)).collect()
    }

    fn sum_of_terms(&self, terms: Terms<Value>) -> Value {
        let terms = terms.into_iter().map(|(monomial, c)| (monomial, self.base.wrap(c))).collect();
        boxed(self.context.class(Class::zero_in(&self.context).value.ring.sum_of_terms(terms)))
    }
}

fn extension<F: Field + Lane>(modulus: &Element) -> (Arc<Typed<Extension<F>>>, Abilities) {
    let context = QuotientContext::new_unchecked(&modulus.clone().into_dense::<F>());
    let typed = Arc::new(Typed::<Extension<F>>::new(context.clone()));
    let classes = Classes::<Extension<F>> {
        base: modulus.ring.coefficients().clone(),
        context,
        kind: PhantomData,
    };
    let abilities = Abilities {
        bulk: Some(typed.clone()),
        expansion: Some(Arc::new(classes)),
        ..Abilities::default()
    };
    (typed, abilities)
}

impl AnyRing {
    pub(crate) fn rationals() -> Self {
        let typed = Arc::new(Typed::<types::Rational>::new(()));
        let facts = Facts {
            spelling: "Q".into(),
            names: Vec::new(),
            structure: Structure::Field,
            flaw: None,
        };
        let abilities = Abilities { bulk: Some(typed.clone()), ..Abilities::default() };
        Self::new(facts, Shape::Fractions { of: Self::integers() }, typed, abilities)
    }

    /// The field of fractions, in which the names stay in their order.
    pub(crate) fn fractions(&self) -> Result<Self, Refusal> {
        self.require(Structure::Domain)?;
        match self.shape() {
            _ if self.is_field() => Ok(self.clone()),
            Shape::Integers => Ok(Self::rationals()),
            Shape::Gaussians => Self::rationals().with_root(&self.names()[0], 2, &(-1).into()),
            Shape::Quotient { of, .. } => {
                let line = of.coefficients().fractions()?.univariate(of.variables()[0].clone());
                let modulus = line.image(&self.moduli()[0])?;
                Ok(line.field_modulo(modulus, format!("Frac({self})")))
            }
            Shape::Polynomials { base, .. } => {
                // Gcds are faster without denominators inside, and Z[sqrt(-5)] has none at all.
                let numerators = match base.shape() {
                    Shape::Fractions { of } => of.clone(),
                    _ if base.structure() < Structure::GcdDomain => base.fractions()?,
                    _ => base.clone(),
                };
                Ok(numerators
                    .polynomials(self.variables(), Layout::Sparse(Order::LEX))?
                    .fractions_in_place())
            }
            Shape::Residues(_) | Shape::Fractions { .. } => {
                unreachable!("such a domain is a field")
            }
        }
    }

    /// The fractions of exactly these polynomials, which must have gcds.
    pub(crate) fn fractions_in_place(&self) -> Self {
        let typed = Arc::new(Typed::<types::Function>::new(self.clone()));
        let base = self.coefficients().fractions().expect("the coefficients are a domain");
        let spelling = format!("{base}({})", self.variables().join(","));
        let facts =
            Facts { spelling, names: self.names().into(), structure: Structure::Field, flaw: None };
        let abilities = Abilities { bulk: Some(typed.clone()), ..Abilities::default() };
        Self::new(facts, Shape::Fractions { of: self.clone() }, typed, abilities)
    }

    /// An element of another ring with the same names, such as its class or its representative.
    pub(crate) fn image(&self, element: &Element) -> Result<Element, Error> {
        self.parser()?.parse(&element.ring.parser()?.print(element))
    }

    /// This with a root of `x^index - radicand`, under that name.
    pub(super) fn with_root(
        &self,
        name: &str,
        index: usize,
        radicand: &Integer,
    ) -> Result<Self, Refusal> {
        if self.is::<Integer>() && index == 2 && *radicand == -Integer::ONE {
            return Ok(Self::gaussians(name));
        }
        let line = self.univariate(name.into());
        let terms = [(index as u32, Integer::ONE), (0, -radicand)];
        let modulus = line
            .sum_of_terms(terms.map(|(k, c)| (vec![k], Element::from_integer_in(&c, self))).into());
        let (open, close) = if self.is_field() { ('(', ')') } else { ('[', ']') };
        line.quotient(vec![modulus], format!("{self}{open}{name}{close}"))
    }

    /// The finite field of this degree over a prime field, under the default modulus.
    pub(super) fn galois_field(&self, degree: usize, spelling: String) -> Result<Self, Refusal> {
        let line = self.univariate("a".into());
        let modulus = over!([Fp AnyFinite], self, |F| line.element(Poly::<F>::default_modulus(degree, &self.context::<F>())?));
        Ok(line.field_modulo(modulus, spelling))
    }

    /// Needs an irreducible polynomial in one variable over a field.
    fn field_modulo(&self, modulus: Element, spelling: String) -> Self {
        let base = self.coefficients();
        let (arithmetic, abilities): (Arc<dyn Arithmetic>, _) = match base.structure() {
            Structure::FiniteField => over!([Fp AnyFinite], base, |F| {
                let (typed, abilities) = extension::<F>(&modulus);
                (typed.clone(), Abilities { finite: Some(typed), ..abilities })
            }),
            _ => over!([Rational AnyField], base, |F| {
                let (typed, abilities) = extension::<F>(&modulus);
                (typed, abilities)
            }),
        };
        let facts =
            Facts { spelling, names: self.names().into(), structure: base.structure(), flaw: None };
        Self::new(
            facts,
            Shape::Quotient { of: self.clone(), moduli: vec![modulus.normalized().value] },
            arithmetic,
            abilities,
        )
    }

    /// This modulo the ideal of these of its elements.
    pub(super) fn quotient(
        &self,
        mut moduli: Vec<Element>,
        spelling: String,
    ) -> Result<Self, Refusal> {
        moduli.retain(|modulus| !modulus.is_zero());
        if self.structure() >= Structure::Euclidean {
            moduli = moduli.into_iter().reduce(|a, b| a.gcd(&b)).into_iter().collect();
        }
        let is_dense = matches!(self.shape(), Shape::Polynomials { order: None, .. });
        match &moduli[..] {
            [] => Err(Refusal::Reason(format!("the modulus is zero; write {self}"))),
            [modulus] if self.structure() >= Structure::Euclidean => {
                self.modulo_element(modulus, spelling)
            }
            [modulus]
                if is_dense && modulus.terms()[0].1.is_unit() && modulus.terms()[0].0[0] > 0 =>
            {
                self.modulo_monic(modulus, spelling)
            }
            _ => self.modulo_ideal(&moduli, spelling),
        }
    }

    fn reducible(modulus: &Element) -> Result<String, Error> {
        let kind = if modulus.is_unit() { "a unit" } else { "reducible" };
        Ok(format!(
            "the modulus {} is {kind}",
            modulus.ring.parser()?.print(modulus).replace(' ', "")
        ))
    }

    fn modulo_element(&self, modulus: &Element, spelling: String) -> Result<Self, Refusal> {
        if let Some(n) = modulus.get::<Integer>() {
            return Ok(Self::residues(n)?);
        }
        let is_prime = decided(modulus.is_irreducible())?;
        let characteristic = match modulus.get::<Gaussian>() {
            Some(z) => z.residue_characteristic(),
            None if modulus.is_unit() => 1.into(),
            None => self.0.arithmetic.characteristic(),
        };
        let structure = match (is_prime, modulus.get::<Gaussian>()) {
            (Some(true), None) => return Ok(self.field_modulo(modulus.clone(), spelling)),
            (Some(true), Some(z)) if z.norm() != characteristic.to_integer() => {
                return Self::prime_field(characteristic.to_integer()).with_root(
                    &self.names()[0],
                    2,
                    &(-1).into(),
                );
            }
            (Some(true), Some(_)) => Structure::FiniteField,
            _ => Structure::Commutative,
        };
        let flaw = (is_prime == Some(false)).then(|| Self::reducible(modulus)).transpose()?;
        let facts = Facts { spelling, names: self.names().into(), structure, flaw };
        Ok(self.classes(facts, Relations::Principal(modulus.normalized()), characteristic))
    }

    /// The result is a domain exactly if the modulus stays irreducible over the fractions.
    fn modulo_monic(&self, modulus: &Element, spelling: String) -> Result<Self, Refusal> {
        let (base, lead) = (self.coefficients(), self.constant(modulus.terms().swap_remove(0).1));
        let modulus = modulus.checked_div(&lead).expect("the leading coefficient is a unit");
        if base.is::<Integer>()
            && modulus
                .get::<Poly<Integer>>()
                .is_some_and(|f| f.coefficients() == [1, 0, 1].map(Integer::from))
        {
            return Ok(Self::gaussians(&self.variables()[0]));
        }
        let is_prime = match base.fractions() {
            Ok(field) => decided(
                field.univariate(self.variables()[0].clone()).image(&modulus)?.is_irreducible(),
            )?,
            Err(_) => None,
        };
        let flaw = (is_prime == Some(false)).then(|| Self::reducible(&modulus)).transpose()?;
        let structure =
            if is_prime == Some(true) { Structure::Domain } else { Structure::Commutative };
        let facts = Facts {
            spelling,
            names: self.names().into(),
            structure,
            flaw: flaw.or(base.0.facts.flaw.clone()),
        };
        Ok(self.classes(facts, Relations::Monic(modulus), self.0.arithmetic.characteristic()))
    }

    /// By a Gröbner basis over the innermost Euclidean coefficients, whose own relations join the ideal.
    fn modulo_ideal(&self, moduli: &[Element], spelling: String) -> Result<Self, Refusal> {
        let (ring, relations) = self.presentation(Order::GREVLEX, false).ok_or_else(|| {
            Refusal::Reason(format!("{self} has no known canonical form modulo an ideal"))
        })?;
        let moduli =
            moduli.iter().map(|modulus| ring.image(modulus)).collect::<Result<Vec<_>, _>>()?;
        let generators: Vec<MPoly<Element>> =
            moduli.into_iter().chain(relations).map(Element::into_sparse).collect();
        let ideal =
            Ideal::new_with(&generators, crate::ideal::Certainty::Proved, &crate::Monitor::new())?;
        let constant = ideal.basis().iter().find_map(MPoly::to_constant);
        let characteristic =
            match constant.as_ref().map(|c| (c.get::<Integer>(), c.get::<Gaussian>(), c.is_unit()))
            {
                Some((Some(n), ..)) => n.into(),
                Some((_, Some(z), _)) => z.residue_characteristic(),
                Some((.., true)) => 1.into(),
                _ => ring.0.arithmetic.characteristic(),
            };
        let facts = Facts {
            spelling,
            names: self.names().into(),
            structure: Structure::Commutative,
            flaw: None,
        };
        Ok(ring.classes(facts, Relations::Ideal(Element::zero_in(&ring), ideal), characteristic))
    }

    fn classes(&self, facts: Facts, relations: Relations, characteristic: Characteristic) -> Self {
        let moduli = match &relations {
            Relations::Principal(modulus) | Relations::Monic(modulus) => {
                vec![modulus.clone().value]
            }
            Relations::Ideal(_, ideal) => {
                ideal.basis().iter().map(|f| self.sum_of_terms(f.to_terms()).value).collect()
            }
        };
        let context = Modulo(Arc::new((relations, characteristic)));
        let classes = Classes::<Class> {
            base: self.coefficients().clone(),
            context: context.clone(),
            kind: PhantomData,
        };
        let expansion = self.0.abilities.expansion.is_some().then(|| Arc::new(classes) as _);
        let abilities = Abilities { expansion, ..Abilities::default() };
        Self::new(
            facts,
            Shape::Quotient { of: self.clone(), moduli },
            Arc::new(Typed::<Class>::new(context)),
            abilities,
        )
    }

    /// A Euclidean domain of which this is a quotient, and the modulus; `None` if it is a domain itself.
    pub(crate) fn euclidean_cover(&self) -> Option<(Self, Element)> {
        match self.shape() {
            _ if self.structure() > Structure::Commutative => None,
            Shape::Residues(n) => Some(Self::integers()).map(|z| (z.clone(), z.element(n.clone()))),
            Shape::Quotient { of, .. } if of.structure() >= Structure::Euclidean => {
                Some((of.clone(), self.moduli().pop()?))
            }
            _ => None,
        }
    }

    /// Sparse polynomials over Z, Z\[i\] or a field with all this ring's other names as variables, and
    /// the relations among them that give this ring. If it `is_layered`, the names of the coefficients
    /// count for less than any monomial in the outermost variables.
    pub(crate) fn presentation(
        &self,
        mut order: Order,
        is_layered: bool,
    ) -> Option<(Self, Vec<Element>)> {
        let (mut base, mut relations) = (self.clone(), Vec::new());
        while !base.is_field() {
            base = match base.shape() {
                Shape::Polynomials { base, .. } => base.clone(),
                Shape::Quotient { of, .. } => {
                    relations.extend(base.moduli());
                    of.clone()
                }
                Shape::Residues(_) => {
                    let (integers, n) = base.euclidean_cover()?;
                    relations.push(n);
                    integers
                }
                _ => break,
            };
        }
        let (mut names, own) =
            (self.names()[base.names().len()..].to_vec(), self.variables().len());
        if is_layered && (1..names.len()).contains(&own) {
            names.rotate_right(own);
            order = Order::block(&[(own, order.clone()), (names.len() - own, order)]).ok()?;
        }
        let ring = base.polynomials(&names, Layout::Sparse(order)).ok()?;
        let relations =
            relations.iter().map(|relation| ring.image(relation).ok()).collect::<Option<_>>()?;
        Some((ring, relations))
    }
}

/// `None` for a question that the library cannot decide.
fn decided(answer: Result<bool, Error>) -> Result<Option<bool>, Error> {
    match answer {
        Err(Error::Unsupported(_)) => Ok(None),
        answer => answer.map(Some),
    }
}
