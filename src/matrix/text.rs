//! Reading matrices.

use alloc::vec;
use alloc::vec::Vec;
use core::str::FromStr;

use super::sparse::text::Listing;
use super::{FixedMatrix, Matrix, SparseMatrix, SquareMatrix};
use crate::base::{Error, Limits, Result};
use crate::structure::CommutativeRing;
use crate::text::{Parser, fault, is_name, split_list, without_prompt};

/// The entries of a matrix, row by row, as slices of `text`. It reads nested brackets, SymPy's
/// `Matrix(..)`, PARI/GP's `[1, 2; 3, 4]`, `Mat(..)` and `[1, 2]~`, Singular's lines `m[1,2]=x`,
/// fplll's `[[1 2] [3 4]]`, and tables with a row on each line, bare or in brackets, whose entries
/// are separated by commas, semicolons, tabs or spaces.
/// Lines of words above a table of numbers are left out. Rows of unequal length are [`Error::Shape`].
///
/// ```
/// use ringtower::matrix::split_rows;
///
/// assert_eq!(split_rows("1, x + 1\n2, 3\n")?, split_rows("[[1, x + 1], [2, 3]]")?);
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn split_rows(text: &str) -> Result<Vec<Vec<&str>>> {
    let mut body = without_prompt(text)
        .trim_start_matches('\u{feff}')
        .trim()
        .trim_end_matches("```")
        .trim_end()
        .trim_end_matches(';');
    while is_remark(body) {
        body = body.trim_start_matches(|c| !BREAKS.contains(&c)).trim_start();
    }
    let unwrapped = |name: &str| Some(body.strip_prefix(name)?.strip_suffix(')')?.trim());
    body = ["Matrix(", "Mat("].into_iter().find_map(unwrapped).unwrap_or(body);
    if let Some(column) = body.strip_suffix('~').filter(|column| column.starts_with('[')) {
        let entries = split_list(column).map_err(|error| located(error, column, text))?;
        return Ok(entries.into_iter().map(|entry| vec![entry]).collect());
    }
    if body.is_empty() {
        return Err(fault(0, "expected a matrix; one without rows is []"));
    }
    let is_open = |text: &str| text.trim_start().starts_with(['[', '{']);
    let rows: Result<Vec<_>> = if lines(body).next().and_then(placed_entry).is_some() {
        entry_by_entry(body, text)
    } else if !is_open(body) {
        table(body, text)
    } else if !body.ends_with([']', '}']) {
        Err(fault(text.trim_end().len(), "the brackets do not match"))
    } else if !is_open(&body[1..])
        && lines(body).all(|line| inside_brackets(line).is_some())
        && lines(body).count() > 1
    {
        lines(body).filter_map(inside_brackets).map(cells).collect()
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

const BREAKS: [char; 2] = ['\n', '\r'];
const SEPARATORS: [char; 3] = [';', '\t', ','];

/// Whether a line is a comment or a Markdown fence. A spreadsheet's `#DIV/0!` is an entry.
fn is_remark(line: &str) -> bool {
    let errors = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];
    line.starts_with("```")
        || line.starts_with('#') && !errors.iter().any(|error| line.starts_with(error))
}

/// The lines that hold more than separators or a comment.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let is_blank = |line: &str| line.chars().all(|c| c.is_whitespace() || SEPARATORS.contains(&c));
    text.split(BREAKS).map(str::trim).filter(move |line| !is_blank(line) && !is_remark(line))
}

fn inside_brackets(row: &str) -> Option<&str> {
    row.strip_prefix(['[', '{'])?.strip_suffix([']', '}'])
}

/// Whether a line of a table is prose or names of columns, rather than a row of formulas.
fn is_heading(line: &str) -> bool {
    let first_word = line.trim_start_matches('"').split(|c: char| !c.is_alphabetic()).next();
    let is_number = |cell: &str| cell.trim().trim_matches('"').parse::<f64>().is_ok();
    first_word.is_some_and(|word| word.chars().count() > 2)
        && !line.contains(['+', '*', '^', '('])
        && !line.split(SEPARATORS).any(is_number)
        && (line.contains(SEPARATORS)
            || !line.split_whitespace().skip(1).all(is_number)
            || !line.contains(' '))
}

fn table<'a>(body: &'a str, text: &str) -> Result<Vec<Vec<&'a str>>> {
    let lines: Vec<_> =
        lines(body).map(|line| line.strip_suffix([',', ';']).unwrap_or(line)).collect();
    let has_letters = |line: &&str| line.contains(|c: char| c.is_alphabetic() && !"eE".contains(c));
    let (top, numbers) =
        lines.split_at(lines.iter().rposition(has_letters).map_or(0, |last| last + 1));
    if numbers.len() > 1 && top.iter().all(|line| is_heading(line)) {
        return numbers.iter().copied().map(cells).collect();
    }
    let rows = lines.iter().copied().map(cells).collect::<Result<Vec<_>>>()?;
    if numbers.len() > 1 && rows[top.len() - 1].iter().all(|cell| is_name(cell)) {
        let reason = "ambiguous: put # before a header, or brackets around a row of variables";
        return Err(located(fault(0, reason), top[top.len() - 1], text));
    }
    if rows.is_empty() {
        Err(fault(0, "expected a matrix; one without rows is []"))
    } else {
        Ok(rows)
    }
}

/// The row, the column and the value in Singular's `m[1,2]=x`.
fn placed_entry(line: &str) -> Option<(usize, usize, &str)> {
    let (place, value) =
        line.split_once('[').filter(|(name, _)| is_name(name))?.1.split_once("]=")?;
    let (row, column) = place.split_once(',')?;
    Some((row.parse().ok()?, column.parse().ok()?, value))
}

fn entry_by_entry<'a>(body: &'a str, text: &str) -> Result<Vec<Vec<&'a str>>> {
    let mut rows: Vec<Vec<&str>> = Vec::new();
    for line in lines(body) {
        match (placed_entry(line), rows.len(), rows.last_mut()) {
            (Some((i, 1, value)), count, _) if i == count + 1 => rows.push(vec![value]),
            (Some((i, j, value)), count, Some(row)) if (i, j) == (count, row.len() + 1) => {
                row.push(value)
            }
            _ => {
                return Err(located(fault(0, "expected the next entry of the matrix"), line, text));
            }
        }
    }
    Ok(rows)
}

/// Splits where `is_separator` holds outside parentheses.
fn split_outside(line: &str, is_separator: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let mut depth = 0isize;
    line.split(move |c| {
        depth += isize::from(c == '(') - isize::from(c == ')');
        depth == 0 && is_separator(c)
    })
}

/// Splits at spaces, but not at those around an operator.
fn spaced_cells(line: &str) -> Vec<&str> {
    let (mut cells, mut goes_on) = (Vec::<core::ops::Range<usize>>::new(), false);
    for word in split_outside(line, char::is_whitespace).filter(|word| !word.is_empty()) {
        let start = word.as_ptr().addr() - line.as_ptr().addr();
        let is_sign = "+ - − * / · × ÷ \\cdot \\times \\div".split(' ').any(|sign| sign == word);
        // PARI/GP prints `1.5 E-3`.
        let is_scale = |cell: &str| {
            let digits = word.strip_prefix('E').map(|rest| rest.trim_start_matches('-'));
            cell.contains('.')
                && digits.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        };
        match cells.last_mut() {
            Some(cell) if goes_on || is_sign || is_scale(&line[cell.clone()]) => {
                cell.end = start + word.len()
            }
            _ => cells.push(start..start + word.len()),
        }
        goes_on = is_sign;
    }
    cells.into_iter().map(|cell| &line[cell]).collect()
}

fn bracketed_without_commas<'a>(rows: &'a str, text: &str) -> Result<Vec<Vec<&'a str>>> {
    // LaTeX has braces inside a row.
    let close = if rows.trim_start().starts_with('[') { ']' } else { '}' };
    let rows = rows.split_inclusive(close).map(str::trim).filter(|row| !row.is_empty());
    let inside = |row: &'a str| {
        cells(inside_brackets(row).ok_or(located(
            fault(0, "the brackets do not match"),
            row,
            text,
        ))?)
    };
    rows.map(inside).collect()
}

fn cells(line: &str) -> Result<Vec<&str>> {
    let line = line.trim();
    let split = |separator: char| split_outside(line, move |c| c == separator);
    let Some(cells) = SEPARATORS.into_iter().find(|&c| split(c).nth(1).is_some()).map(split) else {
        return Ok(spaced_cells(line));
    };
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
    /// Reads any of the forms of [`split_rows`], Matrix Market or SMS, with `parser` for the entries.
    pub fn parse_with(text: &str, parser: &Parser<R>) -> Result<Self> {
        if let Some(listing) = Listing::read(text)? {
            return SparseMatrix::from_listing(&listing, text, parser)?
                .dense_within(parser.limits());
        }
        let (rows, limits) = (split_rows(text)?, parser.limits());
        let columns = rows.first().map_or(0, Vec::len);
        let longer = rows.len().max(columns) as u64;
        Limits::require("a dimension of the matrix", longer, limits.dimension)?;
        Limits::require("the number of entries", (rows.len() * columns) as u64, limits.terms)?;
        let entry =
            |cell: &&str| parser.parse_cell(cell).map_err(|error| located(error, cell, text));
        let entries = rows.iter().flatten().map(entry).collect::<Result<_>>()?;
        Ok(Self::from_flat(rows.len(), columns, entries, parser.context()))
    }
}

impl<R: CommutativeRing> SparseMatrix<R> {
    /// Reads what [`Matrix::parse_with`] does. Decimals are exact, and repeated entries are added.
    pub fn parse_with(text: &str, parser: &Parser<R>) -> Result<Self> {
        match Listing::read(text)? {
            Some(listing) => Self::from_listing(&listing, text, parser),
            None => Ok(Self::from(&Matrix::parse_with(text, parser)?)),
        }
    }

    fn from_listing(listing: &Listing<'_>, text: &str, parser: &Parser<R>) -> Result<Self> {
        let (context, longer) = (parser.context(), listing.rows.max(listing.columns));
        Limits::require("a dimension of the sparse matrix", longer as u64, parser.limits().terms)?;
        let mut entries = Vec::with_capacity(listing.entries.len());
        for &(i, j, cell) in &listing.entries {
            let value = match cell {
                Some(cell) => {
                    parser.parse_cell(cell).map_err(|error| located(error, cell, text))?
                }
                None => R::one_in(context),
            };
            if let Some(sign) = listing.mirror.filter(|_| i != j) {
                entries.push((j, i, R::from_i64_in(sign, context) * &value));
            }
            entries.push((i, j, value));
        }
        Self::new_in(listing.rows, listing.columns, entries, context)
    }
}

impl<R: CommutativeRing<Context = ()>> FromStr for SparseMatrix<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse_with(text, &Parser::new(&()))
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
