//! Every file in `cases/` holds requests with their answers under `expect`, from independent
//! systems. Elements are compared by value, lists of factors, roots and generators as sets.

use serde_json::{Value, json};

use crate::run_with_input;

fn batch(requests: &[Value]) -> Vec<Value> {
    let input: String = requests.iter().map(|request| format!("{request}\n")).collect();
    let run = run_with_input(&["batch", "-"], input.as_bytes());
    run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The ring's own form of a text, after `op`.
fn canonical(case: &Value, op: &str, args: Value) -> Value {
    let reply = batch(&[json!({ "op": op, "ring": case["ring"], "args": args })]).remove(0);
    reply.get("result").unwrap_or_else(|| panic!("{}: {reply}", case["id"])).clone()
}

fn same(case: &Value, got: &Value, want: &Value) -> bool {
    match (got, want) {
        (Value::Object(got), Value::Object(want)) => {
            want.iter().all(|(key, want)| same(case, &got[key], want))
        }
        (Value::Array(got), Value::Array(want)) => {
            got.len() == want.len() && got.iter().zip(want).all(|(g, w)| same(case, g, w))
        }
        (Value::String(got), Value::String(want))
            if got.replace(' ', "") == want.replace(' ', "") =>
        {
            true
        }
        (Value::String(_), _) => {
            canonical(case, "expand", json!([format!("({}) - ({})", text(got), text(want))])) == "0"
        }
        _ => got == want,
    }
}

fn text(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), String::from)
}

fn associates(case: &Value, got: &Value, want: &Value) -> bool {
    let normalized = |f: &Value| canonical(case, "gcd", json!([f, 0]));
    normalized(got) == normalized(want)
}

fn same_set(got: &Value, want: &Value, equal: impl Fn(&Value, &Value) -> bool) -> bool {
    let (got, want) = (got.as_array().unwrap(), want.as_array().unwrap());
    got.len() == want.len() && want.iter().all(|want| got.iter().any(|got| equal(got, want)))
}

fn holds(case: &Value, got: &Value) -> bool {
    let want = &case["expect"];
    match case["op"].as_str().unwrap() {
        "factor" | "squarefree" => {
            let powers = got["factors"]
                .as_array()
                .unwrap()
                .iter()
                .map(|f| format!("*({})^{}", text(&f[0]), f[1]));
            let product = format!("({}){}", text(&got["unit"]), powers.collect::<String>());
            same(case, &product.into(), &case["args"][0])
                && same_set(&got["factors"], &want["factors"], |g, w| {
                    g[1] == w[1] && associates(case, &g[0], &w[0])
                })
        }
        "gcd" => associates(case, got, want),
        "sqrt" | "groebner" | "eliminate" | "involutive" => {
            same_set(got, want, |g, w| same(case, g, w))
        }
        _ => same(case, got, want),
    }
}

#[test]
fn the_cases_have_their_answers() {
    let mut failures = Vec::new();
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cli/cases")).unwrap()
    {
        let lines = std::fs::read_to_string(file.unwrap().path()).unwrap();
        let cases: Vec<Value> =
            lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        let replies = batch(&cases);
        assert!(!cases.is_empty() && replies.len() == cases.len());
        for (case, reply) in cases.iter().zip(replies) {
            if reply["id"] != case["id"] || !reply.get("result").is_some_and(|got| holds(case, got))
            {
                failures.push(reply.to_string());
            }
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
}
