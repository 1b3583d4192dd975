//! Why a request has no answer.

use std::fmt;

use crate::Error;
use crate::dynamic::Refusal;
use crate::textbook::Steps;

pub(super) type Outcome<T> = Result<T, Failure>;

#[derive(Debug)]
pub(super) enum Failure {
    /// The command was called wrongly.
    Usage(String),
    /// The input is bad, or has no answer. `excerpt` points at the `place`, an offset in a text.
    Input { message: String, excerpt: String, place: Option<(String, usize)> },
    /// A classroom algorithm has shown that there is no answer.
    AfterSteps(Box<Self>, Steps),
    /// Nobody reads the output any more.
    ClosedPipe,
}

impl Failure {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self::Input { message: message.into(), excerpt: String::new(), place: None }
    }

    /// An error from reading `text`, with the place if it has one.
    pub(super) fn in_text(error: Error, text: &str) -> Self {
        const CONTEXT: usize = 36;
        let Error::Parse { offset, reason, .. } = error else { return error.into() };
        let Some((before, after)) = text.split_at_checked(offset.min(text.trim_end().len())) else {
            return error.into();
        };
        let offset = before.len();
        let line = before.matches('\n').count() + 1;
        let before: Vec<char> = before.rsplit('\n').next().unwrap_or("").chars().collect();
        let place =
            if text.trim_end().contains('\n') { format!("line {line}, ") } else { String::new() };
        let shown = &before[before.len().saturating_sub(CONTEXT)..];
        let after = after.chars().take_while(|c| !matches!(c, '\n' | '\r')).take(CONTEXT);
        let source =
            shown.iter().copied().chain(after).map(|c| if c.is_control() { ' ' } else { c });
        Self::Input {
            message: format!("{reason} ({place}column {})", before.len() + 1),
            excerpt: format!("\n  {}\n  {}^", source.collect::<String>(), " ".repeat(shown.len())),
            place: Some((text.into(), offset)),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::new(error.to_string())
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::Reason(reason) => Self::new(reason),
            Refusal::InText(error, text) => Self::in_text(error, &text),
        }
    }
}

/// The alternate form adds the excerpt.
impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input { message, excerpt, .. } if f.alternate() => {
                write!(f, "{message}{excerpt}")
            }
            Self::Input { message, .. } | Self::Usage(message) => f.write_str(message),
            Self::AfterSteps(failure, _) => failure.fmt(f),
            Self::ClosedPipe => f.write_str("the output is closed"),
        }
    }
}
