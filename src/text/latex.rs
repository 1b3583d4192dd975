//! Printed text as LaTeX.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::Display;

use super::syntax::{self, Expr, Link, Node};
use crate::base::Limits;

/// The LaTeX for a value, without math delimiters. What is not an expression is set as escaped text.
///
/// ```
/// use ringtower::{prelude::*, text::latex};
///
/// let f: Poly<Rational> = "x^10/2 - 3".parse()?;
/// assert_eq!(latex(&f), r"\frac{1}{2} x^{10} - 3");
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn latex(value: &impl Display) -> String {
    let text = value.to_string();
    match syntax::parse(&text, &Limits::default()) {
        Ok(expr) if !text.contains(['=', '#', '\\']) => render(&expr),
        _ => format!("\\text{{{}}}", escape(&text)),
    }
}

fn escape(text: &str) -> String {
    let escaped = |c| match c {
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        _ => String::from(c),
    };
    text.chars().map(escaped).collect()
}

fn name(name: &str) -> String {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let head = match stem.chars().count() {
        1 if stem != "_" => stem.into(),
        _ => format!("\\mathit{{{}}}", escape(stem)),
    };
    if stem.len() < name.len() { format!("{head}_{{{}}}", &name[stem.len()..]) } else { head }
}

fn bracketed(expr: &Expr<'_>, needed: bool) -> String {
    if needed { format!("\\left({}\\right)", render(expr)) } else { render(expr) }
}

fn is_sum(expr: &Expr<'_>) -> bool {
    matches!(expr.node, Node::Sum(_))
}

fn render(expr: &Expr<'_>) -> String {
    let mut out = String::new();
    match &expr.node {
        Node::Integer(n) => out = n.to_string(),
        Node::Name(text) => out = name(text),
        Node::Sum(terms) => {
            for (negative, term) in terms {
                out += match (out.is_empty(), negative) {
                    (true, false) => "",
                    (true, true) => "-",
                    (false, false) => " + ",
                    (false, true) => " - ",
                };
                out += &bracketed(term, is_sum(term));
            }
        }
        Node::Product(factors) => {
            for (index, (link, factor)) in factors.iter().enumerate() {
                if *link == Link::Over {
                    out = format!("\\frac{{{out}}}{{{}}}", render(factor));
                    continue;
                }
                let is_numerator = index == 0 && factors[1].0 == Link::Over;
                let text = bracketed(factor, is_sum(factor) && !is_numerator);
                if index > 0 {
                    let is_number = text.starts_with(|c: char| c.is_ascii_digit());
                    out += if is_number || text.starts_with("\\frac") { " \\cdot " } else { " " };
                }
                out += &text;
            }
        }
        Node::Power(base, exponent) => {
            let is_atom = matches!(base.node, Node::Integer(_) | Node::Name(_) | Node::Call(..));
            out = format!("{}^{{{}}}", bracketed(base, !is_atom), render(exponent));
        }
        Node::Call(function, arguments) => {
            let list = arguments.iter().map(render).collect::<alloc::vec::Vec<_>>().join(", ");
            out = match *function {
                "sqrt" => format!("\\sqrt{{{list}}}"),
                "root" if arguments.len() == 2 => {
                    format!("\\sqrt[{}]{{{}}}", render(&arguments[1]), render(&arguments[0]))
                }
                "log" | "exp" | "sin" | "cos" | "tan" => {
                    format!("\\{function}\\left({list}\\right)")
                }
                _ => format!("\\operatorname{{{function}}}\\left({list}\\right)"),
            };
        }
    }
    out
}
