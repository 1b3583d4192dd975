//! The solutions of polynomial systems.

use std::any::Any;
use std::ops::ControlFlow::{self, Break, Continue};

use serde_json::json;

use crate::Error;
use crate::algebraic::Algebraic;
use crate::command::answer::Answer;
use crate::command::definition::{Command, CommandOption, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::reading::numbers::{DIGITS, REAL, decimal};
use crate::command::reading::systems::{PROBABLE, PROVE, System, with_certainty};
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::dynamic::{Lane, over};
use crate::ideal::{Certainty, Ideal, Solutions};
use crate::mpoly::Order;
use crate::prelude::*;
use crate::text::print::rename;

pub(in crate::command) const SUBJECT: Subject =
    Subject { title: "Commands for systems of equations", commands: &[SOLVE] };

const COMPLEX: CommandOption =
    CommandOption { name: "complex", value: "", help: "Over the complex numbers" };

const SOLVE: Command = Command::new(
    ["solve", "G...", "The solutions of a polynomial system", "'x^2 + y^2 = 25' 'x - y = 1'"],
    solve,
)
.with_options(&[PROVE, PROBABLE, REAL, COMPLEX, DIGITS]);

fn solve(request: &Request) -> Outcome<Answer> {
    let system = System::under(request, &request.args, Order::GREVLEX)?.over_field()?;
    let names = system.scope.ring.variables();
    if !request.has("ring") && names.iter().skip(1).any(|name| name == "x") {
        request.note(format!(
            "all of {} are taken for unknowns; --ring 'Q(a)[x]' makes a a parameter",
            names.join(", ")
        ));
    }
    if request.flag(REAL.name) || request.flag(COMPLEX.name) {
        return enclosed(request, &system);
    }
    over!([Rational Fp AnyFinite AnyField], system.base(), |F| exact::<F>(request, &system))
}

/// The number of solutions, or the answer if that is zero or infinite.
fn count(found: Solutions, certainty: Certainty) -> ControlFlow<Answer, Integer> {
    let answer = match found {
        Solutions::Finite(count) => return Continue(count),
        Solutions::Empty => Answer::new(json!({ "solutions": "none" }), "no solution"),
        Solutions::Infinite(dimension) => Answer::new(
            json!({ "solutions": "infinite", "dimension": dimension }),
            format!(
                "infinitely many solutions over the algebraic closure, of dimension {dimension}"
            ),
        ),
    };
    Break(with_certainty(answer, certainty))
}

fn enclosed(request: &Request, system: &System<'_>) -> Outcome<Answer> {
    if !system.base().is::<Rational>() {
        return Err(Failure::new("real and complex solutions need Q"));
    }
    let own = system.ideal::<Rational>()?;
    if let Break(answer) = count(request.timed(|| own.solutions())?, own.certainty()) {
        return Ok(answer);
    }
    let found = request.timed(|| own.univariate_representation_with(&request.monitor))?;
    let (places, is_real) = (request.digits()?, !request.flag(COMPLEX.name));
    let points = request.timed(|| match is_real {
        true => found.real_points(&request.monitor),
        false => found.complex_points(&request.monitor),
    })?;
    let rows = Answer::several(points.iter().map(|point| {
        let balls = request.timed(|| point.to_places(places));
        let row = Answer::several(balls.iter().map(|ball| decimal(ball, places)));
        Answer::new(row.json, format!("[{}]", row.text.replace('\n', ", ")))
    }));
    let (kind, variables) =
        (if is_real { "real" } else { "complex" }, system.scope.ring.variables());
    let text = format!("# {} {kind} [{}]:\n{}", points.len(), variables.join(", "), rows.text);
    let answer = Answer::new(
        json!({ "solutions": "finite", "variables": variables, kind: rows.json }),
        text,
    );
    Ok(with_certainty(answer, own.certainty().min(found.certainty())))
}

fn exact<F: Lane + Field + FactorsPolynomials>(
    request: &Request,
    system: &System<'_>,
) -> Outcome<Answer> {
    let own: Ideal<F> = system.ideal()?;
    let count = match count(request.timed(|| own.solutions())?, own.certainty()) {
        Continue(count) => count,
        Break(answer) => return Ok(answer),
    };
    let listed = |points: Vec<Vec<F>>| {
        let points = points.iter().map(|point| system.scope.print_all(point)).collect();
        points_in_the_field(system, &count, points)
    };
    let found = match request.timed(|| own.univariate_representation_with(&request.monitor)) {
        Err(Error::Unsupported(_)) => {
            let points = request.timed(|| own.points_with(&request.monitor))?;
            return Ok(with_certainty(listed(points), own.certainty()));
        }
        found => found?,
    };
    let factors = request.timed(|| found.short_factors(&request.monitor))?;
    let mut answer = listed(request.timed(|| own.verified(found.points(&factors))));
    let line = system.scope.of(system.base().univariate(system.scope.ring.unused_name(&["t"])))?;
    let parts = [
        line.ring.variables()[0].clone(),
        line.print(found.eliminant()),
        line.print(&found.denominator()),
    ];
    add_representation(
        &mut answer,
        system,
        parts,
        found.form(),
        line.print_all(found.numerators()),
    );
    let mut radicals = Vec::new();
    for factor in factors.iter().filter(|factor| factor.degree() == Some(2)) {
        radicals.extend(in_radicals(&line, factor, &found.point_modulo(factor))?);
    }
    if !radicals.is_empty() {
        let rows = Answer::rows(radicals);
        answer.text += &format!("\n# those of degree two, in radicals:\n{}", rows.text);
        answer.json["radicals"] = rows.json;
    }
    Ok(with_certainty(answer, own.certainty().min(found.certainty())))
}

/// The two points whose coordinates are these polynomials in a root of an irreducible quadratic.
fn in_radicals<F: Field>(
    line: &Scope,
    quadratic: &Poly<F>,
    point: &[Poly<F>],
) -> Outcome<Vec<Vec<String>>> {
    let rational = |f: &Poly<F>| (f as &dyn Any).downcast_ref::<Poly<Rational>>().cloned();
    if let Some(own) = rational(quadratic) {
        let at = |(root, _): &(Algebraic, usize)| {
            let value = |f: Poly<Rational>| f.evaluate_in(root, |c| c.clone().into()).to_string();
            point.iter().filter_map(rational).map(value).collect()
        };
        return Ok(own.clear_denominators().0.complex_roots()?.iter().map(at).collect());
    }
    // With the variable of the line for the square root.
    let [c, b, a] = [0, 1, 2].map(|power| quadratic.coefficient(power));
    let centre = -(b / a.mul_int(2));
    let square = Poly::constant(centre.square() - c / &a);
    let root = format!("sqrt({})", line.print(&square));
    let names = [(&*line.ring.variables()[0], &*root)].into();
    let at = |sign: i64| {
        let t = Poly::monomial(a.int_like(sign), 1) + Poly::constant(centre.clone());
        point.iter().map(|f| rename(line.print(&f.compose(&t)), &names)).collect()
    };
    Ok([-1, 1].map(at).into())
}

fn points_in_the_field(system: &System<'_>, count: &Integer, points: Vec<Vec<String>>) -> Answer {
    let (points, variables) = (Answer::rows(points), system.scope.ring.variables());
    let text = format!(
        "# {count} over the algebraic closure, with multiplicities\n# [{}] in the field itself:\n{}",
        variables.join(", "),
        points.text
    );
    Answer::new(
        json!({ "solutions": "finite", "count": count.to_string(), "variables": variables, "points": points.json }),
        text,
    )
}

fn add_representation(
    answer: &mut Answer,
    system: &System<'_>,
    parts: [String; 3],
    form: &[u64],
    numerators: Vec<String>,
) {
    let [parameter, eliminant, denominator] = parts;
    answer.text += &format!("\n# all of them, one for each root {parameter}:\n{eliminant} = 0");
    for (name, top) in system.scope.ring.variables().iter().zip(&numerators) {
        answer.text += &format!("\n{name} = ({top})/({denominator})");
    }
    answer.json["representation"] = json!({
        "parameter": parameter, "form": form, "eliminant": eliminant, "denominator": denominator, "numerators": numerators,
    });
}
