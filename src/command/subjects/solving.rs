//! The solutions of polynomial systems.

use std::ops::ControlFlow::{self, Break, Continue};

use serde_json::json;

use crate::Error;
use crate::command::answer::Answer;
use crate::command::definition::{Command, CommandOption, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::reading::numbers::{DIGITS, REAL, decimal};
use crate::command::reading::systems::{PROVE, System, with_certainty};
use crate::command::request::Request;
use crate::dynamic::{Lane, over};
use crate::ideal::{Certainty, Ideal, Solutions};
use crate::mpoly::Order;
use crate::prelude::*;

pub(in crate::command) const SUBJECT: Subject =
    Subject { title: "Commands for systems of equations", commands: &[SOLVE] };

const COMPLEX: CommandOption =
    CommandOption { name: "complex", value: "", help: "Over the complex numbers" };

const SOLVE: Command = Command::new(
    ["solve", "G...", "The solutions of a polynomial system", "'x^2 + y^2 = 25' 'x - y = 1'"],
    solve,
)
.with_options(&[PROVE, REAL, COMPLEX, DIGITS]);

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
    let points = request.timed(|| own.points_with(&request.monitor))?;
    let mut answer = points_in_the_field(
        system,
        &count,
        points.iter().map(|point| system.scope.print_all(point)).collect(),
    );
    let found = match request.timed(|| own.univariate_representation_with(&request.monitor)) {
        Err(Error::Unsupported(_)) => return Ok(with_certainty(answer, own.certainty())),
        found => found?,
    };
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
    Ok(with_certainty(answer, own.certainty().min(found.certainty())))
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
