//! The values in a step, and the phrases that speak of them.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt::{self, Debug, Display};

use crate::matrix::Matrix;
use crate::structure::{Ring, is_sum};
use crate::text::latex;

trait Shown: Any + Debug + Display + Send + Sync {}
impl<T: Any + Debug + Display + Send + Sync> Shown for T {}

/// An element, a list or a matrix in a step. It keeps its type: see [`Step::get`](super::Step::get).
#[derive(Clone, Debug)]
pub struct Value(Shape);

#[derive(Clone, Debug)]
enum Shape {
    One(Arc<dyn Shown>),
    List(Vec<Value>),
    Formula(Phrase),
}

impl Value {
    pub(in crate::textbook) fn of(
        value: &(impl Any + Debug + Display + Send + Sync + Clone),
    ) -> Self {
        Self(Shape::One(Arc::new(value.clone())))
    }

    pub(in crate::textbook) fn list<T: Any + Debug + Display + Send + Sync + Clone>(
        values: &[T],
    ) -> Self {
        Self::several(values.iter().map(Self::of))
    }

    pub(in crate::textbook) fn several(values: impl IntoIterator<Item = Self>) -> Self {
        Self(Shape::List(values.into_iter().collect()))
    }

    pub(in crate::textbook) fn rows<'a, R: Ring>(rows: impl IntoIterator<Item = &'a [R]>) -> Self {
        Self::several(rows.into_iter().map(Self::list))
    }

    pub(in crate::textbook) fn matrix<R: Ring>(matrix: &Matrix<R>) -> Self {
        Self::rows(matrix.rows())
    }

    /// The value, if it is a single `T`.
    pub fn get<T: Any>(&self) -> Option<&T> {
        match &self.0 {
            Shape::One(value) => (&**value as &dyn Any).downcast_ref(),
            _ => None,
        }
    }

    /// The items of a list, or the rows of a matrix.
    pub fn items(&self) -> Option<&[Self]> {
        match &self.0 {
            Shape::List(items) => Some(items),
            _ => None,
        }
    }

    pub(super) fn map(&self, print: &dyn Fn(&str) -> String) -> Self {
        match &self.0 {
            Shape::One(value) => Self::of(&print(&value.to_string())),
            Shape::List(items) => Self::several(items.iter().map(|item| item.map(print))),
            Shape::Formula(phrase) => phrase.map(print).into_value(),
        }
    }

    fn joined(&self, separator: &str, show: &dyn Fn(&Self) -> String) -> String {
        self.items().unwrap_or_default().iter().map(show).collect::<Vec<_>>().join(separator)
    }

    pub(super) fn shown(&self, style: Style) -> String {
        if style == Style::Text { self.to_string() } else { self.to_latex() }
    }

    /// In brackets if it has a sign, or one of the `loose` operators outside its own brackets.
    fn as_factor(&self, style: Style, loose: &str) -> String {
        let text = self.to_string();
        let mut depth = 0;
        let mut outside = text.chars().filter(|&c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0 && c != ')'
        });
        let is_compound =
            is_sum(&text) || text.starts_with('-') || outside.any(|c| loose.contains(c));
        match (is_compound, style) {
            (false, _) => self.shown(style),
            (true, Style::Text) => format!("({text})"),
            (true, Style::Latex) => format!("\\left({}\\right)", self.to_latex()),
        }
    }

    pub(in crate::textbook) fn to_latex(&self) -> String {
        match &self.0 {
            Shape::One(_) => latex(self),
            Shape::Formula(phrase) => phrase.filled(phrase.template, Style::Latex, &[]),
            Shape::List(rows) if rows.first().is_some_and(|row| row.items().is_some()) => {
                let body = self.joined(" \\\\ ", &|row| row.joined(" & ", &Self::to_latex));
                format!("\\begin{{pmatrix}} {body} \\end{{pmatrix}}")
            }
            Shape::List(_) => format!("\\left[{}\\right]", self.joined(",\\ ", &Self::to_latex)),
        }
    }

    pub(super) fn to_json(&self) -> String {
        if self.items().is_some() {
            return format!("[{}]", self.joined(",", &Self::to_json));
        }
        let escaped = |c: char| {
            if c < ' ' || c == '"' || c == '\\' {
                format!("\\u{:04x}", u32::from(c))
            } else {
                c.into()
            }
        };
        format!("\"{}\"", self.to_string().chars().map(escaped).collect::<String>())
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Shape::One(value) => Display::fmt(value, f),
            Shape::List(_) => write!(f, "[{}]", self.joined(", ", &Self::to_string)),
            Shape::Formula(phrase) => {
                f.write_str(&phrase.filled(phrase.template, Style::Text, &[]))
            }
        }
    }
}

pub(in crate::textbook) type Named = (&'static str, Value);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    Text,
    Latex,
}

/// A text with places for values, which are filled only when it is printed.
///
/// In a sentence the formulas stand between `$`; as a [`Value`] the whole phrase is a formula.
/// `{x}` is a value, `{(x)}` the same with the brackets that a factor needs, and `{+x}` a term with its sign.
/// `{,xs}` and `{;xs}` are the items of a list, `{&xs}` is their sum and `{*xs}` their product.
/// `{:x}` has brackets only for a sign, and `{.c}` is a coefficient with its `*`, left out if it is one. ` dx{u}` is a differential, and `R_{i}` has an index.
#[derive(Clone, Debug)]
pub(in crate::textbook) struct Phrase {
    pub(in crate::textbook) template: &'static str,
    pub(in crate::textbook) values: Vec<Named>,
}

/// The signs in a formula that LaTeX spells otherwise.
const SIGNS: [(&str, &str); 13] = [
    ("<->", r"\leftrightarrow"),
    ("->", r"\to"),
    ("<=", r"\le"),
    (">=", r"\ge"),
    ("*", r" \cdot "),
    (" (mod", r" \quad (\operatorname{mod}"),
    ("gcd", r"\gcd"),
    ("det", r"\det"),
    ("∫", r"\int"),
    ("∞", r"\infty"),
    (" dx", r"\,d"),
    (" )", r"\ \big)"),
    ("; ", r";\quad "),
];

impl Phrase {
    pub(in crate::textbook) fn into_value(self) -> Value {
        Value(Shape::Formula(self))
    }

    pub(super) fn map(&self, print: &dyn Fn(&str) -> String) -> Self {
        Self { template: self.template, values: reprinted(&self.values, print) }
    }

    /// As a sentence, which may also name the `outer` values. LaTeX keeps the `$`.
    pub(super) fn sentence(&self, style: Style, outer: &[Named]) -> String {
        let part = |(index, template)| match (index % 2, style) {
            (1, Style::Latex) => format!("${}$", self.filled(template, style, outer)),
            _ => self.filled(template, Style::Text, outer),
        };
        self.template.split('$').enumerate().map(part).collect()
    }

    fn filled(&self, template: &str, style: Style, outer: &[Named]) -> String {
        let literal = |text: &str| match style {
            Style::Text => text.replace('_', "").replace(" dx", " d"),
            Style::Latex => {
                SIGNS.iter().fold(text.into(), |text: String, (a, b)| text.replace(a, b))
            }
        };
        let (mut out, mut rest) = (String::new(), template);
        while let Some((before, tail)) = rest.split_once('{') {
            let (place, after) = tail.split_once('}').expect("the place is closed");
            let name = place.trim_matches(|c: char| !c.is_alphanumeric());
            let mut known = self.values.iter().chain(outer);
            let value = &known.find(|(own, _)| *own == name).expect("the value is given").1;
            let loose = match (after.starts_with('^'), before.ends_with('/'), style) {
                (true, ..) => "^*/",
                (_, true, _) => "*/",
                (.., Style::Text) => "/",
                (.., Style::Latex) => "",
            };
            let items = value.items().unwrap_or_default();
            let is_script = style == Style::Latex && before.ends_with(['^', '_']);
            let filling = match place.chars().next() {
                _ if is_script => format!("{{{}}}", value.shown(style)),
                Some('(') => value.as_factor(style, loose),
                Some('.') => match &*value.to_string() {
                    unit @ ("1" | "-1") => unit.replace('1', ""),
                    text if is_sum(text) => value.as_factor(style, "") + &literal("*"),
                    _ => value.shown(style) + if style == Style::Text { "*" } else { " " },
                },
                Some(':') => value.as_factor(style, ""),
                Some('+') => signed(&value.shown(style)),
                Some(',') => value.joined(&literal(", "), &|item| item.shown(style)),
                Some(';') => value.joined(&literal("; "), &|item| item.shown(style)),
                Some('*') if items.len() == 1 => items[0].shown(style),
                Some('*') => value.joined(&literal("*"), &|item| item.as_factor(style, loose)),
                Some('&') => sum(items.iter().map(|item| item.shown(style))),
                _ => value.shown(style),
            };
            out += &(literal(before) + &filling);
            rest = after;
        }
        out + &literal(rest)
    }
}

fn signed(term: &str) -> String {
    term.strip_prefix('-').map_or_else(|| format!("+ {term}"), |size| format!("- {size}"))
}

fn sum(mut terms: impl Iterator<Item = String>) -> String {
    let first = terms.next().unwrap_or("0".into());
    terms.fold(first, |sum, term| format!("{sum} {}", signed(&term)))
}

pub(super) fn reprinted(values: &[Named], print: &dyn Fn(&str) -> String) -> Vec<Named> {
    values.iter().map(|(name, value)| (*name, value.map(print))).collect()
}

/// `phrase!("{a} = {b}", a, b = x + y, rows => Value::matrix(&m))`
macro_rules! phrase {
    (@value $name:ident) => { $crate::textbook::Value::of(&$name) };
    (@value $name:ident = $element:expr) => { $crate::textbook::Value::of(&$element) };
    (@value $name:ident => $value:expr) => { $value };
    ($template:expr $(, $name:ident $(= $element:expr)? $(=> $value:expr)?)* $(,)?) => {
        $crate::textbook::record::Phrase {
            template: $template,
            values: alloc::vec![$((
                stringify!($name),
                $crate::textbook::record::phrase!(@value $name $(= $element)? $(=> $value)?),
            )),*],
        }
    };
}
pub(in crate::textbook) use phrase;

/// A [`phrase`] as a value.
macro_rules! formula {
    ($($phrase:tt)*) => { $crate::textbook::record::phrase!($($phrase)*).into_value() };
}
pub(in crate::textbook) use formula;
