//! An answer, for people and for programs.

use ringtower::prelude::*;
use ringtower::text::{Parser, latex};
use serde_json::{Map, Value, json};

pub struct Answer {
    /// The `result` of a reply.
    pub json: Value,
    pub text: String,
    /// What `--latex` prints, where typesetting each line of the text is not right.
    pub latex: Option<String>,
    /// Further keys of the reply.
    pub extra: Map<String, Value>,
    /// Caveats, such as that the result is probable rather than proved.
    pub notes: Vec<String>,
}

impl Answer {
    pub fn new(json: impl Into<Value>, text: impl Into<String>) -> Self {
        Self {
            json: json.into(),
            text: text.into(),
            latex: None,
            extra: Map::new(),
            notes: Vec::new(),
        }
    }

    /// One printed element.
    pub fn element(text: String) -> Self {
        Self::new(text.clone(), text)
    }

    /// A boolean or a count.
    pub fn plain(value: impl Into<Value>) -> Self {
        let json = value.into();
        Self::new(json.clone(), json.to_string())
    }

    /// Printed elements, one a line.
    pub fn list(items: impl IntoIterator<Item = String>) -> Self {
        let items: Vec<String> = items.into_iter().collect();
        let text = if items.is_empty() { "[]".into() } else { items.join("\n") };
        Self::new(items, text)
    }

    /// Answers one after another.
    pub fn several(parts: impl IntoIterator<Item = Self>) -> Self {
        let parts: Vec<Self> = parts.into_iter().collect();
        let typeset = parts.iter().map(Self::latex).collect::<Vec<_>>().join(" \\\\\n");
        let text = Self::list(parts.iter().map(|part| part.text.clone())).text;
        let json: Value = parts.into_iter().map(|part| part.json).collect();
        Self { latex: Some(typeset), ..Self::new(json, text) }
    }

    /// Named parts, as lines `name = value`.
    pub fn record<'a>(parts: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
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

    /// Named elements.
    pub fn elements<R: CommutativeRing, const N: usize>(
        parser: &Parser<R>,
        parts: [(&str, R); N],
    ) -> Self {
        Self::record(parts.map(|(name, value)| (name, Self::element(parser.print(&value)))))
    }

    pub fn factorization<R: CommutativeRing>(
        parser: &Parser<R>,
        factorization: &Factorization<R>,
    ) -> Self {
        let factors: Value =
            factorization.factors().iter().map(|(f, k)| json!([parser.print(f), k])).collect();
        Self::new(
            json!({ "unit": parser.print(factorization.unit()), "factors": factors }),
            parser.print(factorization),
        )
    }

    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub fn latex(&self) -> String {
        let line =
            |line: &str| line.split(" = ").map(|side| latex(&side)).collect::<Vec<_>>().join(" = ");
        self.latex
            .clone()
            .unwrap_or_else(|| self.text.lines().map(line).collect::<Vec<_>>().join(" \\\\\n"))
    }
}
