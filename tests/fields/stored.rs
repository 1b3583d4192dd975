//! serde's formats, pinned, and input that breaks their invariants.

use ringtower::domain::{DirectProduct, Tower};
use ringtower::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::Least;
use crate::common::*;

fn pinned<T: Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(
    value: T,
    json: &str,
    refused: &[&str],
) {
    assert_eq!(serde_json::to_string(&value).unwrap(), json);
    assert_eq!(serde_json::from_str::<T>(json).unwrap(), value);
    assert_eq!(
        postcard::from_bytes::<T>(&postcard::to_slice(&value, &mut [0; 99]).unwrap()[..]).unwrap(),
        value
    );
    for text in refused {
        assert!(serde_json::from_str::<T>(text).is_err(), "{text}");
    }
}

#[test]
fn formats_are_stable_and_checked() {
    pinned(Z::<7>::new(5), "5", &["7", "-1"]);
    pinned(Zn::<12>::new(11), "11", &["12"]);
    pinned(Fp::new(5, &Fp::field(7).unwrap()), "[5,7]", &["[5,8]", "[7,7]", "[0,0]"]);
    pinned(GF::<3, 2>::new([1, 2]), "[1,2]", &["[1]", "[1,2,0]", "[1,3]"]);
    pinned(Tower::<Z<7>, 2, -1>::generator(), "[0,1]", &["[0,7]"]);
    pinned(GF2::<10>::new(0x2a5), r#""0x02a5""#, &[r#""0x04a5""#, r#""0x2a5""#, r#""0x02é""#]);
    pinned(-Least::ONE, r#""0x01000000000000000c""#, &[r#""0x01000000000000000d""#]);
    pinned(
        Integer::from(-120),
        r#""-120""#,
        &[r#""-0""#, r#""012""#, r#""1_2""#, r#""""#, r#""+1""#],
    );
    pinned(
        parse::<Rational>("-2/3"),
        r#"["-2","3"]"#,
        &[r#"["2","-3"]"#, r#"["2","4"]"#, r#"["1","0"]"#],
    );
    pinned(Gaussian::new(1, -2), r#"["1","-2"]"#, &[r#"["1"]"#]);
    pinned(DirectProduct(Z::<2>::ONE, Z::<3>::ZERO), "[1,0]", &["[2,0]"]);
    pinned(parse::<Poly<Z<5>>>("3x^2 + 1"), "[1,0,3]", &["[1,0]"]);
    pinned(
        "[[1, 2, 3]]".parse::<Matrix<Z<5>>>().unwrap(),
        "[1,3,[1,2,3]]",
        &["[2,2,[1]]", "[4294967296,4294967296,[]]"],
    );
    pinned("[[1, 2]]".parse::<FixedMatrix<Z<5>, 1, 2>>().unwrap(), "[[1,2]]", &["[[1]]"]);
}
