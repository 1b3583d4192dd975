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
    ] {
        let help = answer(&[args[0], "--help"]);
        let names = help.split("The classroom algorithm: ").nth(1).unwrap().lines().next().unwrap();
        for name in names.split(", ").filter(|&name| name != "coprimality") {
            let args = match name {
                "binary" => &["gcd", "-48", "180"],
                "berlekamp" => &["factor", "--ring", "GF(9)[x]", "x^8 - 1"][..],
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
