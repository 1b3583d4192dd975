//! Lists of expressions.

use alloc::vec::Vec;

use super::fault;
use super::lexer::{Lexer, Token};
use crate::base::Result;

/// The items of `[a, b]` or `{a, b}`, or of a bare list, as slices of `text`.
///
/// Commas and semicolons outside inner brackets separate the items. A bare list without any has
/// one item a line; a line goes on in the next where an operator other than a leading minus, or an
/// open bracket, joins them. Singular's labels, such as `_[1]=`, are left out.
///
/// ```
/// use ringtower::text::split_list;
///
/// assert_eq!(split_list("[x + 1, f(a, b)];")?, ["x + 1", "f(a, b)"]);
/// assert_eq!(split_list("# two\nx +\n 1\n\n-y\n")?, ["x +\n 1", "-y"]);
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn split_list(text: &str) -> Result<Vec<&str>> {
    let items = split(text, false)?;
    match items[..] {
        [_] if !is_bracketed(text)? => split(text, true),
        _ => Ok(items),
    }
}

fn is_bracketed(text: &str) -> Result<bool> {
    Ok(matches!(Lexer::new(text).next()?.0, Token::Sign('[' | '{')))
}

fn split(text: &str, by_lines: bool) -> Result<Vec<&str>> {
    let (mut lexer, floor) = (Lexer::new(text), usize::from(is_bracketed(text)?));
    if floor == 1 {
        lexer.next()?;
    }
    let (mut items, mut item, mut depth) = (Vec::new(), None::<core::ops::Range<usize>>, floor);
    let mut is_complete = false;
    loop {
        let (token, offset) = lexer.next()?;
        let is_closing = matches!(token, Token::Sign(')' | ']' | '}'));
        if token == Token::End || is_closing && depth == floor {
            if is_closing != (floor == 1) {
                return Err(fault(offset, "the brackets do not match"));
            }
            items.extend(item.map(|range| &text[range]));
            break;
        }
        if depth == floor && matches!(token, Token::Sign(',' | ';')) {
            items.push(&text[item.take().ok_or(fault(offset, "an item of the list is missing"))?]);
            continue;
        }
        if by_lines
            && depth == floor
            && token == Token::Label
            && (item.is_none() || lexer.starts_line(offset))
        {
            items.extend(item.take().map(|range| &text[range]));
            is_complete = false;
            continue;
        }
        let goes_on = matches!(token, Token::Sign('+' | '*' | '/' | '^' | '='));
        if by_lines && depth == floor && is_complete && !goes_on && lexer.starts_line(offset) {
            items.extend(item.take().map(|range| &text[range]));
        }
        item = Some(item.map_or(offset, |range| range.start)..lexer.position());
        is_complete =
            is_closing || !matches!(token, Token::Sign(_) | Token::Root(_) | Token::Fraction);
        depth += usize::from(matches!(token, Token::Sign('(' | '[' | '{')));
        depth -= usize::from(is_closing);
    }
    loop {
        match lexer.next()? {
            (Token::End, _) => return Ok(items),
            (Token::Sign(';'), _) => {}
            (_, offset) => return Err(fault(offset, "unexpected text after the list")),
        }
    }
}
