//! A ring chosen at run time: how it was made, what is known of it, and the code that computes in it.

use core::any::Any;
use core::fmt;
use std::sync::Arc;

use super::typed::{Arithmetic, Bulk, Division, Expansion, Factoring, Finite, Gcds, Typed, Value};
use crate::base::Error;
use crate::integer::Integer;
use crate::mpoly::Order;
use crate::structure::Ring;

/// The strongest trait of the tower that a ring is known to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Structure {
    Commutative,
    Domain,
    GcdDomain,
    Euclidean,
    Field,
    FiniteField,
}

/// How a ring is made from the one beneath it.
pub(crate) enum Shape {
    Integers,
    Gaussians,
    /// Z/n, which may be a field.
    Residues(Integer),
    /// With the order of the monomials, if they are sparse.
    Polynomials {
        base: AnyRing,
        count: usize,
        order: Option<Order>,
    },
    Fractions {
        of: AnyRing,
    },
    /// `of` modulo these of its elements.
    Quotient {
        of: AnyRing,
        moduli: Vec<Value>,
    },
}

/// Why a ring cannot be made, or lacks what is asked of it, in the words of algebra.
#[derive(Debug)]
pub(crate) enum Refusal {
    Reason(String),
    /// An error in reading this text.
    InText(Error, String),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Reason(error.to_string())
    }
}

/// What a ring can compute beyond its arithmetic. A field needs no `gcds` or `division`.
#[derive(Default)]
pub(super) struct Abilities {
    pub(super) bulk: Option<Arc<dyn Bulk>>,
    pub(super) gcds: Option<Arc<dyn Gcds>>,
    pub(super) division: Option<Arc<dyn Division>>,
    pub(super) finite: Option<Arc<dyn Finite>>,
    pub(super) factoring: Option<Arc<dyn Factoring>>,
    pub(super) expansion: Option<Arc<dyn Expansion>>,
}

/// How a ring is known to people.
#[derive(Clone)]
pub(super) struct Facts {
    pub(super) spelling: String,
    /// The names of all its symbols, those of the innermost ring first.
    pub(super) names: Vec<String>,
    pub(super) structure: Structure,
    /// Why it has zero divisors, if it is known to.
    pub(super) flaw: Option<String>,
}

pub(super) struct Node {
    pub(super) facts: Facts,
    pub(super) shape: Shape,
    pub(super) arithmetic: Arc<dyn Arithmetic>,
    pub(super) abilities: Abilities,
}

/// The context of an [`Element`](super::Element). Two are equal only if one is a clone of the other.
#[derive(Clone)]
pub(crate) struct AnyRing(pub(super) Arc<Node>);

impl AnyRing {
    pub(super) fn new(
        facts: Facts,
        shape: Shape,
        arithmetic: Arc<dyn Arithmetic>,
        abilities: Abilities,
    ) -> Self {
        Self(Arc::new(Node { facts, shape, arithmetic, abilities }))
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub(crate) fn structure(&self) -> Structure {
        self.0.facts.structure
    }

    pub(crate) fn is_field(&self) -> bool {
        self.structure() >= Structure::Field
    }

    /// The names of all the symbols, those of the innermost ring first.
    pub(crate) fn names(&self) -> &[String] {
        &self.0.facts.names
    }

    /// The context of the typed ring inside, if that has the type `T`.
    pub(crate) fn context_as<T: Ring>(&self) -> Option<&T::Context> {
        (&*self.0.arithmetic as &dyn Any).downcast_ref::<Typed<T>>().map(|typed| &typed.context)
    }

    pub(crate) fn is<T: Ring>(&self) -> bool {
        self.context_as::<T>().is_some()
    }

    /// The ring of the coefficients; a ring without variables is its own.
    pub(crate) fn coefficients(&self) -> &Self {
        match self.shape() {
            Shape::Polynomials { base, .. } => base,
            _ => self,
        }
    }

    /// The outermost variables, the largest first.
    pub(crate) fn variables(&self) -> &[String] {
        &self.names()[self.coefficients().names().len()..]
    }

    /// The first of `wanted`, or else the last with a number, that names nothing in the ring.
    pub(crate) fn unused_name(&self, wanted: &[&str]) -> String {
        let numbered = (1..).map(|k| format!("{}{k}", wanted[wanted.len() - 1]));
        let mut names = wanted.iter().map(|&name| name.to_owned()).chain(numbered);
        names.find(|name| !self.names().contains(name)).expect("the candidates are endless")
    }

    /// Fails unless the ring is known to have this structure.
    pub(crate) fn require(&self, needed: Structure) -> Result<&Self, Refusal> {
        use Structure::*;
        let (own, is_polynomial) = (self.structure(), !self.variables().is_empty());
        let reason = match (needed, &self.0.facts.flaw) {
            _ if own >= needed => return Ok(self),
            (Field | FiniteField, Some(flaw)) => format!("is not a field: {flaw}"),
            (_, Some(flaw)) => format!("is not an integral domain: {flaw}"),
            (FiniteField, _) => "is not a finite field".into(),
            (Field, _) if own == Commutative => "is not known to be a field".into(),
            (Field, _) => "is not a field, as Q, GF(p) and Q(x) are".into(),
            (Euclidean, _) if is_polynomial => {
                "is not a Euclidean domain: only polynomials in one variable over a field are"
                    .into()
            }
            (Euclidean, _) => "is not known to be a Euclidean domain".into(),
            (GcdDomain, _) => "is not known to have gcds".into(),
            (Commutative | Domain, _) => "is not known to be an integral domain".into(),
        };
        Err(Refusal::Reason(format!("{self} {reason}")))
    }
}

impl PartialEq for AnyRing {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for AnyRing {}

impl fmt::Display for AnyRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.facts.spelling)
    }
}

impl fmt::Debug for AnyRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
