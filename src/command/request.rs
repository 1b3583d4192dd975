//! What a command is asked: its arguments and options, from the command line or from JSON alike.

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::time::{Duration, Instant};

use serde_json::{Map, Value};

use super::answer::Answer;
use super::echo::Echo;
use super::failure::{Failure, Outcome};
use super::guess::{self, Guess};
use super::scope::Scope;
use crate::domain::{Integer, Rational};
use crate::dynamic::{AnyRing, Element};
use crate::mpoly::Order;
use crate::text::{self, Parser};
use crate::{Limits, Monitor};

pub(super) struct Request {
    /// Strings from the command line; strings, integers and arrays from JSON.
    pub(super) args: Vec<Value>,
    pub(super) limits: Limits,
    pub(super) monitor: Arc<Monitor>,
    pub(super) echo: Echo,
    /// What to say if the arguments are wrong.
    usage: String,
    notes: RefCell<Vec<String>>,
    options: Map<String, Value>,
    elapsed: Cell<Duration>,
}

/// Adds the time for which it lives.
struct Clock<'a>(&'a Cell<Duration>, Instant);

impl Drop for Clock<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() + self.1.elapsed());
    }
}

impl Request {
    pub(super) fn new(
        usage: String,
        mut options: Map<String, Value>,
        limits: Limits,
        monitor: Arc<Monitor>,
        echo: Echo,
    ) -> Outcome<Self> {
        let Some(Value::Array(args)) = options.remove("args") else {
            return Err(Failure::new("the request needs \"args\", an array"));
        };
        Ok(Self {
            args,
            limits,
            monitor,
            echo,
            usage,
            notes: RefCell::default(),
            options,
            elapsed: Cell::default(),
        })
    }

    /// Runs the computation proper, which is what `--time` reports.
    pub(super) fn timed<T>(&self, compute: impl FnOnce() -> T) -> T {
        let _clock = Clock(&self.elapsed, Instant::now());
        compute()
    }

    /// Says what was guessed, once.
    pub(super) fn note(&self, note: impl Into<String>) {
        let (note, mut notes) = (note.into(), self.notes.borrow_mut());
        if !notes.contains(&note) {
            notes.push(note);
        }
    }

    /// The answer with the notes, and the time of its computation.
    pub(super) fn finish(self, mut answer: Answer) -> (Answer, Duration) {
        answer.readings = self.echo.take();
        // An answer may have been read too, on its way into another ring.
        answer
            .readings
            .retain(|reading| self.all_texts().iter().any(|text| text.contains(&reading.source)));
        answer.notes.extend(self.notes.into_inner());
        (answer, self.elapsed.get())
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.options.contains_key(name)
    }

    /// The value of an option or of a JSON key.
    pub(super) fn option(&self, name: &str) -> Outcome<Option<String>> {
        self.options.get(name).map(text_of).transpose()
    }

    pub(super) fn flag(&self, name: &str) -> bool {
        self.options.get(name) == Some(&Value::Bool(true))
    }

    pub(super) fn wrong_arguments(&self) -> Failure {
        Failure::Usage(self.usage.clone())
    }

    pub(super) fn order(&self, default: Order) -> Outcome<Order> {
        match self.option("order")?.as_deref() {
            None => Ok(default),
            Some("lex") => Ok(Order::LEX),
            Some("grlex") => Ok(Order::GRLEX),
            Some("grevlex") => Ok(Order::GREVLEX),
            Some(name) => Err(Failure::Usage(format!(
                "unknown order {name}; there are lex, grlex and grevlex"
            ))),
        }
    }

    /// Every string among the arguments.
    pub(super) fn all_texts(&self) -> Vec<&str> {
        let (mut texts, mut pending) = (Vec::new(), self.args.iter().rev().collect::<Vec<_>>());
        while let Some(value) = pending.pop() {
            match value {
                Value::Array(items) => pending.extend(items.iter().rev()),
                Value::String(text) => texts.push(text.as_str()),
                _ => {}
            }
        }
        texts
    }

    /// The ring given, or the one guessed from these texts.
    pub(super) fn ring(&self, texts: &[&str], guess: Guess, order: Order) -> Outcome<AnyRing> {
        if let Some(spelling) = self.option("ring")? {
            return Ok(AnyRing::parse(&spelling, order, self.limits)?);
        }
        let (ring, notes) = guess::ring(texts, guess, order, self.limits)?;
        notes.into_iter().for_each(|note| self.note(note));
        Ok(ring)
    }

    /// The same, unless the texts have both `x` and an operator `Dx` or `Sx`.
    pub(super) fn commutative_ring(
        &self,
        texts: &[&str],
        guess: Guess,
        order: Order,
    ) -> Outcome<AnyRing> {
        let ring = self.ring(texts, guess, order)?;
        for operator in ring.names().iter().filter(|name| name.starts_with(['D', 'S'])) {
            let variable = &operator[1..];
            if ring.names().iter().any(|name| name == variable)
                && texts.iter().any(|text| text.contains(operator))
                && texts.iter().any(|text| text.split(operator).any(|part| part.contains(variable)))
            {
                let advice = "use operator or linearbasis, or rename it if it is a variable";
                return Err(Failure::new(format!(
                    "the operator {operator} does not commute with {variable}; {advice}"
                )));
            }
        }
        Ok(ring)
    }

    /// The ring given, or the one guessed from all the arguments.
    pub(super) fn scope(&self, guess: Guess) -> Outcome<Scope> {
        self.scope_of(&self.all_texts(), guess)
    }

    pub(super) fn scope_of(&self, texts: &[&str], guess: Guess) -> Outcome<Scope> {
        self.scope_in(self.commutative_ring(texts, guess, self.order(Order::LEX)?)?)
    }

    pub(super) fn scope_in(&self, ring: AnyRing) -> Outcome<Scope> {
        Ok(Scope { echo: self.echo.clone(), ..Scope::new(ring, self.limits)? })
    }

    /// Exactly `N` arguments.
    pub(super) fn exactly<const N: usize>(&self) -> Outcome<&[Value; N]> {
        self.args.as_slice().try_into().map_err(|_| self.wrong_arguments())
    }

    /// The items of all the arguments together, one at least.
    pub(super) fn texts(&self) -> Outcome<Vec<String>> {
        let texts = self.args.iter().map(items_of).collect::<Outcome<Vec<_>>>()?.concat();
        if self.args.is_empty() { Err(self.wrong_arguments()) } else { Ok(texts) }
    }

    /// Exactly `N` elements: one an argument, or listed in fewer.
    pub(super) fn elements<const N: usize>(&self, scope: &Scope) -> Outcome<[Element; N]> {
        let texts = match self.args.len() == N {
            true => self.args.iter().map(text_of).collect::<Outcome<_>>()?,
            false => self.texts()?,
        };
        if texts.len() != N {
            return Err(self.wrong_arguments());
        }
        scope.read_all(&texts)?.try_into().map_err(|_| self.wrong_arguments())
    }

    fn number<R: crate::prelude::CommutativeRing<Context = ()>>(
        &self,
        value: &Value,
    ) -> Outcome<R> {
        let text = text_of(value)?;
        let number = Parser::<R>::new(&()).with_limits(self.limits).parse(&text);
        let number = number.map_err(|error| Failure::in_text(error, &text))?;
        self.echo.record(&text, &"Q", &|| number.to_string());
        Ok(number)
    }

    pub(super) fn integer(&self, value: &Value) -> Outcome<Integer> {
        self.number(value)
    }

    pub(super) fn rational(&self, value: &Value) -> Outcome<Rational> {
        self.number(value)
    }

    /// A count or an exponent, within the limit on degrees.
    pub(super) fn count(&self, value: &Value) -> Outcome<usize> {
        let (n, limit) = (self.integer(value)?.to_u64(), self.limits.degree);
        let n = n.filter(|&n| n <= limit).and_then(|n| n.try_into().ok());
        n.ok_or_else(|| Failure::new(format!("{value} is not a whole number from 0 to {limit}")))
    }
}

/// A string or a JSON integer. A JSON float may have been rounded by whoever wrote it.
pub(super) fn text_of(value: &Value) -> Outcome<String> {
    match value {
        Value::String(text) => Ok(text.clone()),
        Value::Number(number) if !number.as_str().contains(['.', 'e', 'E']) => {
            Ok(number.to_string())
        }
        Value::Number(number) => {
            Err(Failure::new(format!("{number} is not an integer; put it in a string")))
        }
        _ => Err(Failure::new("expected a string or an integer")),
    }
}

/// The items of a JSON array, or of a list written as text.
pub(super) fn items_of(value: &Value) -> Outcome<Vec<String>> {
    if let Value::Array(items) = value {
        return items.iter().map(text_of).collect();
    }
    let text = text_of(value)?;
    let items = text::split_list(&text).map_err(|error| Failure::in_text(error, &text))?;
    Ok(items.into_iter().map(String::from).collect())
}
