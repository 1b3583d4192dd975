//! Euclidean domains, congruences, and division by a list.

use std::collections::BTreeMap;

use crate::command::answer::Answer;
use crate::command::failure::Outcome;
use crate::command::guess::Guess;
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::dynamic::{Element, Structure, over};
use crate::mpoly::Order;
use crate::prelude::*;

/// Finds the least solution, and the modulus that it has.
type Solver<'a> = &'a dyn Fn(&[(Element, Element)]) -> crate::Result<(Element, Element)>;

impl Request {
    /// The ring, in which variables beside a main one are parameters.
    pub(in crate::command) fn euclidean_domain(&self) -> Outcome<Scope> {
        let scope = self.scope(Guess::Euclidean)?;
        let has_parameters =
            self.has_variable() || scope.ring.variables().len() > 1 && !self.has("ring");
        if has_parameters { self.univariate_over_parameters(scope)? } else { scope }
            .requiring(Structure::Euclidean)
    }

    /// Polynomials modulo numbers are solved coefficient by coefficient.
    pub(in crate::command) fn congruences(&self, solve: Solver<'_>) -> Outcome<Answer> {
        let [residues, moduli] = self.pairs()?;
        let scope = self.scope(Guess::Integers)?;
        let scalars = scope.of(scope.ring.unnested().0.clone())?;
        let has_numbers =
            scalars.ring.structure() == Structure::Euclidean && scalars.ring != scope.ring;
        match scalars.read_all(&moduli) {
            Ok(moduli) if has_numbers => {
                let scope = self.sparse(scope, Order::LEX)?;
                let (zero, mut columns) = (Element::zero_in(&scalars.ring), BTreeMap::new());
                for (index, f) in scope.read_all(&residues)?.iter().enumerate() {
                    for (monomial, c) in f.terms() {
                        columns.entry(monomial).or_insert_with(|| {
                            moduli.iter().map(|m| (zero.clone(), m.clone())).collect::<Vec<_>>()
                        })[index]
                            .0 = c;
                    }
                }
                let terms =
                    columns.into_iter().map(|(monomial, column)| Ok((monomial, solve(&column)?.0)));
                Ok(scope.element(&scope.ring.sum_of_terms(terms.collect::<Outcome<_>>()?)))
            }
            _ => {
                let scope = self.euclidean_domain()?;
                let congruences: Vec<_> =
                    scope.read_all(&residues)?.into_iter().zip(scope.read_all(&moduli)?).collect();
                if !self.has("ring")
                    && !scope.ring.variables().is_empty()
                    && congruences.iter().any(|(_, m)| m.is_unit())
                {
                    self.note(format!(
                        "a modulus is a unit in {}, and so says nothing; --ring changes that",
                        scope.ring
                    ));
                }
                Ok(scope.element(&solve(&congruences)?.0))
            }
        }
    }

    /// The printed quotients and remainder of the first argument by the others, among sparse polynomials.
    pub(in crate::command) fn division_by_list(
        &self,
        scope: &Scope,
    ) -> Outcome<(Vec<String>, String)> {
        let (f, divisors) = self.head_and_list()?;
        over!([Integer Rational Fp Element], scope.ring.coefficients(), |R| {
            let (f, divisors) = (scope.read(&f)?.into_sparse::<R>(), scope.read_sparse(&divisors)?);
            let (quotients, remainder) = self.timed(|| f.div_rem_list(&divisors))?;
            Ok((scope.print_all(&quotients), scope.print(&remainder)))
        })
    }
}
