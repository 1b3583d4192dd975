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
        (Verdict::Right(check), printed) => Some((printed, check)),
        (Verdict::Wrong(check), printed) => {
            on_one_side = on_one_side.take().or(check.map(|check| (printed, check)));
            None
        }
        (Verdict::Undecided, _) => None,
    };
    if let Some(found) = Search::run(&f, &x, false, monitor) {
        let short = finished(&found);
        // Where a root was opened with the wrong sign, the ratio of the two integrands is locally constant.
        let signed =
            |form: &Formula| simplified(&(&f / simplified(&form.derivative(&x), &x)), &x) * form;
        let accepted = accept(short.clone())
            .or_else(|| accept(finished(&Search::run(&f, &x, true, monitor)?)))
            .or_else(|| accept(signed(&short)))
            .or_else(|| accept(found));
        if accepted.is_some() {
            return Ok(accepted);
        }
    }
    monitor.check()?;
    let why = match decide(text, variable, monitor) {
        Ok(None) => return Ok(None),
        Ok(Some(text)) => {
            let found = filled(&text, &names);
            match accept(finished(&found)).or_else(|| accept(found)) {
                None => UNVERIFIED,
                accepted => return Ok(accepted),
            }
        }
        Err(Error::Unsupported(why)) => why,
        Err(error) => return Err(error),
    };
    on_one_side.map(Some).ok_or(Error::Unsupported(why))
}
