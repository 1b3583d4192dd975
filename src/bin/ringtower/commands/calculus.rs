//! Derivatives and integrals of elementary functions.

use ringtower::integrate::{Expression, Integral};
use ringtower::text;

use super::{Command, CommandOption};
use crate::answer::Answer;
use crate::failure::{Failure, Outcome};
use crate::request::{Request, text_of};
use crate::ring::{Coefficients, RingSpec};

const VARIABLE: CommandOption = CommandOption {
    name: "variable",
    value: "NAME",
    help: "The variable; by default x, or the only name",
};

pub const COMMANDS: &[Command] = &[
    Command::new(
        ["integrate", "F", "An antiderivative, non-elementary, or unsupported", "'x*log(x)'"],
        integrate,
    )
    .with_options(&[VARIABLE]),
    Command::new(["diff", "F", "The derivative of an elementary function", "'x^x'"], diff)
        .with_options(&[VARIABLE]),
];

fn function(request: &Request) -> Outcome<(Expression, String)> {
    let source = text_of(&request.exactly::<1>()?[0])?;
    let f = Expression::parse_with_limits(&source, &request.limits)
        .map_err(|error| Failure::in_text(error, &source))?;
    let mut names: Vec<String> = text::variables(&source)?
        .into_iter()
        .filter(|name| !["e", "pi", "Pi", "π"].contains(name))
        .map(String::from)
        .collect();
    let mut default = "x".to_owned();
    if let Some(spelling) = request.option("ring")? {
        let ring = RingSpec::parse(&spelling, request.limits)?;
        if !matches!(
            ring.coefficients,
            Coefficients::Integers(())
                | Coefficients::Rationals(())
                | Coefficients::RationalFunctions(_)
        ) {
            return Err(Failure::new("this needs functions over Q, such as Q(x)"));
        }
        let declared = [ring.generators, ring.variables].concat();
        if !declared.is_empty() && !declared.contains(&default) {
            default.clone_from(&declared[0]);
        }
    } else {
        RingSpec::guess(&[&source], crate::ring::Guess::Rationals, request.limits)?;
        if names.len() == 1 {
            default = names.swap_remove(0);
        }
    }
    Ok((f, request.option(VARIABLE.name)?.unwrap_or(default)))
}

fn integrate(request: &Request) -> Outcome<Answer> {
    let (f, variable) = function(request)?;
    let integral = request.timed(|| f.integrate_with(&variable, &request.monitor))?;
    let mut answer = Answer::element(integral.to_string());
    if !matches!(integral, Integral::Antiderivative(_)) {
        answer.latex = Some(format!("\\text{{{integral}}}"));
    }
    Ok(if let Integral::Unsupported(why) = integral { answer.with_note(why) } else { answer })
}

fn diff(request: &Request) -> Outcome<Answer> {
    let (f, variable) = function(request)?;
    Ok(Answer::element(request.timed(|| f.derivative(&variable)).to_string()))
}
