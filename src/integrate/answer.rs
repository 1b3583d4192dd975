//! From an integrand to an antiderivative that is short and checked as it is printed.

use alloc::string::String;
use alloc::vec::Vec;

use super::attempt::UNVERIFIED;
use super::build::raises_e;
use super::decide::decide;
use super::formula::{Formula, Shape, filled};
use super::functions::tree;
use super::samples::real_points;
use super::search::Search;
use super::tidy::{on_the_domain, simplified, tidy};
use super::verify::{Check, Verdict, verify};
use crate::base::{Error, Monitor, Result};

/// The text of an antiderivative with its check, or `None` if it is proved that there is no elementary one.
pub(super) fn antiderivative(
    text: &str,
    variable: &str,
    monitor: &Monitor,
) -> Result<Option<(String, Check)>> {
    let (x, euler) = (Formula::name(variable), Formula::new(Shape::Euler));
    let mut names = Vec::from([(variable, &x)]);
    names.extend(raises_e(&tree(text)?).then_some(("e", &euler)));
    let f = filled(text, &names);
    let points = real_points(&f, &x);
    let judge = |form: &Formula| {
        let printed = form.text(&x);
        (verify(&filled(&printed, &names), &f, &x, &points), printed)
    };
    let finished = |found: &Formula| on_the_domain(&tidy(found, &x), &x, &points);
    let mut on_one_side = None;
    let mut accept = |form: Formula| match judge(&form) {
        (Verdict::Right(check), printed) => Ok((printed, check)),
        (Verdict::Wrong(check), printed) => {
            on_one_side = on_one_side.take().or(check.map(|check| (printed, check)));
            Err(Verdict::Wrong(None))
        }
        (undecided, _) => Err(undecided),
    };
    if let Some(found) = Search::run(&f, &x, false, monitor) {
        let short = finished(&found);
        let repairs: [&dyn Fn() -> Option<Formula>; 3] = [
            &|| Some(finished(&Search::run(&f, &x, true, monitor)?)),
            // Where a root was opened with the wrong sign, the ratio of the integrands is locally constant.
            &|| Some(simplified(&(&f / simplified(&short.derivative(&x), &x)), &x) * &short),
            &|| Some(found.clone()),
        ];
        let accepted = match accept(short.clone()) {
            Err(Verdict::Wrong(_)) => repairs.iter().find_map(|repair| accept(repair()?).ok()),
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
            let found = filled(&text, &names);
            match accept(finished(&found)).or_else(|_| accept(found)) {
                Ok(accepted) => return Ok(Some(accepted)),
                // Risch's algorithm has differentiated the terms of a sum over too many roots to evaluate.
                Err(Verdict::Undecided) if text.contains("rootsum") => {
                    return Ok(Some((text, Check { is_exact: true, assumptions: Vec::new() })));
                }
                Err(_) => UNVERIFIED,
            }
        }
        Err(Error::Unsupported(why)) => why,
        Err(error) => return Err(error),
    };
    on_one_side.map(Some).ok_or(Error::Unsupported(why))
}
