//! The record of an algorithm's steps, and its forms as text, LaTeX and JSON.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt::{self, Debug, Display};

use crate::base::{Monitor, Result};
use crate::matrix::Matrix;
use crate::structure::Ring;
use crate::text::latex;

/// Steps past this many are counted, not kept.
const MAX_STEPS: usize = 10_000;

macro_rules! kinds {
    ($($(#[$meta:meta])* $kind:ident $name:literal,)*) => {
        /// What a step does.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum StepKind {
            $($(#[$meta])* $kind,)*
        }

        impl StepKind {
            /// The word for it in text and in JSON.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$kind => $name,)*
                }
            }
        }
    };
}

kinds! {
    /// A bound on what is sought.
    Bound "bound",
    /// A choice of prime, point or pair.
    Choose "choose",
    /// A division with remainder.
    Divide "divide",
    /// A subtraction that makes something smaller.
    Reduce "reduce",
    /// A result modulo a prime, or in an approximation.
    Image "image",
    /// A prime or a candidate that is thrown away.
    Discard "discard",
    /// Partial results put together.
    Combine "combine",
    /// A result carried to a higher modulus.
    Lift "lift",
    /// An exchange of two rows.
    Swap "swap",
    /// A matrix or a basis that is set up.
    Build "build",
    /// A content, a factor or a part that is split off.
    Split "split",
}

trait Shown: Any + Debug + Display + Send + Sync {}
impl<T: Any + Debug + Display + Send + Sync> Shown for T {}

/// An element, a list or a matrix in a step. It keeps its type: see [`Step::get`].
#[derive(Clone, Debug)]
pub struct Value(Shape);

#[derive(Clone, Debug)]
enum Shape {
    One(Arc<dyn Shown>),
    List(Vec<Value>),
}

impl Value {
    pub(super) fn of(value: &(impl Any + Debug + Display + Send + Sync + Clone)) -> Self {
        Self(Shape::One(Arc::new(value.clone())))
    }

    pub(super) fn list<T: Any + Debug + Display + Send + Sync + Clone>(values: &[T]) -> Self {
        Self(Shape::List(values.iter().map(Self::of).collect()))
    }

    pub(super) fn rows<'a, R: Ring>(rows: impl IntoIterator<Item = &'a [R]>) -> Self {
        Self(Shape::List(rows.into_iter().map(Self::list).collect()))
    }

    pub(super) fn matrix<R: Ring>(matrix: &Matrix<R>) -> Self {
        Self::rows(matrix.rows())
    }

    /// The value, if it is a single `T`.
    pub fn get<T: Any>(&self) -> Option<&T> {
        match &self.0 {
            Shape::One(value) => (&**value as &dyn Any).downcast_ref(),
            Shape::List(_) => None,
        }
    }

    /// The items of a list, or the rows of a matrix.
    pub fn items(&self) -> Option<&[Self]> {
        match &self.0 {
            Shape::One(_) => None,
            Shape::List(items) => Some(items),
        }
    }

    fn map(&self, print: &dyn Fn(&str) -> String) -> Self {
        match &self.0 {
            Shape::One(value) => Self::of(&print(&value.to_string())),
            Shape::List(items) => {
                Self(Shape::List(items.iter().map(|item| item.map(print)).collect()))
            }
        }
    }

    fn joined(&self, separator: &str, show: fn(&Self) -> String) -> String {
        self.items().unwrap_or_default().iter().map(show).collect::<Vec<_>>().join(separator)
    }

    pub(super) fn to_latex(&self) -> String {
        match self.items() {
            None => latex(self),
            Some([first, ..]) if first.items().is_some() => {
                format!(
                    "\\begin{{pmatrix}} {} \\end{{pmatrix}}",
                    self.joined(" \\\\ ", |row| row.joined(" & ", Self::to_latex))
                )
            }
            Some(_) => format!("\\left[{}\\right]", self.joined(",\\ ", Self::to_latex)),
        }
    }

    fn to_json(&self) -> String {
        if self.items().is_some() {
            return format!("[{}]", self.joined(",", Self::to_json));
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
            Shape::List(_) => write!(f, "[{}]", self.joined(", ", Self::to_string)),
        }
    }
}

/// One step: what it does, and the named values that it involves.
#[derive(Clone, Debug)]
pub struct Step {
    kind: StepKind,
    values: Vec<(&'static str, Value)>,
}

impl Step {
    /// What the step does.
    pub fn kind(&self) -> StepKind {
        self.kind
    }

    /// The values with their names.
    pub fn values(&self) -> &[(&'static str, Value)] {
        &self.values
    }

    /// The value of this name, if there is one of type `T`.
    pub fn get<T: Any>(&self, name: &str) -> Option<&T> {
        self.values.iter().find(|(known, _)| *known == name)?.1.get()
    }

    fn listed(&self, separator: &str, show: impl Fn(&str, &Value) -> String) -> String {
        self.values
            .iter()
            .map(|(name, value)| show(name, value))
            .collect::<Vec<_>>()
            .join(separator)
    }
}

/// The steps that an algorithm took. The first 10,000 are kept.
///
/// ```
/// use ringtower::prelude::*;
/// use ringtower::textbook::{Steps, euclid};
///
/// let mut steps = Steps::new();
/// let gcd = euclid(&Integer::from(84), &Integer::from(36), &mut steps)?;
/// assert_eq!((gcd, steps.steps().len()), (Integer::from(12), 2));
/// # Ok::<(), ringtower::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Steps {
    steps: Vec<Step>,
    omitted: usize,
    monitor: Arc<Monitor>,
}

impl Steps {
    /// An empty record.
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty record that reports each step to a monitor, through which the work can be cancelled.
    pub fn with_monitor(monitor: Arc<Monitor>) -> Self {
        Self { monitor, ..Self::default() }
    }

    /// The steps that were kept.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// How many later steps were not kept.
    pub fn omitted(&self) -> usize {
        self.omitted
    }

    pub(super) fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    pub(super) fn record<const N: usize>(
        &mut self,
        kind: StepKind,
        values: [(&'static str, Value); N],
    ) -> Result<()> {
        if self.steps.len() < MAX_STEPS {
            self.steps.push(Step { kind, values: values.into() });
        } else {
            self.omitted += 1;
        }
        self.monitor.report(kind.name(), self.steps.len() + self.omitted, None)
    }

    /// The same steps with each value replaced by a text made from its own, such as one with other
    /// names for the variables.
    pub fn reprinted(&self, print: impl Fn(&str) -> String) -> Self {
        let step = |step: &Step| Step {
            kind: step.kind,
            values: step.values.iter().map(|(name, value)| (*name, value.map(&print))).collect(),
        };
        Self { steps: self.steps.iter().map(step).collect(), ..self.clone() }
    }

    /// An `aligned` environment with one step a line.
    pub fn to_latex(&self) -> String {
        let value = |name: &str, value: &Value| format!("{} = {}", latex(&name), value.to_latex());
        let line = |step: &Step| {
            format!("&\\text{{{}:}} && {} \\\\\n", step.kind.name(), step.listed(",\\quad ", value))
        };
        let rest = if self.omitted > 0 {
            format!("&\\text{{and {} more}}\n", self.omitted)
        } else {
            String::new()
        };
        format!(
            "\\begin{{aligned}}\n{}{rest}\\end{{aligned}}",
            self.steps.iter().map(line).collect::<String>()
        )
    }

    /// An array of objects, each with its kind under `step` and its values as strings or arrays. If
    /// steps were omitted, the last is `{"step":"omitted","count":"N"}`.
    pub fn to_json(&self) -> String {
        let value = |name: &str, value: &Value| format!(",\"{name}\":{}", value.to_json());
        let objects = self
            .steps
            .iter()
            .map(|step| format!("{{\"step\":\"{}\"{}}}", step.kind.name(), step.listed("", value)));
        let rest = (self.omitted > 0)
            .then(|| format!("{{\"step\":\"omitted\",\"count\":\"{}\"}}", self.omitted));
        format!("[{}]", objects.chain(rest).collect::<Vec<_>>().join(","))
    }
}

impl Display for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, step) in (1..).zip(&self.steps) {
            let values = step.listed(", ", |name, value| format!("{name} = {value}"));
            write!(
                f,
                "{}{number}. {}: {values}",
                if number > 1 { "\n" } else { "" },
                step.kind.name()
            )?;
        }
        if self.omitted > 0 { write!(f, "\nand {} more", self.omitted) } else { Ok(()) }
    }
}

/// `note!(steps, Divide, a, r = x % y, rows => Value::matrix(&m))` records a step, and returns from the
/// function if the work is cancelled.
macro_rules! note {
    (@value $name:ident) => { $crate::textbook::Value::of(&$name) };
    (@value $name:ident = $element:expr) => { $crate::textbook::Value::of(&$element) };
    (@value $name:ident => $value:expr) => { $value };
    ($steps:expr, $kind:ident $(, $name:ident $(= $element:expr)? $(=> $value:expr)?)*) => {
        $steps.record($crate::textbook::StepKind::$kind, [$((stringify!($name), note!(@value $name $(= $element)? $(=> $value)?))),*])?
    };
}
pub(super) use note;
