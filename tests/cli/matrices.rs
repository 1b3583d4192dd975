//! Matrices from tables, and the errors that name their cause.

use crate::{answer, refusal, run_with_input};

#[test]
fn tables_and_brackets() {
    for table in ["1,2\r\n3,4\r\n", "1 2\n3   4\n"] {
        assert_eq!(run_with_input(&["det", "-"], table.as_bytes()).out, "-2");
    }
    let inverse = answer(&["inverse", "[[1, 2], [3, 4]]"]);
    assert_eq!(inverse, "[[ -2,    1],\n [3/2, -1/2]]");
    assert_eq!(answer(&["inverse", &inverse]), "[[1, 2],\n [3, 4]]");
}

#[test]
fn causes() {
    assert!(refusal(&["det", "[[1, 2], [3]]"]).contains("rows differ in length"));
    assert!(refusal(&["det", "[[1, 2]]"]).contains("not square"));
    assert!(refusal(&["inverse", "[[1, 2], [2, 4]]"]).contains("singular"));
    assert!(refusal(&["matmul", "[[1, 2]]", "[[1, 2]]"]).contains("as many columns"));
    assert!(refusal(&["linsolve", "--ring", "Z", "[[2, 4]]", "[3]"]).contains("no solution"));
}
