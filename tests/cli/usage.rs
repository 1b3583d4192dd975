//! Arguments, exit statuses, messages and the batch protocol.

use crate::{answer, refusal, run, run_with_input};

#[test]
fn the_example_of_every_command_runs() {
    let help = answer(&["--help"]);
    let commands = help.lines().skip_while(|line| *line != "Commands:");
    let commands = commands.take_while(|line| *line != "Options:").filter(|l| l.starts_with("  "));
    let names: Vec<_> = commands.filter_map(|line| line.split_whitespace().next()).collect();
    assert!(names.contains(&"factor") && names.contains(&"plotroots"));
    for name in names.into_iter().filter(|name| !["batch", "completions", "help"].contains(name)) {
        let help = answer(&[name, "--help"]);
        let example = help.lines().last().unwrap().trim().strip_prefix("ringtower").unwrap();
        let pieces = example.split('\'').enumerate();
        let args: Vec<_> = pieces
            .flat_map(
                |(i, piece)| {
                    if i % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() }
                },
            )
            .collect();
        assert!(!answer(&args).is_empty());
    }
    assert!(answer(&["completions", "bash"]).contains("squarefree"));
}

#[test]
fn arguments_may_start_with_a_minus_and_precede_options() {
    assert_eq!(answer(&["factor", "-x^2 + 1"]), "-(x - 1)*(x + 1)");
    assert_eq!(answer(&["gcd", "-t^2 - 1", "-t - 1", "--ring", "GF(2)[t]"]), "t + 1");
    assert_eq!(
        answer(&["factor", "--latex", "x^2/2 - 2"]),
        r"\frac{1}{2} \left(x - 2\right) \left(x + 2\right)"
    );
}

#[test]
fn every_ring_spelling_computes() {
    for (ring, input, output) in [
        ("Z[i]", "(1 + i)^2", "2*i"),
        ("Z/12[x]", "(3x + 2)(4x + 6)", "2*x"),
        ("GF(81)", "a^4", "2*a + 1"),
        ("GF(2^8)[y]", "a^8*y", "(a^4 + a^3 + a + 1)*y"),
        ("GF((2^127 - 1)^2)", "a^2", "3"),
        ("GF(11)[x]/(x^2+1)[a]", "(a + x)(a - x)", "a^2 + 1"),
        ("Q[a]/(a^2-2)", "1/a", "1/2*a"),
        ("Q(t)[x]", "x/t + x/t^2", "(t + 1)/t^2*x"),
        ("Z_5[x]", "(x + 1)^5", "x^5 + 1"),
        ("ℤ/5ℤ", "1/2", "3"),
        ("F_5", "7", "2"),
        ("𝔽₇", "8", "1"),
        ("Zmod(12)", "13", "1"),
        ("Frac(Z[x])", "x/x^2", "1/x"),
        ("QQ(i)[x]", "(x + i)(x - i)", "x^2 + 1"),
        ("Z[sqrt(-5)]", "(1 + √-5)(1 - √-5)", "6"),
        ("Z[cbrt(2)]", "∛2^4", "2*root(2, 3)"),
        ("Q(sqrt(2), sqrt(3))", "(√2 + √3)^2 - 2√6", "5"),
        ("Q[x]/(x^2-1)", "x^3", "x"),
        ("Z[x]/(2, x^2 + x + 1)", "x^3", "1"),
    ] {
        assert_eq!(answer(&["expand", "--ring", ring, input]), output);
    }
}

#[test]
fn refusals_name_the_cause() {
    assert!(refusal(&["expand", "--ring", "GF(15)", "1"]).contains("15 is not a prime"));
    assert!(
        refusal(&["rref", "--ring", "GF(5)[a]/(a^2+1)", "[[1]]"]).contains("a^2+1 is reducible")
    );
    assert!(refusal(&["factor", "x^2 + * 3"]).ends_with("(column 7)\n  x^2 + * 3\n        ^"));
    assert!(refusal(&["factor", "0"]).contains("zero has no factorization"));
    assert!(refusal(&["factor", "3xy + x"]).contains("one variable or a product"));
    assert!(refusal(&["xgcd", "--ring", "Z[x]", "x", "2"]).contains("a field"));
    assert!(refusal(&["crt", "1,4", "2,6"]).contains("contradict"));
    assert!(refusal(&["factor", "@no-such-file"]).contains("no-such-file"));
    assert!(refusal(&["expand", "(x+1)^(10^12)"]).contains("limit"));
    assert!(refusal(&["expand", "--limit", "degree=3", "x^4"]).contains("limit of 3"));
    assert!(
        refusal(&["factor", "--timeout", "0.05", "(2^521 - 1)(2^607 - 1)"]).contains("timed out")
    );
}

#[test]
fn wrong_usage_has_status_two() {
    for args in [
        &["frobnicate"][..],
        &["gcd", "x"],
        &["factor"],
        &["factor", "--bogus", "x"],
        &["crt", "1", "2", "3"],
    ] {
        assert_eq!(run(args).status, 2, "{args:?}");
    }
}

#[test]
fn a_bad_line_does_not_stop_a_batch() {
    let input = b"{\"id\":1,\"op\":\"gcd\",\"args\":[12,100000000000000000000000000],\"x\":0}\nnot json\n\xff\n\n{\"id\":\"c\",\"op\":\"isprime\",\"args\":[7]}";
    let run = run_with_input(&["batch", "-"], input);
    let lines: Vec<_> = run.out.lines().collect();
    assert_eq!((run.status, lines.len()), (1, 4));
    assert!(lines[0].starts_with(r#"{"id":1,"result":"4","seconds":0."#));
    assert!(
        lines[1].starts_with(r#"{"error":"line 2"#) && lines[2].starts_with(r#"{"error":"line 3"#)
    );
    assert!(lines[3].starts_with(r#"{"id":"c","result":true"#));
}

#[test]
fn files_may_be_saved_in_any_unicode_encoding() {
    let text = "\u{feff}# two lines\r\nx² − 1\r\n\r\nx + 1;\r\n";
    let utf16 = |unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<_>>();
    for bytes in [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
        assert_eq!(run_with_input(&["gcd", "-"], &bytes).out, "x + 1");
        assert!(run_with_input(&["factor", "-"], &bytes).err.contains("line 4"));
    }
}

#[test]
fn failed_exports_are_not_read_as_values() {
    assert!(crate::run_with_input(&["groebner", "-"], b"\r\n").err.contains("it is empty"));
    assert!(crate::refusal(&["expand", "NaN*x + 1"]).contains("NaN is not a finite number"));
}

#[test]
fn a_guess_that_decides_the_answer_is_said() {
    for (args, out, note) in [
        (&["discriminant", "a*x^2+b*x+c"][..], "1", "--variable"),
        (&["divrem", "x^2+a", "x+b"], "q = 0", "--variable"),
        (&["expand", "i^2"], "i^2", "--ring"),
        (&["det", "(3),0\n0,1"], "3", "minus sign"),
    ] {
        let run = run(args);
        assert!(run.out.starts_with(out) && run.err.contains(note), "{args:?}: {}", run.err);
        assert!(answer(&[args, &["--json"]].concat()).contains("\"notes\""));
    }
    let run = run(&["divrem", "--variable", "x", "x^2+a", "x+b"]);
    assert!(run.out.contains("a + b^2") && run.err.is_empty(), "{}", run.out);
}

#[test]
fn steps_never_change_the_answer() {
    let result = |args: &[&str]| {
        serde_json::from_str::<serde_json::Value>(&answer(args)).unwrap()["result"].clone()
    };
    for args in [
        &["gcd", "--json", "2x^3-14x+14", "6x^2-14"][..],
        &["gcd", "--json", "6x^2-6", "4x+4"],
        &["factor", "--json", "4x^4-4"],
        &["xgcd", "--json", "x^2-1", "2x+4"],
    ] {
        assert_eq!(result(args), result(&[args, &["--steps"]].concat()), "{args:?}");
    }
}

#[test]
fn operators_do_not_commute_in_silence() {
    assert!(refusal(&["gcd", "--ring", "Q(x)[Dx]", "Dx^2", "x*Dx-1"]).contains("operator"));
    refusal(&["linearbasis", "--ring", "Q[x][Dx]", "[x*Dx]"]);
}
