use serde_json::{Value, json};

use crate::{answer, run};

#[test]
fn euclid_over_q_shows_the_swell() {
    let shown = answer(&[
        "gcd",
        "--ring",
        "Q[x]",
        "--algorithm",
        "euclid",
        "--steps",
        "x^8+x^6-3x^4-3x^3+8x^2+2x-5",
        "3x^6+5x^4-4x^2-9x+21",
    ]);
    assert!(shown.contains("r = -1288744821/543589225") && shown.ends_with("\n1"));
    assert!(
        answer(&["gcd", "--json", "--steps", "t^2", "t"])
            .contains(r#""steps":[{"step":"divide","a":"t^2""#)
    );
    assert_eq!(run(&["gcd", "--algorithm", "guess", "1", "2"]).status, 2);
}

#[test]
fn every_algorithm_in_the_help_gives_the_usual_answer() {
    for args in [
        &["gcd", "t^3 - t", "t^2 + 2t + 1"][..],
        &["xgcd", "13", "11"],
        &["crt", "2,11", "7,13"],
        &["resultant", "x^2 - 1", "x^3 - 4x"],
        &["det", "[[1, 10, 3], [0, 0, 14], [2, 0, 7]]"],
        &["squarefree", "--ring", "GF(3)[x]", "x^7 + x"],
        &["roots", "(2x - 1)^2 (x + 3)"],
        &["irreducible", "x^5 + 6x + 3"],
        &["factor", "x^4 + 4"],
        &["hensel", "x^4 + 1", "[x^2 + x + 2, x^2 + 2x + 2]", "3", "5"],
        &["lll", "[[1, 0], [7, 2]]"],
        &["reduce", "x*y^2 - x", "x*y + 1", "y^2 - 1"],
        &["groebner", "x^2", "x*y + y^2"],
        &["involutive", "x^2", "y^2"],
        &["divrem", "x^3 + 1", "2x - 1"],
        &["invmod", "t", "t^2 + 1"],
        &["interpolate", "0,1", "1,2", "3,1/2"],
        &["apart", "(x^5 + a)/(x (2x + 1)^2 (x^2 + 1))"],
        &["sturm", "x^3 - 7x + 7", "1", "2"],
        &["rref", "[[0, 2, 3], [4, 5, t]]"],
        &["inverse", "[[0, 2], [3, 4]]"],
        &["linsolve", "[[1, 2], [3, 4]]", "[1, 1]"],
        &["hermite", "[[2, 4], [3, 5]]"],
        &["smith", "[[x - 2, 1], [0, x - 2]]"],
    ] {
        let help = answer(&[args[0], "--help"]);
        let names = help.split("The classroom algorithm: ").nth(1).unwrap().lines().next().unwrap();
        for name in names.split(", ").filter(|&name| name != "coprimality") {
            let args = match name {
                "binary" => &["gcd", "-48", "180"][..],
                "trial-division" => &["factor", "-360"],
                "berlekamp" | "cantor-zassenhaus" => {
                    &["factor", "--ring", "GF(9)[x]", "x^8 - 1"][..]
                }
                _ => args,
            };
            let shown = answer(&[args, &["--algorithm", name, "--steps"]].concat());
            assert!(
                shown.starts_with("1. ") && shown.ends_with(&format!("\n{}", answer(args))),
                "{name}: {shown}"
            );
        }
    }
}

fn reply(args: &[&str]) -> Value {
    serde_json::from_str(&run(&[args, &["--json"]].concat()).out).unwrap()
}

#[test]
fn steps_alone_find_an_algorithm_for_the_ring() {
    for args in [
        &["factor", "x^3 - 1/8"][..],
        &["factor", "--ring", "GF(7)[x]", "x^4 + 1"],
        &["factor", "--ring", "GF(2^61 - 1)[x]", "(x^2 - 4)(x^4 + 1)"],
        &["factor", "--ring", "GF(2^20)[x]", "x^5 - 1"],
        &["factor", "1001"],
        &["det", "[[1/2, 1], [3, 4]]"],
        &["det", "[[x, 1], [3, y]]"],
        &["inverse", "--ring", "Z/26", "[[3, 3], [2, 5]]"],
        &["divrem", "-1234", "7"],
        &["divrem", "7 + 3i", "2 - i"],
        &["divrem", "x^2 y + x", "x y - 1"],
        &["integrate", "x log x"],
    ] {
        let shown = reply(&[args, &["--steps"]].concat());
        assert_eq!(shown["result"], reply(args)["result"]);
        let steps = shown["steps"].as_array().unwrap_or_else(|| panic!("{args:?}: {shown}"));
        assert!(
            !steps.is_empty() && steps.iter().all(|step| step["sentence"].is_string()),
            "{shown}"
        );
    }
}

#[test]
fn steps_alone_start_no_long_search() {
    let shown = reply(&["factor", "--steps", "(z^5 + y)*(3*x*y^2*z - 5*x^2*z - 2*y)"]);
    assert!(shown["steps"].is_null() && shown["notes"][0].as_str().unwrap().contains("no steps"));
    assert_eq!(shown["result"]["factors"].as_array().unwrap().len(), 2);
}

#[test]
fn steps_show_why_there_is_no_answer() {
    let run = run(&["linsolve", "--steps", "[[1, 1], [2, 2]]", "[1, 3]"]);
    assert!(run.status == 1 && run.out.is_empty() && run.err.contains("Row 2 says 0 = 1"));
    let refused = reply(&["invmod", "--steps", "4", "26"]);
    assert!(refused["error"].is_string() && refused["steps"][2]["gcd"] == "2");
}

#[test]
fn a_first_course_is_answered() {
    const SQUARE: &str = "<r, s | r^4, s^2, (rs)^2>";
    for (args, expected) in [
        (&["order", "--ring", "Z/100", "7"][..], "4"),
        (&["order", "--ring", "GF(2)[t]/(t^3)", "t + 1"], "4"),
        (&["order", "--ring", "GF(16)", "a^3"], "5"),
        (&["order", "(123)(45)"], "6"),
        (&["order", "rs", SQUARE], "2"),
        (&["primroot", "--all", "13"], "2\n6\n7\n11"),
        (&["conjugates", "--ring", "GF(9)", "a + 1"], "a + 1\n2*a + 1"),
        (&["irreducibles", "--ring", "GF(2)[t]", "3"], "t^3 + t + 1\nt^3 + t^2 + 1"),
        (&["units", "--ring", "Z/12"], "1\n5\n7\n11"),
        (&["zerodivisors", "9"], "3\n6"),
        (&["ideals", "4"], "(0)  (size 1)\n(2)  (size 2, maximal)\n(1)  (size 4)"),
        (&["cosets", SQUARE, "<r>"], "1\ns"),
    ] {
        assert_eq!(answer(args), expected);
    }
    assert_eq!(answer(&["table", "Q8"]).matches(">i^2<").count(), 10);
    assert_eq!(run(&["group", "--cosets", "100", "<a, b | a^2>"]).status, 1);

    let spaces = reply(&["eigen", "[[0, 2, 0], [1, 0, 0], [0, 0, 3]]"]);
    assert_eq!(
        spaces["result"],
        json!([{ "value": "3", "multiplicity": 1, "basis": [["0", "0", "1"]] }])
    );
    assert_eq!(
        spaces["radicals"][1],
        json!({ "value": "sqrt(2)", "multiplicity": 1, "basis": [["1", "1/2*sqrt(2)", "0"]] })
    );
}

#[test]
fn the_reading_is_explained() {
    assert_eq!(
        run(&["gcd", "--explain", "2x y²", "x"]).err,
        "read in Z[x,y]: 2*x*y^2\nread in Z[x,y]: x"
    );
    assert_eq!(
        reply(&["factor", "--explain", "x² +* 3"])["explanation"],
        json!({ "before": "x² +", "after": "* 3" })
    );
}
