//! The rows, by subject.

mod fields;
mod groebner;
mod integer_poly;
mod large_fields;
mod matrices;
mod multivariate;
#[cfg(feature = "parallel")]
mod threads;
mod word_poly;

use crate::Options;
use crate::contest::Row;

pub fn all(options: &Options) -> Vec<Row> {
    #[cfg(feature = "parallel")]
    threads::start();
    let rows = beside_peers(options).into_iter();
    #[cfg(feature = "parallel")]
    let rows = rows.chain(threads::rows(beside_peers(options)));
    rows.collect()
}

fn beside_peers(options: &Options) -> Vec<Row> {
    let mut rows = Vec::new();
    rows.extend(fields::rows());
    rows.extend(word_poly::rows());
    rows.extend(large_fields::rows());
    rows.extend(integer_poly::rows());
    rows.extend(matrices::rows(options.hard.as_ref()));
    rows.extend(multivariate::rows());
    rows.extend(groebner::rows());
    rows
}
