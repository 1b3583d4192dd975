//! Groups: by their generating permutations, by name, or by generators and relations.

use serde_json::{Value, json};

use crate::command::answer::Answer;
use crate::command::definition::{Command, Subject};
use crate::command::failure::Outcome;
use crate::command::reading::groups::{self, GivenGroup};
use crate::command::request::{Request, text_of};
use crate::group::Permutation;

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for groups",
    commands: &[
        PERMUTATION,
        GROUP,
        ELEMENTS,
        CONTAINS,
        SUBGROUP,
        SUBGROUPS,
        COSETS,
        STABILIZER,
        CLASSES,
    ],
};

fn only_group(request: &Request) -> Outcome<GivenGroup> {
    GivenGroup::new(request, &request.exactly::<1>()?[0])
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
        groups::permutation(text).map(|factor| product * factor)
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
        "The order, orbits, centre and derived series of a group",
        "'<r, s | r^4, s^2, (rs)^2>'",
    ],
    describe,
)
.with_options(&[groups::COSETS]);

fn describe(request: &Request) -> Outcome<Answer> {
    let given = only_group(request)?;
    let group = &given.group;
    let (series, center) = request.timed(|| (group.derived_series(), group.center()));
    let orders: Value = series.iter().map(|term| Answer::whole(&term.order()).json).collect();
    let parts = [
        ("order", Answer::whole(&group.order())),
        ("orbits", Answer::plain(group.orbits())),
        ("abelian", Answer::plain(group.is_abelian())),
        ("solvable", Answer::plain(series.last().is_some_and(|last| last.order().is_one()))),
        ("derived", Answer::plain(orders)),
        ("center", given.list(center.generators())),
    ];
    Ok(Answer::record(
        parts.into_iter().filter(|(name, _)| *name != "orbits" || !given.is_presented()),
    ))
}

const CONTAINS: Command = Command::new(
    ["contains", "G P", "Whether a permutation lies in a group", "'[(1,2,3), (2,3,4)]' '(1,2)'"],
    contains,
)
.with_options(&[groups::COSETS]);

fn contains(request: &Request) -> Outcome<Answer> {
    let [g, element] = request.exactly::<2>()?;
    let given = GivenGroup::new(request, g)?;
    let element = given.element(&text_of(element)?)?;
    Ok(Answer::plain(request.timed(|| given.group.contains(&element))))
}

const SUBGROUP: Command = Command::new(
    [
        "subgroup",
        "G H",
        "The index of H, whether it is normal, and the quotient",
        "'[(1,2,3), (1,2)]' '[(1,2,3)]'",
    ],
    subgroup,
)
.with_options(&[groups::COSETS]);

fn subgroup(request: &Request) -> Outcome<Answer> {
    /// A larger quotient would print as pages of cycles.
    const SHOWN_INDEX: u32 = 1000;
    let [g, h] = request.exactly::<2>()?;
    let given = GivenGroup::new(request, g)?;
    let (g, h) = (&given.group, given.subgroup(request, h)?);
    let (index, is_normal) = (g.index(&h)?, request.timed(|| h.is_normal_in(g)));
    let mut parts = vec![("index", Answer::whole(&index)), ("normal", Answer::plain(is_normal))];
    if is_normal && index <= SHOWN_INDEX.into() {
        parts.push(("quotient", listed(request.timed(|| g.quotient(&h))?.image().generators())));
    }
    Ok(Answer::record(parts))
}

const COSETS: Command = Command::new(
    ["cosets", "G H", "An element of each right coset of H", "'[(1,2,3), (1,2)]' '[(1,2)]'"],
    cosets,
)
.with_options(&[groups::COSETS]);

fn cosets(request: &Request) -> Outcome<Answer> {
    let [g, h] = request.exactly::<2>()?;
    let given = GivenGroup::new(request, g)?;
    let h = given.subgroup(request, h)?;
    Ok(given.list(request.timed(|| given.group.cosets(&h))?.points()))
}

const STABILIZER: Command = Command::new(
    ["stabilizer", "G POINT...", "The subgroup that fixes the points", "'[(1,2,3,4), (1,2)]' 1"],
    stabilizer,
);

fn stabilizer(request: &Request) -> Outcome<Answer> {
    let [g, points @ ..] = &request.args[..] else { return Err(request.wrong_arguments()) };
    let points = points.iter().map(|point| request.count(point)).collect::<Outcome<Vec<_>>>()?;
    let given = GivenGroup::new(request, g)?;
    let fixing = request.timed(|| given.group.stabilizer(&points));
    Ok(Answer::record([
        ("order", Answer::whole(&fixing.order())),
        ("generators", given.list(fixing.generators())),
    ]))
}

const CLASSES: Command = Command::new(["classes", "G", "The conjugacy classes", "S4"], |request| {
    let given = only_group(request)?;
    let classes = request.timed(|| given.group.conjugacy_classes_with(&request.monitor))?;
    Ok(Answer::several(classes.iter().map(|class| {
        Answer::with_count(
            "representative",
            given.print(class.representative()),
            "size",
            class.size(),
        )
    })))
})
.with_options(&[groups::COSETS]);

const ELEMENTS: Command = Command::new(
    ["elements", "G", "The elements of a group, with their orders", "Q8"],
    |request| {
        const LISTED: u64 = 100_000;
        let given = only_group(request)?;
        let elements = request.timed(|| given.elements(LISTED))?;
        Ok(Answer::several(
            elements
                .iter()
                .map(|g| Answer::with_count("element", given.print(g), "order", &g.order())),
        ))
    },
)
.with_options(&[groups::COSETS]);

const SUBGROUPS: Command = Command::new(["subgroups", "G", "All the subgroups of a small group", "'C2 x S3'"], |request| {
    let given = only_group(request)?;
    let subgroups = request.timed(|| given.group.subgroups_with(&request.monitor))?;
    Ok(Answer::several(subgroups.iter().map(|own| {
        let (order, is_normal) = (own.order(), own.is_normal_in(&given.group));
        let generators: Vec<_> = own.generators().iter().map(|g| given.print(g)).collect();
        let text = format!("[{}]  (order {order}{})", generators.join(", "), if is_normal { ", normal" } else { "" });
        Answer::new(json!({ "generators": generators, "order": Answer::whole(&order).json, "normal": is_normal }), text)
    })))
})
.with_options(&[groups::COSETS]);
