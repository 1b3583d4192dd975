//! Dimension polynomials, and linear systems of differential and difference equations.

use std::collections::BTreeSet;

use crate::differential::{IntegerValued, Method, Operator, Ore, OreRing, Staircase};
use crate::ideal::{Ranking, Submodule};
use crate::mpoly::{Order, Variables};
use crate::prelude::*;
use serde_json::{Value, json};

use crate::command::answer::Answer;
use crate::command::definition::{Command, CommandOption, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::request::{Request, items_of};
use crate::dynamic::Shape;

type Functions = Fraction<MPoly<Integer>>;
type Kind = fn(usize) -> Operator;

const METHOD: CommandOption = CommandOption {
    name: "method",
    value: "NAME",
    help: "subsets, merged, coefficients, columns, or by default rows",
};
const RANKING: CommandOption =
    CommandOption { name: "ranking", value: "NAME", help: "position, or by default orderly" };

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for operators",
    commands: &[DIMENSION, LINEARBASIS, LINEARDIMENSION, OPERATOR],
};

/// The rows in some arguments, each of which is one row or a list of rows.
fn table(args: &[Value]) -> Outcome<Vec<Vec<String>>> {
    let mut rows = Vec::new();
    for arg in args {
        let items = match arg {
            Value::Array(items) => items.clone(),
            _ => items_of(arg)?.into_iter().map(Value::from).collect(),
        };
        if items.iter().all(|item| {
            item.is_array() || item.as_str().is_some_and(|text| text.starts_with(['[', '{']))
        }) {
            rows.extend(items.iter().map(items_of).collect::<Outcome<Vec<_>>>()?);
        } else {
            rows.push(items_of(arg)?);
        }
    }
    Ok(rows)
}

fn polynomial(f: &IntegerValued) -> Answer {
    let binomial: Vec<_> = f.coefficients().iter().map(Integer::to_string).collect();
    Answer::new(
        json!({ "poly": f.to_string(), "binomial": binomial }),
        format!("poly = {f}\nbinomial = [{}]", binomial.join(", ")),
    )
}

const DIMENSION: Command = Command::new(
    [
        "dimension",
        "M [ROW...]",
        "The dimension polynomial of a set of points of N^M",
        "3 '[[2, 0, 0], [0, 2, 0]]'",
    ],
    dimension,
)
.with_options(&[METHOD]);

fn dimension(request: &Request) -> Outcome<Answer> {
    let [columns, rows @ ..] = &request.args[..] else { return Err(request.wrong_arguments()) };
    let method = match request.option(METHOD.name)?.as_deref() {
        Some("subsets") => Method::InclusionExclusion,
        Some("merged") => Method::Merged,
        Some("coefficients") => Method::ByCoefficient,
        Some("columns") => Method::ByColumns,
        Some("rows") | None => Method::ByRows,
        Some(other) => {
            return Err(Failure::Usage(format!(
                "unknown method {other}; there are {}",
                METHOD.help
            )));
        }
    };
    let entry = |text: String| Ok(u32::try_from(&Integer::from(request.count(&text.into())?))?);
    let rows = table(rows)?
        .into_iter()
        .map(|row| row.into_iter().map(entry).collect())
        .collect::<Outcome<_>>()?;
    let staircase = Staircase::new(request.count(columns)?, rows)?;
    Ok(polynomial(
        &request.timed(|| staircase.dimension_polynomial_with(method, &request.monitor))?,
    ))
}

/// The kind of an operator and its variable.
fn operator_of(name: &str) -> Option<(Kind, &str)> {
    match name
        .split_at_checked(1)
        .filter(|(_, variable)| variable.starts_with(char::is_alphabetic))?
    {
        ("D", variable) => Some((Operator::Derivation, variable)),
        ("S", variable) => Some((Operator::Shift, variable)),
        _ => None,
    }
}

/// The equations, in a ring such as `Q(x,n)[Dx,Sn]`; without one, in the operators that occur.
fn system(request: &Request, needs_field: bool) -> Outcome<Vec<Vec<Ore<Functions>>>> {
    let (rows, ring) =
        (table(&request.args)?, request.ring(&request.all_texts(), Guess::Rationals, Order::LEX)?);
    if rows.is_empty() {
        return Err(request.wrong_arguments());
    }
    let (base, names) = ring.unnested();
    let (variables, operators): (Vec<String>, Vec<String>) = match base.shape() {
        Shape::Fractions { of } if of.unnested().0.is::<Integer>() && !base.names().is_empty() => {
            (base.names().into(), names.into())
        }
        _ if base.is::<Rational>() => {
            let (operators, others): (Vec<_>, Vec<_>) =
                names.iter().cloned().partition(|name| operator_of(name).is_some());
            if let Some(name) = others.first().filter(|_| needs_field && request.has("ring")) {
                let advice =
                    format!("bases need a field of coefficients, as in Q({name})[D{name}]");
                return Err(Failure::new(format!("{name} has no inverse in {ring}; {advice}")));
            }
            let variables = names
                .iter()
                .map(|name| operator_of(name).map_or(&**name, |(_, variable)| variable));
            (variables.collect::<BTreeSet<_>>().into_iter().map(String::from).collect(), operators)
        }
        _ => {
            return Err(Failure::new(format!(
                "operators are defined over rational functions over Q, as in Q(x,n)[Dx,Sn], not over {base}"
            )));
        }
    };
    let operator = |name: &String| {
        let known = operator_of(name).and_then(|(kind, own)| {
            Some(kind(variables.iter().position(|variable| variable == own)?))
        });
        known.ok_or_else(|| {
            Failure::new(format!("{name} is not D or S followed by a variable of the coefficients"))
        })
    };
    let operators: Vec<_> = operators.iter().map(operator).collect::<Outcome<_>>()?;
    let ring = OreRing::new(&((), Variables::named(&variables, Order::LEX)?), &operators)?;
    let read = |text: &String| {
        let operator = ring.parse_within(text, request.limits);
        let operator = operator.map_err(|error| Failure::in_text(error, text))?;
        request.echo.record(text, &"the linear operators", &|| operator.to_string());
        Ok(operator)
    };
    rows.iter().map(|row| row.iter().map(read).collect()).collect()
}

fn module(request: &Request) -> Outcome<Submodule<Ore<Functions>>> {
    let ranking = match request.option(RANKING.name)?.as_deref() {
        Some("position") => Ranking::PositionFirst,
        Some("orderly") | None => Ranking::Orderly,
        Some(other) => {
            return Err(Failure::Usage(format!(
                "unknown ranking {other}; there are {}",
                RANKING.help
            )));
        }
    };
    let rows = system(request, true)?;
    Ok(request.timed(|| Submodule::new_with(&rows, ranking, &request.monitor))?)
}

const LINEARBASIS: Command = Command::new(
    [
        "linearbasis",
        "ROW...",
        "The reduced basis of a linear system in Dx (d/dx) and Sn (n to n + 1)",
        "'[Dx, -Dy]' '[Dy, Dx]'",
    ],
    |request| {
        Ok(Answer::rows(
            module(request)?
                .basis()
                .iter()
                .map(|row| row.iter().map(Ore::to_string).collect())
                .collect(),
        ))
    },
)
.with_options(&[RANKING]);

const LINEARDIMENSION: Command = Command::new(
    ["lineardimension", "ROW...", "The dimension polynomial of a linear system", "'Dt - Dx^2'"],
    |request| {
        let module = module(request)?;
        Ok(polynomial(&request.timed(|| module.dimension_polynomial())?))
    },
);

const OPERATOR: Command =
    Command::new(["operator", "F", "Multiply out an operator", "'(x*Dx)^3'"], |request| {
        match &system(request, false)?[..] {
            [row] if row.len() == 1 => Ok(Answer::element(row[0].to_string())),
            _ => Err(request.wrong_arguments()),
        }
    });
