//! Steps, and the worked solution that they make.

use alloc::format;
use alloc::string::String;
use alloc::sync::Arc;
use alloc::vec::Vec;
use core::any::Any;
use core::fmt::{self, Display};

use super::board::Board;
use super::value::{Named, Phrase, Style, Value, reprinted};
use crate::base::{Monitor, Result};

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
    /// A multiplication by a unit.
    Scale "scale",
    /// A change of variable.
    Substitute "substitute",
    /// A new form of the same thing.
    Rewrite "rewrite",
}

/// One step: what it does, the named values that it involves, and how a book would put it.
#[derive(Clone, Debug)]
pub struct Step {
    kind: StepKind,
    values: Vec<Named>,
    sentences: Vec<Phrase>,
    board: Option<Board>,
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

    /// What is done and why.
    ///
    /// ```
    /// use ringtower::{prelude::*, textbook::{Steps, euclid}};
    ///
    /// let mut steps = Steps::new();
    /// _ = euclid(&Integer::from(28), &Integer::from(8), &mut steps)?;
    /// assert!(steps.steps()[0].sentence().contains("28 = 3*8 + 4"));
    /// # Ok::<(), ringtower::Error>(())
    /// ```
    #[must_use]
    pub fn sentence(&self) -> String {
        self.said(Style::Text)
    }

    fn said(&self, style: Style) -> String {
        let sentences = self.sentences.iter().map(|own| own.sentence(style, &self.values));
        sentences.collect::<Vec<_>>().join(" ")
    }

    /// The sentence with its formulas between `$`, and the formula that stands under it.
    pub(crate) fn typeset(&self) -> (String, Option<String>) {
        (self.said(Style::Latex), self.board.as_ref().map(Board::to_latex))
    }
}

/// The steps that an algorithm took, which print as a worked solution. The first 10,000 are kept.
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

    pub(in crate::textbook) fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    /// An empty record under the same monitor, for a side calculation.
    pub(in crate::textbook) fn aside(&self) -> Self {
        Self::with_monitor(self.monitor.clone())
    }

    pub(in crate::textbook) fn record(
        &mut self,
        kind: StepKind,
        values: Vec<Named>,
        sentence: Phrase,
    ) -> Result<()> {
        if self.steps.len() < MAX_STEPS {
            self.steps.push(Step { kind, values, sentences: alloc::vec![sentence], board: None });
        } else {
            self.omitted += 1;
        }
        self.monitor.report(kind.name(), self.steps.len() + self.omitted, None)
    }

    fn latest(&mut self) -> Option<&mut Step> {
        self.steps.last_mut().filter(|_| self.omitted == 0)
    }

    /// Adds a sentence to the latest step.
    pub(in crate::textbook) fn add(&mut self, sentence: Phrase) {
        if let Some(step) = self.latest() {
            step.sentences.push(sentence);
        }
    }

    /// Puts a board under the latest step.
    pub(in crate::textbook) fn show(&mut self, board: Board) {
        if let Some(step) = self.latest() {
            step.board = Some(board);
        }
    }

    /// The same steps with each value replaced by a text made from its own, such as one with other
    /// names for the variables.
    pub fn reprinted(&self, print: impl Fn(&str) -> String) -> Self {
        let step = |step: &Step| Step {
            kind: step.kind,
            values: reprinted(&step.values, &print),
            sentences: step.sentences.iter().map(|sentence| sentence.map(&print)).collect(),
            board: step.board.as_ref().map(|board| board.map(&print)),
        };
        Self { steps: self.steps.iter().map(step).collect(), omitted: self.omitted, ..self.aside() }
    }

    /// An `aligned` environment with a line for each step, and one for its table or matrix.
    pub fn to_latex(&self) -> String {
        let line = |(number, step): (usize, &Step)| {
            let (sentence, board) = step.typeset();
            let board = board.map(|board| format!("&\\qquad {board} \\\\\n")).unwrap_or_default();
            format!("&\\text{{{number}. {sentence}}} \\\\\n{board}")
        };
        let rest = if self.omitted > 0 {
            format!("&\\text{{and {} more}}\n", self.omitted)
        } else {
            String::new()
        };
        format!(
            "\\begin{{aligned}}\n{}{rest}\\end{{aligned}}",
            (1..).zip(&self.steps).map(line).collect::<String>()
        )
    }

    /// An array of objects, each with its kind under `step` and its values as strings or arrays. If
    /// steps were omitted, the last is `{"step":"omitted","count":"N"}`.
    pub fn to_json(&self) -> String {
        let value = |(name, value): &Named| format!(",\"{name}\":{}", value.to_json());
        let objects = self.steps.iter().map(|step| {
            let values: String = step.values.iter().map(value).collect();
            format!("{{\"step\":\"{}\"{values}}}", step.kind.name())
        });
        let rest = (self.omitted > 0)
            .then(|| format!("{{\"step\":\"omitted\",\"count\":\"{}\"}}", self.omitted));
        format!("[{}]", objects.chain(rest).collect::<Vec<_>>().join(","))
    }
}

impl Display for Steps {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (number, step) in (1..).zip(&self.steps) {
            write!(f, "{}{number}. {}", if number > 1 { "\n" } else { "" }, step.sentence())?;
            for line in step.board.iter().flat_map(Board::lines) {
                write!(f, "\n      {line}")?;
            }
        }
        if self.omitted > 0 { write!(f, "\nand {} more", self.omitted) } else { Ok(()) }
    }
}

/// `note!(steps, Divide, a, r = x % y; "{a} leaves {r} by {y}", y)` records a step with its values, and
/// then its [`Phrase`], which may have more. It returns from the function if the work is cancelled.
macro_rules! note {
    ($steps:expr, $kind:ident $(, $name:ident $(= $element:expr)? $(=> $value:expr)?)*; $($sentence:tt)*) => {
        $steps.record(
            $crate::textbook::StepKind::$kind,
            $crate::textbook::record::phrase!("" $(, $name $(= $element)? $(=> $value)?)*).values,
            $crate::textbook::record::phrase!($($sentence)*),
        )?
    };
}
pub(in crate::textbook) use note;
