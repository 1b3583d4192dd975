//! Gröbner and involutive bases, operations on ideals, and solving.

use ringtower::ideal::involutive::{
    Division, Janet, MaxDegree, PommaretLeft, PommaretRight, Thomas,
};
use ringtower::ideal::{self, Certainty, Ideal, Solutions};
use ringtower::mpoly::Order;
use ringtower::prelude::*;
use ringtower::text::Parser;
use serde_json::{Value, json};

use super::algebraic::{COMPLEX, DIGITS, REAL, enclosed_solutions};
use super::{Command, CommandOption};
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::{Request, items_of, read, read_all, text_of};
use crate::ring::dispatch::sparse;
use crate::ring::{Guess, RingSpec};

pub(super) const PROVE: CommandOption = CommandOption {
    name: "prove",
    value: "",
    help: "Over Q, prove the basis rather than confirm it modulo a prime",
};
pub(super) const DIVISION: CommandOption = CommandOption {
    name: "division",
    value: "NAME",
    help: "thomas, max_degree, pommaret_left, pommaret_right, or by default janet",
};

const fn proving(texts: [&'static str; 4], run: fn(&Request) -> Outcome<Answer>) -> Command {
    Command::new(texts, run).with_options(&[PROVE])
}

pub const COMMANDS: &[Command] = &[
    proving(
        [
            "groebner",
            "G...",
            "The reduced Gröbner basis; also reads msolve's files",
            "--order lex 'x^2*y - 1' 'x*y^2 - x'",
        ],
        |r| run(r, Goal::Basis),
    ),
    Command::new(
        ["isgroebner", "G...", "Whether the polynomials are a Gröbner basis", "'x^2' 'x*y + y^2'"],
        |r| run(r, Goal::IsBasis),
    ),
    proving(
        ["member", "F [G...]", "Whether F lies in the ideal", "'x*y^2 - x' '[x*y + 1, y^2 - 1]'"],
        |r| run(r, Goal::Member),
    ),
    proving(
        [
            "certificate",
            "F [G...]",
            "F as a combination of the generators",
            "'y^3' '[x^2, x*y + y^2]'",
        ],
        |r| run(r, Goal::Certificate),
    ),
    proving(
        [
            "normalform",
            "F [G...]",
            "The canonical form of F modulo the ideal",
            "'x^5' '[x^2 - y, y^2 - 2]'",
        ],
        |r| run(r, Goal::NormalForm),
    ),
    proving(
        [
            "radicalmember",
            "F [G...]",
            "Whether a power of F lies in the ideal",
            "'x + y' '[x^2, y^3]'",
        ],
        |r| run(r, Goal::RadicalMember),
    ),
    proving(
        [
            "eliminate",
            "[G...] [X...]",
            "The part of the ideal without some variables",
            "'[x - t^2, y - t^3]' t",
        ],
        |r| run(r, Goal::Eliminate),
    ),
    proving(
        ["intersect", "[G...] [H...]", "The intersection of two ideals", "'[x, y]' '[x - 1]'"],
        |r| run(r, Goal::Intersect),
    ),
    proving(
        ["quotient", "[G...] [H...]", "The quotient of two ideals", "'[x^2, x*y]' '[x]'"],
        |r| run(r, Goal::Quotient),
    ),
    proving(
        [
            "saturate",
            "[G...] [H...]",
            "The saturation of an ideal by another",
            "'[x^2*y, x*y^2]' '[x]'",
        ],
        |r| run(r, Goal::Saturate),
    ),
    Command::new(
        ["syzygies", "G...", "The relations among polynomials", "'x^2' 'x*y' 'y^2'"],
        |r| run(r, Goal::Syzygies),
    ),
    proving(
        [
            "hilbert",
            "G...",
            "The dimension, the degree and the Hilbert series",
            "'y - x^2' 'z - x^3'",
        ],
        hilbert,
    ),
    Command::new(
        ["involutive", "G...", "The minimal involutive basis", "--division thomas 'x^2' 'y^2 - x'"],
        involutive,
    )
    .with_options(&[DIVISION, PROVE]),
    Command::new(
        ["solve", "G...", "The solutions of a polynomial system", "'x^2 + y^2 = 25' 'x - y = 1'"],
        solve,
    )
    .with_options(&[PROVE, REAL, COMPLEX, DIGITS]),
];

/// The items of a list, which may also be one a line without commas.
fn generators_of(value: &Value) -> Outcome<Vec<String>> {
    let items = items_of(value)?;
    let [only] = &items[..] else { return Ok(items) };
    let code = only.lines().map(|line| line.split('#').next().unwrap_or(line).trim());
    let lines: Vec<_> = code.filter(|line| !line.is_empty()).collect();
    // One long sum has a sign at each break; a list has none at some break.
    let is_list =
        lines.iter().all(|line| line.ends_with(|c: char| c.is_alphanumeric() || c == ')'))
            && lines
                .iter()
                .skip(1)
                .any(|line| line.starts_with(|c: char| c.is_alphanumeric() || c == '('));
    Ok(if is_list { lines.into_iter().map(String::from).collect() } else { items })
}

/// msolve's format: the variables, the characteristic, then the polynomials. Returns the ring and those.
fn msolve_file(value: &Value) -> Option<(String, Value)> {
    let mut lines = value
        .as_str()?
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let (names, p) = (lines.next()?.trim_end_matches(','), lines.next()?);
    let is_name = |name: &str| {
        name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    (names.split(',').map(str::trim).all(is_name) && p.bytes().all(|byte| byte.is_ascii_digit()))
        .then(|| {
            let field = if p == "0" { "Q".into() } else { format!("GF({p})") };
            (format!("{field}[{names}]"), lines.collect::<Vec<_>>().join("\n").into())
        })
}

/// The ring of a request, and the generators in some of its arguments.
pub(super) fn system(request: &Request, args: &[Value]) -> Outcome<(RingSpec, Vec<String>)> {
    if let [file] = args
        && let Some((spelling, list)) = msolve_file(file)
    {
        return Ok((
            request.ring_spelled(&request.option("ring")?.unwrap_or(spelling))?,
            generators_of(&list)?,
        ));
    }
    if args.is_empty() {
        return Err(request.wrong_arguments());
    }
    let mut texts = args.iter().map(generators_of).collect::<Outcome<Vec<_>>>()?.concat();
    texts.extend(texts.is_empty().then(|| "0".into()));
    Ok((request.ring(Guess::Rationals)?, texts))
}

fn wanted(request: &Request) -> Certainty {
    if request.flag(PROVE.name) { Certainty::Proved } else { Certainty::Probable }
}

pub(super) fn ideal_of<R: EuclideanDomain>(
    request: &Request,
    parser: &Parser<MPoly<R>>,
    texts: &[String],
) -> Outcome<Ideal<R>> {
    let generators = read_all(parser, texts)?;
    Ok(request.timed(|| Ideal::new_with(&generators, wanted(request), &request.monitor))?)
}

pub(super) fn with_certainty(mut answer: Answer, certainty: Certainty) -> Answer {
    answer.extra.insert("proved".into(), (certainty == Certainty::Proved).into());
    match certainty {
        Certainty::Proved => answer,
        Certainty::Probable => {
            answer.with_note("this holds with high probability; --prove proves it")
        }
    }
}

pub(super) fn rows<T>(rows: &[Vec<T>], print: impl Fn(&T) -> String) -> Answer {
    let rows: Vec<Vec<_>> = rows.iter().map(|row| row.iter().map(&print).collect()).collect();
    Answer::new(
        rows.clone(),
        Answer::list(rows.iter().map(|row| format!("[{}]", row.join(", ")))).text,
    )
}

#[derive(Clone, Copy)]
enum Goal {
    Basis,
    IsBasis,
    Syzygies,
    Member,
    Certificate,
    NormalForm,
    RadicalMember,
    Eliminate,
    Intersect,
    Quotient,
    Saturate,
}

fn run(request: &Request, goal: Goal) -> Outcome<Answer> {
    use Goal::*;
    let (list, other) = match (goal, &request.args[..]) {
        (Basis | IsBasis | Syzygies, all) => (all, &Value::Null),
        (Member | Certificate | NormalForm | RadicalMember, [f, rest @ ..]) => (rest, f),
        (_, [_, other]) => (&request.args[..1], other),
        _ => return Err(request.wrong_arguments()),
    };
    let (ring, texts) = system(request, list)?;
    sparse!(domain, ring, Order::GREVLEX, |parser| answer(
        request,
        goal,
        (&ring, parser),
        &texts,
        other
    ))
}

fn answer<R: EuclideanDomain>(
    request: &Request,
    goal: Goal,
    (ring, parser): (&RingSpec, &Parser<MPoly<R>>),
    texts: &[String],
    other: &Value,
) -> Outcome<Answer> {
    let (monitor, printed) =
        (&request.monitor, |list: &[MPoly<R>]| Answer::list(list.iter().map(|f| parser.print(f))));
    let (element, generators) = (|| read(parser, &text_of(other)?), || read_all(parser, texts));
    let own = || ideal_of(request, parser, texts);
    let basis = match goal {
        Goal::Basis => own()?,
        Goal::IsBasis => {
            let list = generators()?;
            return Ok(Answer::plain(request.timed(|| ideal::is_groebner_basis(&list))?));
        }
        Goal::Syzygies => {
            let list = generators()?;
            return Ok(rows(&request.timed(|| ideal::syzygies(&list, monitor))?, |f| {
                parser.print(f)
            }));
        }
        Goal::Member | Goal::NormalForm | Goal::Certificate | Goal::RadicalMember => {
            let (f, own) = (element()?, own()?);
            let (answer, certainty) =
                match goal {
                    Goal::Member => {
                        (Answer::plain(request.timed(|| own.contains(&f))?), own.certainty())
                    }
                    Goal::NormalForm => (
                        Answer::element(parser.print(&request.timed(|| own.normal_form(&f))?)),
                        own.certainty(),
                    ),
                    Goal::RadicalMember => {
                        let (is_member, certainty) =
                            request.timed(|| own.radical_contains_with(&f, monitor))?;
                        (Answer::plain(is_member), certainty)
                    }
                    _ => {
                        let cofactors = request.timed(|| own.certificate_with(&f, monitor))?;
                        (
                            printed(&cofactors.ok_or_else(|| {
                                Failure::new("the polynomial is not in the ideal")
                            })?),
                            Certainty::Proved,
                        )
                    }
                };
            return Ok(with_certainty(answer, certainty));
        }
        Goal::Eliminate => {
            let variables = items_of(other)?
                .iter()
                .map(|name| ring.variable(name))
                .collect::<Outcome<Vec<_>>>()?;
            let (list, wanted) = (generators()?, wanted(request));
            request.timed(|| Ideal::eliminating(&list, &variables, wanted, monitor))?
        }
        Goal::Intersect | Goal::Quotient | Goal::Saturate => {
            let (own, other) = (own()?, ideal_of(request, parser, &generators_of(other)?)?);
            request.timed(|| match goal {
                Goal::Intersect => own.intersection_with(&other, monitor),
                Goal::Quotient => own.quotient_with(&other, monitor),
                _ => own.saturation_with(&other, monitor),
            })?
        }
    };
    Ok(with_certainty(printed(basis.basis()), basis.certainty()))
}

fn hilbert(request: &Request) -> Outcome<Answer> {
    let (mut ring, texts) = system(request, &request.args)?;
    ring.order = None;
    sparse!(field, ring, Order::GREVLEX, |parser| {
        let own = ideal_of(request, parser, &texts)?;
        let series = request.timed(|| own.hilbert_series())?;
        let dimension = Answer::plain(series.dimension().map_or(-1, |dimension| dimension as i64));
        let [degree, series] =
            [series.degree().to_string(), series.to_string()].map(Answer::element);
        Ok(with_certainty(
            Answer::record([("dimension", dimension), ("degree", degree), ("series", series)]),
            own.certainty(),
        ))
    })
}

pub(super) fn division(request: &Request) -> Outcome<&'static dyn Division> {
    Ok(match request.option(DIVISION.name)?.map(|name| name.replace('-', "_")).as_deref() {
        Some("janet") | None => &Janet,
        Some("thomas") => &Thomas,
        Some("max_degree") => &MaxDegree,
        Some("pommaret_left") => &PommaretLeft,
        Some("pommaret_right") => &PommaretRight,
        Some(other) => {
            return Err(Failure::Usage(format!(
                "unknown division {other}; there are {}",
                DIVISION.help
            )));
        }
    })
}

fn involutive(request: &Request) -> Outcome<Answer> {
    let division = division(request)?;
    let (ring, texts) = system(request, &request.args)?;
    sparse!(field, ring, Order::GREVLEX, |parser| {
        let own = ideal_of(request, parser, &texts)?;
        let basis = request.timed(|| own.involutive_basis_with(division, &request.monitor))?;
        Ok(with_certainty(Answer::list(basis.iter().map(|f| parser.print(f))), own.certainty()))
    })
}

fn solve(request: &Request) -> Outcome<Answer> {
    let (mut ring, texts) = system(request, &request.args)?;
    ring.order = None;
    sparse!(factorable_field, ring, Order::GREVLEX, |parser| solutions(
        request,
        &ring,
        &ideal_of(request, parser, &texts)?
    ))
}

fn solutions<F: Field + FactorsPolynomials>(
    request: &Request,
    ring: &RingSpec,
    own: &Ideal<F>,
) -> Outcome<Answer> {
    let mut certainty = own.certainty();
    let count = match request.timed(|| own.solutions())? {
        Solutions::Empty => {
            return Ok(with_certainty(
                Answer::new(json!({ "solutions": "none" }), "no solution"),
                certainty,
            ));
        }
        Solutions::Infinite(dimension) => {
            let text = format!(
                "infinitely many solutions over the algebraic closure, of dimension {dimension}"
            );
            return Ok(with_certainty(
                Answer::new(json!({ "solutions": "infinite", "dimension": dimension }), text),
                certainty,
            ));
        }
        Solutions::Finite(count) => count,
    };
    if request.flag(REAL.name) || request.flag(COMPLEX.name) {
        let over_q = (own as &dyn std::any::Any).downcast_ref::<Ideal<Rational>>();
        let own = over_q.ok_or_else(|| Failure::new("real and complex solutions need Q"))?;
        let found = request.timed(|| own.univariate_representation_with(&request.monitor))?;
        let answer = enclosed_solutions(request, &ring.variables, &found)?;
        return Ok(with_certainty(answer, certainty.min(found.certainty())));
    }
    let base = &own.generators()[0].context().0;
    let scalars = ring.scalar_parser::<F>(base)?;
    let points = rows(&request.timed(|| own.points_with(&request.monitor))?, |x| scalars.print(x));
    let mut reply = json!({ "solutions": "finite", "count": count.to_string(), "variables": ring.variables, "points": points.json });
    let mut text = format!(
        "# {count} over the algebraic closure, with multiplicities\n# [{}] in the field itself:\n{}",
        ring.variables.join(", "),
        points.text
    );
    match request.timed(|| own.univariate_representation_with(&request.monitor)) {
        Err(ringtower::Error::Unsupported(_)) => {}
        found => {
            let (found, mut line) = (found?, ring.clone());
            let is_free =
                |name: &String| !ring.generators.contains(name) && !ring.variables.contains(name);
            line.variables = ["t".into()]
                .into_iter()
                .chain((1..).map(|k| format!("t{k}")))
                .filter(is_free)
                .take(1)
                .collect();
            let parser = line.parser::<Poly<F>>(base)?;
            let [eliminant, denominator] =
                [found.eliminant(), &found.denominator()].map(|f| parser.print(f));
            let numerators: Vec<_> = found.numerators().iter().map(|f| parser.print(f)).collect();
            text += &format!(
                "\n# all of them, one for each root {}:\n{eliminant} = 0",
                line.variables[0]
            );
            text.extend(
                ring.variables
                    .iter()
                    .zip(&numerators)
                    .map(|(name, top)| format!("\n{name} = ({top})/({denominator})")),
            );
            reply["representation"] = json!({
                "parameter": line.variables[0], "form": found.form(), "eliminant": eliminant, "denominator": denominator, "numerators": numerators,
            });
            certainty = certainty.min(found.certainty());
        }
    }
    Ok(with_certainty(Answer::new(reply, text), certainty))
}
