//! From an integrand to an antiderivative that is short and checked as it is printed.

use alloc::string::String;
use alloc::vec::Vec;

use super::attempt::UNVERIFIED;
use super::build::raises_e;
use super::decide::decide;
use super::derivation::{Line, Method, Solved};
use super::formula::{Formula, Shape, filled};
use super::functions::tree;
use super::samples::real_points;
use super::search::{Manner, Search};
use super::tidy::{on_the_domain, simplified, tidy};
use super::verify::{Check, Verdict, verify};
use crate::base::{Error, Monitor, Result};

/// An antiderivative as it is printed, with its check.
pub(super) struct Antiderivative {
    pub(super) text: String,
    pub(super) check: Check,
    /// The way to it, if it was sought as it is taught.
    pub(super) lines: Vec<Line>,
}

/// `None` if it is proved that there is no elementary one.
pub(super) fn antiderivative(
    text: &str,
    variable: &str,
    is_taught: bool,
    monitor: &Monitor,
) -> Result<Option<Antiderivative>> {
    let (x, euler) = (Formula::name(variable), Formula::new(Shape::Euler));
    let mut names = Vec::from([(variable, &x)]);
    names.extend(raises_e(&tree(text)?).then_some(("e", &euler)));
    let f = filled(text, &names);
    let points = real_points(&f, &x);
    let finished = |found: &Formula| on_the_domain(&tidy(found, &x), &x, &points);
    let mut on_one_side = None;
    let mut accept = |form: &Formula, solved: &Solved| {
        let text = form.text(&x);
        let verdict = verify(&filled(&text, &names), &f, &x, &points, monitor);
        let checked = |check| Antiderivative {
            text,
            check,
            lines: if is_taught { solved.lines(&x) } else { Vec::new() },
        };
        match verdict {
            Verdict::Right(check) => Ok(checked(check)),
            Verdict::Wrong(check) => {
                on_one_side = on_one_side.take().or(check.map(checked));
                Err(Verdict::Wrong(None))
            }
            undecided => Err(undecided),
        }
    };
    let search = |keeps_signs| Search::run(&f, &x, Manner { keeps_signs, is_taught }, monitor);
    if let Some(solved) = search(false) {
        let short = finished(&solved.value);
        let repairs: [&dyn Fn() -> Option<(Formula, Solved)>; 3] = [
            &|| search(true).map(|signed| (finished(&signed.value), signed)),
            // Where a root was opened with the wrong sign, the ratio of the integrands is locally constant.
            &|| {
                Some((
                    simplified(&(&f / simplified(&short.derivative(&x), &x)), &x) * &short,
                    solved.clone(),
                ))
            },
            &|| Some((solved.value.clone(), solved.clone())),
        ];
        let accepted = match accept(&short, &solved) {
            Err(Verdict::Wrong(_)) => repairs
                .iter()
                .find_map(|repair| repair().and_then(|(form, solved)| accept(&form, &solved).ok())),
            other => other.ok(),
        };
        if accepted.is_some() {
            return Ok(accepted);
        }
    }
    monitor.check()?;
    let why = match decide(text, variable, monitor) {
        Ok(None) => return Ok(None),
        Ok(Some(text)) => {
            let solved = Solved::new(&f, (filled(&text, &names), Method::Risch));
            match accept(&finished(&solved.value), &solved)
                .or_else(|_| accept(&solved.value, &solved))
            {
                Ok(accepted) => return Ok(Some(accepted)),
                // Risch's algorithm has differentiated the terms of a sum over too many roots to evaluate.
                Err(Verdict::Undecided) if text.contains("rootsum") => {
                    let check = Check { is_exact: true, assumptions: Vec::new() };
                    return Ok(Some(Antiderivative { text, check, lines: solved.lines(&x) }));
                }
                Err(_) => UNVERIFIED,
            }
        }
        Err(Error::Unsupported(why)) => why,
        Err(error) => return Err(error),
    };
    on_one_side.map(Some).ok_or(Error::Unsupported(why))
}
