//! The Reed-Solomon code of QR symbols: systematic encoding, and decoding by Euclid's algorithm.

use ringtower::prelude::*;

ringtower::modulus!(Qr = "x^8 + x^4 + x^3 + x^2 + 1");
type F = GF2<8, Qr>;
const CHECKS: usize = 10;

fn powers(count: usize) -> Vec<F> {
    (0..count as u64).map(|i| F::generator().pow(i)).collect()
}

/// The first byte is the highest coefficient.
fn polynomial(bytes: &[u8]) -> Poly<F> {
    bytes.iter().rev().map(|&byte| F::from(byte)).collect()
}

fn encode(message: &[u8]) -> Vec<u8> {
    let checks = polynomial(message).shifted_up(CHECKS) % Poly::from_roots(&powers(CHECKS), &());
    message.iter().copied().chain((0..CHECKS).rev().map(|i| checks.coefficient(i).into())).collect()
}

/// Mends up to `CHECKS / 2` bytes; `None` if there are evidently more.
fn correct(word: &[u8]) -> Option<Vec<u8>> {
    let syndromes = Poly::new(polynomial(word).evaluate_many(&powers(CHECKS)));
    let mut remainders = [Poly::monomial(F::ONE, CHECKS), syndromes];
    let mut locators = [Poly::zero(), Poly::one()];
    while remainders[1].degree() >= Some(CHECKS / 2) {
        let (quotient, remainder) = remainders[0].div_rem(&remainders[1]);
        locators = [locators[1].clone(), &locators[0] - quotient * &locators[1]];
        remainders = [remainders[1].clone(), remainder];
    }
    let (mut mended, slope) = (word.to_vec(), locators[1].derivative());
    for (byte, place) in mended.iter_mut().rev().zip(powers(word.len())) {
        let x = place.inverse()?;
        if locators[1].evaluate(&x).is_zero() {
            // Forney's formula.
            *byte ^=
                u8::from((place * remainders[1].evaluate(&x)).checked_div(&slope.evaluate(&x))?);
        }
    }
    (encode(&mended[..word.len() - CHECKS]) == mended).then_some(mended)
}

fn main() {
    // "01234567" in a version 1-M symbol, the worked example of ISO/IEC 18004.
    let word = encode(&[
        0x10, 0x20, 0x0c, 0x56, 0x61, 0x80, 0xec, 0x11, 0xec, 0x11, 0xec, 0x11, 0xec, 0x11, 0xec,
        0x11,
    ]);
    assert_eq!(word[16..], [0xa5, 0x24, 0xd4, 0xc1, 0xed, 0x36, 0xc7, 0x87, 0x2c, 0x55]);
    let mut damaged = word.clone();
    for place in [0, 3, 11, 19, 25] {
        damaged[place] ^= 0x5a + place as u8;
        assert_eq!(correct(&damaged).as_ref(), Some(&word));
    }
    damaged[7] ^= 1;
    assert_eq!(correct(&damaged), None);
    println!("five damaged bytes are mended, and six are noticed");
}
