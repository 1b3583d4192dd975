//! Matrices as arguments and as answers.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::command::answer::{Answer, Typeset, stacked};
use crate::command::failure::{Failure, Outcome};
use crate::command::guess::Guess;
use crate::command::request::{Request, items_of, text_of};
use crate::command::scope::Scope;
use crate::dynamic::{Element, Lane};
use crate::matrix::sparse::text::Listing;
use crate::matrix::{SparseMatrix, split_rows};
use crate::prelude::*;
use crate::text::{Parser, latex, scientific_cell};

/// The arguments as texts of matrices, and the ring of their entries.
pub(in crate::command) struct Matrices {
    pub(in crate::command) texts: Vec<String>,
    pub(in crate::command) scope: Scope,
}

/// Whether a cell is a number in brackets, as accountants write a negative one.
fn is_bracketed_number(cell: &str) -> bool {
    let inside = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    inside.is_some_and(|digits| {
        !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit() || b == b'.')
    })
}

impl Matrices {
    /// Takes `count` matrices, or with zero any number above one.
    pub(in crate::command) fn new(request: &Request, count: usize, guess: Guess) -> Outcome<Self> {
        if request.args.len() != count && (count > 0 || request.args.len() < 2) {
            return Err(request.wrong_arguments());
        }
        let bracketed = |items: Vec<String>| format!("[{}]", items.join(", "));
        // Without a comma beside it, an entry would fall apart at its spaces.
        let whole = |items: Vec<String>| match &items[..] {
            [only] if only.trim().contains(' ') => vec![format!("({only})")],
            _ => items,
        };
        let row = |row: &Value| {
            Ok(if row.is_array() { bracketed(whole(items_of(row)?)) } else { text_of(row)? })
        };
        let text = |arg: &Value| match arg {
            Value::Array(rows) => rows.iter().map(row).collect::<Outcome<_>>().map(bracketed),
            _ => text_of(arg),
        };
        let texts = request.args.iter().map(text).collect::<Outcome<Vec<_>>>()?;
        let mut cells = Vec::new();
        for text in &texts {
            if let Some(listing) =
                Listing::read(text).map_err(|error| Failure::in_text(error, text))?
            {
                cells.extend(
                    listing.entries.iter().filter_map(|entry| entry.2).collect::<BTreeSet<_>>(),
                );
                continue;
            }
            let own = split_rows(text).map_err(|error| Failure::in_text(error, text))?.concat();
            let is_table = !text.trim_start().starts_with(['[', '{']);
            if let Some(cell) = own.iter().find(|cell| is_table && is_bracketed_number(cell)) {
                request.note(format!(
                    "the cell {cell} is read as positive; if it is negative, write a minus sign"
                ));
            }
            cells.extend(own);
        }
        // All that a guess needs of `1E+03` is whether it is a fraction.
        let integers = Parser::<Integer>::new(&()).with_limits(request.limits);
        for cell in cells.iter_mut().filter(|cell| scientific_cell(cell).is_some()) {
            *cell = if integers.parse_cell(cell).is_ok() { "1" } else { "0.1" };
        }
        let scope = request.scope_of(&cells, guess)?;
        Ok(Self { texts, scope })
    }

    /// Where no ring is given, the variables become parameters of a field.
    pub(in crate::command) fn over_parameters(mut self, request: &Request) -> Outcome<Self> {
        if !request.has("ring") && !self.scope.ring.is_field() {
            self.scope = self.scope.of(self.scope.ring.fractions()?)?;
            request.note(format!(
                "the entries are taken in {}, so special values of the variables are left out",
                self.scope.ring
            ));
        }
        Ok(self)
    }

    pub(in crate::command) fn elements(&self, index: usize) -> Outcome<Matrix<Element>> {
        let text = &self.texts[index];
        let a = Matrix::parse_with(text, &self.scope.parser)
            .map_err(|error| Failure::in_text(error, text))?;
        self.scope.echo.typeset(text, &self.scope.ring, &|| {
            (self.scope.print(&a), self.scope.matrix(&a).latex())
        });
        Ok(a)
    }

    /// A matrix under a type that the ring can have.
    pub(in crate::command) fn get<R: Lane>(&self, index: usize) -> Outcome<Matrix<R>> {
        let a = self.elements(index)?;
        let (rows, columns) = (a.row_count(), a.column_count());
        let entries = a.into_entries().into_iter().map(R::from_element).collect();
        Ok(Matrix::new_in(rows, columns, entries, &self.scope.ring.context::<R>())?)
    }

    /// Whether the first matrix is given as a list of entries.
    pub(in crate::command) fn is_listed(&self) -> bool {
        matches!(Listing::read(&self.texts[0]), Ok(Some(_)))
    }

    /// The first matrix, under a type that the ring can have.
    pub(in crate::command) fn sparse<R: Lane>(&self) -> Outcome<SparseMatrix<R>> {
        let text = &self.texts[0];
        let a = SparseMatrix::parse_with(text, &self.scope.parser)
            .map_err(|error| Failure::in_text(error, text))?;
        Ok(a.map(&self.scope.ring.context::<R>(), |entry| R::from_element(entry.clone())))
    }

    /// A vector, written as a row or as a column.
    pub(in crate::command) fn vector<R: Lane>(&self, index: usize) -> Outcome<Vec<R>> {
        let b = self.get(index)?;
        if b.row_count().min(b.column_count()) > 1 {
            return Err(Failure::new("the right side must be one row or one column"));
        }
        Ok(b.into_entries())
    }

    /// The only argument, over Z.
    pub(in crate::command) fn of_integers(request: &Request) -> Outcome<(Matrix<Integer>, Scope)> {
        let input = Self::new(request, 1, Guess::Integers)?;
        if !input.scope.ring.is::<Integer>() {
            return Err(Failure::new(format!(
                "this is defined for matrices over Z, not over {}",
                input.scope.ring
            )));
        }
        Ok((input.get(0)?, input.scope))
    }
}

fn table(rows: Vec<Vec<String>>) -> Answer {
    let width =
        |j: usize| rows.iter().map(|row| row[j].len()).max().filter(|&w| w <= 24).unwrap_or(0);
    let widths: Vec<_> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells: Vec<_> =
            row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:>width$}")).collect();
        format!("[{}]", cells.join(", "))
    };
    let text = format!("[{}]", rows.iter().map(line).collect::<Vec<_>>().join(",\n "));
    let answer = Answer::new(rows.clone(), text);
    let typeset = move || {
        let line = |row: &Vec<String>| row.iter().map(latex).collect::<Vec<_>>().join(" & ");
        let body = rows.iter().map(line).collect::<Vec<_>>().join(" \\\\ ");
        format!("\\begin{{pmatrix}} {body} \\end{{pmatrix}}")
    };
    Answer { latex: Some(Box::new(typeset)), ..answer }
}

/// Named parts, with the rows of a matrix kept below each other.
pub(in crate::command) fn record(mut parts: Vec<(&str, Answer)>) -> Answer {
    let equation = |(name, part): &mut (&str, Answer)| -> Typeset {
        let is_list = part.latex.is_none() && part.json.is_array() && !part.text.starts_with('[');
        if part.latex.is_some() {
            part.text = part.text.replace('\n', &format!("\n{:1$}", "", name.len() + 3));
        }
        let (name, value) = (name.to_string(), part.take_latex());
        Box::new(move || match is_list {
            true => format!("\\text{{{name}}} = [{}]", value().replace(" \\\\\n", ",\\ ")),
            false => format!("\\text{{{name}}} = {}", value()),
        })
    };
    let typeset = stacked(parts.iter_mut().map(equation).collect());
    Answer { latex: Some(typeset), ..Answer::record(parts) }
}

impl Scope {
    pub(in crate::command) fn solutions<R: Ring>(
        &self,
        particular: &[R],
        kernel: &Matrix<R>,
    ) -> Answer {
        record(vec![("particular", self.list(particular)), ("kernel", self.matrix(kernel))])
    }

    pub(in crate::command) fn matrix<R: Ring>(&self, a: &Matrix<R>) -> Answer {
        table(a.rows().map(|row| self.print_all(row)).collect())
    }
}
