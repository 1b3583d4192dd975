//! One JSON request a line in, one reply a line out.

use std::time::Duration;

use serde_json::{Map, Value};

use super::answer::{Answer, steps_as_json};
use super::execute::{self, Settings};
use super::failure::{Failure, Outcome};
use super::{output, table};

/// Answers the numbered lines. Returns whether every request was answered.
pub(super) fn run(
    lines: impl Iterator<Item = (usize, Vec<u8>)>,
    settings: &Settings,
) -> Outcome<bool> {
    let mut all_answered = true;
    for (index, line) in lines {
        if line.trim_ascii().is_empty() {
            continue;
        }
        let mut head = Map::new();
        let request = serde_json::from_slice::<Map<String, Value>>(&line);
        let outcome = request
            .map_err(|error| {
                Failure::new(format!("line {} is not a JSON object: {error}", index + 1))
            })
            .and_then(|request| {
                head.extend(request.get("id").map(|id| ("id".into(), id.clone())));
                let op = request.get("op").and_then(Value::as_str);
                let command =
                    table::find(op.ok_or_else(|| Failure::new("the request has no \"op\""))?)?;
                let mut fields = settings.defaults.clone();
                fields.extend(request.into_iter().filter(|(_, value)| !value.is_null()));
                execute::run(command, fields, settings)
            });
        all_answered &= outcome.is_ok();
        output::print(&reply(head, &outcome))?;
    }
    Ok(all_answered)
}

pub(super) fn reply(
    mut reply: Map<String, Value>,
    outcome: &Outcome<(Answer, Duration)>,
) -> String {
    match outcome {
        Ok((answer, time)) => {
            reply.insert("result".into(), answer.json.clone());
            reply.extend(answer.extra.clone());
            if !answer.notes.is_empty() {
                reply.insert("notes".into(), answer.notes.clone().into());
            }
            let seconds =
                format!("{:.6}", time.as_secs_f64()).parse().expect("this is a JSON number");
            reply.insert("seconds".into(), Value::Number(seconds));
        }
        Err(failure) => {
            reply.insert("error".into(), failure.to_string().into());
            if let Failure::AfterSteps(_, steps) = failure {
                reply.insert("steps".into(), steps_as_json(steps));
            }
        }
    }
    Value::Object(reply).to_string()
}
