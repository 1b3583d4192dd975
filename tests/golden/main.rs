//! The printed forms and byte encodings of `design/formats.md`, pinned in the files beside this one.

use ringtower::prelude::*;

ringtower::prime_field!(Large = "18446744073709551629");

fn rows(table: &'static str) -> impl Iterator<Item = [&'static str; 3]> {
    let cells = |line: &'static str| line.split('|').map(str::trim).collect::<Vec<_>>();
    table.lines().map(move |line| cells(line).try_into().unwrap())
}

fn printed<T: std::str::FromStr<Err = ringtower::Error> + ToString>(text: &str) -> String {
    text.parse::<T>().unwrap().to_string()
}

fn encoded<F: FixedField + std::str::FromStr<Err = ringtower::Error>>(text: &str) -> String {
    let (x, mut bytes) = (text.parse::<F>().unwrap(), vec![0; F::BYTES]);
    x.write_bytes(&mut bytes).unwrap();
    assert_eq!(F::from_bytes(&bytes), Ok(x));
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[test]
fn printed_forms() {
    for [ring, input, expected] in rows(include_str!("printed.txt")) {
        let print = match ring {
            "Z" => printed::<Integer>,
            "Q" => printed::<Rational>,
            "Z[i]" => printed::<Gaussian>,
            "GF(7)[x]" => printed::<Poly<Z<7>>>,
            "GF(3^4)[x]" => printed::<Poly<GF<3, 4>>>,
            "GF(2^8)" => printed::<GF2<8>>,
            "Q[x]" => printed::<Poly<Rational>>,
            "Q(x)" => printed::<Fraction<Poly<Integer>>>,
            "matrices" => printed::<Matrix<Rational>>,
            _ => panic!("unknown ring {ring}"),
        };
        assert_eq!([print(input), print(expected)], [expected; 2]);
    }
}

#[test]
fn byte_encodings() {
    for [field, element, expected] in rows(include_str!("bytes.txt")) {
        let encode = match field {
            "GF(7)" => encoded::<Z<7>>,
            "GF(65537)" => encoded::<Z<65537>>,
            "GF(2^64 + 13)" => encoded::<Large>,
            "GF(257^2)" => encoded::<GF<257, 2>>,
            "GF(2^8)" => encoded::<GF2<8>>,
            "GF(2^10)" => encoded::<GF2<10>>,
            _ => panic!("unknown field {field}"),
        };
        assert_eq!(encode(element), expected, "{element} in {field}");
    }
}
