//! Splits OBJ text into statements: lines less their comments, with continuations joined.

use std::borrow::Cow;
use std::iter;

/// Each statement, with the number of the line on which it starts.
pub fn statements(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    let mut lines = (1..).zip(lines(text));
    iter::from_fn(move || {
        let (number, line) = lines.next()?;
        let mut statement = Cow::Borrowed(line);
        while statement.ends_with('\\') {
            let joined = statement.to_mut();
            joined.pop();
            joined.push(' ');
            joined.push_str(lines.next().map_or("", |(_, line)| line));
        }
        Some((number, statement))
    })
}

/// Lines ended by LF, CRLF or a lone CR. Comments go first, so that one which ends in a Windows
/// folder's backslash does not swallow the next line.
fn lines(mut text: &str) -> impl Iterator<Item = &str> {
    iter::from_fn(move || {
        if text.is_empty() {
            return None;
        }
        let end = text.bytes().position(|byte| byte == b'\n' || byte == b'\r');
        let (line, rest) = text.split_at(end.unwrap_or(text.len()));
        text = rest.strip_prefix("\r\n").or(rest.get(1..)).unwrap_or("");
        let code = line.split_once('#').map_or(line, |(code, _)| code);
        Some(code.trim_ascii_end())
    })
}

/// Turns the no-break spaces of pasted text, and the byte-order marks of concatenated files, into
/// spaces. Left alone they would hide a `v`, and shift every later index.
pub fn with_plain_spaces(text: &str) -> Cow<'_, str> {
    let is_odd =
        |c: char| !c.is_ascii() && (c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'));
    if !text.is_ascii() && text.contains(is_odd) {
        Cow::Owned(text.replace(is_odd, " "))
    } else {
        Cow::Borrowed(text)
    }
}
