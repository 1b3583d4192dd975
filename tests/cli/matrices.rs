//! Matrices from tables, and the errors that name their cause.

use crate::{answer, refusal, run_with_input};

#[test]
fn tables_and_brackets() {
    for table in [
        "1,2\r\n3,4\r\n",
        "1 2\n3   4\n",
        "1 2\r3 4",
        "1,2,\n,,\n3,4",
        "Prices in 2024;\nfirst;second\n1;2\n3;4\n",
        "# note\n[[1, 2], [3, 4]]",
        "Matrix([\n[1, 2],\n[3, 4]])",
        "[1 2]\n\n[3 4]\n",
        "[x + 1 x + 2]\n[x + 3 x + 4]",
    ] {
        assert_eq!(run_with_input(&["det", "-"], table.as_bytes()).out, "-2");
    }
    let inverse = answer(&["inverse", "[[1, 2], [3, 4]]"]);
    assert_eq!(inverse, "[[ -2,    1],\n [3/2, -1/2]]");
    assert_eq!(answer(&["inverse", &inverse]), "[[1, 2],\n [3, 4]]");
}

#[test]
fn causes() {
    assert!(refusal(&["rank", "a,b\n1,2\n2,4"]).contains("put # before a header"));
    assert!(refusal(&["det", "[[1, 2], [3]]"]).contains("rows differ in length"));
    assert!(refusal(&["det", "[[1, 2]]"]).contains("not square"));
    assert!(refusal(&["inverse", "[[1, 2], [2, 4]]"]).contains("singular"));
    assert!(refusal(&["matmul", "[[1, 2]]", "[[1, 2]]"]).contains("as many columns"));
    assert!(refusal(&["linsolve", "--ring", "Z", "[[2, 4]]", "[3]"]).contains("no solution"));
}
