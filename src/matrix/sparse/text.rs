//! The Matrix Market and SMS formats.

use alloc::vec::Vec;

use crate::base::{Error, Result};
use crate::text::fault;

const BANNER: &str = "%%matrixmarket";

/// A matrix as a list of entries, whose values are still text.
pub(crate) struct Listing<'a> {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    /// Rows and columns count from zero. An entry without a value is one.
    pub(crate) entries: Vec<(usize, usize, Option<&'a str>)>,
    /// The factor by which each entry off the diagonal stands for its mirror image too.
    pub(crate) mirror: Option<i64>,
}

/// The first word of a line, and the rest.
fn word(line: &str) -> (&str, &str) {
    let (first, rest) = line.split_at(line.find(char::is_whitespace).unwrap_or(line.len()));
    (first, rest.trim_start())
}

/// Two natural numbers, and the rest of the line.
fn place(line: &str) -> Option<(usize, usize, &str)> {
    let (i, (j, rest)) = (word(line).0, word(word(line).1));
    Some((i.parse().ok()?, j.parse().ok()?, rest))
}

fn complaint(text: &str, line: &str, reason: &'static str) -> Error {
    fault(line.as_ptr().addr() - text.as_ptr().addr(), reason)
}

impl<'a> Listing<'a> {
    /// `None` for a text that does not start as one of the formats does.
    pub(crate) fn read(text: &'a str) -> Result<Option<Self>> {
        let body = text.trim_start_matches('\u{feff}').trim_start();
        let mut lines = body.split(['\n', '\r']).map(str::trim);
        let first = lines.next().unwrap_or(body);
        let lines = lines.filter(|line| !line.is_empty() && !line.starts_with('%'));
        if first.get(..BANNER.len()).is_some_and(|start| start.eq_ignore_ascii_case(BANNER)) {
            return Self::matrix_market(text, first, lines).map(Some);
        }
        let is_end = |line: &str| line.split_whitespace().eq(["0"; 3]);
        let is_ended = lines.clone().any(is_end);
        // A table of three columns may start like this too, but only a short one looks no different.
        let is_sms = |kind: &str| kind == "M" && (is_ended || lines.clone().nth(2).is_some());
        let Some((rows, columns, _)) = place(first).filter(|(_, _, kind)| is_sms(kind)) else {
            return Ok(None);
        };
        if !is_ended {
            return Err(fault(text.trim_end().len(), "an SMS file ends with the line 0 0 0"));
        }
        let (mut listing, mut lines) =
            (Self { rows, columns, entries: Vec::new(), mirror: None }, lines);
        for line in lines.by_ref().take_while(|line| !is_end(line)) {
            listing.push(line, true).map_err(|reason| complaint(text, line, reason))?;
        }
        lines.next().map_or(Ok(Some(listing)), |line| {
            Err(complaint(text, line, "nothing may follow 0 0 0"))
        })
    }

    fn push(&mut self, line: &'a str, has_value: bool) -> Result<(), &'static str> {
        let (i, j, value) = place(line).ok_or("expected the row and the column of an entry")?;
        if !(1..=self.rows).contains(&i) || !(1..=self.columns).contains(&j) {
            return Err("this entry lies outside the matrix, whose rows and columns count from 1");
        }
        if value.is_empty() == has_value {
            return Err(if has_value {
                "this entry has no value"
            } else {
                "a pattern has no values"
            });
        }
        if self.mirror.is_some_and(|sign| i < j || i == j && sign < 0) {
            return Err("a file with a symmetry lists only the lower triangle");
        }
        self.entries.push((i - 1, j - 1, has_value.then_some(value)));
        Ok(())
    }

    fn matrix_market(
        text: &'a str,
        banner: &'a str,
        mut lines: impl Iterator<Item = &'a str>,
    ) -> Result<Self> {
        let words = banner.to_ascii_lowercase();
        let [_, "matrix", layout @ ("coordinate" | "array"), kind, symmetry] =
            words.split_whitespace().collect::<Vec<_>>()[..]
        else {
            return Err(complaint(
                text,
                banner,
                "expected matrix, coordinate or array, the kind of entry, and the symmetry",
            ));
        };
        if !matches!((kind, layout), ("integer" | "real", _) | ("pattern", "coordinate")) {
            return Err(complaint(text, banner, "the entries must be integer, real or a pattern"));
        }
        let mirror = match symmetry {
            "general" => None,
            "symmetric" => Some(1),
            "skew-symmetric" => Some(-1),
            _ => {
                return Err(complaint(
                    text,
                    banner,
                    "the symmetry must be general, symmetric or skew-symmetric",
                ));
            }
        };
        let sizes = lines.next().unwrap_or(&text[text.len()..]);
        let wrong_sizes = || {
            complaint(
                text,
                sizes,
                "expected the numbers of rows and columns, and for coordinates of entries",
            )
        };
        let (rows, columns, count) = place(sizes).ok_or_else(wrong_sizes)?;
        if mirror.is_some() && rows != columns {
            return Err(complaint(text, sizes, "a matrix with a symmetry must be square"));
        }
        let mut listing = Self { rows, columns, entries: Vec::new(), mirror };
        let too_few = fault(text.trim_end().len(), "the file has fewer entries than it announces");
        if layout == "array" {
            count.is_empty().then_some(()).ok_or_else(wrong_sizes)?;
            for j in 0..if rows == 0 { 0 } else { columns } {
                for i in mirror.map_or(0, |sign| j + usize::from(sign < 0))..rows {
                    listing.entries.push((i, j, Some(lines.next().ok_or(too_few.clone())?)));
                }
            }
        } else {
            for _ in 0..count.parse::<usize>().map_err(|_| wrong_sizes())? {
                let line = lines.next().ok_or(too_few.clone())?;
                listing
                    .push(line, kind != "pattern")
                    .map_err(|reason| complaint(text, line, reason))?;
            }
        }
        lines.next().map_or(Ok(listing), |line| {
            Err(complaint(text, line, "the file has more entries than it announces"))
        })
    }
}
