use std::borrow::Cow;

/// Decodes a text file: UTF-8 or UTF-16, with or without a byte-order mark, else Latin-1.
pub fn decode_text(bytes: &[u8]) -> Cow<'_, str> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
        char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest),
        [0xff, 0xfe, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => utf16(rest, u16::from_be_bytes),
        // Our formats all start with ASCII, whose other byte is zero.
        [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes),
        _ => str::from_utf8(bytes)
            .map_or_else(|_| bytes.iter().copied().map(char::from).collect(), Cow::Borrowed),
    }
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "# café\r\nv 1";
    let latin1: Vec<u8> = text.chars().map(|c| c as u8).collect();
    assert_eq!(decode_text(&latin1), text);
    for marked in [text.to_owned(), format!("\u{feff}{text}")] {
        assert_eq!(decode_text(marked.as_bytes()), text);
        for unit in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_eq!(
                decode_text(&marked.encode_utf16().flat_map(unit).collect::<Vec<_>>()),
                text
            );
        }
    }
}
