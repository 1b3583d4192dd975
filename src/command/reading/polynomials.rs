//! The ring of a request as polynomials: in a main variable, or in all the variables side by side.

use crate::command::definition::CommandOption;
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::request::{Request, items_of, text_of};
use crate::command::scope::{Scope, position};
use crate::dynamic::{AnyRing, Element, Lane, Layout};
use crate::mpoly::Order;
use crate::prelude::*;

pub(in crate::command) const VARIABLE: CommandOption = CommandOption {
    name: "variable",
    value: "NAME",
    help: "The main variable; by default the first",
};

impl Request {
    pub(in crate::command) fn has_variable(&self) -> bool {
        self.has(VARIABLE.name)
    }

    /// Whether a division is one by leading terms under a monomial order.
    pub(in crate::command) fn has_several_variables(&self, scope: &Scope) -> bool {
        scope.ring.variables().len() > 1 || self.has_variable() && scope.ring.unnested().1.len() > 1
    }

    /// The ring of a polynomial through points, whose names are no candidates for its variable.
    pub(in crate::command) fn interpolants(&self) -> Outcome<Scope> {
        let scope = self.scope(Guess::Rationals)?;
        if self.has("ring") {
            self.univariate(scope)
        } else {
            scope.of(scope.ring.fractions()?)?.polynomials(&["x", "t"])
        }
    }

    /// The place of the main variable among these.
    pub(in crate::command) fn main_variable(&self, names: &[String]) -> Outcome<usize> {
        if let Some(name) = self.option(VARIABLE.name)? {
            return position(names, &name);
        }
        if names.len() > 1 && !self.has("ring") {
            self.note(format!("the main variable is taken to be {}, the first in the alphabet; --variable changes it", names[0]));
        }
        Ok(0)
    }

    /// The coefficients with the other variables, and the name of the main one.
    fn split_variables(&self, ring: &AnyRing) -> Outcome<(AnyRing, String)> {
        let (base, names) = if self.has_variable() {
            ring.unnested()
        } else {
            (ring.coefficients(), ring.variables())
        };
        if names.is_empty() && !self.has_variable() {
            return Ok((ring.clone(), ring.unused_name(&["x"])));
        }
        let mut others = names.to_vec();
        let main = others.remove(self.main_variable(names)?);
        Ok((
            if others.is_empty() {
                base.clone()
            } else {
                base.polynomials(&others, Layout::Sparse(self.order(Order::LEX)?))?
            },
            main,
        ))
    }

    /// Dense polynomials in the main variable, whose coefficients have the others. A ring without
    /// variables gets one.
    pub(in crate::command) fn univariate(&self, scope: Scope) -> Outcome<Scope> {
        let (base, main) = self.split_variables(&scope.ring)?;
        scope.of(base.univariate(main))
    }

    /// The same, but the other variables are parameters of a field.
    pub(in crate::command) fn univariate_over_parameters(&self, scope: Scope) -> Outcome<Scope> {
        let (base, main) = self.split_variables(&scope.ring)?;
        scope
            .of(if base.variables().is_empty() { base } else { base.fractions()? }.univariate(main))
    }

    /// Sparse polynomials in all the variables, with the one that `--variable` names as the largest.
    pub(in crate::command) fn sparse(&self, scope: Scope, default: Order) -> Outcome<Scope> {
        let (base, names) = scope.ring.unnested();
        let mut names = names.to_vec();
        if self.has_variable() {
            let main = self.main_variable(&names)?;
            names[..=main].rotate_right(1);
        }
        scope.of(base.polynomials(&names, Layout::Sparse(self.order(default)?))?)
    }

    /// The same for division, in which the variables of the coefficients count for least.
    pub(in crate::command) fn sparse_by_layers(&self, scope: Scope) -> Outcome<Scope> {
        let ((base, names), own) = (scope.ring.unnested(), scope.ring.variables().len());
        if self.has_variable() || own == names.len() {
            return self.sparse(scope, Order::LEX);
        }
        let (inner, outer) = names.split_at(names.len() - own);
        let order = self.order(Order::LEX)?;
        let order = Order::block(&[(own, order.clone()), (inner.len(), order)])?;
        scope.of(base.polynomials(&[outer, inner].concat(), Layout::Sparse(order))?)
    }

    /// Says so where the alphabet has put what looks like a parameter above `x`.
    pub(in crate::command) fn note_the_order(&self, names: &[String]) {
        if !self.has("ring") && !self.has_variable() && names.iter().skip(1).any(|name| name == "x")
        {
            self.note(format!(
                "the variables are taken in the order {}; --ring changes it",
                names.join(" > ")
            ));
        }
    }

    /// Exactly `N` polynomials in one variable, over a type that their coefficients can have.
    pub(in crate::command) fn dense<R: Lane, const N: usize>(
        &self,
        scope: &Scope,
    ) -> Outcome<[Poly<R>; N]> {
        Ok(self.elements(scope)?.map(Element::into_dense))
    }

    /// Z\[x\], under the name that the request has for x.
    pub(in crate::command) fn integer_polynomials(&self) -> Outcome<Scope> {
        let scope = self.univariate(self.scope(Guess::Integers)?)?;
        if !scope.ring.is::<Poly<Integer>>() {
            return Err(Failure::new(format!(
                "this is defined for polynomials in one variable over Z, not for {}",
                scope.ring
            )));
        }
        Ok(scope)
    }

    /// The first argument, and the items of all the others.
    pub(in crate::command) fn head_and_list(&self) -> Outcome<(String, Vec<String>)> {
        match &self.args[..] {
            [head, rest @ ..] if !rest.is_empty() => Ok((
                text_of(head)?,
                rest.iter().map(items_of).collect::<Outcome<Vec<_>>>()?.concat(),
            )),
            _ => Err(self.wrong_arguments()),
        }
    }

    /// Pairs of texts, whether each is an argument, an item of a list, or two items in a row.
    pub(in crate::command) fn pairs(&self) -> Outcome<[Vec<String>; 2]> {
        let texts = self
            .texts()?
            .into_iter()
            .map(|item| items_of(&item.into()))
            .collect::<Outcome<Vec<_>>>()?;
        let is_ragged =
            |arg: &serde_json::Value| arg.as_array().is_some_and(|pair| pair.len() != 2);
        let flat = texts.concat();
        if flat.len() % 2 == 1
            || self.args.iter().any(is_ragged)
            || texts.iter().any(|t| t.len() > 2 || t.len() != texts[0].len())
        {
            return Err(self.wrong_arguments());
        }
        Ok([0, 1].map(|side| flat.iter().skip(side).step_by(2).cloned().collect()))
    }

    /// The arguments of `hensel`: Z\[x\], the polynomial, its factors modulo the prime, and the exponent.
    #[expect(clippy::type_complexity)]
    pub(in crate::command) fn lifting(
        &self,
    ) -> Outcome<(Scope, Poly<Integer>, Vec<Poly<Fp>>, usize)> {
        let ([f, factors, p, exponent], scope) = (self.exactly()?, self.integer_polynomials()?);
        let field = Fp::field((&self.integer(p)?).try_into()?)?;
        let factors = scope
            .read_all(&items_of(factors)?)?
            .into_iter()
            .map(|g| g.into_dense::<Integer>().reduce_mod(&field));
        let (factors, f) = (factors.collect(), scope.read(&text_of(f)?)?.into_dense());
        Ok((scope, f, factors, self.count(exponent)?))
    }
}
