//! Partial fractions by undetermined coefficients.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;

use super::elimination::solve_by_elimination;
use super::record::{Steps, Value, formula, note};
use crate::base::{Error, Result};
use crate::matrix::Matrix;
use crate::poly::Poly;
use crate::structure::{Field, Ring, is_sum};

/// Numerators with their bases and the powers of those.
type Terms<F> = Vec<(Poly<F>, Poly<F>, usize)>;

/// The whole part and the terms of `top / bottom`. `factors` are those of the denominator, and `print`
/// writes a polynomial as the caller knows it.
pub(crate) fn undetermined_coefficients<F: Field>(
    [top, bottom]: [&Poly<F>; 2],
    factors: &[(Poly<F>, usize)],
    print: &dyn Fn(&Poly<F>) -> String,
    steps: &mut Steps,
) -> Result<(Poly<F>, Terms<F>)> {
    let (context, n, (whole, rest)) = (top.context(), bottom.deg(), top.checked_div_rem(bottom)?);
    let x = |k: usize| Poly::monomial(F::one_in(&context), k);
    let power = |base: &Poly<F>, k: usize| match (print(base), k) {
        (base, 1) => base,
        (base, _) if base.chars().all(char::is_alphanumeric) => format!("{base}^{k}"),
        (base, _) => format!("({base})^{k}"),
    };
    if !whole.is_zero() {
        note!(steps, Divide, whole = print(&whole), rest = print(&rest);
            "The fraction is not proper, so divide: ${top} = {(whole)}*{(bottom)} + {(rest)}$.",
            top = print(top), bottom = print(bottom));
    }
    if n == 0 {
        return Ok((whole, Vec::new()));
    }
    let powers = Value::several(factors.iter().map(|(base, k)| Value::of(&power(base, *k))));
    note!(steps, Split, factors => powers; "Up to a constant, the denominator is ${*factors}$.");

    let places: Vec<_> =
        factors.iter().flat_map(|(base, k)| (1..=*k).map(move |e| (base, e))).collect();
    // Letters serve while they last, unless the fraction has a capital of its own.
    let has_letters = n <= 8 && !(print(top) + &print(bottom)).contains(char::is_uppercase);
    let unknown = |k: usize| {
        if has_letters { char::from(b'A' + k as u8).to_string() } else { format!("C_{}", k + 1) }
    };
    let (mut columns, mut form, mut cleared) = (Vec::new(), Vec::new(), Vec::new());
    for &(base, e) in &places {
        let (cofactor, mut terms) = (bottom.exact_div(&base.pow(e as u64)), Vec::new());
        for k in (0..base.deg()).rev() {
            let name = unknown(columns.len());
            terms.push(if k == 0 { name } else { format!("{name}*{}", print(&x(k))) });
            columns.push(cofactor.shifted_up(k));
        }
        let numerator = terms.join(" + ");
        let [above, below] =
            [(&numerator, terms.len() > 1), (&power(base, e), e == 1 && is_sum(&print(base)))]
                .map(|(text, is_sum)| if is_sum { format!("({text})") } else { text.clone() });
        form.push(Value::of(&format!("{above}/{below}")));
        cleared.push(formula!(
            "{(numerator)}*{(cofactor)}",
            numerator,
            cofactor = print(&cofactor)
        ));
    }
    note!(steps, Build, form => formula!("{&form}", form => Value::several(form));
        "Each power of a factor gets a numerator of lower degree than the factor: ${form}$. \
        Multiply by the denominator: ${rest} = {&cleared}$.",
        rest = print(&rest), cleared => Value::several(cleared));

    let system = Matrix::from_fn(n, n, &context, |i, j| columns[j].coefficient(n - 1 - i));
    let sides: Vec<F> = (0..n).rev().map(|k| rest.coefficient(k)).collect();
    let number = |c: &F| print(&Poly::constant(c.clone()));
    let equation = |(row, side): (&[F], &F)| {
        let term = |(j, c): (usize, &F)| formula!("{.c}{name}", c = number(c), name = unknown(j));
        let terms = Value::several(row.iter().enumerate().filter(|(_, c)| !c.is_zero()).map(term));
        formula!("{&terms} = {side}", terms => terms, side = number(side))
    };
    note!(steps, Rewrite, equations => Value::several(system.rows().zip(&sides).map(equation));
        "Compare the coefficients of each power, from the highest: ${;equations}$.");
    let solutions = solve_by_elimination(&system, &sides, &mut steps.aside())?;
    let values = Some(solutions.particular()).filter(|_| solutions.is_unique());
    let mut values = values.ok_or(Error::InvalidInput("the factors are not coprime"))?;
    let solved = values
        .iter()
        .enumerate()
        .map(|(j, c)| formula!("{name} = {c}", name = unknown(j), c = number(c)));
    note!(steps, Combine, solution => Value::several(solved); "Elimination gives ${;solution}$.");

    let mut terms = Vec::new();
    for (base, e) in places {
        let own = values.split_off(..base.deg()).expect("each place has its unknowns");
        let numerator = Poly::from_vec(own.iter().rev().cloned().collect(), &context);
        terms.extend((!numerator.is_zero()).then(|| (numerator, base.clone(), e)));
    }
    Ok((whole, terms))
}
