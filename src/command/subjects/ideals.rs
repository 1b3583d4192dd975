//! Gröbner and involutive bases, and operations on ideals.

use crate::Monitor;
use crate::command::answer::Answer;
use crate::command::classroom;
use crate::command::definition::{Command, Run, Subject};
use crate::command::failure::{Failure, Outcome};
use crate::command::reading::systems::{
    DIVISION, PROBABLE, PROVE, System, division, generators_of, with_certainty,
};
use crate::command::request::{Request, items_of, text_of};
use crate::dynamic::{Lane, over};
use crate::ideal::{self, Certainty, Ideal};
use crate::mpoly::Order;
use crate::prelude::*;

pub(in crate::command) const SUBJECT: Subject = Subject {
    title: "Commands for ideals",
    commands: &[
        GROEBNER,
        ISGROEBNER,
        MEMBER,
        CERTIFICATE,
        NORMALFORM,
        RADICALMEMBER,
        ELIMINATE,
        INTERSECT,
        QUOTIENT,
        SATURATE,
        SYZYGIES,
        HILBERT,
        INVOLUTIVE,
    ],
};

/// For what F4 and the modular algorithms compute, and for strong bases.
macro_rules! over_base {
    ($system:expr, |$type:ident| $body:expr) => {
        over!([Integer Rational Fp AnyFinite AnyField Element], $system.base(), |$type| $body)
    };
}

const fn proving(texts: [&'static str; 4], run: Run) -> Command {
    Command::new(texts, run).with_options(&[PROVE, PROBABLE])
}

/// The first argument, and the system of the others.
fn element_and_system(request: &Request) -> Outcome<(String, System<'_>)> {
    let [f, rest @ ..] = &request.args[..] else { return Err(request.wrong_arguments()) };
    Ok((text_of(f)?, System::new(request, rest)?))
}

const GROEBNER: Command = proving(
    [
        "groebner",
        "G...",
        "The reduced Gröbner basis; also reads msolve's files",
        "--order lex 'x^2*y - 1' 'x*y^2 - x'",
    ],
    |request| {
        let system = System::new(request, &request.args)?;
        over_base!(system, |R| system
            .ideal::<R>()
            .and_then(|own| system.basis(own.basis(), own.certainty())))
    },
)
.with_algorithms(classroom::systems::GROEBNER);

const ISGROEBNER: Command = Command::new(
    ["isgroebner", "G...", "Whether the polynomials are a Gröbner basis", "'x^2' 'x*y + y^2'"],
    |request| {
        let system = System::new(request, &request.args)?;
        over_base!(system, |R| {
            let list = system.generators::<R>(&system.texts)?;
            Ok(Answer::plain(request.timed(|| ideal::is_groebner_basis(&list))?))
        })
    },
);

const MEMBER: Command = proving(
    ["member", "F [G...]", "Whether F lies in the ideal", "'x*y^2 - x' '[x*y + 1, y^2 - 1]'"],
    |request| {
        let (f, system) = element_and_system(request)?;
        over_base!(system, |R| {
            let (f, own) = (system.polynomial::<R>(&f)?, system.ideal()?);
            Ok(with_certainty(Answer::plain(request.timed(|| own.contains(&f))?), own.certainty()))
        })
    },
);

const CERTIFICATE: Command = proving(
    ["certificate", "F [G...]", "F as a combination of the generators", "'y^3' '[x^2, x*y + y^2]'"],
    |request| {
        let (f, system) = element_and_system(request)?;
        over_base!(system, |R| {
            let (f, own) = (system.polynomial::<R>(&f)?, system.ideal()?);
            let cofactors = request.timed(|| own.certificate_with(&f, &request.monitor))?;
            let cofactors =
                cofactors.ok_or_else(|| Failure::new("the polynomial is not in the ideal"))?;
            Ok(with_certainty(Answer::list(system.cofactors(&cofactors)?), Certainty::Proved))
        })
    },
);

const NORMALFORM: Command = proving(
    [
        "normalform",
        "F [G...]",
        "The canonical form of F modulo the ideal",
        "'x^5' '[x^2 - y, y^2 - 2]'",
    ],
    |request| {
        let (f, system) = element_and_system(request)?;
        over_base!(system, |R| {
            let (f, own) = (system.polynomial::<R>(&f)?, system.ideal()?);
            Ok(with_certainty(
                Answer::element(system.print(&request.timed(|| own.normal_form(&f))?)?),
                own.certainty(),
            ))
        })
    },
);

const RADICALMEMBER: Command = proving(
    ["radicalmember", "F [G...]", "Whether a power of F lies in the ideal", "'x + y' '[x^2, y^3]'"],
    |request| {
        let (f, system) = element_and_system(request)?;
        over_base!(system, |R| {
            let (f, own) = (system.polynomial::<R>(&f)?, system.ideal()?);
            let (is_member, certainty) =
                request.timed(|| own.radical_contains_with(&f, &request.monitor))?;
            Ok(with_certainty(Answer::plain(is_member), certainty))
        })
    },
);

const ELIMINATE: Command = proving(
    [
        "eliminate",
        "[G...] [X...]",
        "The part of the ideal without some variables",
        "'[x - t^2, y - t^3]' t",
    ],
    |request| {
        let [_, names] = request.exactly()?;
        let system = System::under(request, &request.args[..1], request.order(Order::GREVLEX)?)?;
        let variables = items_of(names)?
            .iter()
            .map(|name| system.scope.variable(name))
            .collect::<Outcome<Vec<_>>>()?;
        over_base!(system, |R| {
            let list = system.generators::<R>(&system.texts)?;
            let found = request.timed(|| {
                Ideal::eliminating(&list, &variables, system.wanted(), &request.monitor)
            })?;
            system.basis(found.basis(), found.certainty())
        })
    },
)
.with_options(&[PROVE]);

type Combine<R> = fn(&Ideal<R>, &Ideal<R>, &Monitor) -> crate::Result<Ideal<R>>;

fn combined<R: Lane + EuclideanDomain>(
    request: &Request,
    system: &System<'_>,
    combine: Combine<R>,
) -> Outcome<Answer> {
    let (own, other) = (system.ideal()?, system.ideal_of(&generators_of(&request.args[1])?)?);
    let found = request.timed(|| combine(&own, &other, &request.monitor))?;
    system.basis(found.basis(), found.certainty())
}

/// The command that is a method of two ideals.
macro_rules! of_two_ideals {
    ($method:ident) => {
        |request| {
            let system = System::new(request, &request.exactly::<2>()?[..1])?;
            over_base!(system, |R| combined::<R>(request, &system, Ideal::$method))
        }
    };
}

const INTERSECT: Command = proving(
    ["intersect", "[G...] [H...]", "The intersection of two ideals", "'[x, y]' '[x - 1]'"],
    of_two_ideals!(intersection_with),
);

const QUOTIENT: Command = proving(
    ["quotient", "[G...] [H...]", "The quotient of two ideals", "'[x^2, x*y]' '[x]'"],
    of_two_ideals!(quotient_with),
);

const SATURATE: Command = proving(
    [
        "saturate",
        "[G...] [H...]",
        "The saturation of an ideal by another",
        "'[x^2*y, x*y^2]' '[x]'",
    ],
    of_two_ideals!(saturation_with),
);

const SYZYGIES: Command = Command::new(
    ["syzygies", "G...", "The relations among polynomials", "'x^2' 'x*y' 'y^2'"],
    |request| {
        let system = System::new(request, &request.args)?;
        let mut rows = over_base!(system, |R| {
            let list = system.generators::<R>(&system.texts)?;
            let rows = request.timed(|| ideal::syzygies(&list, &request.monitor))?;
            rows.iter().map(|row| system.cofactors(row)).collect::<Outcome<Vec<_>>>()?
        });
        rows.retain(|row| row.iter().any(|entry| entry != "0"));
        Ok(Answer::rows(rows))
    },
);

const HILBERT: Command = proving(
    ["hilbert", "G...", "The dimension, the degree and the Hilbert series", "'y - x^2' 'z - x^3'"],
    |request| {
        let system = System::under(request, &request.args, Order::GREVLEX)?.over_field()?;
        let (series, certainty) = over!([Rational Fp AnyFinite AnyField], system.base(), |F| {
            let own = system.ideal::<F>()?;
            (request.timed(|| own.hilbert_series())?, own.certainty())
        });
        let dimension = Answer::plain(series.dimension().map_or(-1, |dimension| dimension as i64));
        let [degree, series] =
            [series.degree().to_string(), series.to_string()].map(Answer::element);
        Ok(with_certainty(
            Answer::record([("dimension", dimension), ("degree", degree), ("series", series)]),
            certainty,
        ))
    },
);

const INVOLUTIVE: Command =
    Command::new(["involutive", "G...", "The minimal involutive basis", "--division thomas 'x^2' 'y^2 - x'"], |request| {
        let (division, system) = (division(request)?, System::new(request, &request.args)?.over_field()?);
        over!([Rational Fp AnyFinite AnyField], system.base(), |F| {
            let own = system.ideal::<F>()?;
            system.basis(&request.timed(|| own.involutive_basis_with(division, &request.monitor))?, own.certainty())
        })
    })
    .with_options(&[DIVISION, PROVE])
    .with_algorithms(classroom::systems::INVOLUTIVE);
