//! Text as HTML.

/// Safe as content, and inside a quoted attribute.
pub fn escape(text: &str) -> String {
    let entities = [('&', "&amp;"), ('<', "&lt;"), ('>', "&gt;"), ('"', "&quot;"), ('\'', "&#39;")];
    entities.iter().fold(text.to_owned(), |text, (letter, entity)| text.replace(*letter, entity))
}

/// With what is between backticks as code, and what is between pairs of asterisks in bold.
pub fn inline(text: &str) -> String {
    let mut is_bold = false;
    let mut html = each(text.split('`').enumerate(), |(index, part)| match index % 2 {
        0 => each(escape(part).split("**").enumerate(), |(index, run)| {
            is_bold ^= index > 0;
            let tag = if is_bold { "<strong>" } else { "</strong>" };
            format!("{}{run}", if index > 0 { tag } else { "" })
        }),
        _ => format!("<code>{}</code>", escape(part)),
    });
    // A backtick in a file's name can hide the closing pair.
    if is_bold {
        html += "</strong>";
    }
    html
}

pub fn paragraph(text: &str) -> String {
    format!("<p>{}</p>\n", inline(text))
}

pub fn each<T>(items: impl IntoIterator<Item = T>, html: impl FnMut(T) -> String) -> String {
    items.into_iter().map(html).collect()
}
