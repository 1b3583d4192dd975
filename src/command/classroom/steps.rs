//! Choosing a classroom algorithm, and recording its steps.

use serde_json::Value;

use crate::command::answer::{Answer, steps_as_json};
use crate::command::definition::{Command, Run};
use crate::command::failure::{Failure, Outcome};
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::textbook::Steps;

pub(in crate::command) type Algorithms = &'static [(&'static str, Run)];

/// The answer by the algorithm that the request asks for, or else by the command's own.
pub(in crate::command) fn answer(command: &Command, request: &Request) -> Outcome<Answer> {
    let unknown = || {
        Failure::Usage(format!(
            "no such algorithm; those of {} are [{}]",
            command.name,
            command.algorithm_names()
        ))
    };
    let mut answer = match request.option("algorithm")? {
        Some(wanted) => {
            command.algorithms.iter().find(|(name, _)| *name == wanted).ok_or_else(unknown)?.1(
                request,
            )?
        }
        None if !request.flag("steps") => return (command.run)(request),
        None if command.algorithms.is_empty() => return Err(unknown()),
        None => with_suitable_steps(command, request)?,
    };
    if let Some(steps) = &answer.steps {
        answer.extra.insert("steps".into(), steps_as_json(steps));
    }
    Ok(answer)
}

/// The answer of the first algorithm that takes the input. Where there is no answer, its steps show why.
fn with_suitable_steps(command: &Command, request: &Request) -> Outcome<Answer> {
    let (usual, mut first_failure) = ((command.run)(request), None);
    for (_, run) in command.algorithms {
        request.monitor.check()?;
        match (run(request), &usual) {
            (Ok(shown), Ok(own)) if shown.json == own.json => {
                return usual.map(|own| Answer { steps: shown.steps, ..own });
            }
            // A basis or an antiderivative has many forms, and the steps lead to theirs.
            (Ok(shown), Ok(own)) if has_same_keys(&shown.json, &own.json) => return Ok(shown),
            (Err(Failure::AfterSteps(_, steps)), Err(_)) => {
                return usual.map_err(|own| Failure::AfterSteps(own.into(), steps));
            }
            (Err(failure), _) => _ = first_failure.get_or_insert(failure),
            _ => {}
        }
    }
    let reason = first_failure.map(|failure| format!(": {failure}")).unwrap_or_default();
    Ok(usual?.with_note(format!("there are no steps to show{reason}")))
}

fn has_same_keys(a: &Value, b: &Value) -> bool {
    let keys = |value: &Value| value.as_object().map(|map| map.keys().cloned().collect::<Vec<_>>());
    keys(a) == keys(b)
}

/// Runs `work`, and keeps its steps with the answer or the failure.
pub(in crate::command) fn recorded(
    request: &Request,
    scope: &Scope,
    work: &dyn Fn(&mut Steps) -> Outcome<Answer>,
) -> Outcome<Answer> {
    recorded_as(request, &|text| scope.print(&text), work)
}

pub(in crate::command) fn recorded_as(
    request: &Request,
    print: &dyn Fn(&str) -> String,
    work: &dyn Fn(&mut Steps) -> Outcome<Answer>,
) -> Outcome<Answer> {
    let mut steps = Steps::with_monitor(request.monitor.clone());
    let outcome = request.timed(|| work(&mut steps));
    let steps = request.flag("steps").then(|| steps.reprinted(print));
    match (outcome, steps) {
        (Ok(answer), steps) => Ok(Answer { steps, ..answer }),
        (Err(failure), Some(steps)) if !steps.steps().is_empty() => {
            Err(Failure::AfterSteps(failure.into(), steps))
        }
        (failed, _) => failed,
    }
}
