//! The names of a ring, and how letters side by side fall apart into them.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::lexer::Token;
use super::name::{is_elementary, is_index, loose, plain};
use super::print;
use crate::base::{Error, Result};
use crate::integer::Integer;

/// The tokens that a run of letters stands for, each with its text; none if it is one name.
pub(super) type Pieces<'a> = Vec<(Token<'a>, &'a str)>;

/// What the reader of a text needs to know about its names.
pub(crate) struct Dialect<'d> {
    /// Takes a name and the text after it. An error is the reason for refusing the name.
    pub(super) split: &'d dyn for<'a> Fn(&'a str, &str) -> Result<Pieces<'a>, &'static str>,
    /// Whether functions may go without brackets, and `dx` may close the text.
    pub(super) is_formula: bool,
    /// Whether a number with a radix prefix is a string of bits.
    pub(super) has_bits: bool,
}

impl Dialect<'static> {
    /// Every name is taken whole, as in what this crate prints.
    pub(crate) const WHOLE_NAMES: Self =
        Self { split: &|_, _| Ok(Vec::new()), is_formula: false, has_bits: false };
}

/// The names of a ring's symbols, by which a parser finds their numbers.
#[derive(Clone, Debug)]
pub(super) struct Vocabulary {
    /// Each with whether it names a variable.
    names: Vec<(String, bool)>,
    exact: BTreeMap<String, usize>,
    /// By their [`loose`] spellings; `None` where two have the same.
    alike: BTreeMap<String, Option<usize>>,
    longest: usize,
}

/// A root as a product of symbols, and the fraction that it is multiplied by.
pub(super) struct Surd {
    pub(super) symbols: Vec<usize>,
    pub(super) numerator: Integer,
    pub(super) denominator: Integer,
}

impl Vocabulary {
    /// Of two equal names, the later one hides the other.
    pub(super) fn new(names: Vec<(String, bool)>) -> Self {
        let (mut exact, mut alike) = (BTreeMap::new(), BTreeMap::new());
        for (index, (name, _)) in names.iter().enumerate() {
            exact.insert(name.clone(), index);
            alike.entry(loose(name)).and_modify(|known| *known = None).or_insert(Some(index));
        }
        let words = names.iter().filter(|(name, _)| !name.ends_with(')'));
        let longest = words.map(|(name, _)| name.chars().count()).max().unwrap_or(0);
        Self { names, exact, alike, longest }
    }

    pub(super) fn renamed(&self, names: &[String]) -> Result<Self> {
        if names.len() != self.names.len() {
            return Err(Error::InvalidInput("there must be one name for each symbol of the ring"));
        }
        let kinds = self.names.iter().map(|(_, is_variable)| *is_variable);
        let renamed = Self::new(names.iter().cloned().zip(kinds).collect());
        if renamed.exact.len() < names.len() {
            return Err(Error::InvalidInput("two symbols have the same name"));
        }
        Ok(renamed)
    }

    /// Puts these names in place of the ring's `own` ones in printed text.
    pub(super) fn respell(&self, text: String, own: &[&str]) -> String {
        let pairs = own.iter().zip(&self.names).map(|(own, (name, _))| (*own, &**name));
        print::rename(text, &pairs.filter(|(own, name)| own != name).collect())
    }

    pub(super) fn name(&self, index: usize) -> &str {
        &self.names[index].0
    }

    pub(super) fn is_variable(&self, index: usize) -> bool {
        self.names[index].1
    }

    pub(super) fn variable_count(&self) -> usize {
        self.names.iter().filter(|(_, is_variable)| *is_variable).count()
    }

    pub(super) fn constants(&self) -> impl Iterator<Item = usize> {
        (0..self.names.len()).filter(|&index| !self.is_variable(index))
    }

    pub(super) fn find(&self, name: &str) -> Option<usize> {
        let exact = |name: &str| self.exact.get(name).copied();
        // The other systems print the imaginary unit as a capital.
        let imaginary = || exact("i").filter(|&i| name == "I" && !self.is_variable(i));
        (exact(name).or_else(|| exact(&plain(name))).or_else(imaginary))
            .or_else(|| *self.alike.get(&loose(name))?)
    }

    /// Reads `xy` as `x*y` if it is a product of names in one way only, and Singular's `x2y` as
    /// `x^2*y` where every name is one letter.
    pub(super) fn split<'a>(&self, run: &'a str, after: &str) -> Pieces<'a> {
        let may_be_call = run.len() > 1 && after.trim_start().starts_with(['(', '[', '\\']);
        match (may_be_call, self.find(run)) {
            (true, _) if is_reserved(run) => return Vec::new(),
            (true, Some(_)) => return vec![(Token::Word(run), run)],
            (false, Some(_)) => return Vec::new(),
            (_, None) => {}
        }
        // For each place, the ways to read the rest, and the ends of the first name and of its exponent.
        let mut ways = vec![(0u8, 0, 0); run.len() + 1];
        ways[run.len()].0 = 1;
        for (start, _) in run.char_indices().rev() {
            // An index may be longer than the name has it, by `_{` and `}`.
            let ends = run[start..].char_indices().map(|(i, c)| start + i + c.len_utf8());
            for end in ends.take(self.longest + 3) {
                let next = end + self.exponent_length(&run[start..end], &run[end..]);
                if ways[next].0 > 0 && self.find(&run[start..end]).is_some() {
                    ways[start] = (ways[start].0.saturating_add(ways[next].0), end, next);
                }
            }
        }
        let (mut pieces, mut start) = (Vec::new(), 0);
        while ways[0].0 == 1 && start < run.len() {
            let (_, end, next) = ways[start];
            pieces.push((Token::Word(&run[start..end]), &run[start..end]));
            pieces.extend(
                (end < next).then(|| (Token::Superscript(run[end..next].into()), &run[end..next])),
            );
            start = next;
        }
        pieces
    }

    /// The length of Singular's exponent at the start of `rest`, which follows `name`.
    fn exponent_length(&self, name: &str, rest: &str) -> usize {
        if self.longest > 1 || name.ends_with(is_index) {
            return 0;
        }
        let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        // Nobody writes the exponents 0 and 1: `x1` is a variable that the ring lacks.
        if digits.starts_with('0') || digits == "1" { 0 } else { digits.len() }
    }

    /// The principal square root of `n`, from the symbols named `i` or like `sqrt(2)`.
    pub(super) fn square_root(&self, n: &Integer) -> Option<Surd> {
        const MOST_SURDS: usize = 12;
        let radicand = |index| match self.name(index) {
            "i" if !self.names[index].1 => Some((index, -Integer::ONE)),
            name => {
                let digits = name.strip_prefix("sqrt(")?.strip_suffix(')')?;
                Some((index, Integer::from_str_radix(digits, 10).ok()?))
            }
        };
        let surds: Vec<_> = (0..self.names.len()).filter_map(radicand).take(MOST_SURDS).collect();
        // A root that has a name is that symbol, even if others are multiples of it.
        let own = surds.iter().position(|(_, d)| d == n).map(|k| 1usize << k);
        own.into_iter().chain(0..1 << surds.len()).find_map(|set| {
            let chosen =
                || surds.iter().enumerate().filter(|(k, _)| set >> k & 1 == 1).map(|(_, s)| s);
            let product = chosen().fold(Integer::ONE, |product, (_, d)| product * d);
            let (root, negatives) =
                ((n * &product).exact_sqrt()?, chosen().filter(|(_, d)| d.is_negative()).count());
            let common = root.backend_gcd(&product);
            let [numerator, denominator] =
                [root, product.abs()].map(|k| k.euclidean_div_rem(&common).0);
            // Each two imaginary roots bring a factor of -1.
            let numerator = if negatives % 4 >= 2 { -numerator } else { numerator };
            Some(Surd {
                symbols: chosen().map(|(index, _)| *index).collect(),
                numerator,
                denominator,
            })
        })
    }

    /// The real root of `n`, if it is an integer, or one times the symbol named like `root(2, 3)`.
    pub(super) fn root(&self, n: &Integer, index: usize) -> Option<Surd> {
        let suffix = alloc::format!(", {index})");
        let radicand = |symbol| {
            let digits = self.name(symbol).strip_prefix("root(")?.strip_suffix(&suffix)?;
            Some((Some(symbol), Integer::from_str_radix(digits, 10).ok()?))
        };
        [(None, Integer::ONE)]
            .into_iter()
            .chain((0..self.names.len()).filter_map(radicand))
            .find_map(|(symbol, d)| {
                (0..if symbol.is_some() { index } else { 1 }).find_map(|k| {
                    let (quotient, remainder) = n.euclidean_div_rem(&d.power(k));
                    let numerator = quotient
                        .nth_root(index)
                        .filter(|root| remainder.is_zero() && root.power(index) == quotient)?;
                    Some(Surd {
                        symbols: symbol.as_slice().repeat(k),
                        numerator,
                        denominator: Integer::ONE,
                    })
                })
            })
    }
}

/// Whether a name before a bracket is a function, whatever names the ring has.
fn is_reserved(name: &str) -> bool {
    is_elementary(name) || ["Mod", "Eq", "Poly", "PurePoly", "Ideal", "root"].contains(&name)
}
