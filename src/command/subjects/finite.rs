//! Finite fields and small finite rings.

use serde_json::json;

use crate::command::answer::Answer;
use crate::command::definition::{Command, CommandOption, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::reading::groups::{self, GivenGroup};
use crate::command::request::{Request, text_of};
use crate::command::scope::Scope;
use crate::dynamic::{AnyFinite, Element, Lane, Structure, over};
use crate::group::Unit;
use crate::prelude::*;
use crate::{Error, Limits};

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for finite rings and fields",
    commands: &[ORDER, PRIMROOT, CONJUGATES, SUBFIELDS, IRREDUCIBLES, UNITS, ZERODIVISORS, IDEALS],
};

/// The most items in a list.
const LISTED: u64 = 100_000;

fn require_few(what: &'static str, count: &Integer) -> Outcome<()> {
    Ok(Limits::require(what, count.to_u64().unwrap_or(u64::MAX), LISTED)?)
}

const ORDER: Command = Command::new(
    [
        "order",
        "A [G]",
        "The order of a unit of a finite ring, or of an element of a group",
        "--ring Z/100 7",
    ],
    |request| {
        let order = match &request.args[..] {
            [a, g] => {
                let given = GivenGroup::new(request, g)?;
                let element =
                    Some(given.element(&text_of(a)?)?).filter(|own| given.group.contains(own));
                element.ok_or(Error::Undefined("the element does not lie in the group"))?.order()
            }
            [a] if !request.has("ring") && text_of(a)?.trim_start().starts_with('(') => {
                groups::permutation(&text_of(a)?)?.order()
            }
            [a] if !request.has("ring")
                && text_of(a)?
                    .trim_start()
                    .starts_with(|c: char| c.is_uppercase() || "<⟨[".contains(c)) =>
            {
                GivenGroup::new(request, a)?.group.order()
            }
            _ => {
                let scope = request.scalars()?;
                let [a] = request.elements(&scope)?;
                request.timed(|| order(request, &scope, &a))?
            }
        };
        Ok(Answer::whole(&order))
    },
)
.with_options(&[groups::COSETS]);

fn order(request: &Request, scope: &Scope, a: &Element) -> Outcome<Integer> {
    if !a.is_unit() {
        return Err(Error::Undefined("only a unit has a multiplicative order").into());
    }
    if let Some(a) = a.get::<Quotient<Integer>>() {
        return Ok(a.multiplicative_order_with(&request.monitor)?);
    }
    if scope.ring.structure() == Structure::FiniteField {
        return Ok(AnyFinite::from_element(a.clone()).multiplicative_order_with(&request.monitor)?);
    }
    _ = scope.finite_ring()?;
    Ok(std::iter::successors(Some(a.clone()), |power| (!power.is_one()).then(|| power * a))
        .count()
        .into())
}

const ALL: CommandOption = CommandOption { name: "all", value: "", help: "List them all" };

const PRIMROOT: Command = Command::new(
    [
        "primroot",
        "[N]",
        "A primitive root modulo N, or a primitive element of a finite field",
        "--all --ring 'GF(9)'",
    ],
    |request| {
        let scope = request.scalars_or_residues()?;
        let root = request.timed(|| primitive_root(request, &scope))?;
        if !request.flag(ALL.name) {
            return Ok(scope.element(&root));
        }
        let count = order(request, &scope, &root)?;
        require_few("the number of units", &count)?;
        let powers = (1u64..).zip(std::iter::successors(Some(root.clone()), |power| {
            (!power.is_one()).then(|| power * &root)
        }));
        let mut roots: Vec<_> = powers
            .filter(|(k, _)| count.gcd(&(*k).into()).is_one())
            .map(|(_, power)| power)
            .collect();
        crate::base::small::Arrange::arrange_by(&mut roots[..], Element::listing_order);
        Ok(scope.list(&roots))
    },
)
.with_options(&[ALL]);

fn primitive_root(request: &Request, scope: &Scope) -> Outcome<Element> {
    let ring = &scope.ring;
    if ring.is::<Quotient<Integer>>() {
        let root = Unit::primitive_root_modulo(&<Element>::characteristic(ring).to_integer())?;
        return Ok(Element::from_integer_in(root.value().value(), ring));
    }
    Ok(AnyFinite::primitive_element_with(ring.require(Structure::FiniteField)?, &request.monitor)?
        .into_element(ring))
}

const CONJUGATES: Command = Command::new(
    [
        "conjugates",
        "A",
        "The images of A under the powers of Frobenius's map",
        "--ring 'GF(16)' 'a^3'",
    ],
    |request| {
        let scope = request.scalars()?.requiring(Structure::FiniteField)?;
        let [a] = request.elements(&scope)?.map(AnyFinite::from_element);
        Ok(scope.list(&request.timed(|| a.frobenius_conjugates())))
    },
);

const SUBFIELDS: Command = Command::new(
    ["subfields", "", "The subfields of a finite field, each with a generator", "--ring 'GF(64)'"],
    |request| {
        request.exactly::<0>()?;
        let scope = request.scalars()?.requiring(Structure::FiniteField)?;
        let (line, p) =
            (scope.polynomials(&["x", "t"])?, <Element>::characteristic(&scope.ring).to_integer());
        Ok(Answer::several(request.timed(|| AnyFinite::subfields(&scope.ring)).iter().map(|(degree, g)| {
            let (generator, size) = (scope.print(g), p.power(*degree));
            let minpoly = line.print(&Poly::from_roots(&g.frobenius_conjugates(), &scope.ring));
            let text = format!("{generator}  # generates GF({size}), as a root of {minpoly}");
            Answer::new(json!({ "degree": degree, "size": Answer::whole(&size).json, "generator": generator, "minpoly": minpoly }), text)
        })))
    },
);

const COUNT: CommandOption = CommandOption { name: "count", value: "", help: "Only count them" };

const IRREDUCIBLES: Command = Command::new(
    ["irreducibles", "DEGREE", "The monic irreducible polynomials over a finite field", "--ring 'GF(2)[x]' 4"],
    |request| {
        let degree = request.count(&request.exactly::<1>()?[0])?;
        request.scalars()?;
        let scope = request.univariate(request.scope_of(&[], Guess::Integers)?)?.over(Structure::FiniteField)?;
        let field = scope.ring.coefficients();
        let bits = (AnyFinite::order(field).bits() as u64).saturating_mul(degree as u64);
        Limits::require("the size in bits of their number", bits, request.limits.integer_bits)?;
        let count = Poly::<AnyFinite>::irreducible_count(degree, field);
        if request.flag(COUNT.name) {
            return Ok(Answer::whole(&count));
        }
        require_few("their number, which --count gives,", &count)?;
        over!([Fp AnyFinite], field, |F| {
            let all = Poly::<F>::irreducibles(degree, &field.context::<F>());
            Ok(scope.list(&request.timed(|| all.map(|f| request.monitor.check().map(|()| f)).collect::<Result<Vec<_>, _>>())?))
        })
    },
)
.with_options(&[COUNT]);

const UNITS: Command = Command::new(
    [
        "units",
        "[N]",
        "Generators of the units modulo N, with their orders; or all units of a small ring",
        "360",
    ],
    |request| {
        if request.args.is_empty() || request.flag(ALL.name) {
            let scope = request.scalars_or_residues()?;
            return Ok(scope.list(&request.timed(|| scope.finite_ring())?.units()));
        }
        let n = request.integer(&request.exactly::<1>()?[0])?;
        let generators = request.timed(|| Unit::generators_modulo(&n))?;
        Ok(Answer::several(
            generators
                .iter()
                .map(|(g, order)| Answer::with_count("generator", g.to_string(), "order", order)),
        ))
    },
)
.with_options(&[ALL]);

const ZERODIVISORS: Command = Command::new(
    [
        "zerodivisors",
        "[N]",
        "The non-zero zero divisors of Z/N, or of a small ring",
        "--ring 'GF(2)[x]/(x^3 + x)'",
    ],
    |request| {
        let scope = request.scalars_or_residues()?;
        Ok(scope.list(&request.timed(|| scope.finite_ring())?.zero_divisors()))
    },
);

const IDEALS: Command =
    Command::new(["ideals", "[N]", "The ideals of Z/N, or of a small ring", "12"], |request| {
        let scope = request.scalars_or_residues()?;
        let ideals = request
            .timed(|| Ok::<_, Failure>(scope.finite_ring()?.ideals_with(&request.monitor)?))?;
        Ok(Answer::several(ideals.iter().map(|ideal| {
            let (generators, size) = (scope.print_all(ideal.generators()), ideal.elements().len());
            let inside = if generators.is_empty() { "0".into() } else { generators.join(", ") };
            let text = format!(
                "({inside})  (size {size}{})",
                if ideal.is_maximal() { ", maximal" } else { "" }
            );
            Answer::new(
                json!({ "generators": generators, "size": size, "maximal": ideal.is_maximal() }),
                text,
            )
        })))
    });
