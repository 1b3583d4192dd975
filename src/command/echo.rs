//! How the arguments were read, for `--explain`.

use std::sync::{Arc, Mutex};

/// An argument, or an item of one, as it was understood.
pub(super) struct Reading {
    pub(super) source: String,
    /// The ring, or another word for what it is.
    pub(super) place: String,
    pub(super) text: String,
    pub(super) latex: String,
}

/// A record that its clones share. By default it keeps nothing.
#[derive(Clone, Default)]
pub(super) struct Echo(Option<Arc<Mutex<Vec<Reading>>>>);

impl Echo {
    pub(super) fn new(is_wanted: bool) -> Self {
        Self(is_wanted.then(Arc::default))
    }

    /// Keeps the first reading of a source; `printed` gives its text and its LaTeX.
    pub(super) fn typeset(
        &self,
        source: &str,
        place: &dyn std::fmt::Display,
        printed: &dyn Fn() -> (String, String),
    ) {
        if let Some(mut all) = self.0.as_ref().and_then(|all| all.lock().ok())
            && all.iter().all(|known| known.source != source)
        {
            let (text, latex) = printed();
            all.push(Reading { source: source.into(), place: place.to_string(), text, latex });
        }
    }

    pub(super) fn record(
        &self,
        source: &str,
        place: &dyn std::fmt::Display,
        text: &dyn Fn() -> String,
    ) {
        self.typeset(source, place, &|| {
            let text = text();
            let typeset = super::typeset::lines(&text);
            (text, typeset)
        });
    }

    pub(super) fn take(&self) -> Vec<Reading> {
        self.0
            .as_ref()
            .and_then(|all| all.lock().ok())
            .map(|mut all| std::mem::take(&mut *all))
            .unwrap_or_default()
    }
}
