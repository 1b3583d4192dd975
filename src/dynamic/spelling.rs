//! Rings as books spell them: `Z_5[x]`, `GF(2)(y)[x]`, `Q(sqrt(2), i)`, `Z[x]/(2, x^2 + 1)`.

use super::polynomials::Layout;
use super::ring::{AnyRing, Refusal, Structure};
use crate::base::{Error, Limits};
use crate::integer::Integer;
use crate::mpoly::Order;
use crate::structure::Ring;
use crate::text::name::{loose, plain};
use crate::text::radical::Radical;
use crate::text::{self, Parser, split_list, syntax};

/// Testing a longer modulus for primality takes minutes.
const MODULUS_BITS: u64 = 1 << 15;
/// Each layer multiplies the cost of an operation, so nobody computes in a deeper tower.
const MOST_LAYERS: usize = 64;
const EXAMPLES: &str =
    "Z, Q, Z[i], Z/12, GF(7), GF(3^4), Q(sqrt(2)), Q[a]/(a^2-2), Q(x) or GF(5)[x,y]";

/// What is left of a spelling.
struct Reader<'a> {
    rest: &'a str,
    whole: &'a str,
    order: Order,
    limits: Limits,
    layers: usize,
}

impl AnyRing {
    /// Polynomials in several variables get this order.
    pub(crate) fn parse(spelling: &str, order: Order, limits: Limits) -> Result<Self, Refusal> {
        let mut compact: String = spelling.split_whitespace().collect();
        for (typeset, plain) in [
            ("\\mathbb{Z}", "Z"),
            ("\\mathbb{Q}", "Q"),
            ("\\mathbb{F}", "F"),
            ("ℤ", "Z"),
            ("ℚ", "Q"),
            ("𝔽", "F"),
            ("⟨", "<"),
            ("⟩", ">"),
        ] {
            compact = compact.replace(typeset, plain);
        }
        Reader { rest: &compact, whole: spelling, order, limits, layers: 0 }.all()
    }

    /// This ring with the root adjoined, unless its names spell that already.
    pub(crate) fn with_radical(&self, radical: &Radical) -> Result<Self, Refusal> {
        let (index, whole) =
            (radical.index, &radical.numerator * radical.denominator.power(radical.index - 1));
        let radicand = without_small_powers(whole, index);
        let name = if index == 2 {
            format!("sqrt({radicand})")
        } else {
            format!("root({radicand}, {index})")
        };
        if self.parser()?.parse(&name).is_ok() {
            return Ok(self.clone());
        }
        let ring =
            self.with_root(if name == "sqrt(-1)" { "i" } else { &name }, index, &radicand)?;
        // Otherwise the name would stand for several numbers at once.
        if ring.structure() < Structure::Domain && self.0.arithmetic.characteristic().is_zero() {
            let advice = "adjoin a generator by its minimal polynomial, as in Q[a]/(a^4-2)";
            return Err(Refusal::Reason(format!(
                "x^{index} - {radicand} is reducible over {self}; {advice}"
            )));
        }
        Ok(ring)
    }
}

/// So that `sqrt(8)` is written in `sqrt(2)`. A large square that stays only makes a longer name.
fn without_small_powers(mut n: Integer, index: usize) -> Integer {
    for power in (2..1000).map(|k| Integer::from(k).power(index)) {
        while power.cmp_abs(&n).is_le() && (&n % &power).is_zero() {
            n /= &power;
        }
    }
    n
}

impl<'a> Reader<'a> {
    fn unknown(&self) -> Refusal {
        Refusal::Reason(format!("unknown ring {}; write it like {EXAMPLES}", self.whole))
    }

    fn take(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    /// Takes a leading bracketed group, and returns its inside.
    fn group(&mut self, open: char, close: char) -> Option<&'a str> {
        let (inner, mut depth) = (self.rest.strip_prefix(open)?, 0);
        let end = inner.find(|c| {
            depth += i32::from(c == open) - i32::from(c == close);
            depth < 0
        })?;
        self.rest = &inner[end + 1..];
        Some(&inner[..end])
    }

    fn all(mut self) -> Result<AnyRing, Refusal> {
        let mut ring = self.ground()?;
        while !self.rest.is_empty() {
            self.deepen()?;
            ring = self.layer(&ring)?;
            Limits::require(
                "the number of variables",
                ring.names().len() as u64,
                self.limits.dimension,
            )?;
        }
        _ = ring.parser()?;
        Ok(ring)
    }

    fn deepen(&mut self) -> Result<(), Error> {
        self.layers += 1;
        Limits::require("the number of a ring's layers", self.layers as u64, MOST_LAYERS as u64)
    }

    fn inner(&mut self) -> Result<AnyRing, Refusal> {
        let rest = self.group('(', ')').ok_or_else(|| self.unknown())?;
        self.deepen()?;
        Reader { rest, order: self.order.clone(), ..*self }.all()
    }

    fn number(&self, text: &str, most_bits: u64) -> Result<Integer, Refusal> {
        let limits =
            Limits { integer_bits: self.limits.integer_bits.min(most_bits), ..self.limits };
        Parser::new(&())
            .with_limits(limits)
            .parse(text)
            .map_err(|error| Refusal::InText(error, text.into()))
    }

    /// The 5 of `Z_5`, `Z_{5}`, `Z5` or `Z₅`.
    fn index(&mut self) -> Option<String> {
        if self.take("_")
            && let Some(inside) = self.group('{', '}').or_else(|| self.group('(', ')'))
        {
            return Some(inside.into());
        }
        let (digits, rest) =
            self.rest.split_at(self.rest.find(['[', '(', '/']).unwrap_or(self.rest.len()));
        self.rest = rest;
        (!digits.is_empty()).then(|| loose(digits))
    }

    fn ground(&mut self) -> Result<AnyRing, Refusal> {
        let (name, rest) = self
            .rest
            .split_at(self.rest.find(|c: char| !c.is_alphabetic()).unwrap_or(self.rest.len()));
        self.rest = rest;
        match name {
            "" => self.inner(),
            "Frac" => self.inner()?.fractions(),
            "Q" | "QQ" => Ok(AnyRing::rationals()),
            "Z" | "ZZ" | "Zmod" => {
                let modulus = if name == "Zmod" {
                    self.group('(', ')').map(String::from)
                } else {
                    self.modulus()
                };
                let (Some(modulus), z) = (modulus, AnyRing::integers()) else {
                    return Ok(AnyRing::integers());
                };
                z.quotient(vec![z.element(self.number(&modulus, u64::MAX)?)], String::new())
            }
            "GF" | "F" | "FF" => {
                let order = self.group('(', ')').map(String::from).or_else(|| self.index());
                self.finite_field(&order.ok_or_else(|| self.unknown())?)
            }
            "R" | "RR" | "ℝ" | "C" | "CC" | "ℂ" => Err(Refusal::Reason(format!(
                "{name} is not an exact ring; use a number field such as Q(i), or nroots and nfactor"
            ))),
            _ => Err(self.unknown()),
        }
    }

    /// The 12 of `Z/12`, `Z/12Z`, `Z/(2^2*3)` or `Z_12`.
    fn modulus(&mut self) -> Option<String> {
        if !self.take("/") {
            return self.index();
        }
        let starts_layer = |(place, c): &(usize, char)| {
            *c == '[' || *c == '(' && self.rest[place + 1..].starts_with(char::is_alphabetic)
        };
        let end =
            self.rest.char_indices().find(starts_layer).map_or(self.rest.len(), |(place, _)| place);
        let (modulus, rest) = self.rest.split_at(end);
        self.rest = rest;
        Some(modulus.replace(['Z', '<', '>'], ""))
    }

    fn finite_field(&self, order: &str) -> Result<AnyRing, Refusal> {
        let (mut p, mut degree, mut k) = (self.number(order, MODULUS_BITS)?, 1, 2);
        while k < p.bits() && p.is_positive() {
            let root = Integer::from(k).is_prime().then(|| p.nth_root(k)).flatten();
            match root.filter(|root| root.pow(k as u64) == p) {
                Some(root) => (p, degree) = (root, degree * k),
                None => k += 1,
            }
        }
        if !p.is_prime() {
            let advice = format!("for the ring of residues write Z/{order}");
            return Err(Refusal::Reason(format!(
                "{order} is not a prime or a power of one; {advice}"
            )));
        }
        let prime = AnyRing::prime_field(p);
        if degree == 1 { Ok(prime) } else { prime.galois_field(degree, format!("GF({order})")) }
    }

    fn items(&self, list: &'a str) -> Result<Vec<&'a str>, Refusal> {
        let items = split_list(list).map_err(|error| Refusal::InText(error, list.into()))?;
        if items.is_empty() { Err(self.unknown()) } else { Ok(items) }
    }

    fn layer(&mut self, ring: &AnyRing) -> Result<AnyRing, Refusal> {
        if self.take("/") {
            let list = self
                .group('(', ')')
                .or_else(|| self.group('<', '>'))
                .ok_or_else(|| self.unknown())?;
            let parser = ring.parser()?.with_limits(self.limits);
            let read = |item: &str| {
                parser.parse(item).map_err(|error| Refusal::InText(error, item.into()))
            };
            let moduli = self.items(list)?.into_iter().map(read).collect::<Result<_, _>>()?;
            return ring.quotient(moduli, format!("{ring}/({list})"));
        }
        let (list, is_field) = match self.group('[', ']') {
            Some(list) => (list, false),
            None => (self.group('(', ')').ok_or_else(|| self.unknown())?, true),
        };
        let items = self.items(list)?;
        let has_roots = items.iter().any(|item| !text::is_name(&plain(item)));
        let (mut ring, mut variables) =
            (if is_field { ring.fractions()? } else { ring.clone() }, Vec::new());
        for item in &items {
            if matches!(*item, "i" | "I")
                && (has_roots || items.len() == 1 && !self.defines_i(&ring))
            {
                ring = ring.with_root(item, 2, &(-1).into())?;
            } else if text::is_name(&plain(item)) {
                variables.push(plain(item).into_owned());
            } else {
                self.deepen()?;
                ring = ring.with_radical(&self.radical(item)?)?;
            }
        }
        if !variables.is_empty() {
            ring = ring.polynomials(&variables, Layout::Natural(self.order.clone()))?;
        }
        if is_field { ring.fractions() } else { Ok(ring) }
    }

    /// Whether a modulus follows that says what `i` is. In `Z[i]/(3)` it is the imaginary unit still.
    fn defines_i(&self, base: &AnyRing) -> bool {
        let modulus =
            self.rest.strip_prefix('/').map(|rest| rest.split('[').next().unwrap_or(rest));
        modulus.is_some_and(|modulus| {
            !base.is::<Integer>()
                || modulus.contains("i^")
                || modulus.contains("i²")
                || modulus.contains("i**")
        })
    }

    fn radical(&self, item: &str) -> Result<Radical, Refusal> {
        let expr = syntax::parse(item, &self.limits)
            .map_err(|error| Refusal::InText(error, item.into()))?;
        let radical = Radical::of(&expr, &self.limits).filter(|radical| radical.power.is_one());
        let advice = "give it a name and its minimal polynomial, as in Q[a]/(a^2-a-1)";
        radical.ok_or_else(|| {
            Refusal::Reason(format!("{item} is neither a name nor a root of a number; {advice}"))
        })
    }
}
