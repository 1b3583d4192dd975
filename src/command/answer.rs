//! An answer, for people and for programs.

use super::echo::Reading;
use crate::domain::Integer;
use crate::textbook::Steps;
use serde_json::{Map, Value, json};

/// Makes LaTeX when it is asked for, since that costs more than the text did.
pub(super) type Typeset = Box<dyn Fn() -> String + Send>;

pub(super) struct Answer {
    /// The `result` of a reply.
    pub(super) json: Value,
    pub(super) text: String,
    /// What `--latex` prints, where typesetting each line of the text is not right.
    pub(super) latex: Option<Typeset>,
    /// Further keys of the reply.
    pub(super) extra: Map<String, Value>,
    /// Caveats, such as that the result is probable rather than proved.
    pub(super) notes: Vec<String>,
    /// The steps of a classroom algorithm, which are printed before it.
    pub(super) steps: Option<Steps>,
    pub(super) readings: Vec<Reading>,
}

impl Answer {
    pub(super) fn new(json: impl Into<Value>, text: impl Into<String>) -> Self {
        Self {
            json: json.into(),
            text: text.into(),
            latex: None,
            extra: Map::new(),
            notes: Vec::new(),
            steps: None,
            readings: Vec::new(),
        }
    }

    /// One printed element.
    pub(super) fn element(text: String) -> Self {
        Self::new(text.clone(), text)
    }

    /// A boolean or a count.
    pub(super) fn plain(value: impl Into<Value>) -> Self {
        let json = value.into();
        Self::new(json.clone(), json.to_string())
    }

    /// Printed elements, one a line.
    pub(super) fn list(items: impl IntoIterator<Item = String>) -> Self {
        let items: Vec<String> = items.into_iter().collect();
        let text = if items.is_empty() { "[]".into() } else { items.join("\n") };
        Self::new(items, text)
    }

    /// Answers one after another.
    pub(super) fn several(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<Self> = parts.into_iter().collect();
        let typeset = stacked(parts.iter_mut().map(Self::take_latex).collect());
        let text = Self::list(parts.iter().map(|part| part.text.clone())).text;
        let json: Value = parts.into_iter().map(|part| part.json).collect();
        Self { latex: Some(typeset), ..Self::new(json, text) }
    }

    /// Named parts, as lines `name = value`.
    pub(super) fn record<'a>(parts: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        let (mut json, mut lines) = (Map::new(), Vec::new());
        for (name, part) in parts {
            lines.push(match part.json {
                Value::Array(_) if !part.text.starts_with('[') => {
                    format!("{name} = [{}]", part.text.replace('\n', ", "))
                }
                _ => format!("{name} = {}", part.text),
            });
            json.insert(name.into(), part.json);
        }
        Self::new(json, lines.join("\n"))
    }

    /// Rows of printed elements, one a line.
    pub(super) fn rows(rows: Vec<Vec<String>>) -> Self {
        let text = Self::list(rows.iter().map(|row| format!("[{}]", row.join(", ")))).text;
        Self::new(rows, text)
    }

    /// `[[element, count]]`, and a line for each.
    pub(super) fn counted(items: Vec<(String, usize)>, line: fn(&str, usize) -> String) -> Self {
        let text = Self::list(items.iter().map(|(item, count)| line(item, *count))).text;
        Self::new(json!(items), text)
    }

    pub(super) fn roots(roots: Vec<(String, usize)>) -> Self {
        Self::counted(roots, |root, k| {
            if k == 1 { root.into() } else { format!("{root}  # multiplicity {k}") }
        })
    }

    /// The quotient, or one for each divisor, and the remainder.
    pub(super) fn division(quotients: Vec<String>, remainder: String) -> Self {
        let quotients = match &quotients[..] {
            [only] => Self::element(only.clone()),
            _ => Self::list(quotients),
        };
        Self::record([("q", quotients), ("r", Self::element(remainder))])
    }

    /// An element with a number that belongs to it, such as its order.
    pub(super) fn with_count(name: &str, element: String, what: &str, count: &Integer) -> Self {
        Self::new(
            json!({ name: element, what: Self::whole(count).json }),
            format!("{element}  ({what} {count})"),
        )
    }

    /// An integer of any length as a JSON number.
    pub(super) fn whole(n: &Integer) -> Self {
        Self::plain(n.to_string().parse::<Value>().expect("digits are JSON"))
    }

    /// This list, and a further one that has a key of its own in the reply. People see them as one.
    pub(super) fn followed_by(mut self, key: &str, mut more: Self) -> Self {
        if more.json == json!([]) {
            return self;
        }
        (self.latex, self.text) = match self.json == json!([]) {
            true => (Some(more.take_latex()), more.text),
            false => (
                Some(stacked(vec![self.take_latex(), more.take_latex()])),
                format!("{}\n{}", self.text, more.text),
            ),
        };
        self.extra.insert(key.into(), more.json);
        self
    }

    pub(super) fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// What goes to standard output.
    pub(super) fn printed(&self, is_latex: bool) -> String {
        match (self.steps.as_ref().filter(|steps| !steps.steps().is_empty()), is_latex) {
            (None, false) => self.text.clone(),
            (None, true) => self.latex(),
            (Some(steps), false) => format!("{steps}\n{}", self.text),
            (Some(steps), true) => format!("{} \\\\\n{}", steps.to_latex(), self.latex()),
        }
    }

    pub(super) fn latex(&self) -> String {
        self.latex.as_ref().map_or_else(|| super::typeset::lines(&self.text), |typeset| typeset())
    }

    /// For an answer that becomes part of another.
    pub(super) fn take_latex(&mut self) -> Typeset {
        self.latex.take().unwrap_or_else(|| {
            let text = self.text.clone();
            Box::new(move || super::typeset::lines(&text))
        })
    }
}

/// One below the other.
pub(super) fn stacked(parts: Vec<Typeset>) -> Typeset {
    Box::new(move || parts.iter().map(|part| part()).collect::<Vec<_>>().join(" \\\\\n"))
}

/// The values of each step, and its sentence.
pub(super) fn steps_as_json(steps: &Steps) -> Value {
    let mut objects: Vec<Value> =
        serde_json::from_str(&steps.to_json()).expect("the steps are JSON");
    for (object, step) in objects.iter_mut().zip(steps.steps()) {
        object["sentence"] = step.sentence().into();
    }
    objects.into()
}
