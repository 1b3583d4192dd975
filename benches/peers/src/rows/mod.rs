//! The rows, by subject.

mod integer_poly;
mod matrices;
mod word_poly;

use crate::Options;
use crate::contest::Row;

pub fn all(options: &Options) -> Vec<Row> {
    let mut rows = Vec::new();
    rows.extend(word_poly::rows());
    rows.extend(integer_poly::rows());
    rows.extend(matrices::rows(options.hard.as_ref()));
    rows
}
