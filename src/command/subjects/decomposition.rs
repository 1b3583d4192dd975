//! Radicals and the components of ideals.

use serde_json::json;

use crate::command::answer::Answer;
use crate::command::definition::{Command, Subject};
use crate::command::failure::Outcome;
use crate::command::reading::systems::{PROVE, System, with_certainty};
use crate::command::request::Request;
use crate::dynamic::{Lane, over};
use crate::ideal::Ideal;
use crate::prelude::*;

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for the components of ideals",
    commands: &[RADICAL, MINPRIMES, PRIMDEC, ISPRIMEIDEAL, ISMAXIMAL, ISPRIMARY],
};

#[derive(Clone, Copy)]
enum Question {
    Radical,
    Primes,
    Components,
    IsPrime,
    IsMaximal,
    IsPrimary,
}

macro_rules! commands {
    ($($name:ident $question:ident $texts:expr;)*) => {$(
        const $name: Command =
            Command::new($texts, |request| ask(request, Question::$question)).with_options(&[PROVE]);
    )*};
}

commands! {
    RADICAL Radical ["radical", "G...", "The radical of an ideal", "'x^2' 'x*y + y^3'"];
    MINPRIMES Primes ["minprimes", "G...", "The minimal primes of an ideal", "'x*z - y^2' 'x^3 - y*z'"];
    PRIMDEC Components ["primdec", "G...", "A primary decomposition, with its primes", "'x^2' 'x*y'"];
    ISPRIMEIDEAL IsPrime ["isprimeideal", "G...", "Whether an ideal is prime", "'y - x^2' 'z - x^3'"];
    ISMAXIMAL IsMaximal ["ismaximal", "G...", "Whether an ideal is maximal", "'x^2 - 2' 'y^2 - 3'"];
    ISPRIMARY IsPrimary ["isprimary", "G...", "Whether an ideal is primary", "'x^2' 'x*y'"];
}

fn ask(request: &Request, question: Question) -> Outcome<Answer> {
    let system = System::new(request, &request.args)?.over_field()?;
    over!([Rational Fp AnyFinite AnyField], system.base(), |F| answer::<F>(request, &system, question))
}

fn answer<F: Lane + Field + FactorsPolynomials>(
    request: &Request,
    system: &System<'_>,
    question: Question,
) -> Outcome<Answer> {
    let (own, monitor) = (system.ideal::<F>()?, &*request.monitor);
    let test = match question {
        Question::Radical => {
            let radical = request.timed(|| own.radical_with(monitor))?;
            return system.basis(radical.basis(), radical.certainty());
        }
        Question::Primes => {
            let primes = request.timed(|| own.minimal_primes_with(monitor))?;
            let rows = primes.iter().map(|prime| members(system, prime));
            let certainty = primes.iter().map(Ideal::certainty).fold(own.certainty(), Ord::min);
            return Ok(with_certainty(Answer::rows(rows.collect::<Outcome<_>>()?), certainty));
        }
        Question::Components => {
            let (mut answers, mut certainty) = (Vec::new(), own.certainty());
            for part in request.timed(|| own.primary_decomposition_with(monitor))? {
                let [primary, prime] = [part.primary(), part.prime()];
                certainty = certainty.min(primary.certainty()).min(prime.certainty());
                let bases = [members(system, primary)?, members(system, prime)?];
                answers.push(component(bases, part.is_embedded()));
            }
            return Ok(with_certainty(Answer::several(answers), certainty));
        }
        Question::IsPrime => Ideal::is_prime_with,
        Question::IsMaximal => Ideal::is_maximal_with,
        Question::IsPrimary => Ideal::is_primary_with,
    };
    let (holds, certainty) = request.timed(|| test(&own, monitor))?;
    Ok(with_certainty(Answer::plain(holds), certainty))
}

/// A basis, in which the zero ideal shows, as an empty list stands for no component.
fn members<F: Field>(system: &System<'_>, ideal: &Ideal<F>) -> Outcome<Vec<String>> {
    let texts = system.members(ideal.basis())?;
    Ok(if texts.is_empty() { vec!["0".into()] } else { texts })
}

fn component([primary, prime]: [Vec<String>; 2], is_embedded: bool) -> Answer {
    let remark = match primary == prime {
        true => "prime".into(),
        false => format!(
            "{}prime [{}]",
            if is_embedded { "embedded, with " } else { "with " },
            prime.join(", ")
        ),
    };
    let text = format!("[{}]  # {remark}", primary.join(", "));
    Answer::new(json!({ "primary": primary, "prime": prime, "embedded": is_embedded }), text)
}
