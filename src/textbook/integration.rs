//! Integration as a calculus course does it.

use super::record::{Steps, note, phrase};
use crate::base::Result;
use crate::integrate::{Act, Expression, Integral, Line, Reason};

const CONFIRMED: &str = "Differentiating confirms it; any constant may be added.";

/// An antiderivative by the table, substitutions, parts and partial fractions, and by the methods of
/// [`Expression::integrate`] where those do not reach. It is checked in the same way, but may have another form.
///
/// ```
/// use ringtower::textbook::{Steps, integrate};
///
/// let mut steps = Steps::new();
/// assert_eq!(integrate(&"x*cos(x^2)".parse()?, "x", &mut steps)?.to_string(), "sin(x^2)/2");
/// assert!(steps.to_string().contains("Substitute u = x^2"));
/// # Ok::<(), ringtower::Error>(())
/// ```
pub fn integrate(f: &Expression, variable: &str, steps: &mut Steps) -> Result<Integral> {
    let (integral, lines) = f.integrate_as_taught(variable, steps.monitor())?;
    let reached = lines.last().map(|line| line.integral.clone());
    lines.into_iter().try_for_each(|line| write(line, steps))?;
    match &integral {
        Integral::Antiderivative(found) if reached == Some(alloc::format!("{found}")) => {
            steps.add(phrase!(CONFIRMED));
        }
        Integral::Antiderivative(found) => {
            let template = match alloc::format!("{f}").contains("sqrt") {
                true => "Simplify, and mind the sign of each root on each interval: ${integral}$.",
                false => "Up to a constant on each interval, that is ${integral}$.",
            };
            note!(steps, Rewrite, integral = *found; template);
            steps.add(phrase!(CONFIRMED));
        }
        Integral::NonElementary => note!(steps, Discard, integrand = *f;
            "No rule applies to ${integrand}$, and Risch's algorithm proves that no elementary \
            function has this derivative."),
        Integral::Unsupported(_) => {}
    }
    Ok(integral)
}

fn write(Line { variable: x, integrand, integral, act }: Line, steps: &mut Steps) -> Result<()> {
    let mut result = |template| {
        note!(steps, Combine, integrand, integral; template, x);
        Ok(())
    };
    match act {
        Act::Power => return result("By the power rule, $∫ {:integrand} dx{x} = {integral}$."),
        Act::Table => {
            return result("This is a standard integral: $∫ {:integrand} dx{x} = {integral}$.");
        }
        Act::EasyTerms => {
            return result("Integrate term by term: $∫ {:integrand} dx{x} = {integral}$.");
        }
        Act::Risch => {
            return result(
                "No classroom rule is left, but Risch's algorithm gives $∫ {:integrand} dx{x} = \
                {integral}$.",
            );
        }
        Act::Ansatz => {
            return result(
                "Try a fraction in the integrand's own functions, and compare coefficients: $∫ \
                {:integrand} dx{x} = {integral}$.",
            );
        }
        Act::Gather => return result("Put together, $∫ {:integrand} dx{x} = {integral}$."),
        Act::SubstituteBack => {
            return result("Substitute back: $∫ {:integrand} dx{x} = {integral}$.");
        }
        Act::Terms => {
            note!(steps, Split, integrand; "Integrate the terms of ${integrand}$ one by one.")
        }
        Act::Multiple { constant, rest } => note!(steps, Split, integrand, constant, rest;
            "Take out the constant: $∫ {:integrand} dx{x} = {.constant}∫ {:rest} dx{x}$.", x),
        Act::Rewriting { reason, form } => {
            note!(steps, Rewrite, integrand, form; rewriting(reason))
        }
        Act::Substitution { name, inner, slope, rest, known } => {
            note!(steps, Substitute, integrand, name, inner, rest;
                "Substitute ${name} = {inner}$, so that $d{name} = {:slope} dx{x}$. \
                Then $∫ {:integrand} dx{x} = ∫ {:rest} dx{name}$.", slope, x);
            if let Some(known) = known {
                steps.add(phrase!("That is ${known} = {integral}$.", known, integral));
            }
        }
        Act::Parts { factor, slope, other, raised, rest } => {
            note!(steps, Split, integrand, factor, raised, rest;
            "Integrate by parts: differentiate ${factor}$ to ${slope}$, and integrate ${other}$ to \
            ${raised}$. \
            Then $∫ {:integrand} dx{x} = {(factor)}*{(raised)} - ∫ {:rest} dx{x}$.",
            slope, other, x)
        }
        Act::Cycle { first, rest, both, multiple } => note!(steps, Combine, integrand, integral;
            "Call the integral of ${integrand}$ $J$. By parts, $J = {first} - ∫ {:rest} dx{x}$. \
            By parts again it comes back: $J = {both} {+multiple}*J$. Solve for it: $J = \
            {integral}$.", first, rest, both, multiple, x),
        Act::Reduction { rest, .. } if rest == "0" => {
            return result(
                "Try a rational multiple of the root, and compare coefficients: $∫ {:integrand} \
                dx{x} = {integral}$.",
            );
        }
        Act::Reduction { part, rest } => note!(steps, Reduce, integrand, part, rest;
            "Subtract the derivative of a multiple of the root, chosen to lower the powers: \
            $∫ {:integrand} dx{x} = {part} + ∫ {:rest} dx{x}$.", x),
    }
    Ok(())
}

fn rewriting(reason: Reason) -> &'static str {
    match reason {
        Reason::MultipliedOut => "Multiply out: ${integrand} = {form}$.",
        Reason::PartialFractions => "Split into partial fractions: ${integrand} = {form}$.",
        Reason::Numerator => {
            "Split the numerator into a multiple of the quadratic's derivative and a constant: \
            ${integrand} = {form}$."
        }
        Reason::MultipleAngles => {
            "Write the products of sines and cosines as sums: ${integrand} = {form}$."
        }
        Reason::Exponentials => {
            "Write the hyperbolic functions as exponentials: ${integrand} = {form}$."
        }
        Reason::Radicand => {
            "Take factors out of the root, where they are positive: ${integrand} = {form}$."
        }
        Reason::Conjugate => "Clear the root from the denominator: ${integrand} = {form}$.",
    }
}
