//! Lists of polynomials that generate an ideal.

use serde_json::Value;

use crate::command::answer::Answer;
use crate::command::definition::CommandOption;
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::request::{Request, items_of};
use crate::command::scope::Scope;
use crate::dynamic::{AnyRing, Element, Lane};
use crate::ideal::involutive::{Division, Janet, MaxDegree, PommaretLeft, PommaretRight, Thomas};
use crate::ideal::{Certainty, Ideal};
use crate::mpoly::Order;
use crate::prelude::*;

pub(in crate::command) const PROVE: CommandOption = CommandOption {
    name: "prove",
    value: "",
    help: "Over Q, prove the basis rather than confirm it modulo a prime",
};
pub(in crate::command) const PROBABLE: CommandOption = CommandOption {
    name: "probable",
    value: "",
    help: "Over a finite field, allow probabilistic linear algebra, which is faster",
};
pub(in crate::command) const DIVISION: CommandOption = CommandOption {
    name: "division",
    value: "NAME",
    help: "thomas, max_degree, pommaret_left, pommaret_right, or by default janet",
};

/// Generators among sparse polynomials over a Euclidean domain. Any other ring is a quotient of such
/// a one, and its relations join every ideal.
pub(in crate::command) struct System<'r> {
    request: &'r Request,
    pub(in crate::command) scope: Scope,
    pub(in crate::command) texts: Vec<String>,
    relations: Vec<Element>,
    /// The ring that was asked for, in which answers are printed.
    quotient: Scope,
}

/// The items of a list, which may also be one a line without commas.
pub(in crate::command) fn generators_of(value: &Value) -> Outcome<Vec<String>> {
    let items = items_of(value)?;
    let [only] = &items[..] else { return Ok(items) };
    let code = only.split(['\n', '\r']).map(|line| line.split('#').next().unwrap_or(line).trim());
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
    let lines = value.as_str()?.split(['\n', '\r']).map(str::trim);
    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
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

impl<'r> System<'r> {
    /// The generators in some of the arguments, under the order asked for.
    pub(in crate::command) fn new(request: &'r Request, args: &[Value]) -> Outcome<Self> {
        let system = Self::under(request, args, request.order(Order::GREVLEX)?)?;
        request.note_the_order(system.scope.ring.variables());
        Ok(system)
    }

    /// For a question whose answer is the same under every order.
    pub(in crate::command) fn under(
        request: &'r Request,
        args: &[Value],
        order: Order,
    ) -> Outcome<Self> {
        let (ring, mut texts) = match args {
            [] => return Err(request.wrong_arguments()),
            [file] if let Some((spelling, list)) = msolve_file(file) => {
                let spelling = request.option("ring")?.unwrap_or(spelling);
                (AnyRing::parse(&spelling, order.clone(), request.limits)?, generators_of(&list)?)
            }
            _ => {
                let texts = args.iter().map(generators_of).collect::<Outcome<Vec<_>>>()?.concat();
                (
                    request.commutative_ring(
                        &request.all_texts(),
                        Guess::Rationals,
                        order.clone(),
                    )?,
                    texts,
                )
            }
        };
        texts.extend(texts.is_empty().then(|| "0".into()));
        let presentation = ring.presentation(order, true);
        let (free, relations) = presentation
            .ok_or_else(|| Failure::new(format!("{ring} has no known Gröbner bases")))?;
        let quotient = request.scope_in(ring)?;
        Ok(Self { request, scope: quotient.of(free)?, texts, relations, quotient })
    }

    pub(in crate::command) fn base(&self) -> &AnyRing {
        self.scope.ring.coefficients()
    }

    /// The same with coefficients in a field.
    pub(in crate::command) fn over_field(self) -> Outcome<Self> {
        if !self.base().is_field() {
            self.quotient.ring.unnested().0.require(crate::dynamic::Structure::Field)?;
        }
        Ok(self)
    }

    fn read(&self, text: &str) -> Outcome<Element> {
        if self.relations.is_empty() {
            self.scope.read(text)
        } else {
            Ok(self.scope.ring.image(&self.quotient.read(text)?)?)
        }
    }

    pub(in crate::command) fn polynomial<R: Lane>(&self, text: &str) -> Outcome<MPoly<R>> {
        self.read(text).map(Element::into_sparse)
    }

    /// These polynomials, and then the relations.
    pub(in crate::command) fn generators<R: Lane>(
        &self,
        texts: &[String],
    ) -> Outcome<Vec<MPoly<R>>> {
        let mut elements = texts.iter().map(|text| self.read(text)).collect::<Outcome<Vec<_>>>()?;
        elements.extend_from_slice(&self.relations);
        Ok(elements.into_iter().map(Element::into_sparse).collect())
    }

    pub(in crate::command) fn wanted(&self) -> Certainty {
        if self.request.flag(PROVE.name) { Certainty::Proved } else { Certainty::Probable }
    }

    pub(in crate::command) fn ideal_of<R: Lane + EuclideanDomain>(
        &self,
        texts: &[String],
    ) -> Outcome<Ideal<R>> {
        let generators = self.generators(texts)?;
        let (wanted, monitor) = (self.wanted(), &self.request.monitor);
        Ok(self.request.timed(|| match wanted {
            Certainty::Probable if self.request.flag(PROBABLE.name) => {
                Ideal::probable_with(&generators, monitor)
            }
            _ => Ideal::new_with(&generators, wanted, monitor),
        })?)
    }

    pub(in crate::command) fn ideal<R: Lane + EuclideanDomain>(&self) -> Outcome<Ideal<R>> {
        self.ideal_of(&self.texts)
    }

    /// Prints a polynomial as an element of the ring that was asked for.
    pub(in crate::command) fn print(&self, f: &dyn std::fmt::Display) -> Outcome<String> {
        let text = self.scope.print(f);
        Ok(if self.relations.is_empty() && self.scope.ring.names() == self.quotient.ring.names() {
            text
        } else {
            self.quotient.print(&self.quotient.read(&text)?)
        })
    }

    /// The coefficients of the generators in a combination; those of the relations are left out.
    pub(in crate::command) fn cofactors<R: CommutativeRing>(
        &self,
        row: &[MPoly<R>],
    ) -> Outcome<Vec<String>> {
        row[..self.texts.len()].iter().map(|f| self.print(f)).collect()
    }

    /// A basis, without the relations.
    pub(in crate::command) fn members<R: CommutativeRing>(
        &self,
        basis: &[MPoly<R>],
    ) -> Outcome<Vec<String>> {
        let mut texts = basis.iter().map(|f| self.print(f)).collect::<Outcome<Vec<_>>>()?;
        texts.retain(|text| text != "0");
        Ok(texts)
    }

    pub(in crate::command) fn basis<R: CommutativeRing>(
        &self,
        basis: &[MPoly<R>],
        certainty: Certainty,
    ) -> Outcome<Answer> {
        Ok(with_certainty(Answer::list(self.members(basis)?), certainty))
    }
}

pub(in crate::command) fn with_certainty(mut answer: Answer, certainty: Certainty) -> Answer {
    answer.extra.insert("proved".into(), (certainty == Certainty::Proved).into());
    match certainty {
        Certainty::Proved => answer,
        Certainty::Probable => {
            answer.with_note("this holds with high probability; --prove proves it")
        }
    }
}

pub(in crate::command) fn division(request: &Request) -> Outcome<&'static dyn Division> {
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
