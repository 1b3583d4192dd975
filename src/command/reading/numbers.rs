//! Rational polynomials and algebraic numbers as arguments, and digits as answers.

use serde_json::{Value, json};

use crate::algebraic::{Algebraic, Ball};
use crate::command::answer::Answer;
use crate::command::definition::CommandOption;
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::request::{Request, text_of};
use crate::command::scope::Scope;
use crate::prelude::*;

pub(in crate::command) const DIGITS: CommandOption =
    CommandOption { name: "digits", value: "N", help: "Decimal places; 20 by default" };
pub(in crate::command) const REAL: CommandOption =
    CommandOption { name: "real", value: "", help: "Over the real numbers" };
pub(in crate::command) const PROBABLE_PRIME: &str =
    "primes above 2^64 pass the Baillie-PSW test, which is not a proof";
const MOST_DIGITS: u64 = 1 << 20;

impl Request {
    pub(in crate::command) fn digits(&self) -> Outcome<usize> {
        let places = self.option(DIGITS.name)?.map_or(Ok(20), |text| self.count(&text.into()))?;
        crate::Limits::require("the number of places", places as u64, MOST_DIGITS)?;
        Ok(places)
    }

    /// Q\[x\], under the name that these texts have for x.
    pub(in crate::command) fn rational_polynomials(&self, texts: &[&str]) -> Outcome<Scope> {
        let scope = self.scope_of(texts, Guess::Rationals)?;
        let (base, names) = scope.ring.unnested();
        if names.len() > 1 || !base.is::<Integer>() && !base.is::<Rational>() {
            return Err(Failure::new(format!(
                "this is defined for polynomials in one variable over Z or Q, not for {}",
                scope.ring
            )));
        }
        scope.of(base.fractions()?.univariate(names.first().map_or("x", |name| name).into()))
    }

    /// A polynomial with rational coefficients, and its ring.
    pub(in crate::command) fn rational_polynomial(
        &self,
        arg: &Value,
    ) -> Outcome<(Poly<Rational>, Scope)> {
        let text = text_of(arg)?;
        let scope = self.rational_polynomials(&[&text])?;
        Ok((scope.read(&text)?.into_dense(), scope))
    }

    /// The only argument, as a polynomial without denominators.
    pub(in crate::command) fn cleared_polynomial(&self) -> Outcome<Poly<Integer>> {
        Ok(self.rational_polynomial(&self.exactly::<1>()?[0])?.0.clear_denominators().0)
    }

    pub(in crate::command) fn algebraic_number(&self, arg: &Value) -> Outcome<Algebraic> {
        let text = text_of(arg)?;
        let value = self.timed(|| Algebraic::parse_with(&text, &self.limits, &self.monitor));
        let value = value.map_err(|error| Failure::in_text(error, &text))?;
        self.echo
            .record(&text, &"the algebraic numbers", &|| format!("{:.10}...", value.to_places(10)));
        Ok(value)
    }
}

/// The digits, whose error is below one unit of the last place.
pub(in crate::command) fn decimal(ball: &Ball, places: usize) -> Answer {
    let [re, im] = [ball.re(), ball.im()].map(|part| format!("{part:.places$}"));
    let json =
        json!({ "re": re, "im": im, "real": ball.is_real(), "error": format!("1.0e-{places}") });
    Answer::new(json, format!("{ball:.places$}"))
}
