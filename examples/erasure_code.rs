//! Cuts a file into ten shards, adds four, and rebuilds it after each way of losing four.
//! The argument names the file; without one it takes this text.

use ringtower::prelude::*;

type F = GF2<8>;
const DATA: usize = 10;
const TOTAL: usize = 14;

/// The identity above a Cauchy matrix, so that any ten rows are independent.
fn entry(shard: usize, column: usize) -> F {
    match shard < DATA {
        true => F::from(u8::from(shard == column)),
        false => F::ONE / (F::from(shard as u8) + F::from(column as u8)),
    }
}

fn encode(file: &[u8]) -> ringtower::Result<Vec<Vec<u8>>> {
    let length = file.len().div_ceil(DATA).max(1);
    let mut shards = vec![vec![0; length]; TOTAL];
    for (shard, part) in shards.iter_mut().zip(file.chunks(length)) {
        shard[..part.len()].copy_from_slice(part);
    }
    let (data, parity) = shards.split_at_mut(DATA);
    let matrix = Matrix::from_fn(TOTAL - DATA, DATA, &(), |i, j| entry(DATA + i, j));
    F::mul_shards(parity, matrix.entries(), data)?;
    Ok(shards)
}

/// The padded file, from ten shards with their numbers.
fn rebuild(numbers: &[usize], shards: &[&Vec<u8>]) -> ringtower::Result<Vec<u8>> {
    let matrix = Matrix::from_fn(DATA, DATA, &(), |i, j| entry(numbers[i], j)).inverse()?;
    let mut data = vec![vec![0; shards[0].len()]; DATA];
    F::mul_shards(&mut data, matrix.entries(), shards)?;
    Ok(data.concat())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let file = match std::env::args_os().nth(1) {
        Some(path) => std::fs::read(path)?,
        None => include_bytes!("erasure_code.rs").to_vec(),
    };
    let (shards, mut ways) = (encode(&file)?, 0);
    for kept in (0..1u32 << TOTAL).filter(|kept| kept.count_ones() as usize == DATA) {
        let (numbers, left): (Vec<_>, Vec<_>) =
            shards.iter().enumerate().filter(|(i, _)| kept >> i & 1 == 1).unzip();
        assert!(rebuild(&numbers, &left)?[..file.len()] == file);
        ways += 1;
    }
    println!("{} bytes survive each of the {ways} ways to lose four shards", file.len());
    Ok(())
}
