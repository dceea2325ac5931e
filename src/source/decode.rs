use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Turns a file's bytes into text with `\n` line endings.
///
/// A byte-order mark is believed. Without one, zero bytes mean UTF-16, and what is not UTF-8 is
/// Windows-1252. In a file that is mostly UTF-8, only the stray bytes are.
pub fn decode(bytes: &[u8]) -> String {
    decode_as(bytes, guess(bytes))
}

fn decode_as(bytes: &[u8], unmarked: &'static Encoding) -> String {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((unmarked, 0));
    let bytes = &bytes[mark..];
    match encoding.decode_without_bom_handling(bytes) {
        (_, true) if encoding == UTF_8 => {
            let parts = bytes.utf8_chunks().flat_map(|part| {
                [
                    part.valid().into(),
                    WINDOWS_1252.decode_without_bom_handling(part.invalid()).0,
                ]
            });
            unify_lines(&parts.collect::<String>())
        }
        (text, _) => unify_lines(&text),
    }
}

/// Where the first character that was taken for Windows-1252 is in the decoded text. Comments are
/// passed over.
pub(super) fn first_guess(bytes: &[u8]) -> Option<usize> {
    let encoding = Encoding::for_bom(bytes).map_or_else(|| guess(bytes), |(encoding, _)| encoding);
    if encoding == UTF_16LE || encoding == UTF_16BE {
        return None;
    }
    let mut line_start = 0;
    for line in bytes.split_inclusive(|byte| b"\r\n".contains(byte)) {
        if let Err(error) = str::from_utf8(line)
            && !ends_in_comment(&line[..error.valid_up_to()])
        {
            return Some(decode_as(&bytes[..line_start + error.valid_up_to()], encoding).len());
        }
        line_start += line.len();
    }
    None
}

fn ends_in_comment(line: &[u8]) -> bool {
    let mut unquoted = line.split(|&byte| byte == b'"').step_by(2);
    unquoted.any(|part| part.contains(&b'#') || part.windows(2).any(|pair| pair == b"//"))
}

/// Other encodings seldom make a UTF-8 character by chance.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let wide = |text: &str| text.chars().filter(|letter| !letter.is_ascii()).count() as isize;
    str::from_utf8(bytes).is_ok()
        || bytes
            .utf8_chunks()
            .map(|part| wide(part.valid()) - part.invalid().len() as isize)
            .sum::<isize>()
            >= 0
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(256)];
    let mostly_zero = |parity| {
        head.iter()
            .skip(parity)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
            * 4
            > head.len()
    };
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => UTF_16LE,
        (true, false) => UTF_16BE,
        _ if is_mostly_utf8(bytes) => UTF_8,
        _ => WINDOWS_1252,
    }
}

pub(super) fn unify_lines(text: &str) -> String {
    if !text.contains('\r') {
        return text.to_owned();
    }
    // A file converted to Windows endings twice has two returns on each line.
    text.replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stray_byte_leaves_the_rest_of_a_file_as_it_was() {
        assert_eq!(
            decode(&["café // it".as_bytes(), b"\x92s"].concat()),
            "café // it’s"
        );
    }

    #[test]
    fn a_guess_is_noticed_unless_it_is_in_a_comment() {
        assert_eq!(
            first_guess(b"// caf\xe9\r\n\"//\xe9\""),
            Some("// café\n\"//".len())
        );
        assert_eq!(
            [b"a // caf\xe9", "\"café\"".as_bytes()].map(first_guess),
            [None, None]
        );
    }

    #[test]
    fn every_way_of_saving_reads_the_same() {
        let text = "(name: \"café\",\n weight: 3)\n";
        let wide = |text: &str, order: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(order).collect::<Vec<_>>()
        };
        let marked = format!("\u{feff}{text}");
        let files = [
            text.as_bytes().to_vec(),
            marked.as_bytes().to_vec(),
            wide(&marked, u16::to_le_bytes),
            wide(&marked, u16::to_be_bytes),
            wide(text, u16::to_le_bytes),
            wide(text, u16::to_be_bytes),
            WINDOWS_1252.encode(text).0.to_vec(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
        ];
        for bytes in files {
            assert_eq!(decode(&bytes), text);
        }
    }
}
