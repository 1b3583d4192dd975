//! The AES S-box (FIPS 197) and one block of GHASH (test case 2 of the GCM specification).

use ringtower::prelude::*;

fn s_box(byte: u8) -> u8 {
    let inverse = u8::from(GF2::<8>::from(byte).ct_inverse().unwrap_or(GF2::ZERO));
    (0..5).fold(0x63, |sum, turns| sum ^ inverse.rotate_left(turns))
}

/// GCM writes the constant coefficient first.
fn ghash(key: u128, blocks: &[u128]) -> u128 {
    let element = |block: u128| GF2::<128>::from(block.reverse_bits());
    let hash = blocks.iter().fold(GF2::ZERO, |hash, &block| (hash + element(block)) * element(key));
    u128::from(hash).reverse_bits()
}

fn main() {
    assert_eq!([0x00, 0x01, 0x53, 0xff].map(s_box), [0x63, 0x7c, 0xed, 0x16]);
    let (key, ciphertext) =
        (0x66e94bd4ef8a2c3b884cfa59ca342b2e, 0x0388dace60b6a392f328c2b971b2fe78);
    let hash = ghash(key, &[ciphertext, 128]);
    assert_eq!(hash, 0xf38cbb1ad69223dcc3457ae5b6b0f885);
    println!("S(0x53) = {:#04x}\nGHASH = {hash:032x}", s_box(0x53));
}
