//! Permutation groups and groups of units.

use std::str::FromStr;

use ringtower::Error;
use ringtower::group::{Permutation, PermutationGroup, Unit};
use ringtower::prelude::*;
use serde_json::{Value, json};

use super::Command;
use super::algebraic::whole;
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::{Request, items_of, text_of};

pub const COMMANDS: &[Command] = &[
    Command::new(
        [
            "permutation",
            "P...",
            "The product from left to right, its order and its sign",
            "'(1,2)' '(2,3)'",
        ],
        permutation,
    ),
    Command::new(
        [
            "group",
            "G",
            "The order, orbits, centre and derived series of a permutation group",
            "'[(1,2,3,4), (1,3)]'",
        ],
        describe,
    ),
    Command::new(
        [
            "contains",
            "G P",
            "Whether a permutation lies in a group",
            "'[(1,2,3), (2,3,4)]' '(1,2)'",
        ],
        contains,
    ),
    Command::new(
        [
            "subgroup",
            "G H",
            "The index of H, whether it is normal, and the quotient",
            "'[(1,2,3), (1,2)]' '[(1,2,3)]'",
        ],
        subgroup,
    ),
    Command::new(
        ["cosets", "G H", "An element of each right coset of H", "'[(1,2,3), (1,2)]' '[(1,2)]'"],
        cosets,
    ),
    Command::new(
        [
            "stabilizer",
            "G POINT...",
            "The subgroup that fixes the points",
            "'[(1,2,3,4), (1,2)]' 1",
        ],
        stabilizer,
    ),
    Command::new(["classes", "G", "The conjugacy classes", "'[(1,2,3,4), (1,2)]'"], classes),
    Command::new(
        ["units", "N", "Generators of the units modulo N, with their orders", "360"],
        units,
    ),
];

fn parsed<T: FromStr<Err = Error>>(text: &str) -> Outcome<T> {
    text.parse().map_err(|error| Failure::in_text(error, text))
}

fn group(request: &Request, arg: &Value) -> Outcome<PermutationGroup> {
    let generators = items_of(arg)?.iter().map(|text| parsed(text)).collect::<Outcome<Vec<_>>>()?;
    Ok(request.timed(|| PermutationGroup::new(&generators)))
}

fn listed(permutations: &[Permutation]) -> Answer {
    Answer::list(permutations.iter().map(ToString::to_string))
}

fn permutation(request: &Request) -> Outcome<Answer> {
    let product = request.texts()?.iter().try_fold(Permutation::default(), |product, text| {
        parsed::<Permutation>(text).map(|factor| product * factor)
    })?;
    Ok(Answer::record([
        ("cycles", Answer::element(product.to_string())),
        ("order", whole(&product.order())),
        ("sign", Answer::plain(if product.is_even() { 1 } else { -1 })),
    ]))
}

fn describe(request: &Request) -> Outcome<Answer> {
    let group = group(request, &request.exactly::<1>()?[0])?;
    let (series, center) = request.timed(|| (group.derived_series(), group.center()));
    let orders: Value = series.iter().map(|term| whole(&term.order()).json).collect();
    Ok(Answer::record([
        ("order", whole(&group.order())),
        ("orbits", Answer::plain(group.orbits())),
        ("abelian", Answer::plain(group.is_abelian())),
        ("solvable", Answer::plain(series.last().is_some_and(|last| last.order().is_one()))),
        ("derived", Answer::plain(orders)),
        ("center", listed(center.generators())),
    ]))
}

fn contains(request: &Request) -> Outcome<Answer> {
    let [g, element] = request.exactly::<2>()?;
    let (group, element) = (group(request, g)?, parsed(&text_of(element)?)?);
    Ok(Answer::plain(request.timed(|| group.contains(&element))))
}

fn subgroup(request: &Request) -> Outcome<Answer> {
    /// A larger quotient would print as pages of cycles.
    const SHOWN_INDEX: u32 = 1000;
    let [g, h] = request.exactly::<2>()?;
    let (g, h) = (group(request, g)?, group(request, h)?);
    let (index, is_normal) = (g.index(&h)?, request.timed(|| h.is_normal_in(&g)));
    let mut parts = vec![("index", whole(&index)), ("normal", Answer::plain(is_normal))];
    if is_normal && index <= SHOWN_INDEX.into() {
        parts.push(("quotient", listed(request.timed(|| g.quotient(&h))?.image().generators())));
    }
    Ok(Answer::record(parts))
}

fn cosets(request: &Request) -> Outcome<Answer> {
    let [g, h] = request.exactly::<2>()?;
    let (g, h) = (group(request, g)?, group(request, h)?);
    Ok(listed(request.timed(|| g.cosets(&h))?.points()))
}

fn stabilizer(request: &Request) -> Outcome<Answer> {
    let [g, points @ ..] = &request.args[..] else { return Err(request.wrong_arguments()) };
    let points = points.iter().map(|point| request.count(point)).collect::<Outcome<Vec<_>>>()?;
    let group = group(request, g)?;
    let fixing = request.timed(|| group.stabilizer(&points));
    Ok(Answer::record([
        ("order", whole(&fixing.order())),
        ("generators", listed(fixing.generators())),
    ]))
}

fn with_count(name: &str, element: String, what: &str, count: &Integer) -> Answer {
    Answer::new(
        json!({ name: element, what: whole(count).json }),
        format!("{element}  ({what} {count})"),
    )
}

fn classes(request: &Request) -> Outcome<Answer> {
    let group = group(request, &request.exactly::<1>()?[0])?;
    let classes = request.timed(|| group.conjugacy_classes_with(&request.monitor))?;
    Ok(Answer::several(classes.iter().map(|class| {
        with_count("representative", class.representative().to_string(), "size", class.size())
    })))
}

fn units(request: &Request) -> Outcome<Answer> {
    let n = request.integer(&request.exactly::<1>()?[0])?;
    let generators = request.timed(|| Unit::generators_modulo(&n))?;
    Ok(Answer::several(
        generators.iter().map(|(g, order)| with_count("generator", g.to_string(), "order", order)),
    ))
}
