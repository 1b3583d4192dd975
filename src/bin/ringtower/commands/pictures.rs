//! Pictures, printed as SVG.

use ringtower::ideal::MonomialIdeal;
use ringtower::mpoly::Order;
use ringtower::prelude::*;
use ringtower::text::Parser;
use ringtower::textbook::pictures::{self, Svg};

use super::univariate::integer_parser;
use super::{Command, CommandOption, ideals};
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::{Request, read_all, text_of};
use crate::ring::Guess;
use crate::ring::dispatch::{over, sparse};

pub const COMMANDS: &[Command] = &[
    Command::new(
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
        ..ideals::DIVISION
    }]),
    Command::new(
        [
            "table",
            "OPERATION",
            "Draw the table of + or * in a small finite ring",
            "--ring 'GF(4)' '*'",
        ],
        table,
    ),
    Command::new(
        [
            "growth",
            "F G",
            "Draw the growth of coefficients in each remainder sequence",
            "'x^5 + 3x^2 - 7' '4x^4 + x + 9'",
        ],
        growth,
    ),
    Command::new(["plotroots", "F", "Draw the complex roots", "'x^12 - 1'"], plot_roots),
];

fn picture(svg: Result<Svg, ringtower::Error>) -> Outcome<Answer> {
    Ok(Answer::element(svg?.to_string()))
}

fn staircase(request: &Request) -> Outcome<Answer> {
    let (ring, texts) = ideals::system(request, &request.args)?;
    let leaders: Outcome<Vec<_>> = sparse!(classroom_field, ring, Order::GREVLEX, |parser| {
        let basis = ringtower::ideal::buchberger(&read_all(parser, &texts)?, &request.monitor)?;
        Ok(basis.iter().filter_map(MPoly::leading_monomial).collect())
    });
    let division =
        request.option(ideals::DIVISION.name)?.map(|_| ideals::division(request)).transpose()?;
    picture(pictures::staircase(
        &MonomialIdeal::new(ring.variables.len(), leaders?)?,
        division,
        &ring.variables,
    ))
}

fn table(request: &Request) -> Outcome<Answer> {
    /// The ring is the closure of one under adding one and multiplying by its symbols.
    fn draw<R: CommutativeRing>(parser: &Parser<R>, symbol: &str) -> Outcome<Answer> {
        let (one, symbols) = (R::one_in(parser.context()), R::symbols(parser.context()));
        let (mut elements, mut next) = (vec![R::zero_in(parser.context())], 0);
        while next < elements.len() && elements.len() <= 64 {
            let x = elements[next].clone();
            for y in
                symbols.iter().map(|symbol| x.mul_ref(symbol.value())).chain([x.clone() + &one])
            {
                if !elements.contains(&y) {
                    elements.push(y);
                }
            }
            next += 1;
        }
        elements.sort_by(R::listing_order);
        let labels: Vec<String> = elements.iter().map(|x| parser.print(x)).collect();
        let element = |label: &String| parser.parse(label).expect("printed text reads back");
        let apply = |a: &String, b: &String| {
            parser.print(&if symbol == "+" {
                element(a) + element(b)
            } else {
                element(a) * element(b)
            })
        };
        picture(pictures::operation_table(&labels, symbol, apply))
    }
    let symbol = match text_of(&request.exactly::<1>()?[0])?.as_str() {
        "+" => "+",
        "*" | "×" => "×",
        _ => return Err(Failure::Usage("the operation is + or *".into())),
    };
    let ring = request.ring_of(&[""; 0], Guess::Integers)?;
    over!([Residues Prime PrimePower], "a finite ring, such as --ring Z/6", ring, |R, context| draw(&ring.scalar_parser::<R>(context)?, symbol))
}

fn growth(request: &Request) -> Outcome<Answer> {
    let [f, g] = request.elements(&integer_parser(request)?)?;
    picture(pictures::coefficient_growth(&f, &g))
}

fn plot_roots(request: &Request) -> Outcome<Answer> {
    let [f] = request.elements(&integer_parser(request)?)?;
    picture(pictures::roots_in_the_plane(&f, &request.monitor))
}
