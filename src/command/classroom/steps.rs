//! Choosing a classroom algorithm, and recording its steps.

use crate::command::answer::Answer;
use crate::command::definition::{Command, Run};
use crate::command::failure::{Failure, Outcome};
use crate::command::request::Request;
use crate::command::scope::Scope;
use crate::textbook::Steps;

pub(super) type Algorithms = &'static [(&'static str, Run)];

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
    if let Some(steps) = answer.steps.take().filter(|_| request.flag("steps")) {
        answer.latex = Some(format!("{} \\\\\n{}", steps.to_latex(), answer.latex()));
        answer.text = format!("{steps}\n{}", answer.text).trim_start().into();
        answer.extra.insert(
            "steps".into(),
            serde_json::from_str(&steps.to_json()).expect("the steps are JSON"),
        );
    }
    Ok(answer)
}

/// Showing steps never changes the answer: it is the command's own, whatever form the steps end in.
fn with_suitable_steps(command: &Command, request: &Request) -> Outcome<Answer> {
    let (mut answer, mut first_failure) = ((command.run)(request)?, None);
    for (_, run) in command.algorithms {
        match run(request) {
            Ok(shown) => {
                if shown.json != answer.json {
                    request.note(format!(
                        "the steps end at {}",
                        shown.text.replace(",\n", ",").replace('\n', ", ")
                    ));
                }
                answer.steps = shown.steps;
                return Ok(answer);
            }
            Err(failure) => _ = first_failure.get_or_insert(failure),
        }
        request.monitor.check()?;
    }
    Ok(answer.with_note(format!(
        "there are no steps to show: {}",
        first_failure.expect("one was tried")
    )))
}

/// Runs `work`, and keeps its steps with the answer.
pub(super) fn recorded(
    request: &Request,
    scope: &Scope,
    work: &dyn Fn(&mut Steps) -> Outcome<Answer>,
) -> Outcome<Answer> {
    let mut steps = Steps::with_monitor(request.monitor.clone());
    let answer = request.timed(|| work(&mut steps))?;
    Ok(Answer {
        steps: request.flag("steps").then(|| steps.reprinted(|text| scope.print(&text))),
        ..answer
    })
}
