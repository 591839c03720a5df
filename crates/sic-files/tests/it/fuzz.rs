//! Seeded mutations of good and bad files: never a panic, a message of one line, and what is read
//! can be rewritten.

use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use sic_files::{Content, Format, InputFormat, Reader, Writer};

use crate::faults::FAULTS;
use crate::formulas::FORMULAS;
use crate::names::NAMED;
use crate::spellings::{SPELLINGS, fill};
use crate::support::{
    distance, document, doubles, fiducial, frame, long_vector, npy, sic_4, written,
};

const PIECES: &str = "[ ] ( ) { } , ; : \" ' . ... - + e E D * ^ ` \\ \n \r \t # % (* *) i j I im 0 1 2 9 e-400 e999 \
    18446744073709551616 nan − é ⋮ \u{feff} \0 complex( array( dtype= Columns Out[ real imag index True '>c8' (0,) 1e3j \
    / = sqrt( exp( pi √ psi abs phase";

fn corpus() -> Vec<Vec<u8>> {
    let mut files: Vec<_> = SPELLINGS
        .iter()
        .flat_map(|text| [3, 21].map(|length| fill(text, length).into_bytes()))
        .collect();
    files.extend(FAULTS.iter().map(|(text, _)| text.as_bytes().to_vec()));
    files.extend(
        NAMED
            .iter()
            .chain(FORMULAS)
            .map(|text| text.as_bytes().to_vec()),
    );
    files.extend(crate::containers::samples());
    for &format in Format::ALL {
        let mut whole = Vec::new();
        Writer::new(format)
            .orbit(&doubles(&[0.6.into(), 0.8.into()]), &mut whole)
            .unwrap();
        files.extend([
            whole,
            written(format, &doubles(&sic_4())),
            written(format, &long_vector(20)),
        ]);
    }
    for shape in ["()", "(16,)", "(2, 8)", "(2, 4, 2)", "(4, 1, 4)"] {
        files.extend(
            [false, true].map(|fortran| npy("'|i1'", fortran, shape, &Vec::from_iter(1..=16))),
        );
    }
    files
}

fn mutate(bytes: &mut Vec<u8>, corpus: &[Vec<u8>], pieces: &[&str], rng: &mut ChaCha8Rng) {
    let at = rng.random_range(0..=bytes.len());
    let end = (at + rng.random_range(0..8)).min(bytes.len());
    let new = match rng.random_range(0..8) {
        0 => Vec::new(),
        1 => bytes[at..end]
            .iter()
            .map(|byte| byte ^ 1 << rng.random_range(0..8))
            .collect(),
        2 => bytes[at..end].repeat(rng.random_range(2..40)),
        3 => corpus
            .choose(rng)
            .unwrap()
            .iter()
            .copied()
            .skip(rng.random_range(0..30))
            .take(40)
            .collect(),
        4 => return bytes.truncate(at),
        5 => vec![b' '; end - at],
        _ => [
            pieces.choose(rng).unwrap().as_bytes(),
            &bytes[at..end][..(end - at) * rng.random_range(0..2)],
        ]
        .concat(),
    };
    bytes.splice(at..end, new);
}

/// Whether the file was read.
fn check(bytes: &[u8], reader: &Reader, format: Format) -> bool {
    let mut out = Vec::new();
    match reader.read_bytes(bytes).map(|document| document.content) {
        Err(error) => {
            let message = error.to_string();
            assert!(
                message.len() < 1000 && !message.contains(char::is_control),
                "{message}"
            );
            return false;
        }
        Ok(Content::Fiducial(psi)) => {
            let again = fiducial(document(written(format, &psi)));
            assert!(distance(&again.to_unit().to_vec(), &psi.to_unit().to_vec()) < 1e-14);
        }
        Ok(Content::Frame(vectors)) => {
            Writer::new(Format::Text).frame(&vectors, &mut out).unwrap();
            assert_eq!(
                frame(document(out)).to_unit_rows().dim(),
                vectors.to_unit_rows().dim()
            );
        }
        Ok(_) => {}
    }
    true
}

fn fuzz(seed: u64, rounds: usize) {
    let (corpus, mut rng) = (corpus(), ChaCha8Rng::seed_from_u64(seed));
    let pieces: Vec<_> = PIECES.split(' ').collect();
    let mut accepted = 0;
    for _ in 0..rounds {
        let mut bytes = corpus.choose(&mut rng).unwrap().clone();
        (0..rng.random_range(1..4)).for_each(|_| mutate(&mut bytes, &corpus, &pieces, &mut rng));
        let forced = InputFormat::ALL.get(rng.random_range(0..30)).copied();
        let reader = Reader::new()
            .input_format(forced)
            .keep_decimals(rng.random_ratio(1, 8));
        let format = *Format::ALL.choose(&mut rng).unwrap();
        let outcome = std::panic::catch_unwind(|| check(&bytes, &reader, format));
        accepted += usize::from(
            outcome.unwrap_or_else(|_| panic!("{reader:?}, {format}: {}", bytes.escape_ascii())),
        );
    }
    assert!(
        accepted > rounds / 20,
        "only {accepted} mutants got past the parser"
    );
}

#[test]
fn short_run() {
    fuzz(1, 20_000);
}

/// `SIC_FUZZ_ROUNDS` sets the length, and with it the seed.
#[test]
#[ignore = "takes some seconds"]
fn long_run() {
    let rounds = std::env::var("SIC_FUZZ_ROUNDS").map_or(400_000, |rounds| rounds.parse().unwrap());
    fuzz(rounds as u64, rounds);
}
