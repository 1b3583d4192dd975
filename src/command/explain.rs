//! `--explain`: how the input was read, and in JSON all that a page needs to typeset the reply.

use std::time::Duration;

use serde_json::{Map, Value, json};

use super::answer::Answer;
use super::failure::{Failure, Outcome};
use crate::textbook::Steps;

/// A line for each argument.
pub(super) fn lines(answer: &Answer) -> impl Iterator<Item = String> {
    answer.readings.iter().map(|reading| format!("read in {}: {}", reading.place, reading.text))
}

fn typeset(steps: &Steps) -> Value {
    let step = |(sentence, board)| json!({ "sentence": sentence, "board": board });
    steps.steps().iter().map(|own| step(own.typeset())).collect()
}

/// The first key of the reply.
pub(super) fn head(outcome: &Outcome<(Answer, Duration)>) -> Map<String, Value> {
    let explanation = match outcome {
        Ok((answer, _)) => {
            let read = answer
                .readings
                .iter()
                .map(|own| json!({ "in": own.place, "text": own.text, "latex": own.latex }));
            let steps = answer.steps.as_ref().map(typeset);
            json!({ "read": read.collect::<Value>(), "text": answer.text, "latex": answer.latex(), "steps": steps })
        }
        Err(Failure::AfterSteps(_, steps)) => json!({ "steps": typeset(steps) }),
        Err(Failure::Input { place: Some((source, offset)), .. }) => {
            json!({ "before": source[..*offset], "after": source[*offset..] })
        }
        Err(_) => json!({}),
    };
    Map::from_iter([("explanation".into(), explanation)])
}
