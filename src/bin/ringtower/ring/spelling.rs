//! Reads spellings such as `GF(11)[a]/(a^2+1)[x,y]`.

use ringtower::mpoly::{Order, Variables};
use ringtower::prelude::*;
use ringtower::text::Parser;
use ringtower::{Error, Limits};

use super::{Coefficients, RingSpec};
use crate::failure::{Failure, Outcome};
use crate::request::read;

/// Testing a longer modulus for primality takes minutes.
const MODULUS_BITS: u64 = 1 << 15;

/// Takes a leading bracketed group off `text`, and returns its inside.
fn take_group<'a>(text: &mut &'a str, open: &str, close: char) -> Option<&'a str> {
    let (inner, mut depth) = (text.strip_prefix(open)?, 0);
    let end = inner.find(|c| {
        depth += i32::from(open.ends_with(c)) - i32::from(c == close);
        depth < 0
    })?;
    *text = &inner[end + 1..];
    Some(&inner[..end])
}

fn names(list: &str) -> Vec<String> {
    list.split(',').map(String::from).collect()
}

impl RingSpec {
    pub fn parse(spelling: &str, limits: Limits) -> Outcome<Self> {
        let unknown = || {
            let examples = "Z, Q, Z[i], Z/12, GF(7), GF(3^4), Q[a]/(a^2-2), Q(x) or GF(5)[x,y]";
            Failure::new(format!("unknown ring {spelling}; write it like {examples}"))
        };
        let compact: String = spelling.split_whitespace().collect();
        let base_end = compact.find(|c: char| !c.is_alphabetic()).unwrap_or(compact.len());
        let (base, mut rest) = compact.split_at(base_end);
        let mut ring = Self {
            coefficients: Coefficients::Integers(()),
            generators: Vec::new(),
            variables: Vec::new(),
            order: None,
            limits,
        };
        match base {
            "Z" | "ZZ" | "ℤ" if rest.starts_with("[i]") && !rest.starts_with("[i]/") => {
                (ring.coefficients, ring.generators, rest) =
                    (Coefficients::Gaussians(()), names("i"), &rest[3..]);
            }
            "Z" | "ZZ" | "ℤ" if rest.starts_with('/') => {
                let (modulus, variables) =
                    rest[1..].split_at(rest.find('[').unwrap_or(rest.len()) - 1);
                let modulus =
                    read(&Parser::new(&()).with_limits(limits), modulus.trim_end_matches('Z'))?;
                let context = Quotient::ring(modulus)
                    .map_err(|_| Failure::new("the modulus is zero; write Z"))?;
                (ring.coefficients, rest) = (Coefficients::Residues(context), variables);
            }
            "Z" | "ZZ" | "ℤ" => {}
            "Q" | "QQ" | "ℚ" => match take_group(&mut rest, "(", ')') {
                Some(list) => ring.rational_functions(names(list))?,
                None => ring.coefficients = Coefficients::Rationals(()),
            },
            "GF" => ring.finite_field(take_group(&mut rest, "(", ')').ok_or_else(unknown)?)?,
            _ => return Err(unknown()),
        }
        while let Some(list) = take_group(&mut rest, "[", ']') {
            ring.variables.extend(names(list));
            if let Some(modulus) = take_group(&mut rest, "/(", ')') {
                ring.extend(modulus)?;
            }
        }
        if rest.is_empty() { ring.checked() } else { Err(unknown()) }
    }

    pub(super) fn checked(self) -> Outcome<Self> {
        if (self.generators.len() + self.variables.len()) as u64 > self.limits.dimension {
            return Err(Failure::new(format!(
                "the number of variables exceeds the limit of {}",
                self.limits.dimension
            )));
        }
        Ok(self)
    }

    fn rational_functions(&mut self, variables: Vec<String>) -> Outcome<()> {
        let context = ((), Variables::new(variables.len(), Order::LEX)?);
        (self.coefficients, self.generators) =
            (Coefficients::RationalFunctions(context), variables);
        Ok(())
    }

    fn finite_field(&mut self, order: &str) -> Outcome<()> {
        let mut limits = self.limits;
        limits.integer_bits = limits.integer_bits.min(MODULUS_BITS);
        let (mut p, mut degree, mut k) =
            (read::<Integer>(&Parser::new(&()).with_limits(limits), order)?, 1, 2);
        while k < p.bits() && p.is_positive() {
            match Integer::from(k)
                .is_prime()
                .then(|| p.nth_root(k))
                .flatten()
                .filter(|root| root.pow(k as u64) == p)
            {
                Some(root) => (p, degree) = (root, degree * k),
                None => k += 1,
            }
        }
        let composite = |_| {
            Failure::new(format!(
                "{order} is not a prime or a power of one; for the ring of residues write Z/{order}"
            ))
        };
        self.coefficients = match p.to_u64() {
            Some(p) => Coefficients::Prime(Fp::field(p).map_err(composite)?),
            None if p.is_negative() => return Err(composite(Error::NotPrime)),
            None => Coefficients::BigPrime(BigFp::field(p).map_err(composite)?),
        };
        if degree > 1 {
            self.generators = names("a");
            self.coefficients = match &self.coefficients {
                Coefficients::Prime(p) => {
                    Coefficients::PrimePower(Extension::field(Poly::default_modulus(degree, p)?)?)
                }
                Coefficients::BigPrime(p) => Coefficients::BigPrimePower(Extension::field(
                    Poly::default_modulus(degree, p)?,
                )?),
                _ => unreachable!("a prime field was just chosen"),
            };
        }
        Ok(())
    }

    /// Makes the only variable a root of `modulus`.
    fn extend(&mut self, modulus: &str) -> Outcome<()> {
        let reducible = |error| match error {
            Error::Reducible => {
                Failure::new(format!("the modulus {modulus} is reducible, so the ring is no field"))
            }
            other => other.into(),
        };
        macro_rules! field {
            ($context:expr) => {
                Extension::field(read(&self.parser($context)?, modulus)?).map_err(reducible)?
            };
        }
        self.coefficients = match (&self.coefficients, self.variables.len()) {
            (Coefficients::Rationals(q), 1) => Coefficients::NumberField(field!(q)),
            (Coefficients::Prime(p), 1) => Coefficients::PrimePower(field!(p)),
            (Coefficients::BigPrime(p), 1) => Coefficients::BigPrimePower(field!(p)),
            _ => return Err(Failure::new("a modulus takes one variable, over Q or GF(p)")),
        };
        self.generators.append(&mut self.variables);
        Ok(())
    }
}
