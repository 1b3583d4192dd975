//! Real and complex roots of polynomials over Q.

use serde_json::{Value, json};

use crate::algebraic::ApproximateFactorization;
use crate::command::answer::Answer;
use crate::command::definition::{Command, Subject};
use crate::command::failure::Outcome;
use crate::command::reading::numbers::{DIGITS, REAL, decimal};
use crate::command::request::Request;
use crate::command::{classroom, scope::Scope};
use crate::prelude::*;
use crate::textbook;

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for real and complex roots",
    commands: &[REALROOTS, ISOLATE, STURM, NROOTS, NFACTOR],
};

const REALROOTS: Command = Command::new(
    ["realroots", "F", "The number of distinct real roots", "'x^5 - 4x + 2'"],
    realroots,
);

fn realroots(request: &Request) -> Outcome<Answer> {
    let f = request.cleared_polynomial()?;
    Ok(Answer::plain(request.timed(|| f.isolate_real_roots_with(&request.monitor))?.len()))
}

const ISOLATE: Command =
    Command::new(["isolate", "F", "An interval for each real root", "'x^3 - 7x + 7'"], isolate);

fn isolate(request: &Request) -> Outcome<Answer> {
    let f = request.cleared_polynomial()?;
    let intervals = request.timed(|| f.isolate_real_roots_with(&request.monitor))?;
    Ok(Answer::several(intervals.iter().map(|(low, high)| {
        let text = if low == high { low.to_string() } else { format!("({low}, {high})") };
        Answer::new([low, high].map(ToString::to_string).to_vec(), text)
    })))
}

const STURM: Command = Command::new(
    [
        "sturm",
        "F [A B]",
        "Sturm's sequence, and the count of roots in (A, B]",
        "'x^3 - 7x + 7' 1 2",
    ],
    |request| {
        sturm(request, &|f, scope, [low, high]| {
            let count = request.timed(|| f.sturm_count(low, high))?;
            Ok(counted_sequence(scope, (f.sturm_sequence()?, count)))
        })
    },
)
.with_algorithms(&[("signs", |request| {
    sturm(request, &|f, scope, [low, high]| {
        classroom::recorded(request, scope, &|steps| {
            Ok(counted_sequence(scope, textbook::sturm(f, low, high, steps)?))
        })
    })
})]);

fn counted_sequence(scope: &Scope, (sequence, count): (Vec<Poly<Integer>>, usize)) -> Answer {
    Answer::record([("sequence", scope.list(&sequence)), ("count", Answer::plain(count))])
}

type Counting<'a> = &'a dyn Fn(&Poly<Integer>, &Scope, [Option<&Rational>; 2]) -> Outcome<Answer>;

fn sturm(request: &Request, count: Counting<'_>) -> Outcome<Answer> {
    let bound = |arg| request.rational(arg).map(Some);
    let (f, low, high) = match &request.args[..] {
        [f] => (f, None, None),
        [f, low, high] => (f, bound(low)?, bound(high)?),
        _ => return Err(request.wrong_arguments()),
    };
    let (f, scope) = request.rational_polynomial(f)?;
    count(&f.clear_denominators().0, &scope, [low.as_ref(), high.as_ref()])
}

const NROOTS: Command = Command::new(
    [
        "nroots",
        "F",
        "The complex or the real roots, to any number of places",
        "--digits 30 'x^3 - 2'",
    ],
    nroots,
)
.with_options(&[DIGITS, REAL]);

fn nroots(request: &Request) -> Outcome<Answer> {
    let (f, places, monitor) =
        (request.cleared_polynomial()?, request.digits()?, &*request.monitor);
    let roots = request.timed(|| match request.flag(REAL.name) {
        true => Ok(f.real_roots_with(monitor)?.into_iter().map(|(x, k)| (x.into(), k)).collect()),
        false => f.complex_roots_with(monitor),
    })?;
    Ok(Answer::several(roots.iter().map(|(root, multiplicity)| {
        let mut answer = decimal(&request.timed(|| root.to_places(places)), places);
        answer.json["multiplicity"] = (*multiplicity).into();
        if *multiplicity > 1 {
            answer.text += &format!("  ({multiplicity} times)");
        }
        answer
    })))
}

const NFACTOR: Command = Command::new(
    ["nfactor", "F", "The factors over C or R, to any number of places", "--real 'x^4 + 1'"],
    nfactor,
)
.with_options(&[DIGITS, REAL]);

fn nfactor(request: &Request) -> Outcome<Answer> {
    let (given, scope) = request.rational_polynomial(&request.exactly::<1>()?[0])?;
    let ((f, scale), places) = (given.clear_denominators(), request.digits()?);
    let factor = match request.flag(REAL.name) {
        true => ApproximateFactorization::over_reals,
        false => ApproximateFactorization::over_complexes,
    };
    let found = request.timed(|| factor(&f, places, &request.monitor))?;
    let texts = found.printed_factors().into_iter().map(|text| scope.print(&text));
    let factors: Value =
        texts.zip(found.factors()).map(|(text, (_, k))| json!([text, k])).collect();
    let unit = Rational::new(found.leading_coefficient().clone(), scale.clone())?;
    let text =
        scope.print(&found) + &if scale.is_one() { String::new() } else { format!("/{scale}") };
    Ok(Answer::new(json!({ "unit": unit.to_string(), "factors": factors }), text))
}
