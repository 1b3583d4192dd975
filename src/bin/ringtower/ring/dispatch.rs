//! Runs generic code at the type that a [`RingSpec`](super::RingSpec) names.
//!
//! Each class lists the coefficient rings that have the structure; any other is refused by name.

/// `over!(class, ring, |R, context| body)` evaluates `body` with `R` the type of the coefficients.
macro_rules! over {
    (any, $($rest:tt)*) => {
        $crate::ring::dispatch::over!([Integers Rationals Gaussians Residues Prime BigPrime PrimePower BigPrimePower NumberField RationalFunctions], "", $($rest)*)
    };
    (domain, $($rest:tt)*) => {
        $crate::ring::dispatch::over!([Integers Rationals Gaussians Prime BigPrime PrimePower BigPrimePower NumberField RationalFunctions],
            "an integral domain; for a prime p write GF(p)", $($rest)*)
    };
    (field, $($rest:tt)*) => {
        $crate::ring::dispatch::over!([Rationals Prime BigPrime PrimePower BigPrimePower NumberField RationalFunctions],
            "a field, such as Q or GF(p)", $($rest)*)
    };
    (finite_field, $($rest:tt)*) => {
        $crate::ring::dispatch::over!([Prime BigPrime PrimePower BigPrimePower], "a finite field", $($rest)*)
    };
    (factorable, $($rest:tt)*) => {
        $crate::ring::dispatch::over!([Integers Rationals Prime BigPrime PrimePower BigPrimePower NumberField RationalFunctions],
            "Z, Q, Q(x), a number field or a finite field", $($rest)*)
    };
    (factorable_field, $($rest:tt)*) => {
        $crate::ring::dispatch::over!([Rationals Prime BigPrime PrimePower BigPrimePower NumberField RationalFunctions],
            "Q, Q(x), a number field or a finite field", $($rest)*)
    };
    (classroom, $($rest:tt)*) => {
        $crate::ring::dispatch::over!([Integers Rationals Prime], "Z, Q or GF(p) with p below 2^64", $($rest)*)
    };
    (classroom_field, $($rest:tt)*) => {
        $crate::ring::dispatch::over!([Rationals Prime], "Q or GF(p) with p below 2^64", $($rest)*)
    };
    (small_field, $($rest:tt)*) => {
        $crate::ring::dispatch::over!([Prime PrimePower], "a finite field with p below 2^64", $($rest)*)
    };
    (integers, $($rest:tt)*) => {
        $crate::ring::dispatch::over!([Integers], "Z", $($rest)*)
    };
    ([$($variant:ident)*], $needed:literal, $ring:expr, |$type:ident, $context:ident| $body:expr) => {
        match &$ring.coefficients {
            $($crate::ring::Coefficients::$variant($context) => {
                type $type = $crate::ring::types::$variant;
                $body
            })*
            #[allow(unreachable_patterns)]
            _ => Err($crate::failure::Failure::new(concat!("this needs coefficients in ", $needed))),
        }
    };
}
pub(crate) use over;

/// `elements!(scalar_class, polynomial_class, ring, |parser| body)` evaluates `body` with the parser
/// of the whole ring. The first class applies without variables, the second with them.
macro_rules! elements {
    ($scalars:ident, $polynomials:ident, $ring:expr, |$parser:ident| $body:expr) => {
        match $ring.variables.len() {
            0 => $crate::ring::dispatch::over!($scalars, $ring, |R, context| {
                let $parser = &$ring.parser::<R>(context)?;
                $body
            }),
            1 => $crate::ring::dispatch::polynomials!($polynomials, $ring, |$parser| $body),
            _ => $crate::ring::dispatch::sparse!(
                $polynomials,
                $ring,
                ringtower::mpoly::Order::LEX,
                |$parser| $body
            ),
        }
    };
}
pub(crate) use elements;

/// Evaluates `body` with the parser of polynomials in one variable.
macro_rules! polynomials {
    ($class:ident, $ring:expr, |$parser:ident| $body:expr) => {{
        let ring = $ring.clone().univariate()?;
        $crate::ring::dispatch::over!($class, ring, |R, context| {
            let $parser = &ring.parser::<ringtower::poly::Poly<R>>(context)?;
            $body
        })
    }};
}
pub(crate) use polynomials;

/// Evaluates `body` with the parser of sparse polynomials, under `default` unless an order was given.
macro_rules! sparse {
    ($class:ident, $ring:expr, $default:expr, |$parser:ident| $body:expr) => {{
        let variables = $ring.monomials($default)?;
        $crate::ring::dispatch::over!($class, $ring, |R, context| {
            let context = (Clone::clone(context), variables);
            let $parser = &$ring.parser::<ringtower::mpoly::MPoly<R>>(&context)?;
            $body
        })
    }};
}
pub(crate) use sparse;
