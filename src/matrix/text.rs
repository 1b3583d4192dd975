//! Reading matrices.

use alloc::vec::Vec;
use core::str::FromStr;

use super::{FixedMatrix, Matrix, SquareMatrix};
use crate::base::{Error, Limits, Result};
use crate::structure::CommutativeRing;
use crate::text::{Parser, fault, split_list};

/// The entries of a matrix, row by row, as slices of `text`. It reads nested brackets, PARI/GP's
/// `[1, 2; 3, 4]`, fplll's `[[1 2] [3 4]]`, and tables with a row on each line, whose entries are
/// separated by commas, semicolons, tabs or spaces. Rows of unequal length are [`Error::Shape`].
///
/// ```
/// use ringtower::matrix::split_rows;
///
/// assert_eq!(split_rows("1, x + 1\n2, 3\n")?, split_rows("[[1, x + 1], [2, 3]]")?);
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn split_rows(text: &str) -> Result<Vec<Vec<&str>>> {
    let body = text.trim_start_matches('\u{feff}').trim().trim_end_matches(';');
    if body.is_empty() {
        return Err(fault(0, "expected a matrix; one without rows is []"));
    }
    let is_open = |text: &str| text.trim_start().starts_with(['[', '{']);
    let rows: Result<Vec<_>> = if !is_open(body) {
        let lines = body.lines().map(str::trim);
        lines.filter(|line| !line.is_empty() && !line.starts_with('#')).map(cells).collect()
    } else if !body.ends_with([']', '}']) {
        Err(fault(text.trim_end().len(), "the brackets do not match"))
    } else if !is_open(&body[1..]) {
        let rows = body[1..body.len() - 1].split(';');
        rows.filter(|row| !row.trim().is_empty()).map(cells).collect()
    } else if body.contains(',') {
        let row = |row| split_list(row).map_err(|error| located(error, row, text));
        row(body)?.into_iter().map(row).collect()
    } else {
        bracketed_without_commas(&body[1..body.len() - 1], text)
    };
    let rows = rows?;
    if rows.iter().any(|row| row.len() != rows[0].len()) {
        return Err(Error::Shape("the rows differ in length"));
    }
    Ok(rows)
}

fn bracketed_without_commas<'a>(rows: &'a str, text: &str) -> Result<Vec<Vec<&'a str>>> {
    let rows = rows.split_inclusive([']', '}']).map(str::trim).filter(|row| !row.is_empty());
    let inside = |row: &'a str| {
        let inside = row.strip_prefix(['[', '{']).and_then(|row| row.strip_suffix([']', '}']));
        let inside = inside.ok_or(located(fault(0, "the brackets do not match"), row, text))?;
        // `[[x + 1]]` is what a matrix of one column prints.
        let is_one_sum = inside.split_whitespace().any(|word| matches!(word, "+" | "-"));
        if is_one_sum { Ok(alloc::vec![inside]) } else { cells(inside) }
    };
    rows.map(inside).collect()
}

fn cells(line: &str) -> Result<Vec<&str>> {
    let line = line.trim();
    let Some(separator) = [';', '\t', ','].into_iter().find(|&c| line.contains(c)) else {
        return Ok(line.split_whitespace().collect());
    };
    let mut depth = 0isize;
    let cells = line.split(|c| {
        depth += isize::from(c == '(') - isize::from(c == ')');
        c == separator && depth == 0
    });
    let cells: Vec<_> = cells.map(|cell| cell.trim().trim_matches('"')).collect();
    if cells.contains(&"") { Err(Error::Shape("an entry of a row is missing")) } else { Ok(cells) }
}

/// Counts a parse error's offset from the start of `whole`, of which `part` is a slice.
fn located(error: Error, part: &str, whole: &str) -> Error {
    match error {
        Error::Parse { offset, reason } => {
            fault(offset + part.as_ptr().addr() - whole.as_ptr().addr(), reason)
        }
        other => other,
    }
}

impl<R: CommutativeRing> Matrix<R> {
    /// Reads any of the forms of [`split_rows`], with `parser` for the entries.
    pub fn parse_with(text: &str, parser: &Parser<R>) -> Result<Self> {
        let (rows, limits) = (split_rows(text)?, parser.limits());
        let columns = rows.first().map_or(0, Vec::len);
        let longer = rows.len().max(columns) as u64;
        Limits::require("a dimension of the matrix", longer, limits.dimension)?;
        Limits::require("the number of entries", (rows.len() * columns) as u64, limits.terms)?;
        let entry = |cell: &&str| parser.parse(cell).map_err(|error| located(error, cell, text));
        let entries = rows.iter().flatten().map(entry).collect::<Result<_>>()?;
        Ok(Self::from_flat(rows.len(), columns, entries, parser.context()))
    }
}

impl<R: CommutativeRing<Context = ()>> FromStr for Matrix<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, &Parser::new(&()))
    }
}

impl<R: CommutativeRing<Context = ()>> FromStr for SquareMatrix<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse::<Matrix<R>>()?.try_into()
    }
}

impl<R: CommutativeRing<Context = ()>, const M: usize, const N: usize> FromStr
    for FixedMatrix<R, M, N>
{
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::try_from(&text.parse::<Matrix<R>>()?)
    }
}
