//! The ring laws, the stack matrix, and reading matrices.

use ringtower::matrix::SquareMatrix;
use ringtower::prelude::*;
use ringtower::{Error, laws};
use static_assertions::{assert_impl_all, assert_not_impl_any};

use crate::common::Random;
use crate::matrix;

assert_impl_all!(FixedMatrix<Z<7>, 2, 2>: Ring, Copy);
assert_not_impl_any!(FixedMatrix<Z<7>, 2, 2>: CommutativeRing);
assert_not_impl_any!(FixedMatrix<Z<7>, 2, 3>: Ring, std::ops::Mul<FixedMatrix<Z<7>, 2, 3>>);

#[test]
fn square_matrices_are_rings() {
    let texts = ["[[1,2],[3,4]]", "[[0,1],[0,0]]", "[[0,0],[5,-1]]"];
    laws::ring(&texts.map(|t| t.parse::<FixedMatrix<Z<7>, 2, 2>>().unwrap())).unwrap();
    laws::ring(&texts.map(|t| t.parse::<SquareMatrix<Integer>>().unwrap())).unwrap();
}

#[test]
fn the_stack_agrees_with_the_heap() {
    let mut random = Random::new(9);
    for _ in 0..50 {
        let a = FixedMatrix::<Z<3>, 3, 4>::from_fn(&(), |_, _| random.element(&()));
        let heap = Matrix::from(a);
        assert_eq!(Matrix::from(a.reduced_echelon_form()), *heap.echelon().matrix());
        assert_eq!(Matrix::from(a * a.transpose()), &heap * heap.transpose());
        assert_eq!(a.kernel().filter(|x| a.apply(x) == [Z::ZERO; 3]).count(), 4 - a.rank());
        let b = [Z::ONE; 3];
        let expected = heap.solve(&b).map(|solutions| solutions.particular().to_vec());
        assert_eq!(a.solve(&b).map(Vec::from), expected);
        let large = FixedMatrix::<Zn<10>, 7, 7>::from_fn(&(), |_, _| random.word().into());
        assert_eq!(Ok(large.determinant()), Matrix::from(large).determinant());
    }
}

#[test]
fn formats() {
    let expected = matrix::<Rational>("[[1, -2], [1/2, 4]]");
    for text in [
        "{{1, -2}, {1/2, 4}}",
        "[1, -2; 1/2, 4]",
        "[[1 -2]\n[1/2 4]\n]",
        "\u{feff}# a table\r\n1,-2\r\n\"0.5\", 2 + 2\r\n",
        "1  -2\n\n1/2 4",
        "1\t-2\n1 / 2\t4",
        "%3 = \n[     1 -2]\n\n[5.0 E-1 (1 + 1)*2]\n",
        "```csv\n1,-2\n1/2,4\n```\n",
        "```\n[[1, -2], [1/2, 4]]\n```",
        "Out[1]= {{1, -2}, {1/2, 4}}",
        "m[1,1]=1\nm[1,2]=-2\nm[2,1]=1/2\nm[2,2]=4\n",
    ] {
        assert_eq!(matrix(text), expected, "{text}");
    }
    for text in ["[]", "[[], []]", "[[x + 1]]", "[[-x], [x - 1]]"] {
        assert_eq!(matrix::<Poly<Integer>>(text).to_string(), text);
    }
    for (text, rows) in [
        ("[Mod(1, 7) Mod(2, 7)]\n\n[Mod(3, 7) Mod(4, 7)]", "[[1, 2], [3, 4]]"),
        ("[Mod(1, 7), Mod(2, 7); Mod(3, 7), Mod(4, 7)]", "[[1, 2], [3, 4]]"),
        ("Mod(2, 7) Mod(3, 7)", "[[2, 3]]"),
        ("Mat(3)", "[[3]]"),
        ("Mat([1, 2])", "[[1, 2]]"),
        ("[1, 2]~", "[[1], [2]]"),
    ] {
        assert_eq!(matrix::<Z<7>>(text).to_string(), rows);
    }
    let error = |text: &str| text.parse::<Matrix<Integer>>().unwrap_err();
    assert_eq!(error("[[1, 2], [3]]"), Error::Shape("the rows differ in length"));
    assert!(matches!(error("1,,2"), Error::Shape(_)));
    assert!(matches!(error("[[1, 2], [3, y]]"), Error::Parse { offset: 13, .. }));
    for text in [
        " ",
        "[",
        "[[1, 2]",
        "[[1] 2]",
        "[[1]]]",
        "#DIV/0!,2\n3,4\n5,6",
        "1,2\n#N/A,4",
        "_[1,1]=1\n_[2,2]=1",
    ] {
        assert!(matches!(error(text), Error::Parse { .. }), "{text}");
    }
}

#[test]
fn wrong_shapes_and_rings() {
    let a = matrix::<Integer>("[[1, 2, 3]]");
    assert!(matches!(a.try_mul(&a), Err(Error::Shape(_))));
    assert!(matches!(a.try_add(&a.transpose()), Err(Error::Shape(_))));
    assert_eq!(a.determinant(), Err(Error::Shape("the matrix is not square")));
    let [b, c] = [5, 7].map(|p| Matrix::<Fp>::identity(2, &Fp::field(p).unwrap()));
    assert_eq!(b.try_mul(&c), Err(Error::ContextMismatch));
}
