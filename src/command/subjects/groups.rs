//! Permutation groups and groups of units.

use std::str::FromStr;

use crate::Error;
use crate::group::{Permutation, PermutationGroup, Unit};
use crate::prelude::*;
use serde_json::{Value, json};

use crate::command::answer::Answer;
use crate::command::definition::{Command, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::request::{Request, items_of, text_of};

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for groups",
    commands: &[PERMUTATION, GROUP, CONTAINS, SUBGROUP, COSETS, STABILIZER, CLASSES, UNITS],
};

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

const PERMUTATION: Command = Command::new(
    [
        "permutation",
        "P...",
        "The product from left to right, its order and its sign",
        "'(1,2)' '(2,3)'",
    ],
    permutation,
);

fn permutation(request: &Request) -> Outcome<Answer> {
    let texts = request.texts()?;
    let product = texts.iter().try_fold(Permutation::default(), |product, text| {
        parsed(text).map(|factor: Permutation| product * factor)
    })?;
    let cycles = texts
        .iter()
        .flat_map(|text| text.split_inclusive(')'))
        .filter_map(|cycle| cycle.trim_start_matches([' ', '*']).parse().ok());
    if cycles
        .fold(Permutation::default(), |earlier: Permutation, cycle: Permutation| cycle * earlier)
        != product
    {
        request.note(
            "the left factor acts first; if the right one should, give them in reverse order",
        );
    }
    Ok(Answer::record([
        ("cycles", Answer::element(product.to_string())),
        ("order", Answer::whole(&product.order())),
        ("sign", Answer::plain(if product.is_even() { 1 } else { -1 })),
    ]))
}

const GROUP: Command = Command::new(
    [
        "group",
        "G",
        "The order, orbits, centre and derived series of a permutation group",
        "'[(1,2,3,4), (1,3)]'",
    ],
    describe,
);

fn describe(request: &Request) -> Outcome<Answer> {
    let group = group(request, &request.exactly::<1>()?[0])?;
    let (series, center) = request.timed(|| (group.derived_series(), group.center()));
    let orders: Value = series.iter().map(|term| Answer::whole(&term.order()).json).collect();
    Ok(Answer::record([
        ("order", Answer::whole(&group.order())),
        ("orbits", Answer::plain(group.orbits())),
        ("abelian", Answer::plain(group.is_abelian())),
        ("solvable", Answer::plain(series.last().is_some_and(|last| last.order().is_one()))),
        ("derived", Answer::plain(orders)),
        ("center", listed(center.generators())),
    ]))
}

const CONTAINS: Command = Command::new(
    ["contains", "G P", "Whether a permutation lies in a group", "'[(1,2,3), (2,3,4)]' '(1,2)'"],
    contains,
);

fn contains(request: &Request) -> Outcome<Answer> {
    let [g, element] = request.exactly::<2>()?;
    let (group, element) = (group(request, g)?, parsed(&text_of(element)?)?);
    Ok(Answer::plain(request.timed(|| group.contains(&element))))
}

const SUBGROUP: Command = Command::new(
    [
        "subgroup",
        "G H",
        "The index of H, whether it is normal, and the quotient",
        "'[(1,2,3), (1,2)]' '[(1,2,3)]'",
    ],
    subgroup,
);

fn subgroup(request: &Request) -> Outcome<Answer> {
    /// A larger quotient would print as pages of cycles.
    const SHOWN_INDEX: u32 = 1000;
    let [g, h] = request.exactly::<2>()?;
    let (g, h) = (group(request, g)?, group(request, h)?);
    let (index, is_normal) = (g.index(&h)?, request.timed(|| h.is_normal_in(&g)));
    let mut parts = vec![("index", Answer::whole(&index)), ("normal", Answer::plain(is_normal))];
    if is_normal && index <= SHOWN_INDEX.into() {
        parts.push(("quotient", listed(request.timed(|| g.quotient(&h))?.image().generators())));
    }
    Ok(Answer::record(parts))
}

const COSETS: Command = Command::new(
    ["cosets", "G H", "An element of each right coset of H", "'[(1,2,3), (1,2)]' '[(1,2)]'"],
    cosets,
);

fn cosets(request: &Request) -> Outcome<Answer> {
    let [g, h] = request.exactly::<2>()?;
    let (g, h) = (group(request, g)?, group(request, h)?);
    Ok(listed(request.timed(|| g.cosets(&h))?.points()))
}

const STABILIZER: Command = Command::new(
    ["stabilizer", "G POINT...", "The subgroup that fixes the points", "'[(1,2,3,4), (1,2)]' 1"],
    stabilizer,
);

fn stabilizer(request: &Request) -> Outcome<Answer> {
    let [g, points @ ..] = &request.args[..] else { return Err(request.wrong_arguments()) };
    let points = points.iter().map(|point| request.count(point)).collect::<Outcome<Vec<_>>>()?;
    let group = group(request, g)?;
    let fixing = request.timed(|| group.stabilizer(&points));
    Ok(Answer::record([
        ("order", Answer::whole(&fixing.order())),
        ("generators", listed(fixing.generators())),
    ]))
}

fn with_count(name: &str, element: String, what: &str, count: &Integer) -> Answer {
    Answer::new(
        json!({ name: element, what: Answer::whole(count).json }),
        format!("{element}  ({what} {count})"),
    )
}

const CLASSES: Command =
    Command::new(["classes", "G", "The conjugacy classes", "'[(1,2,3,4), (1,2)]'"], classes);

fn classes(request: &Request) -> Outcome<Answer> {
    let group = group(request, &request.exactly::<1>()?[0])?;
    let classes = request.timed(|| group.conjugacy_classes_with(&request.monitor))?;
    Ok(Answer::several(classes.iter().map(|class| {
        with_count("representative", class.representative().to_string(), "size", class.size())
    })))
}

const UNITS: Command = Command::new(
    ["units", "N", "Generators of the units modulo N, with their orders", "360"],
    units,
);

fn units(request: &Request) -> Outcome<Answer> {
    let n = request.integer(&request.exactly::<1>()?[0])?;
    let generators = request.timed(|| Unit::generators_modulo(&n))?;
    Ok(Answer::several(
        generators.iter().map(|(g, order)| with_count("generator", g.to_string(), "order", order)),
    ))
}
