//! Operation tables.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Display;

use super::svg::{Svg, colour};
use crate::base::{Limits, Result};

/// The table of an operation on up to 64 elements, each with a colour of its own. The left operand
/// names the row.
pub fn operation_table<T: PartialEq + Display>(
    elements: &[T],
    symbol: &str,
    operation: impl Fn(&T, &T) -> T,
) -> Result<Svg> {
    Limits::require("the number of elements in a table", elements.len() as u64, 64)?;
    let labels: Vec<String> = elements.iter().map(T::to_string).collect();
    let longest = labels.iter().map(|label| label.chars().count()).max().unwrap_or(0);
    let (cell, lines) = ((14.0 + 7.5 * longest.max(2) as f64, 28.0), elements.len() as f64 + 1.0);
    let mut svg = Svg::new(cell.0 * lines + 20.0, cell.1 * lines + 20.0);
    let mut put = |row: usize, column: usize, label: &str, fill: &str| {
        let corner = (10.0 + cell.0 * column as f64, 10.0 + cell.1 * row as f64);
        svg.rectangle(corner, cell, fill);
        svg.text((corner.0 + cell.0 / 2.0, corner.1 + cell.1 / 2.0), "middle", label);
    };
    put(0, 0, symbol, "#fff");
    for (i, a) in elements.iter().enumerate() {
        put(0, i + 1, &labels[i], "#ddd");
        put(i + 1, 0, &labels[i], "#ddd");
        for (j, b) in elements.iter().enumerate() {
            let result = operation(a, b);
            let fill = elements
                .iter()
                .position(|element| *element == result)
                .map_or("#fff".into(), |k| colour(k, 82));
            put(i + 1, j + 1, &result.to_string(), &fill);
        }
    }
    Ok(svg)
}
