//! What a command is asked: its arguments and options, from the command line or from JSON alike.

use std::cell::Cell;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ringtower::prelude::*;
use ringtower::text::{self, Parser};
use ringtower::{Limits, Monitor};
use serde_json::{Map, Value};

use crate::commands::Command;
use crate::failure::{Failure, Outcome};
use crate::ring::{Guess, RingSpec};

pub struct Request {
    /// Strings from the command line; strings, integers and arrays from JSON.
    pub args: Vec<Value>,
    pub limits: Limits,
    pub monitor: Arc<Monitor>,
    command: &'static Command,
    options: Map<String, Value>,
    elapsed: Cell<Duration>,
}

impl Request {
    pub fn new(
        command: &'static Command,
        mut options: Map<String, Value>,
        limits: Limits,
        monitor: Arc<Monitor>,
    ) -> Outcome<Self> {
        let Some(Value::Array(args)) = options.remove("args") else {
            return Err(Failure::new("the request needs \"args\", an array"));
        };
        Ok(Self { args, limits, monitor, command, options, elapsed: Cell::default() })
    }

    /// Runs the computation proper, which is what `--time` reports.
    pub fn timed<T>(&self, compute: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = compute();
        self.elapsed.set(self.elapsed.get() + start.elapsed());
        result
    }

    pub fn elapsed(&self) -> Duration {
        self.elapsed.get()
    }

    /// The value of an option or of a JSON key.
    pub fn option(&self, name: &str) -> Outcome<Option<String>> {
        self.options.get(name).map(text_of).transpose()
    }

    pub fn flag(&self, name: &str) -> bool {
        self.options.get(name) == Some(&Value::Bool(true))
    }

    pub fn wrong_arguments(&self) -> Failure {
        let Command { name, arguments, example, .. } = self.command;
        Failure::Usage(format!("{name} takes {arguments}, as in: ringtower {name} {example}"))
    }

    /// The ring given, or the one guessed from all the arguments.
    pub fn ring(&self, guess: Guess) -> Outcome<RingSpec> {
        let (mut texts, mut pending) = (Vec::new(), self.args.iter().collect::<Vec<_>>());
        while let Some(value) = pending.pop() {
            match value {
                Value::Array(items) => pending.extend(items),
                Value::String(text) => texts.push(text.as_str()),
                _ => {}
            }
        }
        self.ring_of(&texts, guess)
    }

    /// The ring given, or the one guessed from these texts.
    pub fn ring_of(&self, texts: &[impl AsRef<str>], guess: Guess) -> Outcome<RingSpec> {
        match self.option("ring")? {
            Some(spelling) => self.ring_spelled(&spelling),
            None => {
                let texts: Vec<_> = texts.iter().map(AsRef::as_ref).collect();
                RingSpec::guess(&texts, guess, self.limits)?.ordered(self.option("order")?)
            }
        }
    }

    /// The ring of this spelling, under the order given.
    pub fn ring_spelled(&self, spelling: &str) -> Outcome<RingSpec> {
        RingSpec::parse(spelling, self.limits)?.ordered(self.option("order")?)
    }

    /// Exactly `N` arguments.
    pub fn exactly<const N: usize>(&self) -> Outcome<&[Value; N]> {
        self.args.as_slice().try_into().map_err(|_| self.wrong_arguments())
    }

    /// The items of all the arguments together, one at least.
    pub fn texts(&self) -> Outcome<Vec<String>> {
        let texts = self.args.iter().map(items_of).collect::<Outcome<Vec<_>>>()?.concat();
        if self.args.is_empty() { Err(self.wrong_arguments()) } else { Ok(texts) }
    }

    /// Exactly `N` elements: one an argument, or listed in fewer.
    pub fn elements<R: CommutativeRing, const N: usize>(
        &self,
        parser: &Parser<R>,
    ) -> Outcome<[R; N]> {
        let texts = match self.exactly::<N>() {
            Ok(args) => args.iter().map(text_of).collect::<Outcome<_>>()?,
            Err(_) => self.texts()?,
        };
        if texts.len() != N {
            return Err(self.wrong_arguments());
        }
        read_all(parser, &texts)?.try_into().map_err(|_| self.wrong_arguments())
    }

    /// An integer argument.
    pub fn integer(&self, value: &Value) -> Outcome<Integer> {
        read(&Parser::new(&()).with_limits(self.limits), &text_of(value)?)
    }

    /// A count or an exponent, within the limit on degrees.
    pub fn count(&self, value: &Value) -> Outcome<usize> {
        let (n, limit) = (self.integer(value)?.to_u64(), self.limits.degree);
        let n = n.filter(|&n| n <= limit).and_then(|n| n.try_into().ok());
        n.ok_or_else(|| Failure::new(format!("{value} is not a whole number from 0 to {limit}")))
    }
}

/// A string or a JSON integer. A JSON float may have been rounded by whoever wrote it.
pub fn text_of(value: &Value) -> Outcome<String> {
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
pub fn items_of(value: &Value) -> Outcome<Vec<String>> {
    if let Value::Array(items) = value {
        return items.iter().map(text_of).collect();
    }
    let text = text_of(value)?;
    let items = text::split_list(&text).map_err(|error| Failure::in_text(error, &text))?;
    Ok(items.into_iter().map(String::from).collect())
}

pub fn read<R: CommutativeRing>(parser: &Parser<R>, text: &str) -> Outcome<R> {
    parser.parse(text).map_err(|error| Failure::in_text(error, text))
}

pub fn read_all<R: CommutativeRing>(parser: &Parser<R>, texts: &[String]) -> Outcome<Vec<R>> {
    texts.iter().map(|text| read(parser, text)).collect()
}
