//! Arguments, exit statuses, messages and the batch protocol.

use crate::{answer, refusal, run, run_with_input};

#[test]
fn the_example_of_every_command_runs() {
    let help = answer(&["--help"]);
    let commands = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let names: Vec<_> = commands.filter_map(|line| line.split_whitespace().next()).collect();
    assert!(names.contains(&"factor"));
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
    ] {
        assert_eq!(answer(&["expand", "--ring", ring, input]), output);
    }
}

#[test]
fn refusals_name_the_cause() {
    assert!(refusal(&["expand", "--ring", "GF(15)", "1"]).contains("15 is not a prime"));
    assert!(refusal(&["expand", "--ring", "GF(5)[a]/(a^2+1)", "1"]).contains("a^2+1 is reducible"));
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
