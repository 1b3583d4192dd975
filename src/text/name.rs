//! What a name is, and the words that are not products of their letters.

use alloc::borrow::Cow;
use alloc::string::String;

const GREEK: [&str; 29] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "epsilon",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "vartheta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "omicron",
    "pi",
    "rho",
    "varrho",
    "sigma",
    "tau",
    "upsilon",
    "phi",
    "varphi",
    "chi",
    "psi",
    "omega",
    "ell",
];
const CIRCULAR: [&str; 6] = ["sin", "cos", "tan", "cot", "sec", "csc"];

pub(super) fn starts_name(c: char) -> bool {
    c == '_' || c.is_alphabetic()
}

pub(super) fn is_index(c: char) -> bool {
    c.is_ascii_digit() || ('₀'..='₉').contains(&c)
}

pub(super) fn continues_name(c: char) -> bool {
    starts_name(c) || is_index(c)
}

pub(crate) fn is_name(name: &str) -> bool {
    name.starts_with(starts_name) && name.chars().all(continues_name)
}

/// What follows `word` in `text`, where its first letter may be a capital.
fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (head, rest) = text.split_at_checked(word.len())?;
    (head.eq_ignore_ascii_case(word) && head[1..] == word[1..]).then_some(rest)
}

/// The length of the Greek letter that is spelt out at the start of `text`.
pub(super) fn greek_length(text: &str) -> Option<usize> {
    GREEK.into_iter().find(|word| after(text, word).is_some()).map(str::len)
}

pub(crate) fn is_greek(name: &str) -> bool {
    greek_length(name) == Some(name.len())
}

/// The length of the longest elementary function at the start of `text`.
pub(super) fn function_length(text: &str) -> Option<usize> {
    let circular = |text| {
        let rest = CIRCULAR.into_iter().find_map(|word| after(text, word))?;
        Some(rest.strip_prefix('h').unwrap_or(rest))
    };
    let rest = (["exp", "log", "ln", "sqrt", "cbrt"]
        .into_iter()
        .find_map(|word| after(text, word)))
    .or_else(|| circular(text))
    .or_else(|| ["arc", "ar", "a"].into_iter().find_map(|word| circular(after(text, word)?)))?;
    Some(text.len() - rest.len())
}

pub(super) fn is_elementary(name: &str) -> bool {
    function_length(name) == Some(name.len())
}

/// A name without its LaTeX: `x_{12}` is `x12`, as it is printed, and `a_{n}` is `a_n`.
pub(crate) fn plain(name: &str) -> Cow<'_, str> {
    if !name.contains(['{', '\\']) {
        return name.into();
    }
    let (stem, index) = name.rsplit_once("_{").unwrap_or((name, ""));
    let joint = if index.starts_with(char::is_alphabetic) { "_" } else { "" };
    let stem = stem.strip_prefix('\\').and_then(|rest| rest.split_once('{')).map_or(stem, |s| s.1);
    [stem, joint, index].concat().replace(['{', '}', '\\'], "").into()
}

/// What the spellings `x1`, `x_1` and `x₁` have in common.
pub(crate) fn loose(name: &str) -> String {
    let name = plain(name);
    let stem = name.trim_end_matches(is_index);
    let digit =
        |c: char| if c.is_ascii() { c } else { char::from(b'0' + (c as u32 - '₀' as u32) as u8) };
    let index = name[stem.len()..].chars().map(digit);
    let is_indexed = stem.len() < name.len();
    stem.strip_suffix('_').filter(|_| is_indexed).unwrap_or(stem).chars().chain(index).collect()
}
