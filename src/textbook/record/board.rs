//! What stands under a sentence, as on a blackboard: a matrix, a table or a long division.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::value::{Value, formula};
use crate::matrix::Matrix;
use crate::structure::Ring;

/// Cells in columns, each flush right.
#[derive(Clone, Debug, Default)]
pub(in crate::textbook) struct Board {
    rows: Vec<Vec<Value>>,
    is_bracketed: bool,
    /// The column that has a vertical line before it.
    bar: Option<usize>,
    /// The column from which a line runs under the first row.
    head: Option<usize>,
    /// Later rows, with the columns that are underlined.
    underlines: Vec<(usize, Range<usize>)>,
    /// The space between columns of text.
    gap: &'static str,
}

impl Board {
    /// A matrix, with a line before its column `bar`.
    pub(in crate::textbook) fn matrix<R: Ring>(a: &Matrix<R>, bar: usize) -> Self {
        let rows = a.rows().map(|row| row.iter().map(Value::of).collect()).collect();
        Self { rows, is_bracketed: true, bar: Some(bar), gap: "  ", ..Self::default() }
    }

    /// The first row is the heading, and short rows end in blanks.
    pub(in crate::textbook) fn table(rows: Vec<Vec<Value>>, bar: Option<usize>) -> Self {
        Self { rows, bar, head: Some(0), gap: "   ", ..Self::default() }
    }

    /// The quotient above the divisor and the dividend; then what is subtracted, and what is left,
    /// in turn. Each line is given by its cells with their columns.
    pub(in crate::textbook) fn division(
        divisor: Value,
        lines: Vec<Vec<(usize, Value)>>,
        gap: &'static str,
    ) -> Self {
        let mut used: Vec<usize> = lines.iter().flatten().map(|(column, _)| *column).collect();
        crate::base::small::Arrange::arrange(&mut used[..]);
        used.dedup();
        let place = |column: usize| 1 + used.partition_point(|&own| own < column);
        let mut board = Self { head: Some(1), gap, ..Self::default() };
        for (index, line) in lines.into_iter().enumerate() {
            let mut row = vec![formula!(""); 1 + used.len()];
            if let (true, Some(first), Some(last)) =
                (index > 0 && index % 2 == 0, line.first(), line.last())
            {
                board.underlines.push((index, place(first.0)..place(last.0) + 1));
            }
            line.into_iter().for_each(|(column, cell)| row[place(column)] = cell);
            board.rows.push(row);
        }
        let template = if gap.is_empty() { "{divisor} ) " } else { "{divisor} )" };
        board.rows[1][0] = formula!(template, divisor => divisor);
        board
    }

    pub(super) fn map(&self, print: &dyn Fn(&str) -> String) -> Self {
        let rows = self.rows.iter().map(|row| row.iter().map(|cell| cell.map(print)).collect());
        Self { rows: rows.collect(), underlines: self.underlines.clone(), ..*self }
    }

    fn width(&self) -> usize {
        self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    fn underlined(&self, row: usize) -> Option<Range<usize>> {
        self.underlines.iter().find(|(own, _)| *own == row).map(|(_, columns)| columns.clone())
    }

    pub(super) fn lines(&self) -> Vec<String> {
        let count = self.width();
        let cell =
            |row: &Vec<Value>, j: usize| row.get(j).map(Value::to_string).unwrap_or_default();
        let cells: Vec<Vec<String>> =
            self.rows.iter().map(|row| (0..count).map(|j| cell(row, j)).collect()).collect();
        let widths: Vec<usize> = (0..count)
            .map(|j| cells.iter().map(|row| row[j].chars().count()).max().unwrap_or(0))
            .collect();
        let before = |j: usize| match j {
            0 => "",
            _ if self.bar == Some(j) => " | ",
            _ => self.gap,
        };
        let end = |j: usize| (0..j).map(|k| before(k).len() + widths[k]).sum::<usize>();
        let mut lines = Vec::new();
        for (index, row) in cells.iter().enumerate() {
            let line: String =
                (0..count).map(|j| format!("{}{:>2$}", before(j), row[j], widths[j])).collect();
            lines.push(if self.is_bracketed {
                format!("[ {line} ]")
            } else {
                line.trim_end().into()
            });
            let rule = if index == 0 {
                self.head.map(|first| first..count)
            } else {
                self.underlined(index)
            };
            if let Some(Range { start, end: last }) = rule {
                let from = end(start) + before(start).len();
                lines.push(" ".repeat(from) + &"-".repeat(end(last) - from));
            }
        }
        lines
    }

    pub(super) fn to_latex(&self) -> String {
        let columns: String = (0..self.width())
            .map(|j| if j > 0 && self.bar == Some(j) { "|r" } else { "r" })
            .collect();
        let row = |(index, row): (usize, &Vec<Value>)| {
            let underlined = self.underlined(index).unwrap_or(0..0);
            let cell = |(j, cell): (usize, &Value)| match cell.to_latex() {
                text if underlined.contains(&j) && !text.is_empty() => {
                    format!("\\underline{{{text}}}")
                }
                text => text,
            };
            let rule = if index == 1 && self.head.is_some() { "\\hline " } else { "" };
            format!("{rule}{}", row.iter().enumerate().map(cell).collect::<Vec<_>>().join(" & "))
        };
        let body = self.rows.iter().enumerate().map(row).collect::<Vec<_>>().join(" \\\\ ");
        let array = format!("\\begin{{array}}{{{columns}}} {body} \\end{{array}}");
        if self.is_bracketed { format!("\\left({array}\\right)") } else { array }
    }
}
