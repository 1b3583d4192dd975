//! Files and standard input as text, in whichever Unicode encoding they were saved.

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read};

use super::failure::{Failure, Outcome};

/// The text of an argument: itself, `@file`, or `-` for standard input.
pub(super) fn argument(arg: &str) -> Outcome<String> {
    let Some(path) = arg.strip_prefix('@').or((arg == "-").then_some(arg)) else {
        return Ok(arg.into());
    };
    let mut bytes = Vec::new();
    open(path)?.read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    if bytes.trim_ascii().is_empty() {
        return Err(unreadable(path, &"it is empty"));
    }
    String::from_utf8(bytes).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
        Failure::new(format!("{path}: line {line} is not UTF-8; save the file as UTF-8"))
    })
}

pub(super) fn unreadable(path: &str, error: &dyn std::fmt::Display) -> Failure {
    Failure::new(format!("cannot read {path}: {error}"))
}

/// A file, or standard input for `-`, as UTF-8 without a byte-order mark. UTF-8 streams through.
pub(super) fn open(path: &str) -> Outcome<Box<dyn BufRead>> {
    let mut reader: Box<dyn BufRead> = match path {
        "-" => Box::new(std::io::stdin().lock()),
        _ => Box::new(BufReader::new(File::open(path).map_err(|error| unreadable(path, &error))?)),
    };
    let unit: fn([u8; 2]) -> u16 =
        match reader.fill_buf().map_err(|error| unreadable(path, &error))? {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
                return Err(unreadable(path, &"it is UTF-32 or binary; save it as UTF-8"));
            }
            [0xff, 0xfe, ..] | [_, 0, ..] => u16::from_le_bytes,
            [0xfe, 0xff, ..] | [0, _, ..] => u16::from_be_bytes,
            start => {
                let mark = if start.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
                reader.consume(mark);
                return Ok(reader);
            }
        };
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes).map_err(|error| unreadable(path, &error))?;
    let (pairs, rest) = bytes.as_chunks();
    let text =
        char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>().ok();
    let text = text
        .filter(|_| rest.is_empty())
        .ok_or_else(|| unreadable(path, &"its UTF-16 is damaged"))?;
    Ok(Box::new(Cursor::new(text.trim_start_matches('\u{feff}').to_owned())))
}
