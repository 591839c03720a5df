//! Any bytes give vectors or a message of one line, and never a panic. Every parser is reached by its file's first bytes.

#![no_main]

use sic_files::{Error, InputFormat, Reader};

fn check_message(error: &Error) {
    let message = error.to_string();
    assert!(!message.contains(char::is_control), "{message}");
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The length chooses the options, so that any file of any format serves as a seed.
    let reader = Reader::new()
        .input_format(InputFormat::ALL.get(bytes.len() % 29).copied())
        .keep_decimals(bytes.len() % 5 == 0)
        .digits((bytes.len() % 7 == 0).then_some(40));
    if let Err(error) = reader.read_bytes(bytes) {
        check_message(&error);
    }
    for array in reader.arrays_from(bytes).unwrap_or_default() {
        for error in [array.values(), array.entries()]
            .into_iter()
            .filter_map(Result::err)
        {
            check_message(&error);
        }
    }
});
