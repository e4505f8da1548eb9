//! Splits OBJ text into statements: lines less their comments, with continuations joined.

use std::borrow::Cow;
use std::iter;

use crate::text::lines;

/// Each statement, with the number of the line on which it starts.
pub fn statements(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    let mut lines = (1..).zip(lines(text).map(without_comment));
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

/// Comments go first, so that one which ends in a Windows folder's backslash does not swallow the
/// next line.
fn without_comment(line: &str) -> &str {
    line.split_once('#').map_or(line, |(code, _)| code).trim_ascii_end()
}
