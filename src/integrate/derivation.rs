//! How an integral was found, and that as the lines of a worked solution.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use super::formula::Formula;
use crate::text::print::rename;

/// Why an integrand is written otherwise.
#[derive(Clone, Copy)]
pub(crate) enum Reason {
    MultipliedOut,
    PartialFractions,
    Numerator,
    MultipleAngles,
    Exponentials,
    Radicand,
    Conjugate,
}

/// An integral, with the method that led to it.
pub(super) type Found = (Formula, Method);

#[derive(Clone)]
pub(super) struct Solved {
    pub(super) integrand: Formula,
    pub(super) value: Formula,
    method: Rc<Method>,
}

/// Each integrand in here is in the same variable, also after a substitution.
pub(super) enum Method {
    Power,
    Table,
    Risch,
    Ansatz,
    Multiple(Formula, Solved),
    Terms(Vec<Solved>),
    Rewriting(Reason, Solved),
    Substitution(Formula, Solved),
    /// The factor that is differentiated, the integral of the others, and that of the rest.
    Parts(Formula, Solved, Solved),
    /// Parts twice: what the first round gives and leaves, what both give, and the multiple of the integral that they leave.
    Cycle([Formula; 4]),
    /// What Hermite's reduction gives, and the integrals that it leaves.
    Reduction(Formula, Vec<Solved>),
}

/// A line of a worked solution, with printed formulas.
pub(crate) struct Line {
    pub(crate) variable: String,
    pub(crate) integrand: String,
    pub(crate) integral: String,
    pub(crate) act: Act,
}

/// What a [`Line`] does. One that leads to other integrals is later closed by one that gathers them.
pub(crate) enum Act {
    Power,
    Table,
    Risch,
    Ansatz,
    /// A sum of known integrals, at once.
    EasyTerms,
    Terms,
    Multiple {
        constant: String,
        rest: String,
    },
    Rewriting {
        reason: Reason,
        form: String,
    },
    /// `known` is the integral of the rest, if no further line is needed for it.
    Substitution {
        name: String,
        inner: String,
        slope: String,
        rest: String,
        known: Option<String>,
    },
    Parts {
        factor: String,
        slope: String,
        other: String,
        raised: String,
        rest: String,
    },
    Cycle {
        first: String,
        rest: String,
        both: String,
        multiple: String,
    },
    Reduction {
        part: String,
        rest: String,
    },
    Gather,
    SubstituteBack,
}

impl Solved {
    pub(super) fn new(integrand: &Formula, (value, method): Found) -> Self {
        Self { integrand: integrand.clone(), value, method: Rc::new(method) }
    }

    fn is_known(&self) -> bool {
        match &*self.method {
            Method::Multiple(_, inner) => inner.is_known(),
            method => matches!(method, Method::Power | Method::Table),
        }
    }

    /// Whether one line tells it.
    fn is_quick(&self) -> bool {
        match &*self.method {
            Method::Multiple(_, inner) => inner.is_quick(),
            Method::Substitution(_, inner) => inner.is_known(),
            _ => self.is_known(),
        }
    }

    fn times(&self, c: &Formula) -> Self {
        Self::new(
            &(c * &self.integrand),
            (c.distributed(&self.value), Method::Multiple(c.clone(), self.clone())),
        )
    }

    pub(super) fn lines(&self, x: &Formula) -> Vec<Line> {
        let numbered = (1..).map(|k| format!("u{k}"));
        let names = ["u", "t", "w", "s", "z"].into_iter().map(String::from).chain(numbered);
        let names = names
            .filter(|name| *x != Formula::name(name) && !self.integrand.has(&Formula::name(name)));
        let names = [x.text(x)].into_iter().chain(names.take(super::search::DEEPEST)).collect();
        let mut writer = Writer { x, names, lines: Vec::new() };
        writer.write(self, 0);
        writer.lines
    }
}

struct Writer<'a> {
    x: &'a Formula,
    /// The variable after each number of substitutions.
    names: Vec<String>,
    lines: Vec<Line>,
}

impl Writer<'_> {
    fn text(&self, f: &Formula, level: usize) -> String {
        rename(f.text_by_terms(self.x), &BTreeMap::from([(&*self.names[0], &*self.names[level])]))
    }

    fn push(&mut self, solved: &Solved, level: usize, act: Act) {
        let [integrand, integral] = [&solved.integrand, &solved.value].map(|f| self.text(f, level));
        self.lines.push(Line { variable: self.names[level].clone(), integrand, integral, act });
    }

    fn write(&mut self, solved: &Solved, level: usize) {
        let (x, text) = (self.x, |f: &Formula| self.text(f, level));
        let (act, inner): (_, Vec<&Solved>) = match &*solved.method {
            Method::Power => (Act::Power, [].into()),
            Method::Table => (Act::Table, [].into()),
            Method::Risch => (Act::Risch, [].into()),
            Method::Ansatz => (Act::Ansatz, [].into()),
            Method::Multiple(_, inner) if inner.is_known() => {
                return self
                    .write(&Solved { method: inner.method.clone(), ..solved.clone() }, level);
            }
            Method::Multiple(c, inner) if let Method::Substitution(u, rest) = &*inner.method => {
                let method = Rc::new(Method::Substitution(u.clone(), rest.times(c)));
                return self.write(&Solved { method, ..solved.clone() }, level);
            }
            Method::Multiple(c, inner) if let Method::Multiple(d, rest) = &*inner.method => {
                let method = Rc::new(Method::Multiple(c * d, rest.clone()));
                return self.write(&Solved { method, ..solved.clone() }, level);
            }
            Method::Multiple(c, inner) => {
                (Act::Multiple { constant: text(c), rest: text(&inner.integrand) }, [inner].into())
            }
            Method::Terms(terms) if terms.iter().all(Solved::is_known) => {
                (Act::EasyTerms, [].into())
            }
            Method::Terms(terms) => (Act::Terms, terms.iter().collect()),
            Method::Rewriting(reason, inner) => {
                if inner.integrand != solved.integrand {
                    self.push(
                        solved,
                        level,
                        Act::Rewriting { reason: *reason, form: text(&inner.integrand) },
                    );
                }
                return self.write(inner, level);
            }
            Method::Substitution(u, inner) => {
                let (name, rest) =
                    (self.names[level + 1].clone(), self.text(&inner.integrand, level + 1));
                let slope = text(&super::tidy::simplified(&u.derivative(x), x));
                let known = inner.is_known().then(|| self.text(&inner.value, level + 1));
                self.push(
                    solved,
                    level,
                    Act::Substitution { name, inner: text(u), slope, rest, known },
                );
                if !inner.is_known() {
                    self.write(inner, level + 1);
                    self.push(solved, level, Act::SubstituteBack);
                }
                return;
            }
            Method::Parts(u, other, rest) => {
                let [factor, slope, raised] = [u, &u.derivative(x), &other.value].map(text);
                let act = Act::Parts {
                    factor,
                    slope,
                    other: text(&other.integrand),
                    raised,
                    rest: text(&rest.integrand),
                };
                (act, [other].into_iter().filter(|other| !other.is_quick()).chain([rest]).collect())
            }
            Method::Cycle(parts) => {
                let [first, rest, both, multiple] = parts.each_ref().map(text);
                (Act::Cycle { first, rest, both, multiple }, [].into())
            }
            Method::Reduction(part, pieces) if part.is(0) && pieces.len() == 1 => {
                return self.write(&pieces[0], level);
            }
            Method::Reduction(part, pieces) => {
                let rest = super::formula::sum(
                    pieces.iter().map(|piece| piece.integrand.clone()).collect(),
                );
                (Act::Reduction { part: text(part), rest: text(&rest) }, pieces.iter().collect())
            }
        };
        self.push(solved, level, act);
        inner.iter().for_each(|inner| self.write(inner, level));
        if !inner.is_empty() {
            self.push(solved, level, Act::Gather);
        }
    }
}
