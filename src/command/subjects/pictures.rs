//! Pictures, printed as SVG.

use crate::ideal::MonomialIdeal;
use crate::prelude::*;
use crate::textbook::pictures::{self, Svg};

use crate::command::answer::Answer;
use crate::command::definition::{Command, CommandOption, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::reading::groups::{COSETS, GivenGroup};
use crate::command::reading::systems::{DIVISION, System, division};
use crate::command::request::Request;
use crate::dynamic::AnyField;

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for pictures",
    commands: &[STAIRCASE, TABLE, LATTICE, GROWTH, PLOTROOTS],
};

fn picture(svg: Result<Svg, crate::Error>) -> Outcome<Answer> {
    Ok(Answer::element(svg?.to_string()))
}

const STAIRCASE: Command = Command::new(
    [
        "staircase",
        "GENERATOR...",
        "Draw the leading monomials of an ideal in two or three variables",
        "--division janet 'x^3' 'x*y^2' 'y^4'",
    ],
    staircase,
)
.with_options(&[CommandOption {
    help: "Also draw the cones of thomas, max_degree, pommaret_left, pommaret_right or janet",
    ..DIVISION
}]);

fn staircase(request: &Request) -> Outcome<Answer> {
    let system = System::new(request, &request.args)?.over_field()?;
    let leaders =
        system.ideal::<AnyField>()?.basis().iter().filter_map(MPoly::leading_monomial).collect();
    let (division, names) = (
        request.has(DIVISION.name).then(|| division(request)).transpose()?,
        system.scope.ring.variables(),
    );
    picture(pictures::staircase(&MonomialIdeal::new(names.len(), leaders)?, division, names))
}

const TABLE: Command = Command::new(
    [
        "table",
        "OPERATION|G",
        "Draw the table of + or * in a small finite ring, or that of a group",
        "--ring 'GF(4)' '*'",
    ],
    table,
)
.with_options(&[COSETS]);

fn table(request: &Request) -> Outcome<Answer> {
    /// As many as the picture takes.
    const ELEMENTS: u64 = 64;
    let [arg] = request.exactly()?;
    let symbol = match arg.as_str() {
        Some("+") => "+",
        Some("*" | "×") => "×",
        _ if request.has("ring") => return Err(Failure::Usage("the operation is + or *".into())),
        _ => {
            let given = GivenGroup::new(request, arg)?;
            let (elements, element) = (given.elements(ELEMENTS)?, |label: &String| {
                given.element(label).expect("printed text reads back")
            });
            request.note("the element of the row acts first");
            let labels: Vec<_> = elements.iter().map(|g| given.print(g)).collect();
            return picture(pictures::operation_table(&labels, "·", |a, b| {
                given.print(&(element(a) * element(b)))
            }));
        }
    };
    let scope = request.scalars()?;
    let element = |label: &String| scope.parser.parse(label).expect("printed text reads back");
    let apply = |a: &String, b: &String| {
        scope.print(&if symbol == "+" { element(a) + element(b) } else { element(a) * element(b) })
    };
    picture(pictures::operation_table(
        &scope.print_all(&scope.finite_ring()?.elements()),
        symbol,
        apply,
    ))
}

const LATTICE: Command = Command::new(
    ["lattice", "G", "Draw the subgroups of a small group, the normal ones in colour", "D4"],
    |request| {
        let given = GivenGroup::new(request, &request.exactly::<1>()?[0])?;
        picture(pictures::labelled_lattice(&given.group, &|g| given.print(g), &request.monitor))
    },
)
.with_options(&[COSETS]);

const GROWTH: Command = Command::new(
    [
        "growth",
        "F G",
        "Draw the growth of coefficients in each remainder sequence",
        "'x^5 + 3x^2 - 7' '4x^4 + x + 9'",
    ],
    growth,
);

fn growth(request: &Request) -> Outcome<Answer> {
    let [f, g] = request.dense(&request.integer_polynomials()?)?;
    picture(pictures::coefficient_growth(&f, &g))
}

const PLOTROOTS: Command =
    Command::new(["plotroots", "F", "Draw the complex roots", "'x^12 - 1'"], plot_roots);

fn plot_roots(request: &Request) -> Outcome<Answer> {
    let [f] = request.dense(&request.integer_polynomials()?)?;
    picture(pictures::roots_in_the_plane(&f, &request.monitor))
}
