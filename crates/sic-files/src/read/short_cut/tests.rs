//! The short cut against the general reader.

use std::io::Cursor;

use num_complex::{Complex, Complex64};
use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use sic_precision::Decimal;
use weyl_heisenberg::Fiducial;

use crate::read::text::Encoding;
use crate::{Format, Header, Reader, Writer};

fn random_vector(dimension: usize, is_long: bool, rng: &mut ChaCha8Rng) -> Fiducial {
    if is_long {
        let mut part = || Decimal::new(rng.random::<i128>().into(), -39).unwrap();
        let entries = (0..dimension).map(|_| Complex::new(part(), part()));
        return Fiducial::from_decimals(entries.collect()).unwrap();
    }
    let entries = (0..dimension).map(|_| Complex64::cis(rng.random_range(0.1..6.0)));
    Fiducial::new(entries.collect()).unwrap()
}

/// A fiducial or its orbit in each text format: as `f64`, with many digits and with few.
fn our_texts(rng: &mut ChaCha8Rng) -> Vec<Vec<u8>> {
    let header = Header {
        symmetry: Some("0,1,1,2".into()),
        seed: Some(7),
        rigorous: Some(true),
        ..Header::default()
    };
    let mut texts = Vec::new();
    for &format in Format::ALL.iter().filter(|format| !format.is_binary()) {
        for digits in [3, 17, 50] {
            let writer = Writer::new(format).header(header.clone()).digits(digits);
            for dimension in [2, 3, 8] {
                let vector = random_vector(dimension, digits > 17, rng);
                let mut text = Vec::new();
                writer.fiducial(&vector, &mut text).unwrap();
                texts.push(text);
            }
            let mut text = Vec::new();
            let vector = random_vector(2, digits > 17, rng);
            writer.orbit(&vector, &mut text).unwrap();
            texts.push(text);
        }
    }
    texts
}

/// Whether the short cut took the text. If it did, the general reader must give the same.
fn is_taken(text: &[u8], keep_decimals: bool) -> bool {
    let reader = Reader::new().keep_decimals(keep_decimals);
    let Some(found) = reader.by_short_cut(&mut Cursor::new(text)).unwrap() else {
        return false;
    };
    let short = reader.document_of(found, "");
    let general = reader.read_text(text.to_vec(), Encoding::Bytes, "");
    match (short, general) {
        (Err(_), Err(_)) => {}
        (short, general) => assert_eq!(
            format!("{short:?}"),
            format!("{general:?}"),
            "{}",
            text.escape_ascii()
        ),
    }
    true
}

#[test]
fn every_text_of_ours_takes_the_short_cut() {
    for text in our_texts(&mut ChaCha8Rng::seed_from_u64(1)) {
        assert!(is_taken(&text, false), "{}", text.escape_ascii());
        assert!(is_taken(&text, true), "{}", text.escape_ascii());
    }
}

#[test]
fn an_edited_text_is_read_as_the_general_reader_reads_it() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let texts = our_texts(&mut rng);
    let pieces = ["", "0", "1", "-", "+", ".", ",", " ", "\n", "e", "i", "0.0"];
    let rounds = 20_000;
    let mut taken = 0;
    for _ in 0..rounds {
        let mut text = texts.choose(&mut rng).unwrap().clone();
        let start = rng.random_range(0..text.len());
        let end = text.len().min(start + rng.random_range(0..6));
        text.splice(start..end, pieces.choose(&mut rng).unwrap().bytes());
        taken += usize::from(is_taken(&text, rng.random()));
    }
    assert!((rounds / 20..rounds / 2).contains(&taken), "{taken}");
}
