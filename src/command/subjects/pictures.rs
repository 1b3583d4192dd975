//! Pictures, printed as SVG.

use crate::base::small::Arrange;
use crate::ideal::MonomialIdeal;
use crate::prelude::*;
use crate::textbook::pictures::{self, Svg};

use crate::command::answer::Answer;
use crate::command::definition::{Command, CommandOption, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::reading::systems::{DIVISION, System, division};
use crate::command::request::{Request, text_of};
use crate::dynamic::{AnyField, Element};

pub(in crate::command) const SUBJECT: Subject =
    Subject { title: "Commands for pictures", commands: &[STAIRCASE, TABLE, GROWTH, PLOTROOTS] };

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
    ["table", "OPERATION", "Draw the table of + or * in a small finite ring", "--ring 'GF(4)' '*'"],
    table,
);

fn table(request: &Request) -> Outcome<Answer> {
    /// The picture refuses more, so the search can stop here.
    const ENOUGH: usize = 64;
    let symbol = match text_of(&request.exactly::<1>()?[0])?.as_str() {
        "+" => "+",
        "*" | "×" => "×",
        _ => return Err(Failure::Usage("the operation is + or *".into())),
    };
    let given = request.scope_of(&[], Guess::Integers)?;
    let scope = given.of(given.ring.unnested().0.clone())?;
    if <Element>::characteristic(&scope.ring).is_zero() || !scope.ring.free_variables().is_empty() {
        return Err(Failure::new(format!(
            "{} is not finite; give a ring such as --ring Z/6",
            scope.ring
        )));
    }
    // The ring is the closure of zero and one under sums and products by its symbols.
    let (one, symbols) = (<Element>::one_in(&scope.ring), <Element>::symbols(&scope.ring));
    let (mut elements, mut next) = (vec![<Element>::zero_in(&scope.ring)], 0);
    while next < elements.len() && elements.len() <= ENOUGH {
        let x = elements[next].clone();
        let sums: Vec<_> = elements[..=next].iter().chain([&one]).map(|y| &x + y).collect();
        for y in symbols.iter().map(|symbol| &x * symbol.value()).chain(sums) {
            if !elements.contains(&y) {
                elements.push(y);
            }
        }
        next += 1;
    }
    elements.arrange_by(Element::listing_order);
    let element = |label: &String| scope.parser.parse(label).expect("printed text reads back");
    let apply = |a: &String, b: &String| {
        scope.print(&if symbol == "+" { element(a) + element(b) } else { element(a) * element(b) })
    };
    picture(pictures::operation_table(&scope.print_all(&elements), symbol, apply))
}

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
